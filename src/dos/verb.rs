//! The commands' keywords, and what may follow each.

use crate::disk::System;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Verb {
    Append,
    Bload,
    Brun,
    Bsave,
    Cat,
    Catalog,
    Chain,
    Close,
    Create,
    /// ProDOS's `-`, which runs a file of any kind.
    Dash,
    Delete,
    Exec,
    Flush,
    Fp,
    Fre,
    InputSlot,
    Init,
    Int,
    Load,
    Lock,
    MaxFiles,
    Mon,
    NoMon,
    Open,
    OutputSlot,
    Position,
    Prefix,
    Read,
    Rename,
    Restore,
    Run,
    Save,
    Store,
    Unlock,
    Verify,
    Write,
}

/// What comes between the keyword and the options.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Subject {
    Nothing,
    Name,
    NameOrNothing,
    TwoNames,
    Number,
    /// Any of C, I and O.
    Letters,
}

/// A keyword, its meaning, its subject, and the letters of the options that it takes.
#[derive(Clone, Copy, Debug)]
pub(super) struct Form(pub &'static str, pub Verb, pub Subject, pub &'static str);

use Subject::{Letters, Name, NameOrNothing, Nothing, Number, TwoNames};

const DOS_33: &[Form] = &[
    Form("APPEND", Verb::Append, Name, "SDV"),
    Form("BLOAD", Verb::Bload, Name, "ASDV"),
    Form("BRUN", Verb::Brun, Name, "ASDV"),
    Form("BSAVE", Verb::Bsave, Name, "ALSDV"),
    Form("CATALOG", Verb::Catalog, Nothing, "SDV"),
    Form("CHAIN", Verb::Load, Name, "SDV"),
    Form("CLOSE", Verb::Close, NameOrNothing, ""),
    Form("DELETE", Verb::Delete, Name, "SDV"),
    Form("EXEC", Verb::Exec, Name, "RSDV"),
    Form("FP", Verb::Fp, Nothing, ""),
    Form("IN#", Verb::InputSlot, Number, ""),
    Form("INIT", Verb::Init, Name, "SDV"),
    Form("INT", Verb::Int, Nothing, ""),
    Form("LOAD", Verb::Load, Name, "SDV"),
    Form("LOCK", Verb::Lock, Name, "SDV"),
    Form("MAXFILES", Verb::MaxFiles, Number, ""),
    Form("MON", Verb::Mon, Letters, ""),
    Form("NOMON", Verb::NoMon, Letters, ""),
    Form("OPEN", Verb::Open, Name, "LSDV"),
    Form("POSITION", Verb::Position, Name, "R"),
    Form("PR#", Verb::OutputSlot, Number, ""),
    Form("READ", Verb::Read, Name, "RB"),
    Form("RENAME", Verb::Rename, TwoNames, "SDV"),
    Form("RUN", Verb::Run, Name, "SDV"),
    Form("SAVE", Verb::Save, Name, "SDV"),
    Form("UNLOCK", Verb::Unlock, Name, "SDV"),
    Form("VERIFY", Verb::Verify, Name, "SDV"),
    Form("WRITE", Verb::Write, Name, "RB"),
];

/// The first keyword that matches wins, so CATALOG stands before CAT.
const PRODOS: &[Form] = &[
    Form("-", Verb::Dash, Name, "SDV"),
    Form("APPEND", Verb::Append, Name, "TLSDV"),
    Form("BLOAD", Verb::Bload, Name, "ABELTSDV"),
    Form("BRUN", Verb::Brun, Name, "ABELSDV"),
    Form("BSAVE", Verb::Bsave, Name, "ABELTSDV"),
    Form("CATALOG", Verb::Catalog, NameOrNothing, "SDV"),
    Form("CAT", Verb::Cat, NameOrNothing, "SDV"),
    Form("CHAIN", Verb::Chain, Name, "@SDV"),
    Form("CLOSE", Verb::Close, NameOrNothing, "V"),
    Form("CREATE", Verb::Create, Name, "TSDV"),
    Form("DELETE", Verb::Delete, Name, "SDV"),
    Form("EXEC", Verb::Exec, Name, "FRSDV"),
    Form("FLUSH", Verb::Flush, NameOrNothing, "V"),
    Form("FRE", Verb::Fre, Nothing, ""),
    Form("IN#", Verb::InputSlot, Number, ""),
    Form("LOAD", Verb::Load, Name, "SDV"),
    Form("LOCK", Verb::Lock, Name, "SDV"),
    Form("NOMON", Verb::NoMon, Letters, ""),
    Form("OPEN", Verb::Open, Name, "LTSDV"),
    Form("POSITION", Verb::Position, Name, "FRV"),
    Form("PR#", Verb::OutputSlot, Number, ""),
    Form("PREFIX", Verb::Prefix, NameOrNothing, "SDV"),
    Form("READ", Verb::Read, Name, "RFBV"),
    Form("RENAME", Verb::Rename, TwoNames, "SDV"),
    Form("RESTORE", Verb::Restore, Name, "SDV"),
    Form("RUN", Verb::Run, Name, "@SDV"),
    Form("SAVE", Verb::Save, Name, "SDV"),
    Form("STORE", Verb::Store, Name, "SDV"),
    Form("UNLOCK", Verb::Unlock, Name, "SDV"),
    Form("VERIFY", Verb::Verify, NameOrNothing, "SDV"),
    Form("WRITE", Verb::Write, Name, "RFBV"),
];

/// The command that `text` begins with, whatever spaces lie within its keyword, and what follows.
pub(super) fn find(text: &[u8], system: System) -> Option<(Form, &[u8])> {
    let forms = match system {
        System::Dos33 => DOS_33,
        System::ProDos => PRODOS,
    };
    forms.iter().find_map(|&form| {
        let mut letters = form.0.bytes();
        let rest = letters.try_fold(text, |rest, letter| {
            skip_spaces(rest).strip_prefix(&[letter])
        });
        Some((form, rest?))
    })
}

pub(super) fn skip_spaces(text: &[u8]) -> &[u8] {
    &text[text.iter().take_while(|&&code| code == b' ').count()..]
}

impl Verb {
    pub fn needs_running_program(self) -> bool {
        use Verb::{Append, Open, Position, Read, Write};
        matches!(self, Append | Open | Position | Read | Write)
    }
}
