//! The constructions other than L-systems, each of which says how to build its figure.

mod base;
mod branching;
mod dragon;
mod motif;
pub(super) mod snowflake;
mod star;
#[cfg(test)]
mod tests;

pub(crate) use base::Base;
pub(super) use branching::Branching;
pub(super) use dragon::dragon_sweep;
pub(crate) use dragon::{Dragon, Stripes, Variant};
pub(crate) use motif::Motif;
pub(super) use snowflake::snowflake_sweep;
pub(super) use star::Star;
