//! The speaker's clicks as samples, and as a WAV file.
//!
//! ```text
//! Speaker (the time of each click) ─▶ Synthesiser ─▶ samples ─▶ a sound device, or a Recording
//! ```

mod recording;
mod synthesiser;

pub(crate) use recording::Recording;
pub(crate) use synthesiser::{SampleRate, Synthesiser};
