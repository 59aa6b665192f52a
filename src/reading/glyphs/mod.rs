//! The glyph model: a small neural network that says which character one cell of a fixed-pitch page shows.
//!
//! The caller resamples each cell to a [`Patch`], and [`classify`] gives its [`Scores`]. The weights come from
//! `tests/glyph-trainer`, which compiles this folder too, so nothing here may use the rest of the crate.
//! `docs/glyph-model.md` describes both.

mod class;
pub(crate) mod network;
mod patch;
mod scores;
pub(crate) mod shapes;
#[cfg(test)]
mod tests;

use std::sync::LazyLock;

pub(crate) use class::Class;
use network::Network;
pub(crate) use patch::Patch;
pub(crate) use scores::Scores;

/// Unpacked on first use, so that reading a text listing pays nothing for it.
static NETWORK: LazyLock<Network> = LazyLock::new(|| {
    Network::unpack(include_bytes!("weights.bin")).expect("the built-in weights fit the layers")
});

/// Scores each patch, on the calling thread.
pub(crate) fn classify(patches: &[Patch]) -> Vec<Scores> {
    NETWORK.classify(patches)
}
