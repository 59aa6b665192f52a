//! The ways a run ends.

use std::fmt;
use std::ops::Range;

use super::{BasicError, Feature, Note, Place};
use crate::apple::Address;
use crate::dos::Failure;

/// Where DOS 3.3 keeps the jumps that listings CALL, such as 1002.
const DOS_VECTORS: Range<Address> = 0x3D0..0x3F0;

/// How a run ended. It displays as the word that `--report` writes for `end`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ending {
    /// END, STOP or the last line.
    Ended,
    /// The program wants a key and none is left.
    Waiting,
    /// The limit on statements, or on the listing's own 6502 instructions, was reached.
    Limit,
    /// A BASIC or disk error that no ONERR trapped.
    Error,
    /// The time allowed ran out.
    Timeout,
    /// Machine code hit a BRK, jammed the 6502 or entered the monitor.
    Crashed,
    /// The program needs something that the engine does not model.
    Unsupported,
}

impl fmt::Display for Ending {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Ended => "ended",
            Self::Waiting => "waiting",
            Self::Limit => "limit",
            Self::Error => "error",
            Self::Timeout => "timeout",
            Self::Crashed => "crashed",
            Self::Unsupported => "unsupported",
        })
    }
}

/// An [`Ending`] with its cause.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum End {
    Ended,
    /// The user cut the run short, with Ctrl-C or by closing the window.
    Stopped,
    /// The run stands before a line that `--break` names.
    Break(Place),
    Waiting,
    Limit,
    InstructionLimit,
    Error(BasicError, Place),
    DiskError(Box<Failure>, Place),
    Timeout(Place),
    Crashed(Crash, Place),
    Unsupported(Note),
}

impl End {
    pub fn ending(&self) -> Ending {
        match self {
            Self::Ended | Self::Stopped | Self::Break(_) => Ending::Ended,
            Self::Waiting => Ending::Waiting,
            Self::Limit | Self::InstructionLimit => Ending::Limit,
            Self::Error(..) | Self::DiskError(..) => Ending::Error,
            Self::Timeout(_) => Ending::Timeout,
            Self::Crashed(..) => Ending::Crashed,
            Self::Unsupported(_) => Ending::Unsupported,
        }
    }

    /// Whether the native engine gave up on something that the emulated one can run.
    pub fn is_declined(&self) -> bool {
        matches!(self, Self::Unsupported(note) if matches!(note.feature, Feature::BeyondNative(_)))
    }
}

impl fmt::Display for End {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Ended => write!(f, "the program ended"),
            Self::Stopped => write!(f, "the run was interrupted"),
            Self::Break(place) => write!(f, "{place}stopped at the breakpoint"),
            Self::Waiting => write!(f, "the program is waiting for a key"),
            Self::Limit => write!(f, "the statement limit was reached"),
            Self::InstructionLimit => write!(f, "the instruction limit was reached"),
            Self::Error(error, place) => write!(f, "{place}{error}"),
            Self::DiskError(failure, place) => write!(f, "{place}{failure}"),
            Self::Timeout(place) => write!(f, "{place}timed out while still running"),
            Self::Crashed(crash, place) => write!(f, "{place}{crash}"),
            Self::Unsupported(note) => note.fmt(f),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Crash {
    Break(Address),
    Jam { address: Address, opcode: u8 },
    Monitor,
}

impl fmt::Display for Crash {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Break(address) if DOS_VECTORS.contains(address) => write!(
                f,
                "a call to DOS at {address} (${address:04X}) crashed on a BRK: there is no DOS \
                 without --disk"
            ),
            Self::Break(address) => write!(f, "machine code crashed on a BRK at ${address:04X}"),
            Self::Jam { address, opcode } => write!(
                f,
                "machine code crashed: opcode ${opcode:02X} at ${address:04X} jammed the 6502"
            ),
            Self::Monitor => write!(
                f,
                "the program left BASIC for the monitor, which `hplot prompt` offers"
            ),
        }
    }
}
