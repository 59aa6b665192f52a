//! The files that a run changed, as rows of text that people can review.

use crate::disk::Kind;
use crate::dos::{Change, Contents};
use crate::engine::digest;

/// How many lines of a text file are shown. Its digest covers the rest.
const SHOWN_LINES: usize = 100;

/// A row for each file, and under that of a text file its lines.
pub(super) fn rows(changes: &[Change]) -> Vec<String> {
    let mut rows = Vec::new();
    for Change { path, now } in changes {
        rows.push(format!("file {path}: {}", summary(now.as_ref())));
        let text = now.iter().filter(|file| file.kind == Kind::Text);
        rows.extend(text.flat_map(|file| lines(&file.bytes).take(SHOWN_LINES)));
    }
    rows
}

pub(super) fn summary(file: Option<&Contents>) -> String {
    let Some(file) = file else {
        return "deleted".to_owned();
    };
    let kind = match file.kind {
        Kind::Text => "text".to_owned(),
        Kind::Integer => "Integer BASIC".to_owned(),
        Kind::Applesoft => "Applesoft".to_owned(),
        Kind::Binary => format!("binary at ${:04X}", file.address),
        Kind::Directory => "directory".to_owned(),
        Kind::Other(byte) => format!("type ${byte:02X}"),
    };
    let lock = if file.locked { "locked " } else { "" };
    let size = super::counted(file.bytes.len(), "byte");
    format!(
        "{lock}{kind}, {size}, digest {:016x}",
        digest(1, &file.bytes)
    )
}

/// The zeros between records are left out, and other control codes are escaped.
fn lines(bytes: &[u8]) -> impl Iterator<Item = String> {
    let is_return = |byte: &u8| byte & 0x7F == b'\r';
    bytes.split_inclusive(is_return).map(move |line| {
        let codes = line.iter().filter(|&byte| *byte != 0 && !is_return(byte));
        let text: String = codes
            .map(|byte| match byte & 0x7F {
                code @ b' '..=b'~' => char::from(code).to_string(),
                code => format!("\\x{code:02x}"),
            })
            .collect();
        format!("|{text}|")
    })
}
