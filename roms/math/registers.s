; Moving numbers between FAC, LEFT, memory and the stack, and rounding them.

.include "private.inc"

.segment "MATH_REGISTERS"

; Copies the stored number at A/Y into a register as it is, then parts the sign from the
; mantissa. Out: A = the exponent, with Z to match; Y = 0.
.macro unpack register
        .local copy
        sta float_pointer
        sty float_pointer + 1
        ldy #FLOAT_SIZE - 1
copy:   lda (float_pointer),y
        sta register,y
        dey
        bpl copy
        lda register + 1
        sta register + FLOAT_SIZE
        ora #SIGN_BIT
        sta register + 1
        iny
        lda register
.endmacro

; FAC = the constant named by A. Keeps X, LEFT.
.proc load_constant
        ldy #>constants
        ; falls through
.endproc

; FAC = the stored number at A/Y. Keeps X, LEFT.
.proc float_load
        unpack fac
        sty fac_guard
        rts
.endproc

.segment "MATH_LOAD_LEFT"

; LEFT = the stored number at A/Y. Keeps X, FAC.
.proc float_load_left
        unpack left
        rts
.endproc

.segment "MATH_STORE"

; Rounds FAC and stores it at A/Y; a zero as five zero bytes. Copied as it is, the
; mantissa's top bit reads as a minus sign, so only a positive number needs a second look.
; Out: A = the exponent, with Z to match; Y = 0. Keeps X, LEFT.
.proc float_store
        sta float_pointer
        sty float_pointer + 1
        jsr float_round
        lda fac_exponent
        bne tidy
        jsr float_zero
tidy:   ldy #FLOAT_SIZE - 1
copy:   lda fac,y
        sta (float_pointer),y
        dey
        bpl copy
        bit fac_sign
        bmi signed
        ldy #1
        lda fac_mantissa
        and #<~SIGN_BIT
        sta (float_pointer),y
signed: ldy #0
        lda fac_exponent
        rts
.endproc

.segment "MATH_STACK"

; Pushes FAC as the limit of a FOR loop. A positive limit whose rounding carries out
; of the mantissa becomes minus half of itself, as on an Apple. Keeps LEFT.
.proc float_push_limit
        ldx fac_exponent
        jsr float_round
        cpx fac_exponent
        beq float_push
        lda fac_sign
        bmi float_push
        stx fac_exponent
        jsr float_negate
        ; falls through
.endproc

; Rounds FAC and leaves it on the caller's stack in stored form. Keeps X, LEFT.
.proc float_push
        jsr float_round
        pla
        sta float_pointer
        pla
        tay
        lda fac_mantissa + 3
        pha
        lda fac_mantissa + 2
        pha
        lda fac_mantissa + 1
        pha
        lda #<~SIGN_BIT
        ora fac_sign
        and fac_mantissa
        pha
        lda fac_exponent
        pha
        ; falls through
.endproc

; Returns to the address that was lifted off the stack into float_pointer (low) and Y.
.proc return_to_caller
        tya
        pha
        lda float_pointer
        pha
        rts
.endproc

; LEFT = the number that the caller pushed. Keeps X, FAC.
.proc float_pop_left
        pla
        sta float_pointer
        pla
        tay
        pla
        sta left_exponent
        pla
        sta left_sign
        ora #SIGN_BIT
        sta left_mantissa
        pla
        sta left_mantissa + 1
        pla
        sta left_mantissa + 2
        pla
        sta left_mantissa + 3
        jmp return_to_caller
.endproc

.segment "MATH_ROUND"

; Rounds FAC and copies it to LEFT. Keeps Y.
.proc float_copy_to_left
        jsr float_round
        ldx #fac_sign - fac
copy:   lda fac,x
        sta left,x
        dex
        bpl copy
        rts
.endproc

; FAC = LEFT. Keeps Y.
.proc float_copy_from_left
        ldx #fac_sign - fac + 1
copy:   lda left - 1,x
        sta fac - 1,x
        dex
        bne copy
        stx fac_guard
        rts
.endproc

; Rounds FAC's magnitude, halves upward, and clears the guard byte. Keeps X, Y, LEFT.
.proc float_round
        lda fac_guard
        beq done
        asl
        lda #0
        sta fac_guard
        bcs add_last_place
done:   rts
.endproc

; Adds one unit in the last place to FAC's magnitude. Keeps A, X, Y, LEFT.
.proc add_last_place
        jsr increment_mantissa
        bne float_round::done
        sec
        ror fac_mantissa
        ; falls through
.endproc

; Doubles FAC, which is not zero. Keeps A, X, Y, LEFT.
.proc increment_exponent
        inc fac_exponent
        bne float_round::done
        ; falls through
.endproc

; Raises OVERFLOW; does not return.
.proc raise_overflow
        OVERFLOW = 69
        ldx #OVERFLOW
        jmp raise_error
.endproc
