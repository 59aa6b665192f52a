//! The machine as a whole, and what an access to the I/O page does.

use super::{Address, Cycles, IO_START, Keyboard, Memory, Paddles, ROM_SIZE, VideoMode};

pub(crate) const KEYBOARD_DATA: Address = 0xC000;
const HIGH: u8 = 0x80;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Access {
    Read,
    Write,
}

/// Hardware that listings reach for and this Apple lacks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Device {
    Tape,
    /// The IIe's 80-column, memory and status switches.
    IIeSwitch,
    /// The card in a slot; 0 is the language card.
    Card(u8),
}

impl Device {
    /// The missing hardware that this access is meant for, if any.
    pub fn at(address: Address, access: Access) -> Option<Self> {
        match (address, access) {
            // The even addresses turn the IIe's features off, which is how a II Plus always is.
            (0xC000..=0xC00F, Access::Write) if address % 2 == 1 => Some(Self::IIeSwitch),
            (0xC011..=0xC01F, Access::Read) => Some(Self::IIeSwitch),
            (0xC060 | 0xC068, Access::Read) => Some(Self::Tape),
            (0xC080..=0xC0FF, _) => Some(Self::Card((address >> 4) as u8 & 7)),
            (0xC100..=0xC7FF, _) => Some(Self::Card((address >> 8) as u8 & 7)),
            _ => None,
        }
    }
}

/// Whether an address is in $C000-$CFFF, where an access can have side effects.
#[inline(always)]
const fn is_io(address: Address) -> bool {
    address & 0xF000 == IO_START
}

#[derive(Clone)]
pub(crate) struct Apple {
    pub memory: Memory,
    pub video: VideoMode,
    pub keyboard: Keyboard,
    pub paddles: Paddles,
}

impl Apple {
    pub fn new(rom: &[u8; ROM_SIZE]) -> Self {
        Self {
            memory: Memory::with_rom(rom),
            video: VideoMode::default(),
            keyboard: Keyboard::default(),
            paddles: Paddles::default(),
        }
    }

    /// Reads as a program does: a read of the keyboard asks for the next key.
    #[inline]
    pub fn read(&mut self, address: Address, now: Cycles) -> u8 {
        if is_io(address) {
            self.read_io(address, now)
        } else {
            self.memory[address]
        }
    }

    /// Writes as a program does: the ROM does not change.
    #[inline]
    pub fn write(&mut self, address: Address, value: u8, now: Cycles) {
        if address < IO_START {
            self.memory[address] = value;
        } else {
            self.touch(address, now);
        }
    }

    fn read_io(&mut self, address: Address, now: Cycles) -> u8 {
        self.touch(address, now);
        let line = usize::from(address % 8);
        let high = match address {
            0xC000..=0xC00F => {
                self.keyboard.ask();
                return self.keyboard.latch();
            }
            0xC060..=0xC06F if line >= 4 => self.paddles.timer_running(line - 4, now),
            0xC060..=0xC06F if line >= 1 => self.paddles.buttons[line - 1],
            _ => false,
        };
        if high { HIGH } else { 0 }
    }

    /// The effects that a read and a write share. The speaker and annunciators have none.
    fn touch(&mut self, address: Address, now: Cycles) {
        match address {
            0xC010..=0xC01F => self.keyboard.clear_strobe(),
            0xC050..=0xC057 => self.video.switch(address as u8 % 8),
            0xC070..=0xC07F => self.paddles.start_timers(now),
            _ => {}
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::apple::{Key, Page};

    const NOW: Cycles = Cycles(0);

    fn apple() -> Apple {
        Apple::new(&[0xEA; ROM_SIZE])
    }

    #[test]
    fn every_strobe_address_clears_the_strobe() {
        for address in 0xC010..=0xC01F {
            let mut apple = apple();
            apple.keyboard.queue(Key::new(b'A'));
            assert_eq!(apple.read(KEYBOARD_DATA, NOW), 0xC1);
            apple.write(address, 0, NOW);
            assert_eq!(apple.read(KEYBOARD_DATA, NOW), 0x41);
        }
    }

    #[test]
    fn reads_and_writes_both_throw_the_video_switches() {
        let mut apple = apple();
        apple.read(0xC050, NOW);
        apple.write(0xC055, 0, NOW);
        apple.read(0xC057, NOW);
        assert_eq!(apple.video.page, Page::Two);
        assert_eq!(apple.video.to_string(), "hi-res page 2");
    }

    #[test]
    fn the_rom_cannot_be_written() {
        let mut apple = apple();
        apple.write(0xD000, 1, NOW);
        assert_eq!(apple.read(0xD000, NOW), 0xEA);
    }

    #[test]
    fn a_paddle_timer_runs_for_its_position() {
        let mut apple = apple();
        apple.paddles.positions[1] = 10;
        apple.read(0xC070, Cycles(1000));
        assert_eq!(apple.read(0xC065, Cycles(1100)), HIGH);
        assert_eq!(apple.read(0xC065, Cycles(1130)), 0);
    }
}
