//! The sound of a whole run, and its WAV file.

use std::io::{self, Write};

use super::{SampleRate, Synthesiser};
use crate::apple::Cycles;

const RATE: SampleRate = SampleRate::CD;
const BYTES_PER_SAMPLE: u16 = 2;
/// Time after the run for its last click to die away.
const TAIL: Cycles = Cycles(Cycles::PER_SECOND.0 / 20);

pub(crate) struct Recording {
    synthesiser: Synthesiser,
    samples: Vec<i16>,
    reached: Cycles,
}

impl Recording {
    /// This much makes a file of 53 MB, and an endless program gets there in seconds.
    pub const LONGEST: Cycles = Cycles(600 * Cycles::PER_SECOND.0);

    pub fn new() -> Self {
        Self {
            synthesiser: Synthesiser::new(RATE, Cycles(0)),
            samples: Vec::new(),
            reached: Cycles(0),
        }
    }

    /// Takes the clicks from the last call up to `now`.
    pub fn add(&mut self, clicks: &[Cycles], now: Cycles) {
        let in_time = &clicks[..clicks.partition_point(|&click| click < Self::LONGEST)];
        let samples = self.synthesiser.render(in_time, now.min(Self::LONGEST));
        self.samples.extend(samples);
        self.reached = now;
    }

    /// Whether the run went on for longer than the recording.
    pub fn is_cut_short(&self) -> bool {
        self.reached > Self::LONGEST
    }

    pub fn is_silent(&self) -> bool {
        self.samples.iter().all(|&sample| sample == 0)
    }

    /// Lets the last click die away.
    pub fn finish(&mut self) {
        let end = self.reached.min(Self::LONGEST) + TAIL;
        self.samples.extend(self.synthesiser.render(&[], end));
    }

    /// Writes one channel of 16-bit PCM.
    pub fn write_wav(&self, file: &mut dyn Write) -> io::Result<()> {
        const PCM: u16 = 1;
        const CHANNELS: u16 = 1;
        let format = [
            &PCM.to_le_bytes()[..],
            &CHANNELS.to_le_bytes(),
            &RATE.0.to_le_bytes(),
            &(RATE.0 * u32::from(BYTES_PER_SAMPLE)).to_le_bytes(),
            &BYTES_PER_SAMPLE.to_le_bytes(),
            &(8 * BYTES_PER_SAMPLE).to_le_bytes(),
        ]
        .concat();
        let size = |bytes: usize| (bytes as u32).to_le_bytes();
        let data_bytes = self.samples.len() * usize::from(BYTES_PER_SAMPLE);
        let opening = [
            b"WAVEfmt ",
            &size(format.len())[..],
            &format,
            b"data",
            &size(data_bytes),
        ]
        .concat();
        file.write_all(&[b"RIFF", &size(opening.len() + data_bytes)[..], &opening].concat())?;
        for samples in self.samples.chunks(4096) {
            let bytes: Vec<u8> = samples.iter().flat_map(|it| it.to_le_bytes()).collect();
            file.write_all(&bytes)?;
        }
        Ok(())
    }
}
