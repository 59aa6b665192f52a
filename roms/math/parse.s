; Text to number, for literals, VAL, READ and INPUT.

.include "private.inc"

NEXT_CHARACTER    = $B1         ; CHRGET: carry clear for a digit
CURRENT_CHARACTER = $B7         ; CHRGOT
PLUS_TOKEN        = 200         ; how program text holds an exponent's sign
MINUS_TOKEN       = 201
DIGIT_BITS        = $0F
TINY_EXPONENT     = 100         ; stands for any negative exponent of three digits

scale             = function_state      ; the power of ten still to apply
scale_per_digit   = function_state + 1  ; 0 before the point, -1 after it
first_character   = series_next
exponent_sign     = series_end          ; bit 7

.segment "MATH_PARSE"

; FAC = the number at the text pointer, which stops on the first character that does not
; fit. Any part of the number may be missing.
.proc float_parse
        jsr float_zero
        sta scale
        sta scale_per_digit
        jsr CURRENT_CHARACTER
        sta first_character
        bcc digit
        cmp #'-'
        beq next
        cmp #'+'
        bne not_digit
        beq next

digit:  and #DIGIT_BITS
        pha
        lda scale
        clc
        adc scale_per_digit
        sta scale
        jsr times_ten
        pla
        jsr add_signed_byte
next:   jsr NEXT_CHARACTER
        bcc digit
not_digit:
        cmp #'.'
        bne not_point
        dec scale_per_digit
        ldx scale_per_digit
        inx
        beq next                ; a second point ends the number
not_point:
        cmp #'E'
        bne apply_scale
        jsr read_exponent
        clc
        adc scale
        sta scale

apply_scale:
        lda scale
        beq apply_sign
        bmi scale_down
scale_up:
        jsr times_ten
        dec scale
        bne scale_up
        beq apply_sign
scale_down:
        jsr divide_by_ten
        inc scale
        bne scale_down

apply_sign:
        lda first_character
        cmp #'-'
        bne return
        jmp float_negate
.endproc

; Reads the sign and digits after an E. Out: A = their value, signed. Keeps FAC.
.proc read_exponent
        ldy #0                  ; the magnitude so far
        sty exponent_sign
        jsr NEXT_CHARACTER
        bcc digit
        cmp #'+'
        beq next
        cmp #PLUS_TOKEN
        beq next
        cmp #'-'
        beq negative
        cmp #MINUS_TOKEN
        bne finish
negative:
        dec exponent_sign
next:   jsr NEXT_CHARACTER
        bcs finish

digit:  cpy #10
        bcs too_long
        and #DIGIT_BITS
add_tens:
        dey
        bmi keep
        adc #10
        bcc add_tens            ; always
keep:   tay
        bcc next                ; always
too_long:
        ldy #TINY_EXPONENT
        lda exponent_sign
        bmi next
        jmp raise_overflow

finish: tya
        eor exponent_sign       ; negates if the sign is -1
        sec
        sbc exponent_sign
.endproc
return: rts
