//! The Apple in a window: the host that paces a run, shows it, and gives it keys and paddles.

use std::path::Path;
use std::time::{Duration, Instant};

use super::controls::Control;
use super::view::View;
use super::{NoDisplay, PictureWindow, Press, screenshot};
use crate::apple::screen::{HIRES_HEIGHT, HIRES_WIDTH};
use crate::apple::{Cycles, Paddles};
use crate::engine::{End, Run};
use crate::host::interrupt;
use crate::host::progress::apple_time;
use crate::host::running::driver::Host;
use crate::host::running::key_feed::KeyFeed;
use crate::host::running::pace::{FRAME, Moment, Pacer, Speedometer};
use crate::host::running::speed::Speed;
use crate::video::{FlashPhase, Frame, Monitor, Scale};

/// At full speed, a small part of a frame.
const SLICE: Cycles = Cycles(250_000);
const MESSAGE_TIME: Duration = Duration::from_millis(1500);
const ESCAPE: Press = Press::Character('\x1b');

pub(crate) struct WindowSettings {
    /// What the title calls the listing.
    pub name: String,
    pub speed: Speed,
    pub monitor: Monitor,
    /// The size of the window as it opens, and of screenshots.
    pub scale: Scale,
}

/// What the user wants once the run has stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Afterwards {
    Close,
    Reset,
}

pub(crate) struct AppleWindow {
    window: PictureWindow,
    settings: WindowSettings,
    piped_keys: KeyFeed,
    pacer: Pacer,
    speedometer: Speedometer,
    opened: Instant,
    /// At full speed, the run goes on until then before the window is seen to again.
    busy_until: Instant,
    shown: Option<View>,
    /// A message, and when it goes.
    message: Option<(String, Instant)>,
    paused: bool,
    help: bool,
    wish: Option<Afterwards>,
}

impl AppleWindow {
    pub fn open(settings: WindowSettings) -> Result<Self, NoDisplay> {
        let [width, height] = [HIRES_WIDTH, HIRES_HEIGHT].map(|dots| dots * settings.scale.get());
        let title = format!("hplot: {}", settings.name);
        Ok(Self {
            window: PictureWindow::open(&title, width, height)?,
            piped_keys: KeyFeed::none(),
            pacer: Pacer::new(settings.speed),
            settings,
            speedometer: Speedometer::default(),
            opened: Instant::now(),
            busy_until: Instant::now(),
            shown: None,
            message: None,
            paused: false,
            help: false,
            wish: None,
        })
    }

    /// Takes these keys as well as the user's.
    pub fn also_type(&mut self, keys: KeyFeed) {
        self.piped_keys = keys;
    }

    /// Why the user stopped the run, if they did. After this the window is ready for another.
    pub fn take_wish(&mut self) -> Option<Afterwards> {
        self.paused = false;
        self.set_speed(self.pacer.speed());
        self.wish.take()
    }

    /// Keeps a finished run on display until the user has seen enough, or until `deadline`.
    pub fn linger(&mut self, run: &Run, end: &End, deadline: Option<Instant>) -> Afterwards {
        let state = format!("{end} | F12 runs it again, Esc closes");
        while !interrupt::requested() && deadline.is_none_or(|at| Instant::now() < at) {
            if self.next_frame(run, &state).contains(&ESCAPE) {
                break;
            }
            if let Some(wish) = self.take_wish() {
                return wish;
            }
        }
        Afterwards::Close
    }

    /// Shows a message over the picture for a moment, longer for a long one.
    pub fn say(&mut self, message: String) {
        let time = MESSAGE_TIME * (1 + message.len() as u32 / 20);
        self.message = Some((message, Instant::now() + time));
    }

    /// One frame of a run in progress.
    fn attend(&mut self, run: &mut Run) -> Result<(), End> {
        self.piped_keys.feed(run);
        let state = self.state(run);
        let typed = self.next_frame(run, &state);
        let apple = run.engine_mut().apple_mut();
        for key in typed.into_iter().filter_map(Press::on_apple) {
            apple.keyboard.type_live(key);
        }
        self.turn_paddles(&mut apple.paddles);
        // However slow painting is, the run gets its share.
        self.busy_until = self.window.next_frame().max(Instant::now() + FRAME / 2);
        match self.wish {
            None => Ok(()),
            Some(_) if run.awaits_key() => Err(End::Waiting),
            Some(_) => Err(End::Stopped),
        }
    }

    /// Waits for the next frame, shows it and obeys the function keys. Returns the other keys.
    fn next_frame(&mut self, run: &Run, state: &str) -> Vec<Press> {
        self.window.wait_for_frame();
        let (name, time) = (&self.settings.name, apple_time(run.engine()));
        let title = format!("hplot: {name} | {time} | {state} | F1 help");
        self.window.set_title(&title);
        self.show(run);
        let mut typed = self.window.poll();
        typed.retain(|&press| {
            let control = Control::of(press);
            let control = control.or((self.help && press == ESCAPE).then_some(Control::Help));
            control.map(|control| self.obey(control)).is_none()
        });
        if !self.window.is_open() {
            self.wish = Some(Afterwards::Close);
        }
        typed
    }

    fn state(&mut self, run: &Run) -> String {
        let speed = self.pacer.speed();
        if self.paused || run.awaits_key() {
            self.speedometer = Speedometer::default();
            let reason = if self.paused {
                "paused"
            } else {
                "waiting for a key"
            };
            return format!("speed {speed} | {reason}");
        }
        match self.speedometer.read(Moment::now(run.engine().clock())) {
            Some(measured) if speed == Speed::Max => format!("speed max ({measured})"),
            _ => format!("speed {speed}"),
        }
    }

    fn show(&mut self, run: &Run) {
        let apple = run.engine().apple();
        let frame = Frame::of(apple);
        self.message.take_if(|(_, until)| Instant::now() >= *until);
        let view = View {
            flash: frame
                .flashes()
                .then(|| FlashPhase::at(self.opened.elapsed())),
            frame,
            monitor: self.settings.monitor,
            window_size: self.window.size(),
            help: self.help,
            message: self.message.clone().map(|(text, _)| text),
        };
        if self.shown.as_ref() != Some(&view) {
            self.window.present(view.render());
            self.shown = Some(view);
        }
    }

    fn obey(&mut self, control: Control) {
        match (control, self.pacer.speed()) {
            (Control::Help, _) => self.help = !self.help,
            (Control::Pause, speed) => {
                self.paused = !self.paused;
                self.set_speed(speed);
            }
            (Control::Slower, speed) => self.choose_speed(speed.slower()),
            (Control::Faster, speed) => self.choose_speed(speed.faster()),
            (Control::RealOrMax, Speed::Max) => self.choose_speed(Speed::REAL),
            (Control::RealOrMax, _) => self.choose_speed(Speed::Max),
            (Control::NextMonitor, _) => {
                self.settings.monitor = self.settings.monitor.next();
                self.say(format!("Monitor: {}", self.settings.monitor.name()));
            }
            (Control::Screenshot, _) => self.save_screenshot(),
            (Control::Reset, _) => self.wish = Some(Afterwards::Reset),
        }
    }

    fn choose_speed(&mut self, speed: Speed) {
        self.set_speed(speed);
        self.say(format!("Speed: {speed}"));
    }

    fn set_speed(&mut self, speed: Speed) {
        self.pacer = Pacer::new(speed);
        self.speedometer = Speedometer::default();
    }

    fn save_screenshot(&mut self) {
        let Some(view) = &self.shown else { return };
        let WindowSettings { monitor, scale, .. } = self.settings;
        let picture = view.frame.render(monitor, scale, FlashPhase::default());
        self.say(match screenshot::save(&picture, Path::new("")) {
            Ok(path) => format!("Saved {}", path.display()),
            Err(error) => error.to_string(),
        });
    }

    /// The paddles stay where they were when the pointer leaves.
    fn turn_paddles(&self, paddles: &mut Paddles) {
        paddles.buttons = Default::default();
        if let Some(mouse) = self.window.mouse() {
            let turned = mouse.position.map(|part| (part * 255.0).round() as u8);
            paddles.positions[..turned.len()].copy_from_slice(&turned);
            paddles.buttons = mouse.buttons;
        }
    }

    fn owed(&self, run: &Run) -> Cycles {
        if self.paused {
            Cycles(0)
        } else {
            self.pacer.owed(run.engine().clock())
        }
    }
}

impl Host for AppleWindow {
    fn before_slice(&mut self, run: &mut Run) -> Result<Cycles, End> {
        if self.owed(run) == Cycles(0) || Instant::now() >= self.busy_until {
            self.attend(run)?;
            if !self.paused {
                self.pacer.tick(Moment::now(run.engine().clock()));
            }
        }
        Ok(self.owed(run).min(SLICE))
    }

    fn await_key(&mut self, run: &mut Run) -> Result<(), End> {
        self.pacer.rest();
        self.attend(run)
    }
}
