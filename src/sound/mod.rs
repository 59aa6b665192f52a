//! The speaker's clicks as samples, and as a WAV file.
