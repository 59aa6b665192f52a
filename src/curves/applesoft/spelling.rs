//! A formula's symbols in characters that an Apple II Plus can type and a string can hold.

use super::Misfit;
use crate::curves::Formula;
use crate::curves::lsystem::{Command, Symbol};

/// The characters that a listing can use, in the order that they are handed out.
const TYPEABLE: &str = "ABCDEFGHIJKLMNOPQRSTUVWXYZ!#$%&'*./=?@^7890123456+-<>():;,";
/// What fits in a DATA line of 239 characters with its number, its symbol and the quotes.
const LONGEST_BODY: usize = 220;

pub(super) struct Spelling<'a> {
    formula: &'a Formula,
    /// Each symbol's character, or `None` for one that does nothing and never changes.
    characters: Vec<Option<char>>,
}

impl<'a> Spelling<'a> {
    pub fn new(formula: &'a Formula) -> Result<Self, Misfit> {
        let letters = &formula.alphabet;
        let mut free: Vec<char> = TYPEABLE.chars().collect();
        free.retain(|&it| letters.iter().all(|letter| letter.character != it));
        let mut characters = Vec::new();
        for letter in letters {
            let lookalike = match letter.character {
                _ if letter.command == Command::Push => '(',
                _ if letter.command == Command::Pop => ')',
                '[' => '/',
                ']' => '*',
                '{' => '!',
                '}' => '#',
                other => other.to_ascii_uppercase(),
            };
            characters.push(match letter.character {
                _ if letter.command == Command::Nothing && letter.bodies.is_empty() => None,
                same if TYPEABLE.contains(same) => Some(same),
                _ if free.is_empty() => return Err(Misfit::Alphabet(TYPEABLE.len())),
                _ => Some(free.remove(free.iter().position(|&it| it == lookalike).unwrap_or(0))),
            });
        }
        Ok(Self {
            formula,
            characters,
        })
    }

    pub fn quoted(&self, symbols: &[Symbol]) -> Result<String, Misfit> {
        let text: String = (symbols.iter().filter_map(|it| self.characters[it.0])).collect();
        if text.len() > LONGEST_BODY {
            return Err(Misfit::LongRule(text.len(), LONGEST_BODY));
        }
        Ok(format!("\"{text}\""))
    }

    /// A symbol and a body for each rule, with a symbol's rules next to each other.
    pub fn rules(&self) -> Result<Vec<String>, Misfit> {
        let mut rules = Vec::new();
        for (place, letter) in self.formula.alphabet.iter().enumerate() {
            let head = self.quoted(&[Symbol(place)])?;
            for body in &letter.bodies {
                rules.push(format!("{head},{}", self.quoted(body)?));
            }
        }
        Ok(rules)
    }

    pub fn commands(&self) -> impl Iterator<Item = (char, Command)> {
        let letters = self.characters.iter().zip(&self.formula.alphabet);
        letters.filter_map(|(&character, letter)| Some((character?, letter.command)))
    }
}
