//! A document's blocks as the files that its program loads.
//!
//! A magazine prints a dump, tells its readers to BSAVE it, and has the program BLOAD it. A name in
//! a BLOAD or BRUN goes to the block of that name, or else to one without a name: the one at its
//! address, or the next in order.

use super::arguments::Arguments;
use super::verb::{self, Verb};
use super::{Boot, Naming};
use crate::disk::{Disk, Kind, Name, System};
use crate::listing::{Block, Payload, Program};

/// JMP $3D0 and $3D3, and JMP or JSR $3EA: how machine code ends or reconnects under DOS.
const DOS_JUMPS: [[u8; 3]; 4] = [
    [0x4C, 0xD0, 0x03],
    [0x4C, 0xD3, 0x03],
    [0x4C, 0xEA, 0x03],
    [0x20, 0xEA, 0x03],
];

impl Boot {
    /// The disk of a document that needs one and prints what is on it.
    pub fn for_document(payload: &Payload) -> Option<Self> {
        let blocks = named_blocks(payload);
        let needs_dos = match &payload.program {
            Some(program) => blocks.iter().any(|block| is_loaded(block, program)),
            None => blocks.iter().any(jumps_to_dos),
        };
        needs_dos.then(|| Self {
            naming: Naming::Loose,
            ..Self::new(disk_of(&blocks))
        })
    }
}

/// The payload's blocks, with the names that its program loads them by.
pub(crate) fn named_blocks(payload: &Payload) -> Vec<Block> {
    let mut blocks = payload.blocks.clone();
    if blocks.is_empty() {
        return blocks;
    }
    let loads: Vec<Arguments> = payload.program.iter().flat_map(loads).collect();
    for by_address in [true, false] {
        for load in &loads {
            let name = String::from_utf8_lossy(&load.name).trim_end().to_owned();
            let has_it = |it: &Block| {
                it.name
                    .as_ref()
                    .is_some_and(|it| it.eq_ignore_ascii_case(&name))
            };
            let suits =
                |it: &Block| it.name.is_none() && (!by_address || load.address == Some(it.address));
            if !blocks.iter().any(has_it)
                && let Some(block) = blocks.iter_mut().find(|block| suits(block))
            {
                block.name = Some(name);
            }
        }
    }
    blocks
}

/// The BLOAD and BRUN commands that stand whole in the program's strings.
fn loads(program: &Program) -> impl Iterator<Item = Arguments> {
    strings(program).filter_map(|text| {
        let text = text.strip_prefix(b"\x04").unwrap_or(text);
        let (form, rest) = verb::find(text, System::Dos33)?;
        let mut arguments = Arguments::default();
        // The name is good even if the options go on in the PRINT's next item.
        let _ = arguments.read(form, rest, System::Dos33);
        let loads = matches!(form.1, Verb::Bload | Verb::Brun) && !arguments.name.is_empty();
        loads.then_some(arguments)
    })
}

fn strings(program: &Program) -> impl Iterator<Item = &[u8]> {
    let pieces = program
        .lines()
        .map(|line| line.tokens.split(|&it| it == b'"'));
    pieces.flat_map(|pieces| pieces.skip(1).step_by(2))
}

/// The name may stand apart from the command, in a variable or in DATA.
fn is_loaded(block: &Block, program: &Program) -> bool {
    let holds = |text: &[u8], word: &str| {
        let mut places = text.windows(word.len().max(1));
        places.any(|it| it.eq_ignore_ascii_case(word.as_bytes()))
    };
    let is_load = |text| holds(text, "BLOAD") || holds(text, "BRUN");
    let is_named = |name: &String| program.lines().any(|line| holds(line.tokens, name));
    strings(program).any(is_load) && block.name.as_ref().is_some_and(is_named)
}

fn jumps_to_dos(block: &Block) -> bool {
    let mut places = block.bytes.array_windows();
    places.any(|bytes| DOS_JUMPS.contains(bytes))
}

/// Blocks of one name are one file, with zeros in the gaps.
fn disk_of(blocks: &[Block]) -> Disk {
    let mut disk = Disk::blank();
    for (index, block) in blocks.iter().enumerate() {
        let is_part = |other: &&Block| other.name == block.name;
        let is_first = !blocks[..index].iter().any(|other| is_part(&other));
        let Some(name) = block.name.as_ref().filter(|_| is_first) else {
            continue;
        };
        let parts = || blocks.iter().filter(is_part);
        let start = parts().fold(block.address, |start, part| start.min(part.address));
        let mut bytes = Vec::new();
        for part in parts() {
            let from = usize::from(part.address - start);
            bytes.resize(bytes.len().max(from + part.bytes.len()), 0);
            bytes[from..][..part.bytes.len()].copy_from_slice(&part.bytes);
        }
        let name = Name::new(&name.to_ascii_uppercase());
        if disk.add(name, Kind::Binary, start, &bytes).is_err() {
            // A program that loads what did not fit gets DOS's own error.
            break;
        }
    }
    disk
}
