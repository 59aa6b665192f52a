//! The computer's sound output, reached in ways that need nothing but Rust to build.

use std::sync::mpsc::Receiver;

use crate::sound::SampleRate;

/// Plays one channel until the sender has gone. Returns at once if there is no device.
///
/// Linking to a sound library here would take its C headers, so the samples are piped to the
/// player that comes with PulseAudio, PipeWire or ALSA. One that finds no device exits, which
/// closes the pipe, and the next is tried.
#[cfg(not(any(windows, target_os = "macos")))]
pub(super) fn play(sounds: &Receiver<Vec<i16>>, SampleRate(rate): SampleRate) {
    use std::io::Write;
    use std::process::{Command, Stdio};

    let players = [
        (
            "pacat",
            format!("--raw --format=s16le --channels=1 --rate={rate} --latency-msec=40"),
        ),
        (
            "pw-cat",
            format!("--playback --raw --format=s16 --channels=1 --rate={rate} -"),
        ),
        (
            "aplay",
            format!("-q -t raw -f S16_LE -c 1 -r {rate} -B 50000"),
        ),
    ];
    for (player, arguments) in players {
        let mut command = Command::new(player);
        command.args(arguments.split(' ')).stdin(Stdio::piped());
        let Ok(mut child) = command.stdout(Stdio::null()).stderr(Stdio::null()).spawn() else {
            continue;
        };
        let has_played_all = child.stdin.take().is_some_and(|mut pipe| {
            sounds.iter().all(|samples| {
                let bytes: Vec<u8> = samples.iter().flat_map(|it| it.to_le_bytes()).collect();
                pipe.write_all(&bytes).is_ok()
            })
        });
        // Its status would say no more than the pipe has.
        let _ = child.wait();
        if has_played_all {
            return;
        }
    }
}

/// Plays one channel until the sender has gone. Returns at once if there is no device.
#[cfg(any(windows, target_os = "macos"))]
pub(super) fn play(sounds: &Receiver<Vec<i16>>, SampleRate(rate): SampleRate) {
    use cpal::traits::{DeviceTrait, HostTrait, StreamTrait};

    let Some(device) = cpal::default_host().default_output_device() else {
        return;
    };
    let Ok(config) = device.default_output_config().map(|it| it.config()) else {
        return;
    };
    let (channels, device_rate) = (usize::from(config.channels), config.sample_rate);
    let (sender, samples) = std::sync::mpsc::channel::<i16>();
    let (mut sample, mut owed) = (0, 0);
    // A device with another rate than ours has samples repeated or skipped.
    let fill = move |buffer: &mut [f32], _: &cpal::OutputCallbackInfo| {
        for frame in buffer.chunks_mut(channels) {
            owed += rate;
            while owed >= device_rate {
                owed -= device_rate;
                sample = samples.try_recv().unwrap_or(0);
            }
            frame.fill(f32::from(sample) / f32::from(i16::MAX));
        }
    };
    if let Ok(stream) = device.build_output_stream(config, fill, |_| {}, None)
        && stream.play().is_ok()
    {
        let _ = sounds
            .iter()
            .flatten()
            .try_for_each(|sample| sender.send(sample));
    }
}
