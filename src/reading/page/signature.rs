//! The kinds of file that hold pages, told by how they begin.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Signature {
    Png,
    Jpeg,
    Tiff,
    Gif,
    WebP,
    Pdf,
}

impl Signature {
    pub(super) fn of(bytes: &[u8]) -> Option<Self> {
        let text = bytes.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(bytes);
        match bytes {
            [0x89, b'P', b'N', b'G', ..] => Some(Self::Png),
            [0xFF, 0xD8, 0xFF, ..] => Some(Self::Jpeg),
            [b'I', b'I', 42 | 43, 0, ..] | [b'M', b'M', 0, 42 | 43, ..] => Some(Self::Tiff),
            [b'G', b'I', b'F', b'8', b'7' | b'9', b'a', ..] => Some(Self::Gif),
            _ if bytes.starts_with(b"RIFF") && bytes.get(8..12) == Some(b"WEBP") => {
                Some(Self::WebP)
            }
            _ if text.trim_ascii_start().starts_with(b"%PDF-") => Some(Self::Pdf),
            _ => None,
        }
    }
}
