//! Applesoft in Rust.
