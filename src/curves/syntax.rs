//! Pieces of a user's text that know where they came from, so that a fault gets a caret.

use std::fmt;

/// Characters shown on each side of a fault in a long text.
const CONTEXT: usize = 40;

/// A fault, shown as its cause and then the text with a caret under the place.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) struct SyntaxError {
    cause: String,
    text: Vec<char>,
    column: usize,
    width: usize,
}

impl fmt::Display for SyntaxError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let width = self.width.clamp(1, CONTEXT);
        let start = self.column.saturating_sub(CONTEXT);
        let end = self.text.len().min(self.column + width + CONTEXT);
        let dots = |cut: bool| if cut { "..." } else { "" };
        let (before, after) = (dots(start > 0), dots(end < self.text.len()));
        let shown: String = self.text[start..end].iter().collect();
        let indent = " ".repeat(before.len() + self.column - start);
        let (cause, carets) = (&self.cause, "^".repeat(width));
        write!(f, "{cause}\n  {before}{shown}{after}\n  {indent}{carets}")
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Span<'a> {
    whole: &'a str,
    start: usize,
    pub text: &'a str,
}

impl<'a> Span<'a> {
    pub fn of(text: &'a str) -> Self {
        Self {
            whole: text,
            start: 0,
            text,
        }
    }

    pub fn split<const N: usize>(self, separators: [char; N]) -> Vec<Self> {
        self.text
            .split(separators)
            .map(|it| self.part(it))
            .collect()
    }

    pub fn words(self) -> Vec<Self> {
        let words = self.text.split_whitespace();
        words.map(|word| self.part(word)).collect()
    }

    pub fn trimmed(self) -> Self {
        self.part(self.text.trim())
    }

    /// The empty place just after this one.
    pub fn end(self) -> Self {
        self.part(&self.text[self.text.len()..])
    }

    /// A decimal number or a fraction such as `1/3`. `what` names it, as in "an angle".
    pub fn number(self, what: &str) -> Result<f64, SyntaxError> {
        /// Leaves room to multiply users' numbers together.
        const LARGEST: f64 = 1e15;
        let span = self.trimmed();
        let (top, bottom) = span.text.split_once('/').unwrap_or((span.text, "1"));
        match (top.parse::<f64>(), bottom.parse::<f64>()) {
            (Ok(top), Ok(bottom)) if (top / bottom).abs() <= LARGEST => Ok(top / bottom),
            (Ok(_), Ok(_)) => Err(span.fault(format!("{what} must be from -1e15 to 1e15"))),
            _ => Err(span.fault(format!("expected {what}, as a number"))),
        }
    }

    /// An angle, which may end in a degree sign.
    pub fn degrees(self) -> Result<f64, SyntaxError> {
        let number = self.text.trim().trim_end_matches(['°', 'º', '◦']);
        self.part(number).number("an angle in degrees")
    }

    pub fn fault(self, cause: impl Into<String>) -> SyntaxError {
        let visible = |character: char| match character {
            '\t' | '\n' | '\r' => ' ',
            _ if character.is_control() => char::REPLACEMENT_CHARACTER,
            _ => character,
        };
        SyntaxError {
            cause: cause.into(),
            text: self.whole.chars().map(visible).collect(),
            column: self.whole[..self.start].chars().count(),
            width: self.text.chars().count(),
        }
    }

    /// `text` is a slice of this span's text.
    pub fn part(self, text: &'a str) -> Self {
        Self {
            whole: self.whole,
            start: text.as_ptr().addr() - self.whole.as_ptr().addr(),
            text,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_caret_counts_characters_and_follows_a_shortened_text() {
        let fault = Span::of("é, 6o").split([','])[1].number("an angle");
        let expected = "expected an angle, as a number\n  é, 6o\n     ^^";
        assert_eq!(fault.unwrap_err().to_string(), expected);

        let long = format!("{0},?,{0}", "1".repeat(500));
        let shown = Span::of(&long).split([','])[1].fault("no").to_string();
        let lines: Vec<&str> = shown.lines().collect();
        assert_eq!(lines[1].find('?'), lines[2].find('^'));
        assert!(lines[1].len() < 100);
    }

    #[test]
    fn numbers_may_be_fractions_but_must_be_finite() {
        assert_eq!(Span::of(" -1/4 ").number("x"), Ok(-0.25));
        for text in ["", "nan", "inf", "1/0", "0/0", "1e99"] {
            assert!(Span::of(text).number("x").is_err(), "{text}");
        }
    }
}
