; Addition, subtraction, signs and comparison.

.include "private.inc"

.segment "MATH_ADD"

; FAC = the constant named by A, minus FAC.
.proc subtract_from_constant
        ldy #>constants
        ; falls through
.endproc

; FAC = the stored number at A/Y, minus FAC.
.proc float_subtract_stored
        jsr float_load_left
        ; falls through
.endproc

; FAC = LEFT - FAC.
.proc float_subtract
        jsr float_negate
        jmp float_add
.endproc

; FAC = FAC, rounded, plus the signed byte in A.
.proc add_signed_byte
        tay
        jsr float_copy_to_left
        tya
        jsr float_from_signed_byte
        jmp float_add
.endproc

; FAC = the constant named by A, plus FAC.
.proc add_constant
        ldy #>constants
        ; falls through
.endproc

; FAC = the stored number at A/Y, plus FAC.
.proc float_add_stored
        jsr float_load_left
        ; falls through
.endproc

; FAC = LEFT + FAC. The operand with the smaller exponent is shifted into line, and
; spill serves as LEFT's guard byte.
.proc float_add
        lda fac_exponent
        bne fac_counts
        jmp float_copy_from_left
fac_counts:
        ldx left_exponent
        beq done
        ldy #0
        sty spill
        sec
        sbc left_exponent
        beq aligned             ; with carry set: equal exponents add 1 more, as on an Apple
        bcs align_left

        stx fac_exponent
        eor #$FF
        adc #1
        jsr shift_fac_right
        sta fac_guard
        lda #0
        sta spill
        beq shifted             ; always
align_left:
        ldx #left_mantissa
        jsr shift_right
shifted:
        clc
aligned:
        lda fac_sign
        eor left_sign
        bmi signs_differ

        lda fac_guard
        adc spill
        sta fac_guard
.repeat ::MANTISSA_SIZE, place
        lda fac_mantissa + 3 - place
        adc left_mantissa + 3 - place
        sta fac_mantissa + 3 - place
.endrepeat
        bcs carried
done:   rts

carried:
.repeat ::MANTISSA_SIZE, place
        ror fac_mantissa + place
.endrepeat
        ror fac_guard
        jmp increment_exponent

signs_differ:
        sec
        lda fac_guard
        sbc spill
        sta fac_guard
.repeat ::MANTISSA_SIZE, place
        lda fac_mantissa + 3 - place
        sbc left_mantissa + 3 - place
        sta fac_mantissa + 3 - place
.endrepeat
        jmp normalise_difference
.endproc

.segment "MATH_SIGNS"

; FAC = -FAC; zero stays positive. Keeps X, Y, LEFT.
.proc float_negate
        lda fac_exponent
        beq done
        lda fac_sign
        eor #SIGN_BIT
        sta fac_sign
done:   rts
.endproc

; FAC = ABS(FAC). Keeps A, X, Y, LEFT.
.proc float_abs
        lsr fac_sign
        rts
.endproc

; Compares FAC with the constant named by A, as float_compare does.
.proc compare_with_constant
        ldy #>constants
        ; falls through
.endproc

; Compares FAC with the stored number at A/Y, as float_compare does.
.proc float_compare_stored
        jsr float_load_left
        ; falls through
.endproc

; Out: A = $FF, 0 or 1, with N and Z, as FAC is below, equal to or above LEFT. The guard
; byte rounds only FAC's last byte, as on an Apple. Keeps Y, FAC, LEFT.
.proc float_compare
        lda left_exponent
        beq float_sign
        clc
        lda fac_exponent
        beq magnitudes_differ
        lda fac_sign
        eor left_sign
        bmi float_sign

        ldx #0
next:   lda fac,x
        cmp left,x
        bne magnitudes_differ
        inx
        cpx #FLOAT_SIZE - 1
        bne next

        lda fac_guard
        asl
        lda fac_mantissa + 3
        adc #0
        bcs wrapped
        sec
        sbc left_mantissa + 3
        bne magnitudes_differ
equal:  rts
wrapped:
        lda left_mantissa + 3   ; 256 counts as equal to 0, and above the rest
        beq equal

magnitudes_differ:              ; carry is set if FAC's is the greater
        lda left_sign
        bcs sign_of_a
        eor #SIGN_BIT
        bcc sign_of_a           ; always
.endproc

; Out: A = $FF, 0 or 1, with N and Z, as FAC is negative, zero or positive.
; Keeps X, Y, FAC, LEFT.
.proc float_sign
        lda fac_exponent
        beq float_compare::equal
        lda fac_sign
        ; falls through
.endproc

; Out: A = $FF if N was set, otherwise 1.
.proc sign_of_a
        bmi negative
        lda #1
        rts
negative:
        lda #$FF
        rts
.endproc
