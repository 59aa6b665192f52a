; LOG, EXP, SQR and the power operator.

.include "private.inc"

.segment "MATH_POWERS"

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
        jsr set_exponent_from_sum
        bcc underflow
        beq underflow
        rts
.endproc
