//! The unfinished part of a statement that has paused, with all that is needed to go on with it.

use std::sync::Arc;

use super::tree::Variable;
use crate::apple::Address;
use crate::engine::Cursor;

pub(super) enum Task {
    /// INPUT or GET.
    Entry(Entry),
    Wait {
        address: Address,
        mask: u8,
        inversion: u8,
    },
    /// CALL, `&`, or a disk command that needs the 6502.
    MachineCode,
    /// Machine code with no program around it.
    Alone,
    /// The prompt, under EXEC.
    Prompt,
    /// Nothing can run, for this reason.
    Declined(&'static str),
    /// Ctrl-S is holding the output, between two statements.
    Held,
}

/// How far an INPUT or GET has got.
pub(super) struct Entry {
    pub supply: Supply,
    pub targets: Arc<[Variable]>,
    pub assigned: usize,
    /// The address that the next item goes to, once its variable has been looked up.
    pub target: Option<Address>,
    /// The byte before the next item in the input buffer, while there is a line to read from.
    pub delimiter: Option<Address>,
    pub editor: Editor,
    pub asked: Asked,
    /// The end of the statement.
    pub end: Address,
}

impl Entry {
    pub fn new(supply: Supply, targets: &Arc<[Variable]>, end: Address) -> Self {
        Self {
            supply,
            targets: Arc::clone(targets),
            assigned: 0,
            target: None,
            delimiter: None,
            editor: Editor::default(),
            asked: Asked::default(),
            end,
        }
    }
}

/// Where the items that READ, INPUT and GET assign come from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Supply {
    Data,
    TypedLine,
    Key,
}

/// The line that is being typed.
#[derive(Default)]
pub(super) struct Editor {
    pub length: u8,
    /// Esc has been pressed, so the next key moves the cursor or clears part of the screen.
    pub escaping: bool,
}

/// Who has been asked for the next key.
#[derive(Clone, Copy, Default)]
pub(super) enum Asked {
    #[default]
    Nobody,
    Keyboard(Cursor),
    Hook,
}
