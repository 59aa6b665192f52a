; Number to text, for PRINT and STR$.
;
; The number is scaled to a nine-digit whole number and written out in BCD. That has ten
; places, of which place 0 is always 0: it serves as the zero of ".01".

.include "private.inc"

PLACES          = 10
SCIENTIFIC_POINT = 2            ; the place that follows the point in "1.5E+10"

point           = function_state        ; the place that follows the point; may be negative
length          = function_state + 1
bcd             = product               ; five bytes, with spill

.segment "MATH_FORMAT"

; Writes FAC at NUMBER_TEXT in ASCII, ended by 0. Out: A/Y = NUMBER_TEXT, X = the length.
; Spoils FAC.
.proc float_format
        lda #0
        sta length
        jsr float_sign
        bne not_zero
        jsr append_digit
        bne finish              ; always
not_zero:
        bpl magnitude
        lda #'-'
        jsr append
        jsr float_abs
magnitude:
        jsr scale_to_nine_digits
        jsr convert_to_bcd
        lda point
        cmp #PLACES + 1
        bcs scientific
        jsr append_digits
        jmp finish

scientific:
        sbc #SCIENTIFIC_POINT
        pha
        lda #SCIENTIFIC_POINT
        sta point
        jsr append_digits
        pla
        jsr append_exponent

finish: ldx length
        lda #0
        sta NUMBER_TEXT,x
        point_at NUMBER_TEXT
        rts
.endproc

; FAC's mantissa = the nine leading digits of FAC, which is positive, and point = where
; the point belongs among them.
.proc scale_to_nine_digits
        lda #PLACES
        sta point
        lda fac_exponent
        cmp #EXPONENT_BIAS + 1
        bcs test_large
        with_constant multiply_by_constant, billion
        lda #PLACES - 9
        sta point
        bne test_large          ; always

shrink: jsr divide_by_ten
        inc point
test_large:
        with_constant compare_with_constant, most_nine_digits
        cmp #1
        beq shrink
        bne test_small

grow:   jsr times_ten
        dec point
test_small:
        with_constant compare_with_constant, most_eight_digits
        cmp #1
        bne grow
        with_constant add_constant, half
        jmp to_whole
.endproc

; Appends the digits in bcd and the point, less trailing zeros and a trailing point.
.proc append_digits
        ldy point
        beq next_place
        ldy #1
next_place:
        cpy point
        bne digit
        lda #'.'
        jsr append
digit:  cpy #PLACES
        beq trim
        tya
        lsr
        tax
        lda bcd,x
        bcs low_half
        lsr
        lsr
        lsr
        lsr
low_half:
        and #$0F
        jsr append_digit
        iny
        bne next_place          ; always

trim:   dec length
        ldx length
        lda NUMBER_TEXT,x
        cmp #'0'
        beq trim
        cmp #'.'
        beq done
        inc length
done:   rts
.endproc

; Appends E, the sign of A and its magnitude as two digits.
.proc append_exponent
        tay
        lda #'E'
        jsr append
        lda #'+'
        cpy #0
        bpl signed
        dey
        tya
        eor #$FF
        tay
        lda #'-'
signed: jsr append
        tya
        ldy #$FF
        sec
count_tens:
        iny
        sbc #10
        bcs count_tens
        adc #10
        pha
        tya
        jsr append_digit
        pla
        ; falls through
.endproc

; Appends the digit whose value is A, as append does.
.proc append_digit
        ora #'0'
        ; falls through
.endproc

; Appends the character in A. Out: Z clear. Keeps Y.
.proc append
        ldx length
        sta NUMBER_TEXT,x
        inc length
        rts
.endproc

.segment "MATH_BCD"

; bcd = FAC's mantissa, by doubling in decimal mode once for each bit. Spoils FAC.
.proc convert_to_bcd
        lda #0
        ldx #PLACES / 2 - 1
clear:  sta bcd,x
        dex
        bpl clear
        ldy #8 * MANTISSA_SIZE
        sed
next_bit:
        asl fac_mantissa + 3
        rol fac_mantissa + 2
        rol fac_mantissa + 1
        rol fac_mantissa
.repeat ::PLACES / 2, pair
        lda bcd + 4 - pair
        adc bcd + 4 - pair
        sta bcd + 4 - pair
.endrepeat
        dey
        bne next_bit
        cld
        rts
.endproc
