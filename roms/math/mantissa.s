; FAC's mantissa and guard byte as one 40-bit integer: shifts, negation, normalising.

.include "private.inc"

.segment "MATH_MANTISSA"

; Normalises FAC after a subtraction. Carry clear says that it borrowed, so that the
; mantissa is in two's complement and the sign must change. Keeps LEFT.
.proc normalise_difference
        bcs normalise
        jsr float_negate
        jsr negate_mantissa
        ; falls through
.endproc

; Shifts FAC's mantissa and guard left until the top bit is set. FAC becomes zero if
; the exponent runs out, or if only the guard byte holds anything. Keeps LEFT.
.proc normalise
        ldx #MANTISSA_SIZE
next_byte:
        lda fac_mantissa
        bmi done
        bne next_bit
        dex
        beq float_zero
        ldy fac_mantissa + 1
        sty fac_mantissa
        ldy fac_mantissa + 2
        sty fac_mantissa + 1
        ldy fac_mantissa + 3
        sty fac_mantissa + 2
        ldy fac_guard
        sty fac_mantissa + 3
        sta fac_guard
        lda fac_exponent
        sec
        sbc #8
        sta fac_exponent
        bcc float_zero
        bne next_byte
        beq float_zero

next_bit:
        dec fac_exponent
        beq float_zero
        asl fac_guard
        rol fac_mantissa + 3
        rol fac_mantissa + 2
        rol fac_mantissa + 1
        rol
        bpl next_bit
        sta fac_mantissa
done:   rts
.endproc

; FAC = 0, in every byte. Out: A = 0. Keeps X, Y, the carry, LEFT.
.proc float_zero
        lda #0
        sta fac_exponent
        sta fac_mantissa
        sta fac_mantissa + 1
        sta fac_mantissa + 2
        sta fac_mantissa + 3
        sta fac_guard
        sta fac_sign
        rts
.endproc

; Replaces FAC's mantissa and guard by their two's complement. Keeps Y, LEFT.
.proc negate_mantissa
        sec
        lda #0
        sbc fac_guard
        sta fac_guard
        ldx #MANTISSA_SIZE - 1
next:   lda #0
        sbc fac_mantissa,x
        sta fac_mantissa,x
        dex
        bpl next
        rts
.endproc

; Adds 1 to FAC's mantissa. Out: Z set if it wrapped to 0. Keeps A, X, Y, LEFT.
.proc increment_mantissa
        inc fac_mantissa + 3
        bne done
        inc fac_mantissa + 2
        bne done
        inc fac_mantissa + 1
        bne done
        inc fac_mantissa
done:   rts
.endproc

.segment "MATH_SHIFT"

; Shifts FAC's mantissa and guard right by A bits. Out: A = the new guard byte, which
; is not stored. Keeps LEFT.
.proc shift_fac_right
        ldx fac_guard
        stx spill
        ldx #fac_mantissa
        ; falls through
.endproc

; Shifts the four bytes at zero-page address X, and spill below them, right by A bits.
; Out: A = spill. Keeps X.
.proc shift_right
        ALL_BITS = 8 * (MANTISSA_SIZE + 1)
        cmp #ALL_BITS
        bcc test
        lda #ALL_BITS
next_byte:
        sbc #8
        ldy 3,x
        sty spill
        ldy 2,x
        sty 3,x
        ldy 1,x
        sty 2,x
        ldy 0,x
        sty 1,x
        ldy #0
        sty 0,x
test:   cmp #8
        bcs next_byte
        tay
        lda spill
        bcc count               ; always
next_bit:
        lsr 0,x
        ror 1,x
        ror 2,x
        ror 3,x
        ror
count:  dey
        bpl next_bit
        sta spill
        rts
.endproc
