; SIN, COS, TAN and ATN.

.include "private.inc"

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
