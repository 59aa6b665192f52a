//! The way that a line or one vector of a shape runs.

use super::dot::Step;

/// A staircase of single steps: two directions at right angles, and how many steps go in each.
#[derive(Clone, Copy)]
pub(in crate::native) struct Slope {
    pub steps: [Step; 2],
    pub counts: [i32; 2],
}

impl Slope {
    #[inline(always)]
    pub fn end_from(self, Step(x, y): Step) -> Step {
        let ([first, second], [firsts, seconds]) = (self.steps, self.counts);
        Step(
            x + first.0 * firsts + second.0 * seconds,
            y + first.1 * firsts + second.1 * seconds,
        )
    }
}
