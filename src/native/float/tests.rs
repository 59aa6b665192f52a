//! Known values from Apple's ROM, and the host-assisted operations against plain integer recipes.

use proptest::prelude::*;

use super::*;
use crate::native::scanner::Scanner;
use crate::test_support::seeded;

fn read(text: &str) -> Computed {
    Float::parse(&mut Scanner::new(text.as_bytes(), 0))
}

fn number(text: &str) -> Float {
    read(text).unwrap()
}

fn printed(number: Float) -> String {
    String::from_utf8(number.format().unwrap().to_vec()).unwrap()
}

#[test]
fn results_match_apples_to_the_guard_byte() {
    let (one, two, seed) = (Float::ONE, number("2"), Float::constant(0x80_4F_C7_52_FF));
    for (result, exponent, mantissa, text) in [
        (read(".1"), 125, 0xCCCCCCCC80, ".1"),
        (one.over(number("3")), 127, 0xAAAAAAAA80, ".333333333"),
        (read("1E-20"), 62, 0xBCE50864C0, "1E-20"),
        (two.sqr(), 129, 0xB504F3340D, "1.41421356"),
        (number("10").log(), 130, 0x935D8DDDC7, "2.30258509"),
        (one.exp(), 130, 0xADF854589D, "2.71828183"),
        (one.sin(), 128, 0xD76AA477E6, ".841470985"),
        (one.cos(), 128, 0x8A51407DFE, ".540302306"),
        (two.tan(), 130, 0x8BD7B17180, "-2.18503987"),
        (two.atn(), 129, 0x8DB70C9739, "1.10714872"),
        (one.random(seed), 128, 0xF91F819400, ".973136996"),
    ] {
        let result = result.unwrap();
        assert_eq!(
            (result.exponent(), result.mantissa()),
            (exponent, mantissa),
            "{text}"
        );
        assert_eq!(printed(result), text);
    }
}

#[test]
fn printing_changes_form_at_the_edges() {
    for text in [
        "0",
        "100",
        ".01",
        "9.9E-03",
        "999999999",
        "1E+09",
        "-1.5E+10",
    ] {
        assert_eq!(printed(number(text)), text);
    }
}

#[test]
fn apples_flaws_are_kept() {
    let (one, odd) = (Float::ONE, number("16777217"));
    assert_eq!(printed(one.times(odd).unwrap()), "16777216.5");
    assert_eq!(printed(odd.times(one).unwrap()), "16777217");
    assert_eq!(
        printed(number("7").power(number("2")).unwrap()),
        "49.0000001"
    );
    assert_eq!(read("0E100"), Err(BasicError::OVERFLOW));
    assert_eq!(number("-32767.5").to_integer(), Ok(i16::MIN));
    assert_eq!(
        number("-32768").to_integer(),
        Err(BasicError::ILLEGAL_QUANTITY)
    );
    assert_eq!(number("-.001").to_byte(), Err(BasicError::ILLEGAL_QUANTITY));
    let nearly_two = Float::constant(0x81_7F_FF_FF_FF).with_guard(0x80);
    assert_eq!(nearly_two.to_loop_limit(), Ok(one.negated()));
}

fn sum_by_integers(left: Float, right: Float) -> Computed {
    let exponent = left.exponent().max(right.exponent());
    let aligned = |n: Float| n.mantissa() >> (exponent - n.exponent()).min(63);
    let (a, b) = (aligned(left), aligned(right));
    if left.is_negative() != right.is_negative() {
        let sign = if a > b { left.0 } else { right.0 } & SIGN;
        return Ok(Float::normalised(sign, exponent, a.abs_diff(b)));
    }
    let sum = a + b + u64::from(left.exponent() == right.exponent());
    let carry = sum >> MANTISSA_BITS;
    Float::assemble(left.0 & SIGN, exponent + carry as i32, sum >> carry).unless_too_large()
}

/// Numbers rich in runs of zeros and ones, with exponents that meet each other and the limits.
fn awkward() -> impl Strategy<Value = Float> {
    let byte = || prop_oneof![3 => Just(0), 2 => Just(255), 1 => Just(128), 2 => any::<u8>()];
    let exponent = prop_oneof![1..4, 128..131, 105..150, 253..256];
    (
        any::<bool>(),
        exponent,
        [byte(), byte(), byte(), byte(), byte()],
    )
        .prop_map(|(negative, exponent, [a, b, c, d, guard])| {
            let mantissa = u64::from_be_bytes([0, 0, 0, a, b, c, d, guard]);
            Float::assemble(SIGN * u64::from(negative), exponent, mantissa)
        })
}

proptest! {
    #![proptest_config(seeded(20_000))]

    #[test]
    fn addition_equals_the_integer_recipe(left in awkward(), right in awkward()) {
        let left = left.with_guard(0);
        prop_assert_eq!(left.plus(right), sum_by_integers(left, right));
    }

    #[test]
    fn a_stored_number_comes_back_unchanged(number in awkward()) {
        prop_assert_eq!(Float::unpack(number.pack()), number.with_guard(0));
    }
}
