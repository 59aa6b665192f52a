; Whole numbers: INT, SGN, and conversions to and from bytes and words.

.include "private.inc"

.segment "MATH_WHOLE"

; FAC = SGN(FAC). Keeps LEFT.
.proc float_sgn
        jsr float_sign
        ; falls through
.endproc

; FAC = A, signed. Keeps LEFT.
.proc float_from_signed_byte
        tay
        bpl float_from_byte
        lda #$FF
        ; falls through
.endproc

; FAC = 256 A + Y, signed. Keeps LEFT.
.proc float_from_integer
        ldx #WORD_EXPONENT
        clc
        ora #0
        bmi from_top_bytes
        ; falls through
.endproc

; FAC = 256 A + Y, unsigned. Keeps LEFT.
.proc float_from_word
        ldx #WORD_EXPONENT
        bne from_unsigned       ; always
.endproc

; FAC = A, unsigned. Keeps LEFT.
.proc float_from_byte
        ldy #0
        ldx #BYTE_EXPONENT
        ; falls through
.endproc

; As from_top_bytes, for a number that is not negative.
.proc from_unsigned
        sec
        ; falls through
.endproc

; FAC = the mantissa that starts with A and Y, at exponent X. Carry clear says that it is
; negative, in two's complement. Keeps LEFT.
.proc from_top_bytes
        stx fac_exponent
        sta fac_mantissa
        sty fac_mantissa + 1
        lda #0
        sta fac_mantissa + 2
        sta fac_mantissa + 3
        sta fac_guard
        sta fac_sign
        jmp normalise_difference
.endproc

; FAC = INT(FAC). Keeps LEFT.
.proc float_int
        lda fac_exponent
        cmp #WHOLE_EXPONENT
        bcs return
        jsr floor_magnitude
        lda #WHOLE_EXPONENT
        sta fac_exponent
        jmp normalise
.endproc

; FAC's mantissa = the magnitude of the floor of FAC, whose exponent is under
; WHOLE_EXPONENT. A negative number's magnitude must round up, which is to take off the
; least amount, cut the fraction and add 1. Out: N set if negative. Keeps LEFT.
.proc floor_magnitude
        jsr float_sign
        sta fac_sign
        bpl cut
        lda fac_guard
        bne cut                 ; the borrow stays within the fraction
        ldx #MANTISSA_SIZE
borrow: dex
        dec fac_mantissa,x
        ldy fac_mantissa,x
        iny
        beq borrow

cut:    lda #WHOLE_EXPONENT
        sec
        sbc fac_exponent
        jsr shift_fac_right
        lda #0
        sta fac_guard
        lda fac_sign
        bpl return
        jsr increment_mantissa
        lda fac_sign
.endproc
return: rts

; X = Y = FAC as a byte, or ILLEGAL QUANTITY. Spoils FAC.
.proc float_to_byte
        jsr float_to_subscript
        bne raise_illegal_quantity
        ldx fac_whole_low
        rts
.endproc

; 256 A + Y = FAC as a number from 0 to 32767, or ILLEGAL QUANTITY. Spoils FAC.
.proc float_to_subscript
        jsr float_sign
        bpl float_to_integer
        ; falls through
.endproc

; Raises ILLEGAL QUANTITY; does not return.
.proc raise_illegal_quantity
        ILLEGAL_QUANTITY = 53
        ldx #ILLEGAL_QUANTITY
        jmp raise_error
.endproc

; As float_to_integer, after a rounding that leaves the rest of the guard byte behind,
; as on an Apple.
.proc float_round_to_integer
        ldy fac_guard
        jsr float_round
        tya
        asl
        sta fac_guard
        ; falls through
.endproc

; 256 A + Y = FAC as a signed word, or ILLEGAL QUANTITY. Of magnitudes from 32768 up, only
; least_integer gets through, as on an Apple. Spoils FAC.
.proc float_to_integer
        lda fac_exponent
        cmp #WORD_EXPONENT
        bcc to_whole
        with_constant compare_with_constant, least_integer
        bne raise_illegal_quantity
        ; falls through
.endproc

; 256 A + Y = FAC modulo 65536, or ILLEGAL QUANTITY from 65536 up. Spoils FAC.
.proc float_to_address
        lda fac_exponent
        cmp #WORD_EXPONENT + 1
        bcs raise_illegal_quantity
        ; falls through
.endproc

; FAC's mantissa = the floor of FAC in two's complement. Out: 256 A + Y = its low word,
; with N and Z from A. Keeps LEFT.
.proc to_whole
        jsr floor_magnitude
        bpl fetch
        jsr negate_mantissa
fetch:  ldy fac_whole_low
        lda fac_whole_high
        rts
.endproc
