//! Comparing outcomes, and golden tests.
