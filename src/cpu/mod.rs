//! Our own 6502.
