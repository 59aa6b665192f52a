//! RAM and switches to pixels or text.
