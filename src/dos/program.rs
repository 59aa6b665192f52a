//! The commands that replace or save the BASIC program: LOAD, RUN, CHAIN, `-`, SAVE and FP.

use super::arguments::Arguments;
use super::error::{Error, Result};
use super::hooks::TRACE_FLAG;
use super::layout::{HIMEM, INPUT_LINE, MAXFILES, USUAL_HIMEM};
use super::variables::Variables;
use super::{Dos, RETURN, Step};
use crate::apple::zero_page::{
    ARRAYS_END, ARRAYS_START, ONERR_FLAG, PROGRAM_END, PROGRAM_START, STRINGS_START, TEXT_POINTER,
    VARIABLES_START,
};
use crate::apple::{Address, IO_START, Memory};
use crate::disk::{FileId, Kind};
use crate::listing::Program;

/// Word: the delimiter after the last DATA item read.
const DATA_POINTER: Address = 125;
const LINE_NUMBER: Address = 2;
const LINE_TEXT: Address = 4;
const EMPTY_PROGRAM: [u8; 2] = [0, 0];
/// The error that Applesoft raises for a line that is not there.
const UNDEFINED_STATEMENT: u8 = 90;

impl Dos {
    pub(super) fn load(&mut self, arguments: &Arguments, memory: &mut Memory) -> Result {
        self.load_named(arguments, memory)?;
        self.steps.push_back(Step::Prompt);
        Ok(())
    }

    pub(super) fn run(&mut self, arguments: &Arguments, memory: &mut Memory) -> Result {
        self.load_named(arguments, memory)?;
        self.start_program(arguments.line, memory);
        Ok(())
    }

    /// ProDOS's CHAIN is RUN with the variables kept.
    pub(super) fn chain(&mut self, arguments: &Arguments, memory: &mut Memory) -> Result {
        let variables = Variables::capture(memory);
        self.load_named(arguments, memory)?;
        variables.put_back(memory)?;
        self.start_program(arguments.line, memory);
        Ok(())
    }

    pub(super) fn run_any_kind(&mut self, arguments: &Arguments, memory: &mut Memory) -> Result {
        let file = self.seek_file(arguments, memory)?;
        match self.file(file)?.kind {
            Kind::Binary => self.brun(arguments, memory),
            Kind::Text => self.exec(arguments, memory),
            _ => self.run(arguments, memory),
        }
    }

    pub(super) fn save(&mut self, arguments: &Arguments, memory: &mut Memory) -> Result {
        let file = self.seek_or_create(Kind::Applesoft, arguments, memory)?;
        self.unlocked(file)?;
        let start = memory.word(PROGRAM_START);
        let length = memory.word(PROGRAM_END).wrapping_sub(start);
        let bytes = self.copy_out(start, length.into(), memory);
        Ok(self.disk.store(file, start, &bytes)?)
    }

    /// FP.
    pub(super) fn forget_program(&mut self, memory: &mut Memory) {
        self.close_all_but_exec(memory);
        self.most_open = Self::usual_most_open(self.disk.system);
        memory[MAXFILES] = self.most_open as u8;
        memory.set_word(HIMEM, USUAL_HIMEM);
        memory.set_word(PROGRAM_START, Program::START);
        (memory[Program::START - 1], memory[TRACE_FLAG]) = (0, 0);
        self.replace_program(&EMPTY_PROGRAM, memory);
        self.steps.extend([Step::Show(RETURN), Step::Prompt]);
    }

    pub(super) fn load_program(&mut self, file: FileId, memory: &mut Memory) -> Result {
        let file = self.file(file)?;
        let (bytes, length) = match file.kind {
            Kind::Applesoft => (file.content()?, file.length()),
            Kind::Integer if !self.is_prodos() => return Err(Error::LanguageNotAvailable),
            _ => return Err(Error::TypeMismatch),
        };
        memory.set_word(self.places().length, length as u16);
        let end = usize::from(memory.word(PROGRAM_START)) + length;
        if end >> 8 >= memory[HIMEM + 1].into() {
            return Err(Error::ProgramTooLarge);
        }
        if bytes.len() < length {
            return Err(Error::EndOfData);
        }
        self.replace_program(&bytes, memory);
        Ok(())
    }

    fn load_named(&mut self, arguments: &Arguments, memory: &mut Memory) -> Result {
        self.close_all_but_exec(memory);
        let file = self.seek_file(arguments, memory)?;
        self.load_program(file, memory)
    }

    /// Leaves no variables, and the text pointer before the first line.
    fn replace_program(&mut self, bytes: &[u8], memory: &mut Memory) {
        let start = memory.word(PROGRAM_START);
        self.copy_in(start, bytes, memory);
        relink(start, memory);
        for pointer in [PROGRAM_END, VARIABLES_START, ARRAYS_START, ARRAYS_END] {
            memory.set_word(pointer, start + bytes.len() as Address);
        }
        memory.set_word(STRINGS_START, memory.word(HIMEM));
        for pointer in [DATA_POINTER, TEXT_POINTER] {
            memory.set_word(pointer, start.wrapping_sub(1));
        }
    }

    fn start_program(&mut self, first: Option<u16>, memory: &mut Memory) {
        memory[ONERR_FLAG] = 0;
        self.steps.push_back(Step::Show(RETURN));
        if let Some(wanted) = first {
            let mut lines = lines(memory.word(PROGRAM_START), memory);
            let Some(line) = lines.find(|&line| memory.word(line + LINE_NUMBER) == wanted) else {
                return self.steps.push_back(Step::Trap(UNDEFINED_STATEMENT));
            };
            drop(lines);
            memory.set_word(TEXT_POINTER, line - 1);
        }
        self.steps.push_back(Step::Run);
    }
}

/// The address of each line, found by the zeros that end them, since a file's links may be stale.
fn lines(start: Address, memory: &Memory) -> impl Iterator<Item = Address> {
    let is_line = |&line: &Address| {
        (INPUT_LINE..IO_START - LINE_TEXT).contains(&line) && memory[line + 1] != 0
    };
    let next = move |&line: &Address| Some(line_after(line, memory)).filter(is_line);
    std::iter::successors(Some(start).filter(is_line), next)
}

fn line_after(line: Address, memory: &Memory) -> Address {
    let zero = (line + LINE_TEXT..IO_START).find(|&at| memory[at] == 0);
    zero.map_or(IO_START, |at| at + 1)
}

fn relink(start: Address, memory: &mut Memory) {
    for line in lines(start, memory).collect::<Vec<_>>() {
        memory.set_word(line, line_after(line, memory));
    }
}
