//! Applesoft's sum and product to the last bit, for numbers of ordinary size.
//!
//! A stored number has a 32-bit mantissa and a result in mid-expression has 40, so either fits an
//! `f64`. Both operations round their left operand and keep the guard byte of their right.

const STORED_BITS: i32 = 32;
const WORKING_BITS: i32 = 40;

/// Rounds to 32 bits, as an assignment does.
pub(super) fn stored(value: f64) -> f64 {
    let unit = last_place(value, STORED_BITS);
    (value / unit).round() * unit
}

pub(super) fn sum(left: f64, right: f64) -> f64 {
    let left = stored(left);
    if left == 0.0 || right == 0.0 {
        return left + right;
    }
    let places = [left, right].map(|it| last_place(it, WORKING_BITS));
    let unit = places[0].max(places[1]);
    // When the signs and the exponents are both the same, Applesoft adds a stray carry.
    let carry = places[0] == places[1] && left.signum() == right.signum();
    let units = (left / unit).trunc() + (right / unit).trunc() + f64::from(carry) * left.signum();
    let total = units * unit;
    let last = last_place(total, WORKING_BITS);
    (total / last).trunc() * last
}

pub(super) fn product(left: f64, right: f64) -> f64 {
    let left = stored(left);
    let left_unit = last_place(left, STORED_BITS);
    let right_unit = last_place(right, WORKING_BITS);
    let multiplicand = (left.abs() / left_unit) as u64;
    let bytes = ((right.abs() / right_unit) as u64).to_le_bytes();
    let (mut total, mut previous) = (0, 1);
    for &byte in &bytes[..WORKING_BITS as usize / 8] {
        // A second zero byte in a row shifts once too often.
        let shift = if byte == 0 && previous == 0 { 9 } else { 8 };
        total = (total >> shift) + u64::from(byte) * multiplicand;
        previous = byte;
    }
    let unit = left_unit * right_unit * 2f64.powi(STORED_BITS);
    (total as f64 * unit).copysign(left * right)
}

/// The worth of the last bit of a mantissa so many bits long.
fn last_place(value: f64, bits: i32) -> f64 {
    const EXPONENT: u64 = 0x7FF << 52;
    match value {
        0.0 => 1.0,
        _ => f64::from_bits(value.to_bits() & EXPONENT) * 2f64.powi(1 - bits),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_right_operand_of_a_product_meets_the_flaw() {
        assert_eq!(product(1.0, 16_777_217.0), 16_777_216.5);
        assert_eq!(product(16_777_217.0, -1.0), -16_777_217.0);
        assert_eq!(product(0.0, 3.0), 0.0);
    }

    #[test]
    fn a_sum_keeps_a_guard_byte_until_it_is_stored() {
        let small = 2f64.powi(-35);
        assert_eq!(sum(1.0, small), 1.0 + small);
        assert_eq!(stored(sum(1.0, small)), 1.0);
        assert_eq!(sum(1.0, -small / 256.0), 1.0);
    }
}
