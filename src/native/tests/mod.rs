//! The native engine against the emulated one, and as a host drives it.

mod agreement;
mod generator;
mod hosting;
mod lockstep;
