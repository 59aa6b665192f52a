//! A 6502 on the Apple bus.
