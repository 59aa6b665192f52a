//! INPUT and GET, as a state that can be left at any key and picked up again.

use std::sync::Arc;

use super::{HIGH_BIT, INPUT_BUFFER};
use crate::apple::{Address, Cycles};
use crate::engine::BasicError;
use crate::native::flow::{Detour, Flow, suspend};
use crate::native::run::{Basic, Progress};
use crate::native::scanner::Scanner;
use crate::native::task::{Entry, Supply, Task};
use crate::native::tree::{Kind, Text, Variable};
use crate::native::zero_page::{CURRENT_LINE, NO_LINE, STATEMENT_START, TEXT_POINTER};

const LONGEST_LINE: u8 = 239;
const CTRL_C: u8 = 3;
/// The code of a trapped ?REENTER.
const BAD_INPUT: BasicError = BasicError(254);

impl Basic {
    pub fn begin_input(
        &mut self,
        prompt: Option<&Text>,
        targets: &Arc<[Variable]>,
        end: Address,
    ) -> Flow {
        match prompt {
            Some(prompt) => self.print_text(prompt)?,
            None => self.print_bytes(b"?")?,
        }
        let editor = self.begin_line()?;
        suspend(Task::Entry(Entry {
            editor,
            ..Entry::new(Supply::TypedLine, targets, end)
        }))
    }

    pub fn begin_get(&mut self, targets: &Arc<[Variable]>, end: Address) -> Flow {
        let target = Some(self.locate(&targets[0])?);
        suspend(Task::Entry(Entry {
            target,
            ..Entry::new(Supply::Key, targets, end)
        }))
    }

    pub fn continue_entry(&mut self, entry: &mut Entry, until: Cycles) -> Flow<Progress> {
        loop {
            let Some(delimiter) = entry.delimiter else {
                match self.read_key(&mut entry.asked, until)? {
                    Ok(key) => self.take_key(entry, key)?,
                    Err(status) => return Ok(Progress::Blocked(status)),
                }
                continue;
            };
            if entry.assigned < entry.targets.len() {
                self.take_item(entry, delimiter)?;
                continue;
            }
            if self.byte(delimiter) != 0 {
                self.print_bytes(b"?EXTRA IGNORED\r")?;
            }
            self.set_word(TEXT_POINTER, entry.end);
            return Ok(Progress::Done);
        }
    }

    fn take_key(&mut self, entry: &mut Entry, key: u8) -> Flow {
        let length = if entry.supply == Supply::Key {
            self.set_byte(INPUT_BUFFER, key);
            Some(1)
        } else {
            self.edit(&mut entry.editor, key)?
        };
        let Some(length) = length else {
            return Ok(());
        };
        let end = INPUT_BUFFER + Address::from(length.min(LONGEST_LINE));
        (INPUT_BUFFER..end).for_each(|at| self.set_byte(at, self.byte(at) & !HIGH_BIT));
        self.set_byte(end, 0);
        if entry.target.is_none() && self.byte(INPUT_BUFFER) == CTRL_C {
            return Err(self.interrupt());
        }
        entry.delimiter = Some(INPUT_BUFFER - 1);
        Ok(())
    }

    /// Assigns the next item, or asks for more if the line has none.
    fn take_item(&mut self, entry: &mut Entry, delimiter: Address) -> Flow {
        let variable = &entry.targets[entry.assigned];
        let address = entry
            .target
            .take()
            .map_or_else(|| self.locate(variable), Ok)?;
        if delimiter >= INPUT_BUFFER
            && Scanner::new(self.memory().ram(), delimiter).at_statement_end()
        {
            (entry.target, entry.delimiter) = (Some(address), None);
            if entry.supply == Supply::TypedLine {
                self.print_bytes(b"??")?;
                entry.editor = self.begin_line()?;
            }
            return Ok(());
        }
        let empty_line = entry.supply == Supply::TypedLine && self.byte(INPUT_BUFFER) == 0;
        if empty_line && variable.name.kind() != Kind::Text {
            return Err(self.reject(entry.supply));
        }
        entry.delimiter = self.assign_item(variable.name, address, delimiter, entry.supply)?;
        entry.assigned += 1;
        if entry.delimiter.is_some() {
            Ok(())
        } else {
            Err(self.reject(entry.supply))
        }
    }

    fn reject(&mut self, supply: Supply) -> Box<Detour> {
        if supply == Supply::Key {
            self.set_byte(CURRENT_LINE + 1, NO_LINE);
            return BasicError::SYNTAX.into();
        }
        if self.is_trapping() {
            return BAD_INPUT.into();
        }
        let printed = self.print_bytes(b"?REENTER\r");
        self.copy_word(STATEMENT_START, TEXT_POINTER);
        printed.err().unwrap_or_else(|| Detour::Jumped.into())
    }
}
