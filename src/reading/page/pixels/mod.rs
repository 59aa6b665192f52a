//! Grey pixels, the ink among them, and the marks that the ink forms.

mod ink;
mod marks;
mod plane;

pub(super) use ink::Ink;
pub(super) use marks::{Marks, Run};
pub(super) use plane::Plane;
