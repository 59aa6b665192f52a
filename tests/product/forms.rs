//! Documents in the forms that people find them in.
