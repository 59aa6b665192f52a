//! Bytes to a program and back.
