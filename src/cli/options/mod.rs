//! Groups of options that several subcommands share.

pub(super) mod drive;
pub(super) mod input;
pub(super) mod source;
pub(super) mod view;
