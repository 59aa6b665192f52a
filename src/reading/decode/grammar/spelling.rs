//! The characters of each word: keywords, names, numbers and text.

use super::goals::{Goals, Word};
use super::prices::{self, Last};
use crate::listing::Token;
use crate::reading::rows::Cost;

/// Giving up the grammar for the rest of a statement, which keeps a mistake that was printed.
const ESCAPE: Cost = 10.0;
const ESCAPED_CHARACTER: Cost = 3.3;
const SPACE_INSIDE_WORD: Cost = 4.5;
const DIGIT: Cost = 2.3;
const LEADING_ZERO: Cost = 5.0;
const POINT: Cost = 3.0;
const EXPONENT: Cost = 7.0;
const INTEGER_NAME: Cost = 3.5;
const CLOSING_QUOTE: Cost = 2.0;
const UNCLOSED_STRING: Cost = 6.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct State {
    within: Within,
    /// As they will be once the current word is complete.
    goals: Goals,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Within {
    Gap,
    /// With how many of its characters are spelled.
    Keyword(Token, u8),
    Name {
        is_string: bool,
        length: u8,
    },
    Number(Digits),
    Literal(Last),
    Remark(Last),
    Data {
        last: Last,
        is_quoted: bool,
    },
    Escape {
        is_quoted: bool,
    },
    /// What follows `&`, which is not BASIC's to judge.
    Free {
        is_quoted: bool,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Digits {
    Zero,
    Whole,
    Point,
    Fraction,
    ExponentMark,
    ExponentSign,
    Exponent,
}

type Steps = Vec<(State, Cost)>;

impl State {
    pub(super) fn start() -> Self {
        Self {
            within: Within::Gap,
            goals: Goals::STATEMENT,
        }
    }

    pub(super) fn has_escaped(self) -> bool {
        matches!(self.within, Within::Escape { .. })
    }

    fn with(self, within: Within) -> Self {
        Self { within, ..self }
    }

    /// Whether the current word may end here.
    fn is_complete(self) -> bool {
        match self.within {
            Within::Gap
            | Within::Name {
                is_string: false, ..
            } => true,
            Within::Number(digits) => !digits.awaits_exponent(),
            _ => false,
        }
    }

    /// The cost of ending the line here, and whether that breaks the grammar.
    pub(super) fn ending(self) -> (Cost, bool) {
        let by_goals = |extra: Cost| {
            self.goals
                .after(Word::End)
                .map_or((ESCAPE + extra, true), |(_, cost)| (cost + extra, false))
        };
        match self.within {
            Within::Literal(_) => by_goals(UNCLOSED_STRING),
            Within::Data {
                is_quoted: true, ..
            } => (UNCLOSED_STRING, false),
            Within::Data {
                last: Last::Item, ..
            } => (UNCLOSED_STRING, false),
            Within::Remark(_) | Within::Data { .. } | Within::Free { .. } => (2.0, false),
            Within::Escape { .. } => (2.0, true),
            _ if self.is_complete() => by_goals(0.0),
            _ => (2.0 * ESCAPE, true),
        }
    }

    /// Every state that `byte` can lead to, with its cost.
    pub(super) fn after(self, byte: u8) -> Steps {
        let is_quote = byte == b'"';
        let in_text = |last, is_data, within: &dyn Fn(Last) -> Within| {
            let (cost, last) = prices::in_text(byte, last, is_data);
            vec![(self.with(within(last)), cost)]
        };
        match self.within {
            Within::Literal(_) if is_quote => vec![(self.with(Within::Gap), CLOSING_QUOTE)],
            Within::Literal(last) => in_text(last, false, &Within::Literal),
            Within::Remark(last) => in_text(last, false, &Within::Remark),
            Within::Data {
                is_quoted: false, ..
            }
            | Within::Escape { is_quoted: false }
            | Within::Free { is_quoted: false }
                if byte == b':' =>
            {
                vec![(Self::start(), ESCAPED_CHARACTER)]
            }
            Within::Data { is_quoted, .. } if is_quote => vec![(
                self.with(Within::Data {
                    last: Last::Gap,
                    is_quoted: !is_quoted,
                }),
                3.0,
            )],
            Within::Data { last, is_quoted } => {
                in_text(last, !is_quoted, &|last| Within::Data { last, is_quoted })
            }
            Within::Escape { is_quoted } => vec![(
                self.with(Within::Escape {
                    is_quoted: is_quoted != is_quote,
                }),
                unparsed(byte),
            )],
            Within::Free { is_quoted } => vec![(
                self.with(Within::Free {
                    is_quoted: is_quoted != is_quote,
                }),
                unparsed(byte),
            )],
            _ => self.in_code(byte),
        }
    }

    fn in_code(self, byte: u8) -> Steps {
        let mut steps = Steps::new();
        if byte == b' ' {
            steps.extend(self.is_complete().then_some((self.with(Within::Gap), 0.0)));
            let inside = match self.within {
                Within::Gap => None,
                // LIST spaces an exponent's sign like any other operator.
                Within::Number(digits) if digits.awaits_exponent() => Some(0.0),
                _ => Some(SPACE_INSIDE_WORD),
            };
            steps.extend(inside.map(|cost| (self, cost)));
            return steps;
        }
        steps.extend(self.continued(byte));
        if self.is_complete() {
            self.start_words(byte, &mut steps);
        }
        let escaped = Self {
            within: Within::Escape { is_quoted: false },
            goals: Goals::COMPLETE,
        };
        steps.extend(
            escaped
                .after(byte)
                .into_iter()
                .filter(|_| byte != b':')
                .map(|(state, cost)| (state, cost + ESCAPE)),
        );
        steps
    }

    /// The state in which `byte` is part of the current word.
    fn continued(self, byte: u8) -> Option<(Self, Cost)> {
        let (within, cost) = match (self.within, byte) {
            (Within::Keyword(token, spelled), _)
                if token.keyword().as_bytes()[usize::from(spelled)] == byte =>
            {
                return Some((self.spelled(token, spelled + 1), 0.0));
            }
            (Within::Name { is_string, length }, b'A'..=b'Z' | b'0'..=b'9') => (
                Within::Name {
                    is_string,
                    length: 2,
                },
                prices::in_name(byte, length),
            ),
            (
                Within::Name {
                    is_string: true, ..
                },
                b'$',
            ) => (Within::Gap, 0.3),
            (
                Within::Name {
                    is_string: false, ..
                },
                b'%',
            ) => (Within::Gap, INTEGER_NAME),
            (Within::Number(digits), _) => {
                let (digits, cost) = digits.after(byte)?;
                (Within::Number(digits), cost)
            }
            _ => return None,
        };
        Some((self.with(within), cost))
    }

    /// The state once `count` characters of a keyword are spelled.
    fn spelled(self, token: Token, count: u8) -> Self {
        match token {
            _ if usize::from(count) < token.keyword().len() => {
                self.with(Within::Keyword(token, count))
            }
            Token::Rem => self.with(Within::Remark(Last::Gap)),
            Token::Data => self.with(Within::Data {
                last: Last::Gap,
                is_quoted: false,
            }),
            _ => self.with(Within::Gap),
        }
    }

    fn start_words(self, byte: u8, steps: &mut Steps) {
        if self.goals.are_free() {
            return steps.extend(
                Self {
                    within: Within::Free { is_quoted: false },
                    goals: Goals::COMPLETE,
                }
                .after(byte),
            );
        }
        let mut start = |word: Word, within: &dyn Fn(Self) -> Self, cost: Cost| {
            steps.extend(
                self.goals
                    .after(word)
                    .map(|(goals, word_cost)| (within(Self { goals, ..self }), cost + word_cost)),
            );
        };
        for token in Token::ALL
            .into_iter()
            .filter(|token| token.keyword().as_bytes()[0] == byte)
        {
            start(Word::Keyword(token), &|state| state.spelled(token, 1), 0.0);
        }
        // A name or a number straight after another would be part of it.
        let is_apart = self.within == Within::Gap;
        match byte {
            b'?' => start(
                Word::Keyword(Token::Print),
                &|state| state.with(Within::Gap),
                3.0,
            ),
            b'"' => start(
                Word::Literal,
                &|state| state.with(Within::Literal(Last::Gap)),
                0.0,
            ),
            b'(' | b')' | b',' | b';' | b':' => {
                start(Word::Mark(byte), &|state| state.with(Within::Gap), 0.0)
            }
            b'A'..=b'Z' if is_apart => {
                for (word, is_string) in [(Word::NumericName, false), (Word::StringName, true)] {
                    start(
                        word,
                        &|state| {
                            state.with(Within::Name {
                                is_string,
                                length: 1,
                            })
                        },
                        prices::in_name(byte, 0),
                    );
                }
            }
            b'0' if is_apart => start(
                Word::Number,
                &|state| state.with(Within::Number(Digits::Zero)),
                DIGIT - 0.6,
            ),
            b'1' if is_apart => start(
                Word::Number,
                &|state| state.with(Within::Number(Digits::Whole)),
                DIGIT - 0.9,
            ),
            b'2'..=b'9' if is_apart => start(
                Word::Number,
                &|state| state.with(Within::Number(Digits::Whole)),
                DIGIT,
            ),
            b'.' if is_apart => start(
                Word::Number,
                &|state| state.with(Within::Number(Digits::Point)),
                POINT,
            ),
            _ => {}
        }
    }
}

impl Digits {
    fn awaits_exponent(self) -> bool {
        matches!(self, Self::ExponentMark | Self::ExponentSign)
    }

    fn after(self, byte: u8) -> Option<(Self, Cost)> {
        use Digits::*;
        Some(match (self, byte) {
            (Zero, b'0'..=b'9') => (Whole, DIGIT + LEADING_ZERO),
            (Whole, b'0'..=b'9') => (Whole, DIGIT),
            (Zero | Whole, b'.') => (Point, POINT),
            (Point | Fraction, b'0'..=b'9') => (Fraction, DIGIT),
            (Whole | Point | Fraction, b'E') => (ExponentMark, EXPONENT),
            (ExponentMark, b'+' | b'-') => (ExponentSign, 0.7),
            (ExponentMark | ExponentSign | Exponent, b'0'..=b'9') => (Exponent, DIGIT),
            _ => return None,
        })
    }
}

/// The cost of a character that no grammar judges.
fn unparsed(byte: u8) -> Cost {
    match byte {
        b' ' => 0.3,
        b'A'..=b'Z' | b'0'..=b'9' | b'$' | b'"' | b'('..=b'/' | b':'..=b'>' => ESCAPED_CHARACTER,
        _ => 2.0 * ESCAPED_CHARACTER,
    }
}
