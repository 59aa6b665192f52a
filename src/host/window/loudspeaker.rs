//! The Apple's speaker, played as the run goes.
//!
//! The sound device is opened at the first click, on a thread of its own, so a silent listing
//! never touches it and a missing or stuck one never holds up the run.

use std::sync::mpsc::{self, SyncSender};
use std::thread;

use super::sound_device;
use crate::apple::Cycles;
use crate::engine::Run;
use crate::sound::{SampleRate, Synthesiser};

const RATE: SampleRate = SampleRate(48_000);
/// After this long without a click nothing is sent, so that the device's backlog drains.
const QUIET_TIME: Cycles = Cycles(Cycles::PER_SECOND.0 / 2);
/// Each sound opens with 60 ms of silence, so that a late frame leaves no gap in it.
const LEAD_IN: usize = RATE.0 as usize * 60 / 1000;
/// How many frames of sound may wait for the device. Later ones are dropped.
const BACKLOG: usize = 16;

#[derive(Default)]
pub(super) struct Loudspeaker {
    pub is_muted: bool,
    device: Option<SyncSender<Vec<i16>>>,
    /// The sound in progress, and the time of its last click.
    sound: Option<(Synthesiser, Cycles)>,
}

impl Loudspeaker {
    /// Call each frame. Only a run whose exact cycles pass at real speed is heard.
    pub fn follow(&mut self, run: &mut Run, is_at_real_speed: bool) {
        let speaker = &mut run.engine_mut().apple_mut().speaker;
        speaker.listen();
        let clicks = speaker.take_clicks();
        let is_audible = is_at_real_speed && !self.is_muted;
        let Some(now) = run.engine().cycles().filter(|_| is_audible) else {
            self.sound = None;
            return;
        };
        self.sound
            .take_if(|(_, last)| !(*last..*last + QUIET_TIME).contains(&now));
        let mut samples = Vec::new();
        if let (None, Some(&first)) = (&self.sound, clicks.first()) {
            self.sound = Some((Synthesiser::new(RATE, first), first));
            samples.resize(LEAD_IN, 0);
        }
        if let Some((synthesiser, last)) = &mut self.sound {
            *last = *clicks.last().unwrap_or(last);
            samples.extend(synthesiser.render(&clicks, now));
            self.play(samples);
        }
    }

    /// Call when the Apple's clock stops. Silence pushes the last of a sound through the device.
    pub fn rest(&mut self) {
        if self.sound.take().is_some() {
            self.play(vec![0; LEAD_IN]);
        }
    }

    fn play(&mut self, samples: Vec<i16>) {
        let device = self.device.get_or_insert_with(|| {
            let (sender, receiver) = mpsc::sync_channel(BACKLOG);
            thread::spawn(move || sound_device::play(&receiver, RATE));
            sender
        });
        // With no device, or one that has fallen behind, the sound is simply not heard.
        let _ = device.try_send(samples);
    }
}
