//! What the function keys do, and the help that lists them.

use super::Press;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Control {
    Help,
    Pause,
    Slower,
    Faster,
    RealOrMax,
    NextMonitor,
    Screenshot,
    Reset,
}

/// Reset is far from the rest, so that a slip of the finger cannot lose a picture.
const FUNCTION_KEYS: [(u8, Control, &str); 8] = [
    (1, Control::Help, "Show or hide this help"),
    (2, Control::Pause, "Pause or carry on"),
    (3, Control::Slower, "Slower"),
    (4, Control::Faster, "Faster"),
    (5, Control::RealOrMax, "Full speed or real speed"),
    (6, Control::NextMonitor, "Next monitor"),
    (7, Control::Screenshot, "Save a screenshot"),
    (12, Control::Reset, "Reset"),
];
const OTHER_KEYS: [(&str, &str); 2] = [
    ("Ctrl-C", "Break the program"),
    ("Mouse", "Paddles and buttons"),
];

impl Control {
    pub fn of(press: Press) -> Option<Self> {
        let mut keys = FUNCTION_KEYS.into_iter();
        keys.find_map(|(number, control, _)| (press == Press::Function(number)).then_some(control))
    }
}

pub(super) fn help() -> Vec<String> {
    let line = |key: &str, effect: &str| format!("{key:<8}{effect}");
    let functions = FUNCTION_KEYS.map(|(number, _, effect)| line(&format!("F{number}"), effect));
    let others = OTHER_KEYS.map(|(key, effect)| line(key, effect));
    functions.into_iter().chain(others).collect()
}
