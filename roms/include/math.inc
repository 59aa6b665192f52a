; Five-byte floating point: the two registers and the routines in math/.
;
; FAC holds the right operand and the result, with a guard byte below its
; mantissa. LEFT holds the left operand, which is always rounded. A number is
; zero when its exponent is, whatever its other bytes hold. "Stored" means the
; packed five bytes of a variable, and A/Y is an address with its low byte in A.
;
; Unless it says otherwise a routine clobbers A, X, Y, LEFT and the scratch bytes.
; Errors go to raise_error with their code in X.

.ifndef MATH_INC
MATH_INC = 1

FLOAT_SIZE      = 5
MANTISSA_SIZE   = 4
SIGN_BIT        = $80
EXPONENT_BIAS   = $80           ; the exponent of numbers from 1/2 up to 1

fac             = $9D
fac_exponent    = fac
fac_mantissa    = fac + 1       ; four bytes, high first, top bit set
fac_sign        = fac + 5       ; bit 7
fac_guard       = fac + 6
fac_whole_high  = fac_mantissa + 2  ; where the float_to_ routines leave a word
fac_whole_low   = fac_mantissa + 3

left            = $A5
left_exponent   = left
left_mantissa   = left + 1
left_sign       = left + 5

random_state    = $C9           ; stored; BASIC's cold start calls float_seed_random

; Scratch: nothing here lasts from one call to the next.
float_pointer   = $90           ; word
float_scratch   = $60
product         = $61           ; four bytes
spill           = $65           ; the byte below product, or below a shifted mantissa
series_x        = $93           ; stored: the argument of a polynomial
series_odd_x    = $98           ; stored: the argument of an odd polynomial
series_next     = $53
series_end      = $54
function_state  = $AD           ; two bytes that the four operations leave alone

NUMBER_TEXT     = $0100         ; float_format's result: at most 16 bytes with its 0

; Moving numbers.
.global float_load              ; FAC = stored at A/Y. Keeps X, LEFT
.global float_load_left         ; LEFT = stored at A/Y. Keeps X, FAC
.global float_store             ; round FAC and store it at A/Y. Keeps X, LEFT
.global float_round             ; Keeps X, Y, LEFT
.global float_push              ; round FAC and push it: a stored number at $0101 + S. Keeps X, LEFT
.global float_push_limit        ; the same for FOR's limit, with its rounding quirk. Keeps LEFT
.global float_pop_left          ; LEFT = the number pulled off the stack. Keeps X, FAC
.global float_copy_to_left      ; LEFT = FAC, rounded first
.global float_copy_from_left    ; FAC = LEFT
.global float_zero              ; FAC = 0. Keeps X, Y, LEFT

; FAC = LEFT op FAC. They need no flags on entry. The _stored forms load LEFT from A/Y.
.global float_add, float_subtract, float_multiply, float_divide, float_power
.global float_add_stored, float_subtract_stored, float_multiply_stored, float_divide_stored

; A = $FF, 0 or 1, with N and Z to match. All keep FAC.
.global float_sign              ; FAC is negative, zero or positive. Keeps X, Y, LEFT
.global float_compare           ; FAC is below, equal to or above LEFT
.global float_compare_stored    ; the same, loading LEFT from A/Y

; FAC = f(FAC).
.global float_negate, float_abs, float_sgn, float_int, float_sqr, float_rnd
.global float_log, float_exp, float_cos, float_sin, float_tan, float_atn
.global float_seed_random       ; the power-on state of RND

; Whole numbers to FAC.
.global float_from_byte         ; A, unsigned
.global float_from_signed_byte  ; A
.global float_from_word         ; 256 A + Y, unsigned
.global float_from_integer      ; 256 A + Y, signed

; FAC to whole numbers, or ILLEGAL QUANTITY. Each spoils FAC and leaves its result
; in fac_whole_high and fac_whole_low, and as 256 A + Y.
.global float_to_byte           ; 0 to 255; in X as well
.global float_to_subscript      ; 0 to 32767
.global float_to_address        ; -65535 to 65535, modulo 65536
.global float_to_integer        ; -32767 to 32767
.global float_round_to_integer  ; the same with the rounding of assignment to a % variable

; Text.
.global float_parse             ; FAC = the number that starts at the text pointer, read with
                                ; CHRGOT and CHRGET; the pointer stops on the first misfit
.global float_format            ; FAC, which is spoilt, as ASCII ended by 0 at NUMBER_TEXT;
                                ; A/Y = NUMBER_TEXT and X = the length

.global float_one               ; a stored 1
.global raise_illegal_quantity, raise_overflow

.endif
