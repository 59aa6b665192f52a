//! Seeded properties of the readers and the listers together.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use super::program::Line;
use super::tokenise::tokenise;
use super::*;
use crate::test_support::seeded;

/// What may stand in a line besides keywords.
const FRAGMENTS: [&str; 24] = [
    "A",
    "T",
    "N",
    "O",
    "x",
    "A$",
    "I%",
    "1",
    "20",
    ".5",
    " ",
    "  ",
    ":",
    ",",
    ";",
    "(",
    ")",
    "\"",
    "\"Hi there\"",
    "?",
    "'",
    "#",
    "]",
    "@",
];

fn typed_line() -> impl Strategy<Value = String> {
    let keyword = select(&Token::ALL[..]).prop_map(Token::keyword);
    let fragments = vec(
        prop_oneof![1 => keyword, 3 => select(&FRAGMENTS[..])],
        0..24,
    );
    (
        select(&["PRINT ", "A=", "REM", "DATA ", "?", "IF"][..]),
        fragments,
    )
        .prop_map(|(opening, rest)| opening.to_owned() + &rest.concat())
}

fn program_of(lines: &std::collections::BTreeMap<u16, Vec<u8>>) -> Program {
    let lines = lines.iter().map(|(&number, tokens)| Line {
        number: LineNumber(number),
        tokens,
    });
    Program::link(lines).unwrap()
}

fn loads_back(program: &Program) -> Result<(), TestCaseError> {
    for text in [list(program), list_with_checksums(program)] {
        prop_assert!(!text.contains(|c: char| c.is_control() && c != '\n'));
        let loaded = load(text.as_bytes(), None).map(|loaded| loaded.program);
        prop_assert_eq!(loaded.as_ref().map(list), Ok(list(program)), "{}", text);
        prop_assert_eq!(loaded.as_ref(), Ok(program));
    }
    Ok(())
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn typed_lines_load_as_the_tokeniser_has_them_and_list_back(
        typed in proptest::collection::btree_map(0..=63999u16, typed_line(), 1..8),
    ) {
        // Spaces that end every line are taken for an editor's.
        prop_assume!(!typed.values().all(|text| text.ends_with(' ')));
        let file: String = typed.iter().map(|(number, text)| format!("{number} {text}\n")).collect();
        let tokenised = typed.iter().map(|(&number, text)| (number, tokenise(text.as_bytes())));
        let program = program_of(&tokenised.collect());
        prop_assert_eq!(&load(file.as_bytes(), None).unwrap().program, &program);
        loads_back(&program)?;
    }

    #[test]
    fn any_stored_program_loads_and_lists_back(
        lines in proptest::collection::btree_map(0..=63999u16, vec(1..=255u8, 0..40), 1..6),
    ) {
        let program = program_of(&lines);
        let length = u16::try_from(program.image().len()).unwrap().to_le_bytes();
        for file in [program.image().to_vec(), [&length, program.image()].concat()] {
            prop_assert_eq!(&load(&file, None).unwrap().program, &program);
        }
        loads_back(&program)?;
    }

    #[test]
    fn arbitrary_bytes_are_refused_or_give_a_program_that_lists_back(
        opening in select(&["", "10 ", "10 REM", "FD 10 ", "FD 10 :\n"][..]),
        bytes in vec(prop_oneof![any::<u8>(), select(&b"\n\n   0123456789AB:\"("[..])], 0..80),
    ) {
        for loaded in load_all(&[opening.as_bytes(), &bytes].concat()).unwrap_or_default() {
            for finding in lint(&loaded) {
                prop_assert!(finding.columns.start <= finding.source.chars().count());
            }
            loads_back(&loaded.program)?;
        }
    }
}
