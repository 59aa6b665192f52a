//! The glyph model.
