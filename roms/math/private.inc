; What the files in math/ share with each other and nobody else.

.include "hardware.inc"
.include "math.inc"

; The exponents at which the mantissa's top byte, top word and whole are integers.
BYTE_EXPONENT   = EXPONENT_BIAS + 8
WORD_EXPONENT   = EXPONENT_BIAS + 16
WHOLE_EXPONENT  = EXPONENT_BIAS + 32

.global raise_error

.global load_constant, add_constant, subtract_from_constant
.global multiply_by_constant, divide_constant_by, compare_with_constant
.global add_signed_byte, set_exponent_from_sum, increment_exponent
.global normalise, normalise_difference, shift_right, shift_fac_right
.global increment_mantissa, add_last_place, negate_mantissa
.global from_top_bytes, to_whole, times_ten, divide_by_ten
.global polynomial, odd_polynomial, negate_if_minus

.global constants
.global quarter, half, minus_half, ten, billion, most_nine_digits, most_eight_digits
.global least_integer, half_pi, two_pi, root_two, half_root_two, ln_two, inverse_ln_two
.global random_multiplier, random_increment, random_seed
.global log_series, log_series_end, exp_series, exp_series_end
.global sine_series, sine_series_end, atn_series, atn_series_end

; The constants share a page, so the low byte of its address names one.
.macro with_constant routine, constant
        lda #<constant
        jsr routine
.endmacro

; Sets A and X for polynomial or odd_polynomial.
.macro select_series name
        lda #<name
        ldx #<.ident(.concat(.string(name), "_end"))
.endmacro

; Points A/Y at a stored number.
.macro point_at address
        lda #<address
        ldy #>address
.endmacro
