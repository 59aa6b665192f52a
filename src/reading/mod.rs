//! Users' bytes to a document.

mod glyphs;
mod page;
mod rows;

pub(crate) use crate::listing::load;
