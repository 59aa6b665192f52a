; Polynomials, on which the transcendental functions are built.

.include "private.inc"

.segment "MATH_SERIES"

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
