//! Telling the rows round a listing from the rows in it.

/// The number in a heading such as `Program 2: Maze` or `## Listing 1`.
pub(super) fn heading_number(row: &str) -> Option<u32> {
    let (word, rest) = heading_text(row).split_at_checked("program".len())?;
    if !word.eq_ignore_ascii_case("program") && !word.eq_ignore_ascii_case("listing") {
        return None;
    }
    let rest = rest.trim_start();
    let title = rest.trim_start_matches(|c: char| c.is_ascii_digit());
    let number = rest[..rest.len() - title.len()].parse().ok()?;
    let title = title.trim_start();
    let is_sentence = title.len() > 80 || title.starts_with(|c: char| c == ',' || c.is_lowercase());
    (!is_sentence).then_some(number)
}

/// A heading without Markdown's marks.
pub(super) fn heading_text(row: &str) -> &str {
    row.trim_matches([' ', '#', '*', '_'])
}

/// What opens and closes a listing on a forum or a web page.
const CODE_TAGS: [[&str; 2]; 3] = [
    ["[code]", "[/code]"],
    ["<pre><code>", "</code></pre>"],
    ["<pre>", "</pre>"],
];

/// Parts the tags from a listing's first and last lines, whose rows they often share.
#[derive(Default)]
pub(super) struct CodeTags {
    awaited: Option<&'static str>,
}

impl CodeTags {
    /// The row's opening tag, text and closing tag. Any may be empty.
    pub(super) fn split<'a>(&mut self, row: &'a str) -> [&'a str; 3] {
        let (opening, rest) = CODE_TAGS
            .iter()
            .find_map(|[open, close]| {
                let parts = row.split_at_checked(open.len())?;
                parts.0.eq_ignore_ascii_case(open).then(|| {
                    self.awaited = Some(close);
                    parts
                })
            })
            .unwrap_or(("", row));
        let closed = self.awaited.and_then(|close| {
            let start = rest.trim_end().len().checked_sub(close.len())?;
            let parts = rest.split_at_checked(start)?;
            parts
                .1
                .trim_end()
                .eq_ignore_ascii_case(close)
                .then_some(parts)
        });
        self.awaited.take_if(|_| closed.is_some());
        let (text, closing) = closed.unwrap_or((rest, ""));
        [opening, text, closing]
    }
}

pub(super) fn is_fence(row: &str) -> bool {
    let row = row.trim();
    row.starts_with("```")
        || row.starts_with("~~~")
        || CODE_TAGS
            .as_flattened()
            .iter()
            .any(|tag| row.eq_ignore_ascii_case(tag))
}

/// Whether a row starts as comments do, in BASIC or in other languages.
pub(super) fn is_comment(row: &str) -> bool {
    let row = row.trim_start();
    let marks = ["#", "//", "/*", ";", "'", "*", "--", "==", "<!--", "!"];
    marks.iter().any(|mark| row.starts_with(mark))
        || row.contains("://") && !row.contains('"')
        || row
            .get(..3)
            .is_some_and(|word| word.eq_ignore_ascii_case("REM"))
}

/// Whether a row reads as words rather than as code.
pub(super) fn is_words(row: &str) -> bool {
    let is_word = |word: &&str| {
        let word = word.trim_matches(|c: char| c.is_ascii_punctuation());
        word.len() > 1 && word.chars().all(|c| c.is_alphabetic() || "'-".contains(c))
    };
    let words = row.split_whitespace().filter(is_word).count();
    let has_code = row.contains(['=', '"', '$', ';', '<', '+', '*', '^']);
    (words > 0 && !has_code) || (words > 3 && has_lower_case_word(row))
}

/// Whether three lower-case letters stand together, which no misread listing has.
pub(super) fn has_lower_case_word(row: &str) -> bool {
    let is_word = |three: &[u8]| three.iter().all(u8::is_ascii_lowercase) && three != b"lll";
    row.as_bytes().windows(3).any(is_word)
}
