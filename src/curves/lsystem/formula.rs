//! Reading `[angle;[step;[divisor;]]]axiom;rules;iterations`.

use std::collections::HashMap;
use std::str::FromStr;

use super::{Angle, Command, Seed};
use crate::curves::Depth;
use crate::curves::syntax::{Span, SyntaxError};

const FORMS: &str = "a formula is [angle;[step;[divisor;]]]axiom;rules;iterations";
const DEFAULT_ANGLE: i64 = 90_000;
const DEFAULT_STEP: i64 = 22_500;
const DEFAULT_DIVISOR: i64 = 200;

/// A place in a formula's alphabet.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::curves) struct Symbol(pub usize);

#[derive(Clone, Debug)]
pub(in crate::curves) struct Letter {
    pub character: char,
    pub command: Command,
    /// What an iteration may replace it with. With none it stays.
    pub bodies: Vec<Vec<Symbol>>,
}

#[derive(Clone, Debug)]
pub(crate) struct Formula {
    pub(in crate::curves) angle: Angle,
    pub(in crate::curves) step: Angle,
    pub(in crate::curves) divisor: f64,
    pub(in crate::curves) alphabet: Vec<Letter>,
    pub(in crate::curves) axiom: Vec<Symbol>,
    pub iterations: Depth,
    pub seed: Seed,
}

impl Formula {
    pub fn is_random(&self) -> bool {
        self.alphabet.iter().any(|letter| letter.bodies.len() > 1)
    }

    /// Whether a body holds a colon, as it does when a space comes before a rule's symbol.
    pub fn has_stray_colon(&self) -> bool {
        let mut symbols = self.alphabet.iter().flat_map(|it| &it.bodies).flatten();
        symbols.any(|&symbol| self.letter(symbol).character == ':')
    }

    pub(in crate::curves) fn letter(&self, symbol: Symbol) -> &Letter {
        &self.alphabet[symbol.0]
    }

    pub(in crate::curves) fn uses(&self, command: Command) -> bool {
        self.alphabet.iter().any(|it| it.command == command)
    }

    /// The largest angle, in thousandths of a degree, of which every heading is a multiple.
    pub(in crate::curves) fn angle_unit(&self) -> u32 {
        fn gcd(a: u32, b: u32) -> u32 {
            if b == 0 { a } else { gcd(b, a % b) }
        }
        let unit = gcd(Angle::WHOLE_TURN, self.angle.thousandths());
        if self.uses(Command::TurnLess) || self.uses(Command::TurnMore) {
            return gcd(unit, self.step.thousandths());
        }
        unit
    }

    /// The length of a step once `[` has outnumbered `]` by `shortenings`.
    pub(in crate::curves) fn length(&self, shortenings: f64) -> f64 {
        self.divisor.powf(-shortenings)
    }
}

impl FromStr for Formula {
    type Err = SyntaxError;

    fn from_str(text: &str) -> Result<Self, SyntaxError> {
        let whole = Span::of(text);
        let fields = whole.split(';');
        if let Some(extra) = fields.get(6) {
            return Err(extra.fault(format!("too many fields: {FORMS}")));
        }
        let [numbers @ .., axiom, rules, iterations] = &fields[..] else {
            return Err(whole.end().fault(format!("too few fields: {FORMS}")));
        };
        let number = |place: usize, default: i64, what: &str| match numbers.get(place) {
            Some(field) => field.text.trim().parse().map_err(|_| {
                let cause = format!("expected {what}, as a whole number");
                field.trimmed().fault(cause)
            }),
            None => Ok(default),
        };
        let angle = number(0, DEFAULT_ANGLE, "the angle in thousandths of a degree")?;
        let step = number(1, DEFAULT_STEP, "the step in thousandths of a degree")?;
        let divisor = number(2, DEFAULT_DIVISOR, "the divisor in hundredths")?;
        if divisor <= 0 {
            return Err(numbers[2].trimmed().fault("the divisor must be positive"));
        }
        let iterations = iterations.trimmed();
        let iterations = (iterations.text.parse())
            .map_err(|error| iterations.fault(format!("bad count of iterations: {error}")))?;

        let mut alphabet = Alphabet::default();
        let axiom = alphabet.spell(axiom.text);
        if !rules.text.is_empty() {
            rules.text.split(',').for_each(|it| alphabet.add_rule(it));
        }
        Ok(Self {
            angle: Angle::new(angle),
            step: Angle::new(step),
            divisor: divisor as f64 / 100.0,
            alphabet: alphabet.finish(),
            axiom,
            iterations,
            seed: Seed::default(),
        })
    }
}

#[derive(Default)]
struct Alphabet {
    letters: Vec<Letter>,
    symbols: HashMap<char, Symbol>,
}

impl Alphabet {
    fn symbol(&mut self, character: char) -> Symbol {
        *self.symbols.entry(character).or_insert_with(|| {
            self.letters.push(Letter {
                character,
                command: Command::of(character),
                bodies: Vec::new(),
            });
            Symbol(self.letters.len() - 1)
        })
    }

    fn spell(&mut self, text: &str) -> Vec<Symbol> {
        text.chars().map(|it| self.symbol(it)).collect()
    }

    fn add_rule(&mut self, rule: &str) {
        let mut characters = rule.chars();
        let (head, body) = match (characters.next(), characters.next()) {
            (Some(head), Some(':')) => (head, characters.as_str()),
            _ => ('F', rule),
        };
        let (head, body) = (self.symbol(head), self.spell(body));
        self.letters[head.0].bodies.push(body);
    }

    fn finish(mut self) -> Vec<Letter> {
        // A choice among equals is no choice, and need not keep the formula from being compiled.
        for Letter { bodies, .. } in &mut self.letters {
            if bodies.iter().all(|body| *body == bodies[0]) {
                bodies.truncate(1);
            }
        }
        self.letters
    }
}
