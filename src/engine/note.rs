//! Things that a listing needs and hplot does not model.

use std::fmt;

use crate::apple::rom::is_disassembler;
use crate::apple::zero_page::{CURRENT_LINE, NO_LINE};
use crate::apple::{Address, Memory};
use crate::listing::LineNumber;

/// Where in the program something happened: a line, or none in direct mode.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Place(pub Option<LineNumber>);

impl Place {
    /// The line that the zero page says is running.
    pub fn current(memory: &Memory) -> Self {
        let in_program = memory[CURRENT_LINE + 1] != NO_LINE;
        Self(in_program.then(|| LineNumber(memory.word(CURRENT_LINE))))
    }
}

/// Shows `line 10: `, to open a message, or nothing.
impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.map_or(Ok(()), |line| write!(f, "line {line}: "))
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Feature {
    DosCommand,
    /// A call into a routine of Apple's DOS.
    DosCode(Address),
    /// A byte of Apple's DOS read as data.
    DosContents(Address),
    /// A byte of Apple's DOS written over.
    DosPatch(Address),
    Tape,
    IIeSwitch(Address),
    /// The card in a slot; 0 is the language card.
    Card(u8),
    /// A jump into our ROM at an address that is no entry point.
    RomRoutine(Address),
    /// Our ROM's bytes read as data.
    RomContents(Address),
    /// A read, where no hardware answers, whose value the listing uses.
    FloatingBus(Address),
    /// Something that only the emulated engine reproduces, as a noun phrase.
    BeyondNative(String),
}

impl fmt::Display for Feature {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::DosCommand => write!(
                f,
                "CHR$(4) starts a DOS command, but there is no DOS, so it is only printed; add \
                 --disk IMAGE or --disk FOLDER"
            ),
            Self::DosCode(address) => write!(
                f,
                "a call into DOS's own code at {address} (${address:04X}): hplot's DOS obeys \
                 commands, and has none of Apple's routines"
            ),
            Self::DosContents(address) => write!(
                f,
                "DOS's own memory is read at {address} (${address:04X}), where hplot's DOS has 0"
            ),
            Self::DosPatch(address) => write!(
                f,
                "DOS's own memory was changed at {address} (${address:04X}), which has no effect \
                 on hplot's DOS"
            ),
            Self::Tape => write!(
                f,
                "cassette tape (LOAD, SAVE, STORE, RECALL, SHLOAD) is not modelled"
            ),
            Self::IIeSwitch(address) => write!(
                f,
                "{address} (${address:04X}) is an Apple IIe soft switch, which a II Plus lacks"
            ),
            Self::Card(0) => write!(f, "the language card ($C080-$C08F) is not modelled"),
            Self::Card(slot) => write!(
                f,
                "there is no card in slot {slot} (PR#{slot}, IN#{slot}): cards are not modelled"
            ),
            Self::RomRoutine(address) if is_disassembler(*address) => write!(
                f,
                "a call to the monitor's disassembler at ${address:04X} (CALL {}), which hplot's \
                 ROM leaves out; --rom takes a copy of Apple's",
                address.cast_signed()
            ),
            Self::RomRoutine(address) => write!(
                f,
                "a jump into ROM at ${address:04X} (CALL {address} or {}), which is not an entry \
                 point of hplot's ROM; --rom takes a copy of Apple's",
                address.cast_signed()
            ),
            Self::RomContents(address) => write!(
                f,
                "ROM is read as data at ${address:04X}, and hplot's ROM has other bytes than \
                 Apple's; --rom takes a copy of Apple's"
            ),
            Self::FloatingBus(address) => write!(
                f,
                "the listing uses or waits on what it reads at {address} (${address:04X}): on an \
                 Apple that is the floating bus, the byte being shown, and here it is always 0"
            ),
            Self::BeyondNative(what) => write!(
                f,
                "the native engine cannot reproduce {what}; use --engine emulated or auto"
            ),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Note {
    pub place: Place,
    pub feature: Feature,
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", self.place, self.feature)
    }
}
