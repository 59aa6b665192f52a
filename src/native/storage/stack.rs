//! Open loops and GOSUBs.
//!
//! The ROM keeps them on the 6502's stack. Here they are a list, but each takes the room that it
//! would there, since that sets their limit and listings move the stack pointer to repair it.

use std::cmp::Ordering;

use crate::apple::{Address, Memory};
use crate::cpu::STACK_PAGE;
use crate::engine::BasicError;
use crate::listing::{LineNumber, Token};
use crate::native::float::Float;
use crate::native::flow::{Flow, decline, raise};
use crate::native::scanner::Scanner;
use crate::native::tree::{Link, Position};
use crate::native::zero_page::ERROR_STACK;

const LOOP_SIZE: u8 = 19;
const GOSUB_SIZE: u8 = 7;
/// The lowest stack pointer that the ROM allows after FOR or GOSUB, and within an expression.
const FRAME_FLOOR: u8 = 0x3A;
const EXPRESSION_FLOOR: u8 = 0x2C;

#[derive(Clone, Copy)]
pub(in crate::native) struct Counter {
    pub variable: Address,
    pub limit: Float,
    pub step: Float,
    /// How the variable stands to the limit once the loop is over, which is the step's sign.
    pub beyond: Ordering,
}

/// Where NEXT or RETURN goes back to.
#[derive(Clone, Copy)]
pub(in crate::native) struct Way {
    pub position: Position,
    pub link: Link,
}

#[derive(Clone, Copy)]
enum Content {
    Loop(Counter, Way),
    Gosub(Way),
    /// A trapped error pushes this, which hides the frames below from NEXT and RETURN.
    Cover,
    /// Machine code has left bytes on the stack, which hide the frames below in the same way.
    Litter,
}

struct Frame {
    content: Content,
    /// The stack pointer with this frame on top.
    pointer: u8,
}

pub(in crate::native) struct Stack {
    frames: Vec<Frame>,
    /// The stack pointer when no frame is open.
    empty: u8,
    /// Bytes left for expressions.
    room: u8,
    /// A frame that machine code pushed has yet to get its link.
    pub has_adopted: bool,
}

impl Stack {
    pub fn new(pointer: u8) -> Self {
        Self {
            frames: Vec::new(),
            empty: pointer,
            room: pointer - EXPRESSION_FLOOR,
            has_adopted: false,
        }
    }

    pub fn pointer(&self) -> u8 {
        self.room + EXPRESSION_FLOOR
    }

    #[inline(always)]
    pub fn room(&self) -> u8 {
        self.room
    }

    pub fn is_empty(&self) -> bool {
        self.frames.is_empty()
    }

    pub fn clear(&mut self) {
        self.keep(0);
    }

    /// Closes any loop on `variable`, and those inside it.
    #[inline]
    pub fn drop_loop(&mut self, variable: Address) {
        if let Some(old) = self.find_loop(variable) {
            self.keep(old);
        }
    }

    #[inline]
    pub fn push_loop(&mut self, counter: Counter, body: Way) -> Flow {
        self.push(Content::Loop(counter, body), LOOP_SIZE)
    }

    #[inline]
    pub fn push_gosub(&mut self, back: Way) -> Flow {
        self.push(Content::Gosub(back), GOSUB_SIZE)
    }

    /// The newest loop, or the one on `variable` once those inside it are dropped.
    #[inline(always)]
    pub fn current_loop(&mut self, variable: Option<Address>) -> Flow<(Counter, Way)> {
        loop {
            let Some(&Frame {
                content: Content::Loop(counter, body),
                ..
            }) = self.frames.last()
            else {
                return raise(BasicError::NEXT_WITHOUT_FOR);
            };
            match variable {
                Some(wanted) if wanted != counter.variable => self.unwind_to_loop(wanted)?,
                _ => return Ok((counter, body)),
            }
        }
    }

    #[inline]
    pub fn pop_loop(&mut self) {
        self.keep(self.frames.len() - 1);
    }

    /// Drops the newest GOSUB and the loops opened since.
    #[inline]
    pub fn pop_gosub(&mut self) -> Flow<Way> {
        let mut frames = self.frames.iter().enumerate();
        match frames.rfind(|(_, frame)| !matches!(frame.content, Content::Loop(..))) {
            Some((
                below,
                &Frame {
                    content: Content::Gosub(back),
                    ..
                },
            )) => {
                self.keep(below);
                Ok(back)
            }
            _ => raise(BasicError::RETURN_WITHOUT_GOSUB),
        }
    }

    /// Puts the open frames out of reach, and gives the stack pointer that brings them back.
    /// With none open, what earlier errors hid is dropped.
    pub fn cover(&mut self) -> Flow<u8> {
        let pointer = self.pointer();
        if let None
        | Some(Frame {
            content: Content::Cover,
            ..
        }) = self.frames.last()
        {
            self.clear();
            return Ok(self.empty);
        }
        self.pile(Content::Cover, pointer - 1).map(|()| pointer)
    }

    /// Follows a stack pointer that RESUME or machine code has set. `at_error` is the one that the
    /// last trap saved.
    pub fn move_to(&mut self, pointer: u8, at_error: u8) -> Flow {
        self.keep(
            self.frames
                .partition_point(|frame| frame.pointer >= pointer),
        );
        if pointer == self.pointer() {
            Ok(())
        } else if pointer == at_error {
            // The ROM would find whatever is left of frames that have been dropped since.
            decline("going back to the stack of an error that is no longer being handled")
        } else {
            self.pile(Content::Litter, pointer)
        }
    }

    /// As [`Self::move_to`], but a GOSUB that machine code has pushed, as the ROM would, is open.
    pub fn follow_machine_code(&mut self, pointer: u8, memory: &Memory) -> Flow {
        let tag = STACK_PAGE + Address::from(pointer) + 1;
        let pushed = self.pointer().saturating_sub(pointer);
        if pushed == GOSUB_SIZE && memory[tag] == Token::Gosub.byte() {
            let position = Position {
                line: LineNumber(memory.word(tag + 1)),
                pointer: memory.word(tag + 3),
            };
            self.has_adopted = true;
            return self.pile(
                Content::Gosub(Way {
                    position,
                    link: Link(0),
                }),
                pointer,
            );
        }
        if pushed >= GOSUB_SIZE
            && [Token::Gosub, Token::For]
                .map(Token::byte)
                .contains(&memory[tag])
        {
            return decline("a loop or GOSUB that machine code opens");
        }
        self.move_to(pointer, memory[ERROR_STACK])
    }

    /// Gives each frame its link in freshly started code.
    pub fn relink(&mut self, memory: &Memory, mut link: impl FnMut(Position) -> Link) {
        for frame in &mut self.frames {
            match &mut frame.content {
                Content::Loop(_, body) => body.link = link(body.position),
                Content::Gosub(back) => {
                    let mut text = Scanner::new(memory.ram(), back.position.pointer);
                    text.skip_statement();
                    back.link = link(Position {
                        pointer: text.address(),
                        ..back.position
                    });
                }
                Content::Cover | Content::Litter => {}
            }
        }
    }

    #[cold]
    fn unwind_to_loop(&mut self, variable: Address) -> Flow {
        let index = self
            .find_loop(variable)
            .ok_or(BasicError::NEXT_WITHOUT_FOR)?;
        self.keep(index + 1);
        Ok(())
    }

    #[inline]
    fn find_loop(&self, variable: Address) -> Option<usize> {
        for (index, frame) in self.frames.iter().enumerate().rev() {
            match frame.content {
                Content::Loop(counter, _) if counter.variable == variable => return Some(index),
                Content::Loop(..) => {}
                _ => break,
            }
        }
        None
    }

    #[inline(always)]
    fn push(&mut self, content: Content, size: u8) -> Flow {
        if self.pointer() < FRAME_FLOOR + size {
            return raise(BasicError::OUT_OF_MEMORY);
        }
        self.room -= size;
        self.frames.push(Frame {
            content,
            pointer: self.pointer(),
        });
        Ok(())
    }

    fn pile(&mut self, content: Content, pointer: u8) -> Flow {
        if !(EXPRESSION_FLOOR..=self.empty).contains(&pointer) {
            return decline("running on with the 6502's stack overflowed or wrecked");
        }
        self.room = pointer - EXPRESSION_FLOOR;
        self.frames.push(Frame { content, pointer });
        Ok(())
    }

    #[inline]
    fn keep(&mut self, frames: usize) {
        self.frames.truncate(frames);
        self.room = self.frames.last().map_or(self.empty, |top| top.pointer) - EXPRESSION_FLOOR;
    }
}
