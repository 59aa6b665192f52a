//! BASIC's variables, read out of RAM and shown as a listing would write them.
//!
//! A listing can POKE the tables into nonsense, so a malformed entry just ends them.

use super::text::pointer;
use crate::apple::zero_page::{ARRAYS_END, ARRAYS_START, VARIABLES_START};
use crate::apple::{Address, Ram};
use crate::listing::typography::show;

const SIMPLE_VARIABLE_BYTES: usize = 7;
/// The top bits of a name's two bytes give its type, and that of a mantissa its sign.
const TOP_BIT: u8 = 0x80;
/// An exponent byte less this is the power of two that the 32-bit mantissa counts in.
const EXPONENT_BIAS: i32 = 160;
/// How many of an array's elements [`all_values`] shows.
const MOST_ELEMENTS: usize = 20;

/// A name as the tables hold it: two characters and a type.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Name([u8; 2]);

impl Name {
    /// From a name as a program spells it, with any `$` or `%`.
    pub fn of(spelling: &[u8]) -> Self {
        let mut letters = spelling.iter().filter(|byte| byte.is_ascii_alphanumeric());
        let types = match spelling.last() {
            Some(b'%') => [TOP_BIT, TOP_BIT],
            Some(b'$') => [0, TOP_BIT],
            _ => [0, 0],
        };
        Self(types.map(|bit| letters.next().unwrap_or(&0) | bit))
    }

    /// `None` for a function, which has no value.
    fn suffix(self) -> Option<&'static str> {
        match self.0.map(|byte| byte & TOP_BIT != 0) {
            [false, false] => Some(""),
            [true, true] => Some("%"),
            [false, true] => Some("$"),
            [true, false] => None,
        }
    }

    fn letters(self) -> String {
        let letters = self.0.map(|byte| byte & !TOP_BIT);
        let length = if letters[1] == 0 { 1 } else { 2 };
        show(&letters[..length])
    }

    fn spelling(self) -> Option<String> {
        Some(self.letters() + self.suffix()?)
    }

    fn stored<'a>(self, subscripts: &str, bytes: &'a [u8], ram: &Ram) -> Stored<'a> {
        let spelling = self.spelling();
        Stored {
            value: spelling.is_some().then(|| self.value(bytes, ram)),
            name: spelling.unwrap_or_else(|| format!("FN {}", self.letters())) + subscripts,
            bytes: &bytes[..self.value_size()],
        }
    }

    fn value_size(self) -> usize {
        match self.suffix() {
            Some("%") => 2,
            Some("$") => 3,
            _ => 5,
        }
    }

    /// What the variable holds before anything is put in it.
    pub fn initial_value(self) -> Value {
        match self.suffix() {
            Some("$") => Value::Text(Vec::new()),
            _ => Value::Number(0.0),
        }
    }

    fn value(self, bytes: &[u8], ram: &Ram) -> Value {
        match bytes[..self.value_size()] {
            [high, low] => Value::Number(i16::from_be_bytes([high, low]).into()),
            [length, low, high] => {
                let text = ram.iter().skip(u16::from_le_bytes([low, high]).into());
                Value::Text(text.take(length.into()).copied().collect())
            }
            [exponent @ 1..=u8::MAX, top, second, third, last] => {
                let mantissa = u32::from_be_bytes([top | TOP_BIT, second, third, last]);
                let size = f64::from(mantissa) * 2f64.powi(i32::from(exponent) - EXPONENT_BIAS);
                Value::Number(if top & TOP_BIT == 0 { size } else { -size })
            }
            _ => Value::Number(0.0),
        }
    }
}

#[derive(Clone, PartialEq)]
pub(crate) enum Value {
    Number(f64),
    Text(Vec<u8>),
}

/// A number has nine digits, and an exponent where PRINT would give it one.
impl std::fmt::Display for Value {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let number = match self {
            Self::Text(text) => return write!(f, "\"{}\"", show(text)),
            Self::Number(number) => format!("{number:.8e}").parse().unwrap_or(*number),
        };
        if number == 0.0 || (0.01..1e9).contains(&number.abs()) {
            let digits = number.abs().to_string();
            let fraction = digits.strip_prefix('0').filter(|rest| !rest.is_empty());
            let sign = if number < 0.0 { "-" } else { "" };
            return write!(f, "{sign}{}", fraction.unwrap_or(&digits));
        }
        let scientific = format!("{number:e}");
        let (digits, exponent) = scientific.split_once('e').unwrap_or_default();
        write!(f, "{digits}E{:+03}", exponent.parse().unwrap_or(0))
    }
}

/// A variable, an array's element or a function, with the bytes that hold it.
pub(crate) struct Stored<'a> {
    pub name: String,
    /// A function has none.
    pub value: Option<Value>,
    pub bytes: &'a [u8],
}

pub(super) struct Array<'a> {
    pub name: Name,
    /// How many values each subscript can take.
    extents: Vec<usize>,
    elements: &'a [u8],
}

impl Array<'_> {
    /// The highest subscripts, as DIM gives them.
    pub fn bounds(&self) -> String {
        listed(self.extents.iter().map(|extent| extent.saturating_sub(1)))
    }

    pub fn element(&self, subscripts: &[usize], ram: &Ram) -> Option<Value> {
        let mut index = (subscripts.len() == self.extents.len()).then_some(0_usize)?;
        for (&subscript, &extent) in subscripts.iter().zip(&self.extents).rev() {
            let within = (subscript < extent).then_some(subscript)?;
            index = index.checked_mul(extent)?.checked_add(within)?;
        }
        let bytes = self
            .elements
            .chunks_exact(self.name.value_size())
            .nth(index)?;
        Some(self.name.value(bytes, ram))
    }

    fn subscripts(&self, mut index: usize) -> String {
        listed(self.extents.iter().map(|&extent| {
            let subscript = index % extent.max(1);
            index /= extent.max(1);
            subscript
        }))
    }

    /// Its DIM, and the first elements that hold anything.
    fn rows(&self, ram: &Ram) -> Option<Vec<String>> {
        let name = self.name.spelling()?;
        let values = self.elements.chunks_exact(self.name.value_size());
        let values = values.map(|bytes| self.name.value(bytes, ram)).enumerate();
        let mut set = values.filter(|(_, value)| *value != self.name.initial_value());
        let mut rows = vec![format!("DIM {name}({})", self.bounds())];
        for (index, value) in set.by_ref().take(MOST_ELEMENTS) {
            rows.push(format!("{name}({}) = {value}", self.subscripts(index)));
        }
        if let more @ 1.. = set.count() {
            rows.push(format!("and {more} more of {name}()"));
        }
        Some(rows)
    }
}

/// A row for each variable, as `X = 283`, in the order that the program made them.
pub(crate) fn all_values(ram: &Ram) -> Vec<String> {
    let row = |(name, value): (Name, Value)| Some(format!("{} = {value}", name.spelling()?));
    let elements = arrays(ram).filter_map(|array| array.rows(ram)).flatten();
    simple_variables(ram)
        .filter_map(row)
        .chain(elements)
        .collect()
}

pub(crate) fn everything_stored(ram: &Ram) -> impl Iterator<Item = Stored<'_>> {
    let elements = arrays(ram).flat_map(move |array| {
        let values = array.elements.chunks_exact(array.name.value_size());
        values.enumerate().map(move |(index, bytes)| {
            let subscripts = format!("({})", array.subscripts(index));
            array.name.stored(&subscripts, bytes, ram)
        })
    });
    let simple = simple_entries(ram).map(move |(name, bytes)| name.stored("", bytes, ram));
    simple.chain(elements)
}

pub(super) fn simple_variables(ram: &Ram) -> impl Iterator<Item = (Name, Value)> {
    simple_entries(ram).map(move |(name, bytes)| (name, name.value(bytes, ram)))
}

fn simple_entries(ram: &Ram) -> impl Iterator<Item = (Name, &[u8])> {
    let (entries, _) =
        table(ram, VARIABLES_START, ARRAYS_START).as_chunks::<SIMPLE_VARIABLE_BYTES>();
    entries
        .iter()
        .map(|[first, second, bytes @ ..]| (Name([*first, *second]), &bytes[..]))
}

pub(super) fn arrays(ram: &Ram) -> impl Iterator<Item = Array<'_>> {
    let mut rest = table(ram, ARRAYS_START, ARRAYS_END);
    std::iter::from_fn(move || {
        let &[first, second, low, high, dimensions] = rest.first_chunk()?;
        let (entry, later) = rest.split_at_checked(u16::from_le_bytes([low, high]).into())?;
        let (_header, body) = entry.split_first_chunk::<5>()?;
        let (extents, elements) = body.split_at_checked(2 * usize::from(dimensions))?;
        rest = later;
        // The last subscript's extent is stored first.
        let extents = extents.as_chunks().0.iter().rev();
        Some(Array {
            name: Name([first, second]),
            extents: extents.map(|&it| u16::from_be_bytes(it).into()).collect(),
            elements,
        })
    })
}

pub(super) fn listed(subscripts: impl Iterator<Item = usize>) -> String {
    let subscripts: Vec<String> = subscripts.map(|it| it.to_string()).collect();
    subscripts.join(",")
}

fn table(ram: &Ram, start: Address, end: Address) -> &[u8] {
    ram.get(pointer(ram, start)..pointer(ram, end))
        .unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_shown_as_print_shows_them() {
        let numbers = [0.0, 283.0, -0.5, 1.0 / 3.0, 1e9, -0.00125, 999_999_999.0];
        let shown = numbers.map(|number| Value::Number(number).to_string());
        assert_eq!(
            shown.join(" "),
            "0 283 -.5 .333333333 1E+09 -1.25E-03 999999999"
        );
    }
}
