//! Repeatable choices among a symbol's rules.
//!
//! Each iteration has its own generator, so a deeper curve keeps the choices of a shallower one.
//! It is Park and Miller's, which Applesoft's 32-bit mantissa can also compute exactly.

pub(in crate::curves) const MODULUS: u64 = (1 << 31) - 1;
pub(in crate::curves) const MULTIPLIER: u64 = 16_807;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Seed(pub u64);

#[derive(Clone, Copy, Debug)]
pub(in crate::curves) struct Dice {
    pub state: u64,
}

impl Dice {
    /// SplitMix64 scatters the starting states, since nearby ones would give alike sequences.
    pub fn new(seed: Seed, iteration: usize) -> Self {
        let scatter = |value: u64| {
            let mut bits = value.wrapping_add(0x9E37_79B9_7F4A_7C15);
            bits = (bits ^ bits >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
            bits = (bits ^ bits >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
            bits ^ bits >> 31
        };
        let bits = scatter(scatter(seed.0).wrapping_add(iteration as u64));
        Self {
            state: 1 + bits % (MODULUS - 1),
        }
    }

    /// A number below `choices`.
    pub fn roll(&mut self, choices: usize) -> usize {
        self.state = self.state * MULTIPLIER % MODULUS;
        self.state as usize % choices
    }
}
