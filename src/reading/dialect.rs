//! The other BASICs that shared the magazines with Applesoft, and how their listings give themselves away.

use crate::listing::syntax::first_fault;
use crate::listing::tokenise::{Zone, pieces};

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Dialect {
    #[error("Integer BASIC")]
    Integer,
    #[error("Commodore BASIC")]
    Commodore,
    #[error("Atari BASIC")]
    Atari,
}

/// Something in a line that Applesoft has no use for.
#[derive(Clone, Copy, Debug)]
pub(super) struct Sign {
    pub(super) dialect: Dialect,
    pub(super) words: &'static str,
    /// Whether a slip of a typist's or a scanner's could hardly have made it.
    is_plain: bool,
}

/// How statements start, without their spaces. `9` stands for any digit.
const STATEMENTS: [(&str, Dialect, &str, bool); 24] = [
    ("TAB9", Dialect::Integer, "TAB as a statement", false),
    ("DSP", Dialect::Integer, "DSP", false),
    ("NODSP", Dialect::Integer, "NODSP", true),
    (
        "INPUT\"\",",
        Dialect::Integer,
        "a comma after INPUT's prompt",
        false,
    ),
    ("SYS9", Dialect::Commodore, "SYS", true),
    ("SYS(", Dialect::Commodore, "SYS", true),
    ("OPEN9", Dialect::Commodore, "OPEN with a file number", true),
    (
        "CLOSE9",
        Dialect::Commodore,
        "CLOSE with a file number",
        false,
    ),
    ("GET#", Dialect::Commodore, "GET#", false),
    ("PRINT#", Dialect::Commodore, "PRINT#", false),
    ("INPUT#", Dialect::Commodore, "INPUT#", false),
    (
        "POKE53280,",
        Dialect::Commodore,
        "a POKE to the border's colour",
        true,
    ),
    (
        "POKE53281,",
        Dialect::Commodore,
        "a POKE to the background's colour",
        true,
    ),
    (
        "POKE54296,",
        Dialect::Commodore,
        "a POKE to the sound chip",
        true,
    ),
    (
        "PRINTCHR$(147)",
        Dialect::Commodore,
        "CHR$(147) to clear the screen",
        false,
    ),
    ("GRAPHICS9", Dialect::Atari, "GRAPHICS", true),
    ("GR.9", Dialect::Atari, "GRAPHICS", true),
    ("SETCOLOR9", Dialect::Atari, "SETCOLOR", true),
    ("DRAWTO", Dialect::Atari, "DRAWTO", true),
    ("POSITION", Dialect::Atari, "POSITION", true),
    ("SOUND9,", Dialect::Atari, "SOUND", false),
    ("TRAP9", Dialect::Atari, "TRAP", true),
    ("OPEN#", Dialect::Atari, "OPEN #", true),
    ("COLOR9", Dialect::Atari, "COLOR with no `=`", false),
];
const CONTROL_KEYS: [&str; 7] = [
    "{CLR}", "{HOME}", "{DOWN}", "{RVS}", "{RIGHT}", "{WHT}", " DOWN}",
];

/// The dialect that these lines are in, if it is not Applesoft, with the first line to show it and how.
pub(super) fn of_lines(lines: impl ExactSizeIterator<Item = String>) -> Option<(usize, Sign)> {
    /// A long Applesoft listing may have a few such slips.
    const LINES_TO_A_SIGN: usize = 40;
    let count = lines.len();
    let signs: Vec<_> = lines
        .enumerate()
        .flat_map(|(at, line)| signs(&line).into_iter().map(move |sign| (at, sign)))
        .collect();
    let weight = |dialect| {
        let own = || {
            signs
                .iter()
                .filter(move |(_, sign)| sign.dialect == dialect)
                .map(|(_, sign)| sign)
        };
        let is_varied =
            own().any(|sign| own().next().is_some_and(|first| first.words != sign.words));
        let weight: usize = own().map(|sign| 1 + usize::from(sign.is_plain)).sum();
        if is_varied || own().any(|sign| sign.is_plain) || weight > 2 {
            weight
        } else {
            0
        }
    };
    let dialect = [Dialect::Integer, Dialect::Commodore, Dialect::Atari]
        .into_iter()
        .max_by_key(|&dialect| weight(dialect))?;
    let own = signs.iter().filter(|(_, sign)| sign.dialect == dialect);
    own.min_by_key(|(_, sign)| !sign.is_plain)
        .copied()
        .filter(|_| weight(dialect) > 1 + count / LINES_TO_A_SIGN)
}

fn signs(line: &str) -> Vec<Sign> {
    let mut signs = Vec::new();
    let mut add = |dialect, words, is_plain| {
        signs.push(Sign {
            dialect,
            words,
            is_plain,
        })
    };
    if line.contains('}') && CONTROL_KEYS.iter().any(|key| line.contains(key)) {
        add(Dialect::Commodore, "a control key in braces", true);
    }
    if line.contains(":rem ")
        && line.trim_end().ends_with(|c: char| c.is_ascii_digit())
        && line.contains(char::is_uppercase)
    {
        add(Dialect::Commodore, "a `:rem` checksum", false);
    }
    let is_faulty = first_fault(line.as_bytes()).is_some();
    if !is_faulty
        && !["MOD", "mod", "532", "542", "147"]
            .iter()
            .any(|mark| line.contains(mark))
    {
        return signs;
    }
    let code = code_of(line);
    let squeezed = code.replace(' ', "");
    for statement in squeezed
        .split(':')
        .flat_map(|statement| statement.split("THEN"))
    {
        let statement = statement.replacen('?', "PRINT", 1);
        let fits =
            |(wanted, found): (u8, u8)| wanted == found || wanted == b'9' && found.is_ascii_digit();
        let starts = |start: &str| {
            statement.len() >= start.len() && start.bytes().zip(statement.bytes()).all(fits)
        };
        if let Some(&(_, dialect, words, is_plain)) = STATEMENTS
            .iter()
            .find(|(start, ..)| starts(start) && !statement.contains('='))
        {
            add(dialect, words, is_plain);
        }
        if is_faulty
            && statement.starts_with("IF")
            && statement.contains('#')
            && !statement.contains("R#")
            && !statement.contains("N#0")
        {
            add(Dialect::Integer, "`#` for `<>`", false);
        }
    }
    if code.contains(" MOD ") || is_faulty && squeezed.contains(")MOD") {
        add(Dialect::Integer, "MOD", is_faulty);
    }
    signs
}

/// A line in capitals, with its strings emptied and without its remarks and data.
fn code_of(line: &str) -> String {
    let mut code = String::new();
    let mut end = 0;
    for piece in pieces(line.as_bytes()) {
        if piece.zone == Zone::Code || piece.zone == Zone::Quoted && piece.byte == b'"' {
            code += &String::from_utf8_lossy(&line.as_bytes()[end..piece.span.end])
                .to_ascii_uppercase();
        }
        end = piece.span.end;
    }
    code
}
