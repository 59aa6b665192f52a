//! Short machine-code routines for tests, and running the listings that call them.

use hplot::{Ending, Engine, Listing, Options, Outcome};

const ENTRY_POINTS: &str = include_str!("../../../roms/entry-points.txt");
const JSR: u8 = 0x20;
const JMP: u8 = 0x4C;
const RTS: u8 = 0x60;

fn address_of(name: &str) -> Option<u16> {
    let mut rows = ENTRY_POINTS.lines().filter_map(|row| row.split_once(' '));
    let (address, _) = rows.find(|&(_, known)| known == name)?;
    u16::from_str_radix(address, 16).ok()
}

fn assemble(word: &str) -> Vec<u8> {
    let (opcode, name) = word
        .strip_prefix('>')
        .map_or((JSR, word), |name| (JMP, name));
    match address_of(name).map(u16::to_le_bytes) {
        Some([low, high]) => vec![opcode, low, high],
        None => vec![u8::from_str_radix(word, 16).unwrap_or_else(|_| panic!("what is {word}?"))],
    }
}

/// Lines 0 and up, which POKE a routine and an RTS to 768. Each word of `code` is a byte in hex, the
/// name of an entry point to JSR to, or `>` and the name of one to JMP to.
fn loader(code: &str) -> String {
    let bytes = code.split_whitespace().flat_map(assemble).chain([RTS]);
    let bytes: Vec<String> = bytes.map(|byte| byte.to_string()).collect();
    let data = bytes.chunks(40).zip(1..);
    let data = data.map(|(bytes, line)| format!("{line} DATA {}\n", bytes.join(",")));
    format!(
        "0 FOR I=1 TO {}:READ V:POKE 767+I,V:NEXT\n{}",
        bytes.len(),
        data.collect::<String>()
    )
}

/// Loads `code` and runs `statements`, which start on line 10.
pub fn run_on(engine: Engine, code: &str, statements: &str, keys: &str) -> Outcome {
    let options = Options::default().engine(engine).keys(keys);
    let listing = Listing::parse(format!("{}10 {statements}\n", loader(code))).unwrap();
    listing.run_with(&options.max_statements(50_000)).unwrap()
}

/// The run on the emulated engine. The native one must print the same or decline.
#[track_caller]
pub fn run_typing(code: &str, statements: &str, keys: &str) -> Outcome {
    let [emulated, native] =
        [Engine::Emulated, Engine::Native].map(|engine| run_on(engine, code, statements, keys));
    if native.ending() != Ending::Unsupported {
        assert_eq!(
            native.printed(),
            emulated.printed(),
            "{code} / {statements}"
        );
    }
    emulated
}

#[track_caller]
pub fn run(code: &str, statements: &str) -> Outcome {
    run_typing(code, statements, "")
}

/// What a run printed, with one space for each stretch of spaces and control characters.
pub fn words(outcome: &Outcome) -> String {
    let printed = outcome.printed().replace(char::is_control, " ");
    printed.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// Checks rows of machine code, the statements that call it, and what they print.
#[track_caller]
pub fn assert_prints(rows: &[(&str, &str, &str)]) {
    for &(code, statements, expected) in rows {
        let printed = words(&run(code, statements));
        assert_eq!(printed, expected, "{code} / {statements}");
    }
}
