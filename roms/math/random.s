; RND.

.include "private.inc"

.segment "MATH_RANDOM"

; FAC = RND(FAC): the state for 0, the next number for a positive argument, and a number
; made from the argument alone for a negative one.
.proc float_rnd
        jsr float_sign
        bmi scramble
        tax
        point_at random_state
        jsr float_load
        txa
        bne advance
        rts
advance:
        with_constant multiply_by_constant, random_multiplier
        with_constant add_constant, random_increment

scramble:
        lda fac_mantissa
        ldx fac_mantissa + 3
        stx fac_mantissa
        sta fac_mantissa + 3
        lda fac_exponent
        sta fac_guard
        lda #EXPONENT_BIAS
        sta fac_exponent
        jsr float_abs
        jsr normalise
keep:   point_at random_state
        jmp float_store
.endproc

; Gives RND its power-on state. Spoils FAC.
.proc float_seed_random
        with_constant load_constant, random_seed
        jmp float_rnd::keep
.endproc
