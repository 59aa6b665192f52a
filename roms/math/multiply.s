; Multiplication and division.

.include "private.inc"

.segment "MATH_MULTIPLY"

; FAC = the constant named by A, times FAC.
.proc multiply_by_constant
        ldy #>constants
        ; falls through
.endproc

; FAC = the stored number at A/Y, times FAC.
.proc float_multiply_stored
        jsr float_load_left
        ; falls through
.endproc

; FAC = LEFT * FAC, by shifting and adding over FAC's five bytes, lowest first. A zero
; byte is a plain shift: of 8 bits, or of 9 after another zero byte, as on an Apple.
.proc float_multiply
        zero_shift = float_scratch
        bytes_left = float_pointer

        lda left_exponent
        beq zero_result
        lda fac_exponent
        beq zero_result
        clc
        jsr combine_signs_and_exponents
        bcc zero_result
        beq zero_result

        lda #0
        sta zero_shift
.repeat ::MANTISSA_SIZE + 1, place
        sta product + place
.endrepeat
        ldx #MANTISSA_SIZE
        lda fac_guard
next_byte:
        stx bytes_left
        bne multiply_byte
        lda zero_shift
        ldx #product
        jsr shift_right
        lda #9
        bne byte_done           ; always

multiply_byte:
        ldx #8
next_bit:
        lsr
        tay
        bcc shift
        clc
.repeat ::MANTISSA_SIZE, place
        lda product + 3 - place
        adc left_mantissa + 3 - place
        sta product + 3 - place
.endrepeat
shift:
.repeat ::MANTISSA_SIZE + 1, place
        ror product + place
.endrepeat
        tya
        dex
        bne next_bit
        lda #8

byte_done:
        sta zero_shift
        ldx bytes_left
        dex
        bmi take_product
        lda fac_mantissa,x
        jmp next_byte
.endproc

; FAC = 0, within reach of the branches on either side.
.proc zero_result
        jmp float_zero
.endproc

; FAC's mantissa and guard = product and spill, normalised.
.proc take_product
.repeat ::MANTISSA_SIZE, place
        lda product + place
        sta fac_mantissa + place
.endrepeat
        lda spill
        sta fac_guard
        jmp normalise
.endproc

; Gives FAC the sign of a product or quotient, then adds LEFT's exponent and the carry
; to A and goes on as set_exponent_from_sum. Keeps X.
.proc combine_signs_and_exponents
        tay
        lda fac_sign
        eor left_sign
        sta fac_sign
        tya
        adc left_exponent
        ; falls through
.endproc

; In: carry and A = the nine-bit sum of two exponents. Takes off one bias and makes that
; FAC's exponent, or raises OVERFLOW. Out: carry clear if it is negative, otherwise Z set
; if it is 0. Keeps X, Y.
.proc set_exponent_from_sum
        bcc small
        bpl unbias
        jmp raise_overflow
small:  cmp #EXPONENT_BIAS
unbias: eor #EXPONENT_BIAS
        sta fac_exponent
        rts
.endproc

; FAC = FAC, rounded, / 10.
.proc divide_by_ten
        jsr float_copy_to_left
        with_constant load_constant, ten
        jmp float_divide
.endproc

; FAC = the constant named by A, divided by FAC.
.proc divide_constant_by
        ldy #>constants
        ; falls through
.endproc

; FAC = the stored number at A/Y, divided by FAC.
.proc float_divide_stored
        jsr float_load_left
        ; falls through
.endproc

; FAC = LEFT / FAC: 34 bits of long division, with the remainder in LEFT.
.proc float_divide
        DIVISION_BY_ZERO = 133
        GUARD_BITS = 2

        lda fac_exponent
        bne divisible
        ldx #DIVISION_BY_ZERO
        jmp raise_error
divisible:
        jsr float_round
        lda left_exponent
        beq zero_result
        lda fac_exponent
        eor #$FF
        sec
        jsr combine_signs_and_exponents
        bcc zero_result
        bne sign_stands
        sta fac_sign            ; the very smallest quotients are positive, as on an Apple
sign_stands:
        jsr increment_exponent

        ldx #<-MANTISSA_SIZE    ; counts up to spill
        clc
next_byte:
        ldy #8
next_bit:
        bcs subtract            ; the remainder has 33 bits
.repeat ::MANTISSA_SIZE - 1, place
        lda left_mantissa + place
        cmp fac_mantissa + place
        bne compared
.endrepeat
        lda left_mantissa + 3
        cmp fac_mantissa + 3
compared:
        bcc record
subtract:
.repeat ::MANTISSA_SIZE, place
        lda left_mantissa + 3 - place
        sbc fac_mantissa + 3 - place
        sta left_mantissa + 3 - place
.endrepeat
        sec
record: rol spill,x
        asl left_mantissa + 3
        rol left_mantissa + 2
        rol left_mantissa + 1
        rol left_mantissa
        dey
        bne next_bit
        inx
        bmi next_byte
        ldy #GUARD_BITS
        txa
        beq next_bit

        ldy #8 - GUARD_BITS
align:  asl spill
        dey
        bne align
        jmp take_product
.endproc

.segment "MATH_TIMES_TEN"

; FAC = FAC, rounded, * 10, as twice the sum of it and four times it.
.proc times_ten
        jsr float_copy_to_left
        lda fac_exponent
        beq done
        clc
        adc #2
        bcs overflow
        sta left_exponent
        jsr float_add
        inc fac_exponent
        beq overflow
done:   rts
overflow:
        jmp raise_overflow
.endproc
