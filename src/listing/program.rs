//! A tokenised program, laid out as it lies in the Apple's memory.

use std::fmt;

/// The number of a BASIC line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct LineNumber(pub u16);

impl LineNumber {
    /// The highest number that can be typed.
    pub(crate) const MAX: Self = Self(63999);

    /// `None` if the number is over [`Self::MAX`].
    pub(super) fn new(number: u32) -> Option<Self> {
        let number = u16::try_from(number).ok().map(Self);
        number.filter(|&number| number <= Self::MAX)
    }
}

impl fmt::Display for LineNumber {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(formatter)
    }
}

/// One line of a [`Program`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Line<'a> {
    pub(crate) number: LineNumber,
    /// The line's text, without the zero that ends it.
    pub(crate) tokens: &'a [u8],
}

/// A tokenised Applesoft program that fits a 48K machine.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Program {
    image: Vec<u8>,
}

impl Program {
    /// The address of the first line.
    pub(crate) const START: u16 = 0x801;
    /// The most bytes that fit between [`Self::START`] and the top of 48K.
    pub(super) const MAX_BYTES: usize = 0xC000 - Self::START as usize;
    /// The longest text of a line: the ROM steps over a whole line with an 8-bit index.
    pub(super) const MAX_LINE_BYTES: usize = 250;
    /// What a line takes besides its text: a link, a number and a zero.
    pub(super) const LINE_OVERHEAD: usize = 5;

    /// Links lines that are in order, or gives the number of the first that does not fit in memory.
    pub(super) fn link<'a>(lines: impl IntoIterator<Item = Line<'a>>) -> Result<Self, LineNumber> {
        let mut image = Vec::new();
        for Line { number, tokens } in lines {
            let end = image.len() + tokens.len() + Self::LINE_OVERHEAD;
            if end + 2 > Self::MAX_BYTES {
                return Err(number);
            }
            image.extend((Self::START + end as u16).to_le_bytes());
            image.extend(number.0.to_le_bytes());
            image.extend(tokens);
            image.push(0);
        }
        image.extend([0, 0]);
        Ok(Self { image })
    }

    /// The bytes at [`Self::START`], links and the final zero link included.
    pub(crate) fn image(&self) -> &[u8] {
        &self.image
    }

    pub(crate) fn lines(&self) -> impl Iterator<Item = Line<'_>> {
        let mut rest = self.image();
        std::iter::from_fn(move || {
            let [_, 1..=u8::MAX, low, high, text @ ..] = rest else {
                return None;
            };
            let length = text.iter().position(|&byte| byte == 0)?;
            rest = &text[length + 1..];
            Some(Line {
                number: LineNumber(u16::from_le_bytes([*low, *high])),
                tokens: &text[..length],
            })
        })
    }
}
