//! The listing for a formula: a small interpreter that expands the rules as it draws, with a
//! subroutine for each command that the formula uses.

use std::collections::BTreeMap;

use super::screen::HCOLORS;
use super::spelling::Spelling;
use super::text::{Draft, number};
use super::view::{View, check_distance, check_length};
use super::{Misfit, SEGMENTS};
use crate::curves::color::Tint;
use crate::curves::error::Limit;
use crate::curves::geometry::Point;
use crate::curves::lsystem::dice::{Dice, MODULUS, MULTIPLIER};
use crate::curves::lsystem::{Angle, Command, Survey};
use crate::curves::{CurveError, Depth, Formula, Rotation};

const SYMBOLS: Limit = Limit {
    units: "symbols",
    most: 500_000,
    ..SEGMENTS
};
/// With more headings than this, each step works out its own.
const MOST_TABULATED: u32 = 360;
/// The arrays that are indexed by a symbol's character code.
const CODES: usize = 96;

pub(super) fn survey(formula: &Formula, depth: Depth) -> Result<Survey, CurveError> {
    Survey::take(formula, depth, Rotation::NONE, SYMBOLS, &|_| {})
}

pub(super) fn draft(
    formula: &Formula,
    depth: Depth,
    rotation: Rotation,
    view: View,
    colored: bool,
) -> Result<Draft, Misfit> {
    let extremes = survey(formula, depth)?.extremes;
    check_length(extremes.shortest_step * view.scale)?;
    check_length(extremes.longest_step * view.scale)?;
    check_distance(extremes.farthest_jump * view.scale)?;
    let interpreter = Interpreter {
        formula,
        colored,
        rotation,
        unit: formula.angle_unit(),
        stack: extremes.deepest_stack,
    };
    let spelling = Spelling::new(formula)?;
    let (rules, commands) = (spelling.rules()?, interpreter.commands(&spelling));
    let code = [
        interpreter.setup(depth, view, rules.len(), commands.len()),
        interpreter.main_loop(&commands),
        interpreter.subroutines(&commands),
    ];
    let tables = 3 * (CODES + depth.get() + 1) + rules.len() + 11;
    let elements = tables + 2 * interpreter.tabulated() + 4 * (interpreter.stack + 1);
    let seeds = (0..=depth.get()).filter(|_| formula.is_random());
    Ok(Draft::new(code.concat(), elements)
        .data([spelling.quoted(&formula.axiom)?])
        .data(rules)
        .data(commands.iter().map(|it| format!("\"{}\"", it.symbols)))
        .data(HCOLORS.iter().filter(|_| colored).map(usize::to_string))
        .data(seeds.map(|it| Dice::new(formula.seed, it).state.to_string())))
}

/// A subroutine, and the symbols that call it.
struct Routine {
    line: usize,
    code: String,
    symbols: String,
}

struct Interpreter<'a> {
    formula: &'a Formula,
    colored: bool,
    rotation: Rotation,
    /// Headings are counted in this many thousandths of a degree.
    unit: u32,
    stack: usize,
}

impl Interpreter<'_> {
    fn headings(&self) -> u32 {
        Angle::WHOLE_TURN / self.unit
    }

    /// An expression for the radians of the heading that `variable` holds.
    fn radians(&self, variable: char) -> String {
        let first = self.rotation.apply(Point::ONE);
        match first.y.atan2(first.x).rem_euclid(std::f64::consts::TAU) {
            0.0 => format!("{variable} * F"),
            start => format!("{variable} * F + {}", number(start)),
        }
    }

    fn tabulated(&self) -> usize {
        let few = self.headings() <= MOST_TABULATED;
        if few { self.headings() as usize } else { 0 }
    }

    fn setup(&self, depth: Depth, view: View, rules: usize, commands: usize) -> String {
        let [x, y, step] = [view.origin.x, view.origin.y, view.scale].map(number);
        let (headings, turn) = (
            self.headings(),
            self.formula.angle.thousandths() / self.unit,
        );
        let (last_code, stack) = (CODES - 1, self.stack);
        let when = |needed: bool, line: String| if needed { line } else { String::new() };
        let random = self.formula.is_random();
        let count = if random { ":N(K) = N(K) + 1" } else { "" };
        [
            format!("20 D = {depth}:X = {x}:Y = {y}:W = {step}: REM DEPTH, START, STEP\n"),
            format!("25 Q = {headings}:T = {turn}:F = 8 * ATN (1) / Q: REM HEADINGS, TURN\n"),
            format!("30 DIM B$(D),P(D),R$({rules}),R({last_code}),C({last_code})\n"),
            when(random, format!("35 DIM N({last_code}),Z(D)\n")),
            when(
                stack > 0,
                format!("40 DIM X({stack}),Y({stack}),H({stack}),T({stack})\n"),
            ),
            when(
                self.tabulated() > 0,
                format!(
                    "45 DIM U(Q),V(Q): FOR I = 0 TO Q:U(I) = COS ({0}):V(I) = SIN ({0}): NEXT\n",
                    self.radians('I')
                ),
            ),
            "50 READ B$(0)\n".into(),
            when(
                rules > 0,
                format!(
                    "55 FOR I = 1 TO {rules}: READ A$,R$(I):K = ASC (A$):R(K) = I{count}: NEXT\n"
                ),
            ),
            format!(
                "60 FOR I = 1 TO {commands}: READ A$: \
                 FOR J = 1 TO LEN (A$):C( ASC ( MID$ (A$,J))) = I: NEXT J,I\n"
            ),
            when(self.colored, "65 FOR I = 0 TO 6: READ E(I): NEXT\n".into()),
            when(random, "70 FOR I = 0 TO D: READ Z(I): NEXT\n".into()),
            "80 HGR2 : HCOLOR= 3\n".into(),
        ]
        .concat()
    }

    fn main_loop(&self, commands: &[Routine]) -> String {
        let lines: Vec<String> = commands.iter().map(|it| it.line.to_string()).collect();
        let lines = lines.join(",");
        // Schrage's way keeps every product below 2^31, where Applesoft is exact.
        let (quotient, remainder) = (MODULUS / MULTIPLIER, MODULUS % MULTIPLIER);
        let choose = format!(
            "\
140 N = N(K): IF N = 1 THEN 160
145 I = INT (Z(L) / {quotient}):Z = (Z(L) - I * {quotient}) * {MULTIPLIER} - I * {remainder}: IF Z < 0 THEN Z = Z + {MODULUS}
150 Z(L) = Z:R = R - N + 1 + (Z - INT (Z / N) * N): REM PICK A RULE BY CHANCE
"
        );
        let choose = if self.formula.is_random() {
            &choose[..]
        } else {
            ""
        };
        format!(
            "\
100 REM LEVEL L IS AT SYMBOL P OF BODY B$
110 P = P(L) + 1:P(L) = P: IF P > LEN (B$(L)) THEN 170
120 K = ASC ( MID$ (B$(L),P,1)):R = R(K)
130 IF L = D OR R = 0 THEN ON C(K) GOSUB {lines}: GOTO 110
{choose}\
160 L = L + 1:B$(L) = R$(R):P(L) = 0: GOTO 110
170 IF L > 0 THEN L = L - 1: GOTO 110
180 END
"
        )
    }

    fn subroutines(&self, commands: &[Routine]) -> String {
        // The subroutine that draws backwards calls the one that draws, which calls the move.
        let shared = [Command::Jump, Command::Draw].map(|command| self.routine(command));
        let shared = shared.into_iter().flatten();
        let others = commands.iter().map(|it| (it.line, it.code.clone()));
        let all: BTreeMap<usize, String> = shared.chain(others).collect();
        let lines = all.iter().map(|(line, code)| format!("{line} {code}\n"));
        let key = "490 REM THE AXIOM, THE RULES, THEN THE SYMBOLS FOR EACH GOSUB IN LINE 130\n";
        lines.chain([key.to_owned()]).collect()
    }

    fn commands(&self, spelling: &Spelling) -> Vec<Routine> {
        let mut routines: Vec<Routine> = Vec::new();
        for (character, command) in spelling.commands() {
            let Some((line, code)) = self.routine(command) else {
                continue;
            };
            match routines.iter_mut().find(|it| it.line == line) {
                Some(routine) => routine.symbols.push(character),
                None => routines.push(Routine {
                    line,
                    code,
                    symbols: character.into(),
                }),
            }
        }
        routines.sort_by_key(|it| it.line);
        routines
    }

    /// The line number and text of a command's subroutine, unless it has nothing to do.
    fn routine(&self, command: Command) -> Option<(usize, String)> {
        let radians = self.radians('H');
        let (across, up) = match self.tabulated() {
            0 => (format!("COS ({radians})"), format!("SIN ({radians})")),
            _ => ("U(H)".to_owned(), "V(H)".to_owned()),
        };
        let second = if self.colored {
            ": HPLOT A + 1,B TO X + 1,Y"
        } else {
            ""
        };
        let divisor = number(self.formula.divisor);
        let step = self.formula.step.thousandths() / self.unit;
        let recolor = |change: &str| format!("E = {change}: HCOLOR= E(E)");
        let (line, code, remark) = match command {
            Command::Jump => (
                200,
                format!("X = X + W * {across}:Y = Y - W * {up}"),
                "MOVE",
            ),
            Command::Draw => {
                let code = format!("A = X:B = Y: GOSUB 200: HPLOT A,B TO X,Y{second}");
                (210, code, "DRAW")
            }
            Command::DrawBack => (220, "W = - W: GOSUB 210:W = - W".into(), "BACK"),
            Command::Right => (230, "H = H - T + Q * (H < T)".into(), "RIGHT"),
            Command::Left => (240, "H = H + T - Q * (H + T > = Q)".into(), "LEFT"),
            Command::TurnRound => (
                245,
                "H = H + Q / 2 - Q * (H > = Q / 2)".into(),
                "TURN ROUND",
            ),
            Command::Shorten => (250, format!("W = W / {divisor}"), "SHORTEN"),
            Command::Lengthen => (260, format!("W = W * {divisor}"), "LENGTHEN"),
            Command::TurnLess => (
                270,
                format!("T = T - {step} + Q * (T < {step})"),
                "TURN LESS",
            ),
            Command::TurnMore => (
                280,
                format!("T = T + {step}:T = T - Q * (T > = Q)"),
                "TURN MORE",
            ),
            Command::Push if self.stack > 0 => (
                290,
                "G = G + 1:X(G) = X:Y(G) = Y:H(G) = H:T(G) = T".into(),
                "PUSH",
            ),
            Command::Pop if self.stack > 0 => {
                let code =
                    "IF G THEN X = X(G):Y = Y(G):H = H(G):T = T(G):G = G - 1\n305 RETURN : REM POP";
                return Some((300, code.into()));
            }
            Command::Recolor(tint) if self.colored => match tint {
                Tint::Set(_) => (310, recolor("K - 48"), "COLOR"),
                Tint::NEXT => (320, recolor("E + 1 - 7 * (E = 6)"), "NEXT COLOR"),
                Tint::Shift(_) => (330, recolor("E - 1 + 7 * (E = 0)"), "PREVIOUS COLOR"),
            },
            _ => return None,
        };
        Some((line, format!("{code}: RETURN : REM {remark}")))
    }
}
