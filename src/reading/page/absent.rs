//! What stands for a file of pages without the `pages` feature: one is recognised, and refused.

use super::signature::Signature;
use super::{Crop, Page, PageError, PageNumber, PageSelection};

/// It has no values, so the compiler leaves out all that would read one.
pub(crate) enum PageFile {}

impl PageFile {
    pub(crate) fn recognises(bytes: &[u8]) -> bool {
        Signature::of(bytes).is_some()
    }

    pub(crate) fn open(_: Vec<u8>) -> Result<Self, PageError> {
        Err(PageError::NoReader)
    }

    pub(crate) fn numbers(&self, _: Option<&PageSelection>) -> Result<Vec<PageNumber>, PageError> {
        match *self {}
    }

    pub(in crate::reading) fn read(
        &self,
        _: PageNumber,
        _: Option<Crop>,
    ) -> Result<Page, PageError> {
        match *self {}
    }
}
