//! Undamaged listings, set out in every way at once.

use super::{KITES, LANTERN, PROSE, assert_reads, check};
use crate::support::fed;

/// Each line's rows.
type Rows = Vec<Vec<String>>;

/// Cuts each line at a column. Later rows are indented, or else trimmed as OCR leaves them.
fn cut(listing: &str, width: usize, indent: usize) -> Rows {
    let rows = |line: &str| {
        let (first, mut rest) = line.split_at(width.min(line.len()));
        let mut rows = vec![first.to_owned()];
        while !rest.is_empty() {
            let (row, after) = rest.split_at((width - indent).min(rest.len()));
            rows.push(" ".repeat(indent) + row);
            rest = after;
        }
        rows.iter()
            .map(|row| {
                if indent == 0 {
                    row.trim()
                } else {
                    row.trim_end()
                }
                .to_owned()
            })
            .collect()
    };
    listing.lines().map(rows).collect()
}

fn with_left_sums(mut lines: Rows, listing: &str) -> Rows {
    let summed = fed("list - --checksums", listing).stdout;
    for (rows, head) in lines
        .iter_mut()
        .zip(summed.lines().filter(|row| !row.starts_with(' ')))
    {
        rows[0].insert_str(0, &head[..3]);
        rows[1..]
            .iter_mut()
            .filter(|row| row.starts_with(' '))
            .for_each(|row| row.insert_str(0, "   "));
    }
    lines
}

fn with_right_sums(mut lines: Rows, width: usize) -> Rows {
    for (made_up, rows) in (0xA3C1..).step_by(0x71D).zip(&mut lines) {
        let last = rows.last_mut().unwrap();
        *last = format!("{last:width$}   {made_up:04X}");
    }
    lines
}

fn text(rows: impl IntoIterator<Item = String>) -> String {
    rows.into_iter().map(|row| row + "\n").collect()
}

/// The same rows as an editor, a mail, a page or a terminal would show them.
fn settings(lines: &Rows) -> Vec<String> {
    let rows = lines.concat();
    let each = |change: &dyn Fn(usize, &String) -> String| {
        text(rows.iter().enumerate().map(|(at, row)| change(at, row)))
    };
    let (left, right) = rows.split_at(rows.len().div_ceil(2));
    let beside = |at: usize| {
        format!(
            "{:56}{}",
            left[at],
            right.get(at).map_or("", String::as_str)
        )
    };
    let prose: Vec<&str> = "Some words stand in the column to its left and run on and on"
        .split(' ')
        .collect();
    vec![
        format!("{PROSE}\n{}\n{PROSE}", text(rows.clone())),
        each(&|_, row| format!("> {row}")),
        each(&|_, row| format!("> > {row}")),
        each(&|at, row| format!("{:3}  {row}", at + 1)),
        each(&|at, row| format!("{:3} | {row}", at + 8)),
        each(&|at, row| format!("{:20}{row}", format!("{} and so", prose[at % prose.len()]))),
        each(&|at, row| {
            if at == 4 {
                format!("{row}\n\n84 HOBBY MICRO September 1985\n")
            } else {
                row.clone()
            }
        }),
        text((0..left.len()).map(beside)),
    ]
}

#[test]
fn wraps_checksums_and_settings_combine() {
    for (width, indent) in [(29, 0), (36, 0), (32, 3), (40, 5)] {
        let lines = cut(LANTERN, width, indent);
        for lines in [
            with_left_sums(lines.clone(), LANTERN),
            with_right_sums(lines.clone(), width),
            lines,
        ] {
            settings(&lines)
                .iter()
                .for_each(|document| assert_reads(document, LANTERN));
        }
    }
}

#[test]
fn a_prompt_may_stand_before_each_line() {
    for prompt in ["]", ">", "> "] {
        let mut lines = cut(LANTERN, 40, 4);
        lines
            .iter_mut()
            .for_each(|rows| rows[0].insert_str(0, prompt));
        assert_reads(&text(lines.concat()), LANTERN);
    }
}

#[test]
fn spaces_at_cuts_are_right_in_strings() {
    let listing = "10 PRINT \"THE QUICK BROWN FOX JUMPS OVER THE LAZY DOG\": GOTO 30\n\
        20 PRINT \"PACK MY BOX WITH FIVE DOZEN LIQUOR JUGS\": IF X THEN 10\n\
        30 PRINT \"PRESS ANY KEY TO SEE THE PICTURE AGAIN\": GET K$\n";
    for width in [28, 30, 32] {
        assert_eq!(
            check(text(cut(listing, width, 0).concat())).listings(),
            listing,
            "{width}"
        );
    }
    let by_words = "10 PRINT \"THE QUICK BROWN FOX\nJUMPS OVER THE LAZY DOG\": GOTO\n30\n\
        20 PRINT \"PACK MY BOX WITH\nFIVE DOZEN LIQUOR JUGS\": IF X\nTHEN 10\n\
        30 PRINT \"PRESS ANY KEY TO SEE\nTHE PICTURE AGAIN\": GET K$\n";
    assert_eq!(check(by_words).listings(), listing);
}

#[test]
fn numbers_may_stand_in_a_block_above_wrapped_text() {
    let lines = cut(LANTERN, 33, 0);
    let split = |rows: &Vec<String>| {
        rows[0]
            .split_once(' ')
            .map(|(number, text)| (number.to_owned(), text.to_owned()))
            .unwrap()
    };
    let numbers = text(lines.iter().map(|rows| split(rows).0));
    let texts = text(
        lines
            .iter()
            .flat_map(|rows| [&[split(rows).1], &rows[1..]].concat()),
    );
    assert_reads(&format!("{PROSE}{numbers}\n{texts}\n{PROSE}"), LANTERN);
    let summed = with_left_sums(lines.clone(), LANTERN);
    let heads = text(
        summed
            .iter()
            .map(|rows| rows[0][.."CE 10".len()].to_owned()),
    );
    assert_reads(
        &format!("{heads}\n{}", texts.replace("N$ =", "NS =")),
        LANTERN,
    );
    let unnumbered = check(format!("{KITES}\n{PROSE}{PROSE}{texts}"));
    unnumbered
        .ran
        .expect(1, &["which looks like part of a listing"]);
}

#[test]
fn an_editors_row_numbers_on_rows_of_their_own_delete_nothing() {
    let listing: String = (1..=12)
        .map(|number| format!("{} PRINT {number}\n", number * 2))
        .collect();
    let copied = text(
        listing
            .lines()
            .enumerate()
            .map(|(at, line)| format!("{}\n{line}", at + 1)),
    );
    assert_reads(&copied, &listing);
}

#[test]
fn lines_that_are_numbered_in_ones_are_no_editors_rows() {
    let listing = "0 HOME\n1 ON 1 GOTO 2,3\n2 ON 2 GOTO 3,4\n3 IF 3 GOTO 4\n4 END\n";
    assert_reads(listing, listing);
}

#[test]
fn columns_that_were_read_straight_across_are_parted() {
    let right =
        "110 GR\n120 COLOR= 9\n130 FOR R = 2 TO 30\n140 HLIN 3,R AT R\n150 NEXT R\n160 END\n";
    let across = text(
        KITES
            .lines()
            .zip(right.lines())
            .map(|(left, right)| format!("{left} {right}")),
    );
    assert_reads(&across, &format!("{KITES}{right}"));
}

#[test]
fn prose_parts_two_programs_but_not_a_program_from_its_corrections() {
    assert_reads(
        &format!("{KITES}\n{PROSE}\n{LANTERN}"),
        &format!("{KITES}\n{LANTERN}"),
    );
    let corrected = check(format!(
        "{KITES}\nFor five kites, change this line:\n\n30 FOR K = 1 TO 5\n"
    ));
    assert_eq!(corrected.listings(), KITES.replace("TO 3", "TO 5"));
    corrected.ran.expect(0, &["6 lines, 1 replaced"]);
    let parts = "1000 PRINT \"KITE\": RETURN\n\nThe main loop comes last in this telling.\n\n10 GOSUB 1000\n20 END\n";
    assert_reads(
        parts,
        "10 GOSUB 1000\n20 END\n1000 PRINT \"KITE\": RETURN\n",
    );
}

#[test]
fn lines_that_another_listing_replaces_are_a_doubt() {
    check(format!("{KITES}{LANTERN}")).ran.expect(
        1,
        &["replaces an earlier line 30, which may be of another listing"],
    );
}

#[test]
fn a_skipped_row_that_looks_like_code_is_a_doubt() {
    let checked = check(format!("{PROSE}\n10 HOME\nPRINT \"HI\"\n30 END\n"));
    assert_eq!(checked.with("doubt"), [10]);
    checked.ran.expect(1, &["in doubt: skipped `PRINT \"HI\"`"]);
}

#[test]
fn an_assemblers_source_is_no_part_of_the_listing_beside_it() {
    let source = "281 * CLEAR THE SCREEN\n282 START LDA #0\n283 STA LEN\n284 & A COMMENT\n285 INX\n286 BNE START\n287 RTS\n";
    assert_reads(&format!("{KITES}\n{source}"), KITES);
}
