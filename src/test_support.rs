//! What the unit tests of every layer share.

use proptest::test_runner::{Config, RngSeed};

/// Settings that give a property test the same cases every time.
pub(crate) fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(1985),
        failure_persistence: None,
        ..Config::default()
    }
}
