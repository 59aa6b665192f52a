//! Signs that a formula was written in the textbooks' notation, which it would misread.

use super::Formula;
use super::textbook::{DASHES, split_rule};

/// Less than a degree, an angle was surely meant in degrees.
const ONE_DEGREE: u64 = 1000;
/// A divisor of less than a tenth was surely meant as it stands.
const ONE_TENTH: i64 = 10;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Hint {
    #[error(
        "the {0} is in thousandths of a degree, so {1} hardly turns; for {1} degrees write {1}000"
    )]
    Degrees(&'static str, i64),
    #[error("the divisor is in hundredths; to divide by {0} write {0}00")]
    Divisor(i64),
    #[error(
        "a rule whose second character is not `:` is a body for F; for a rule, write `{0}:...`"
    )]
    RuleForm(char),
    #[error("`[` and `]` change the length here; to branch, write `(` and `)`")]
    Brackets,
    #[error("`{0}` draws here, as capitals do; a symbol that only stands for a rule is lower case")]
    Placeholder(char),
    #[error("`B` draws backwards here; to draw ahead, choose another capital")]
    Backwards,
    #[error("`f` does nothing here; `S` moves without drawing")]
    Move,
    #[error("`{0}` does nothing here; `+` and `-` turn")]
    Turn(char),
    #[error("`{0}` has no rule and no meaning, so it does nothing")]
    Meaningless(char),
    #[error("no symbol of the axiom has a rule, so the depth changes nothing")]
    NoRuleApplies,
    #[error("no symbol draws; --draws says which should")]
    NothingDraws,
}

/// `numbers` are the angle, the step and the divisor, as written.
pub(super) fn for_formula(
    formula: &Formula,
    numbers: [i64; 3],
    axiom: &str,
    rules: &str,
) -> Vec<Hint> {
    let [angle, step, divisor] = numbers;
    let mut hints = Vec::new();
    for (what, size) in [("angle", angle), ("step", step)] {
        if (1..ONE_DEGREE).contains(&size.unsigned_abs()) {
            hints.push(Hint::Degrees(what, size));
        }
    }
    hints.extend((divisor < ONE_TENTH).then_some(Hint::Divisor(divisor)));
    let bodies_for_f = rules
        .split(',')
        .filter(|rule| rule.chars().nth(1) != Some(':'));
    let meant_heads = bodies_for_f
        .filter_map(split_rule)
        .filter_map(|(head, _)| only_character(head));
    hints.extend(meant_heads.take(1).map(Hint::RuleForm));

    let has = |text: &str| axiom.contains(text) || rules.contains(text);
    let bodies = |character| {
        let letter = formula.alphabet.iter().find(|it| it.character == character);
        letter.map_or(&[][..], |letter| &letter.bodies)
    };
    let has_rule = |character| !bodies(character).is_empty();
    let only_grows = |body: &Vec<_>| body.iter().all(|&it| formula.letter(it).character == 'f');
    let branches_in_brackets = (has("[+") || has("[-")) && has("]") && !has("(");
    hints.extend(branches_in_brackets.then_some(Hint::Brackets));
    let placeholder = ['X', 'Y'].into_iter().find(|&it| has_rule(it) && has("F"));
    hints.extend(placeholder.map(Hint::Placeholder));
    hints.extend((has_rule('A') && has_rule('B')).then_some(Hint::Backwards));
    hints.extend((has("f") && bodies('f').iter().all(only_grows)).then_some(Hint::Move));
    let mut idle = formula
        .alphabet
        .iter()
        .filter(|it| it.bodies.is_empty())
        .map(|it| it.character);
    hints.extend(
        idle.find(|it| *it == '|' || DASHES.contains(it))
            .map(Hint::Turn),
    );
    if hints.is_empty() && !rules.is_empty() && !formula.grows() {
        hints.push(Hint::NoRuleApplies);
    }
    hints
}

pub(super) fn only_character(text: &str) -> Option<char> {
    text.trim().parse().ok()
}
