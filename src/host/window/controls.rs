//! The window's own keys, and the help that lists them.

use super::Press;

/// What the window was opened for, which decides what F12 does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Subject {
    Run,
    PromptWithFile,
    EmptyPrompt,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Control {
    Help,
    Pause,
    Slower,
    Faster,
    RealOrMax,
    NextMonitor,
    Screenshot,
    SaveListing,
    Mute,
    Step,
    Reset,
    Reload,
    Paste,
}

const F1_TO_F11: [(Control, &str); 11] = [
    (Control::Help, "Show or hide this help"),
    (Control::Pause, "Pause or carry on"),
    (Control::Slower, "Slower"),
    (Control::Faster, "Faster"),
    (Control::RealOrMax, "Full speed or real speed"),
    (Control::NextMonitor, "Next monitor"),
    (Control::Screenshot, "Save a screenshot"),
    (Control::SaveListing, "Save the program as text"),
    (Control::Mute, "Sound off or on"),
    (Control::Step, "Step one statement"),
    (Control::Reset, "RESET, to the prompt"),
];
const OTHER_KEYS: [(&str, &str); 3] = [
    ("Ctrl-C", "Break the program"),
    (
        if cfg!(target_os = "macos") {
            "Cmd-V"
        } else {
            "Ctrl-V"
        },
        "Paste",
    ),
    ("Mouse", "Paddles and buttons"),
];

impl Control {
    pub fn of(press: Press, subject: Subject) -> Option<Self> {
        match press {
            Press::Paste => Some(Self::Paste),
            Press::Function(number) => function_keys(subject)
                .find_map(|(key, (control, _))| (key == number).then_some(control)),
            _ => None,
        }
    }
}

pub(super) fn help(subject: Subject) -> String {
    let line = |key: &str, effect: &str| format!("{key:<8}{effect}\n");
    let functions =
        function_keys(subject).map(|(key, (_, effect))| line(&format!("F{key}"), effect));
    functions
        .chain(OTHER_KEYS.map(|(key, effect)| line(key, effect)))
        .collect()
}

fn function_keys(subject: Subject) -> impl Iterator<Item = (u8, (Control, &'static str))> {
    let f12 = match subject {
        Subject::Run => (Control::Reload, "Read the file and run again"),
        Subject::PromptWithFile => (Control::Reload, "Read the file again"),
        Subject::EmptyPrompt => (Control::Reset, "RESET, to the prompt"),
    };
    (1..).zip(F1_TO_F11.into_iter().chain([f12]))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_help_says_what_f12_does_in_each_window() {
        assert!(help(Subject::Run).contains("F12     Read the file and run again"));
        assert!(help(Subject::EmptyPrompt).contains("F12     RESET"));
    }
}
