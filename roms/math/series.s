; Polynomials, and the functions built on them: LOG, EXP, powers and trigonometry.

.include "private.inc"

.macro select_series name
        lda #<name
        ldx #<.ident(.concat(.string(name), "_end"))
.endmacro

.segment "MATH"

; FAC = x p(x^2), where x = FAC, rounded, and p is as for polynomial.
; Out: series_odd_x = x.
.proc odd_polynomial
        pha
        point_at series_odd_x
        jsr float_store
        stx series_end
        jsr float_copy_to_left
        jsr float_multiply
        pla
        ldx series_end
        jsr polynomial
        point_at series_odd_x
        jmp float_multiply_stored
.endproc

; FAC = p(FAC) by Horner's rule. The coefficients are the constants from A up to X.
.proc polynomial
        sta series_next
        stx series_end
        point_at series_x
        jsr float_store
        lda series_next
        jsr multiply_by_constant
        jsr advance
next_term:
        jsr add_constant
        jsr advance
        beq done
        point_at series_x
        jsr float_multiply_stored
        lda series_next
        jmp next_term

advance:                        ; A = the next coefficient, with Z set if there is none
        lda series_next
        clc
        adc #FLOAT_SIZE
        sta series_next
        cmp series_end
done:   rts
.endproc

; FAC = LOG(FAC): the exponent, plus a series for the mantissa's logarithm, times ln 2.
.proc float_log
        jsr float_sign
        cmp #1
        bne illegal
        lda fac_exponent
        eor #EXPONENT_BIAS
        pha
        lda #EXPONENT_BIAS
        sta fac_exponent
        with_constant add_constant, half_root_two
        with_constant divide_constant_by, root_two
        with_constant subtract_from_constant, float_one
        select_series log_series
        jsr odd_polynomial
        with_constant add_constant, minus_half
        pla
        jsr add_signed_byte
        lda #<ln_two
        jmp multiply_by_constant
.endproc

illegal:
        jmp raise_illegal_quantity

; FAC = SQR(FAC).
.proc float_sqr
        jsr float_copy_to_left
        with_constant load_constant, half
        ; falls through
.endproc

; FAC = LEFT ^ FAC, as EXP(FAC * LOG(LEFT)).
.proc float_power
        result_sign = function_state + 1

        lda fac_exponent
        beq float_exp           ; of 0, which is 1
        lda left_exponent
        beq underflow
        jsr float_push
        lda left_sign
        bpl signed

        ; A negative base needs a whole power. Shifting the whole part out must leave
        ; nothing, and the last bit to go says whether it is odd.
        ldx fac_exponent
        dex
        bpl illegal
shift:  asl fac_mantissa + 3
        rol fac_mantissa + 2
        rol fac_mantissa + 1
        rol fac_mantissa
        dex
        bmi shift
        lda fac_mantissa
        ora fac_mantissa + 1
        ora fac_mantissa + 2
        ora fac_mantissa + 3
        bne illegal
        ror

signed: sta result_sign
        jsr float_copy_from_left
        jsr float_abs
        jsr float_log
        jsr float_pop_left
        jsr float_multiply
        jsr float_exp
        lda result_sign
        jmp negate_if_minus
.endproc

; The result of EXP beyond the range: OVERFLOW if FAC is positive, otherwise zero.
.proc out_of_range
        lda fac_sign
        bmi underflow
        jmp raise_overflow
.endproc

underflow:
        jmp float_zero

; FAC = EXP(FAC), as 2^t: a series for t's fraction, and its whole part added to the exponent.
.proc float_exp
        NUDGE = 80              ; added to t's guard byte, as on an Apple
        whole_part = function_state

        with_constant multiply_by_constant, inverse_ln_two
        lda fac_guard
        clc
        adc #NUDGE
        bcc nudged
        jsr add_last_place
nudged: ldx fac_exponent
        cpx #BYTE_EXPONENT
        bcs out_of_range
        pha                     ; t's guard byte
        lda #0
        sta fac_guard
        point_at series_x
        jsr float_store
        jsr to_whole
        sty whole_part
        pla
        cpy #127
        beq out_of_range
        cpy #<-128
        beq out_of_range

        pha
        tya
        jsr float_from_signed_byte
        jsr float_copy_to_left
        point_at series_x
        jsr float_load
        pla
        sta fac_guard
        jsr float_subtract
        jsr float_negate
        select_series exp_series
        jsr polynomial

        lda whole_part
        eor #EXPONENT_BIAS
        clc
        adc fac_exponent
        jsr add_exponents
        bcc underflow
        beq underflow
        rts
.endproc

.segment "MATH_TRIG"

mirrored = function_state       ; bit 7: the angle's cosine is negative

; FAC = COS(FAC).
.proc float_cos
        with_constant add_constant, half_pi
        ; falls through
.endproc

; FAC = SIN(FAC). The angle is measured in turns and folded into the quarter turn on
; either side of 0. Out: series_odd_x = the folded angle, and mirrored.
.proc float_sin
        jsr float_copy_to_left
        with_constant load_constant, two_pi
        jsr float_divide
        jsr float_copy_to_left
        jsr float_int
        jsr float_subtract
        with_constant subtract_from_constant, quarter
        lsr mirrored
        lda fac_sign
        pha
        bpl reflect             ; the first quarter
        with_constant add_constant, half
        lda fac_sign
        bmi unfold              ; the last quarter
        sec
        ror mirrored
reflect:
        jsr float_negate
unfold: with_constant add_constant, quarter
        pla
        ; falls through
.endproc

; FAC = the sine of FAC turns, or of minus that if N is set.
.proc sine_of_turns
        jsr negate_if_minus
        select_series sine_series
        jmp odd_polynomial
.endproc

; FAC = TAN(FAC). The cosine comes from the angle that the sine folded.
.proc float_tan
        jsr float_sin
        jsr float_push
        point_at series_odd_x
        jsr float_load
        jsr float_abs
        with_constant subtract_from_constant, quarter
        lda mirrored
        jsr sine_of_turns
        jsr float_pop_left
        jmp float_divide
.endproc

; FAC = ATN(FAC). From 1 up it is a right angle less the arctangent of the reciprocal.
.proc float_atn
        lda fac_sign
        pha
        jsr float_abs
        lda fac_exponent
        cmp #EXPONENT_BIAS + 1
        php
        bcc small
        with_constant divide_constant_by, float_one
small:  select_series atn_series
        jsr odd_polynomial
        plp
        bcc signed
        with_constant subtract_from_constant, half_pi
signed: pla
        ; falls through
.endproc

; FAC = -FAC if N is set. Keeps X, Y, LEFT.
.proc negate_if_minus
        bpl done
        jmp float_negate
done:   rts
.endproc
