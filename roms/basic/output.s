; Printing characters, text and numbers.

.include "basic.inc"

.export print_return, print_blank, print_question_mark, print_character
.export print_text, print_string, print_marked
.export print_current_line, print_unsigned, print_number

.segment "PRINT_RETURN"

; Keeps X, Y.
.proc print_return
        lda #KEY_RETURN
        jmp print_character
.endproc

.segment "PRINT_CHARACTER"

print_blank:
        lda #' '
        skip_two_bytes
print_question_mark:
        lda #'?'

; Waits as SPEED= says, then prints A, obeying FLASH. Out: A without bit 7. Keeps X, Y.
.proc print_character
        pha
        lda print_delay
        jsr WAIT
        pla
        bit printable_bits
        beq styled
        ora flash_bits
styled: ora #HIGH_BIT
        jsr COUT
        and #<~HIGH_BIT
        rts

printable_bits:                 ; a control character has neither
        .byte %01100000
.endproc

.segment "PRINT_STRING"

; Prints and releases the last value, a string.
.proc print_string
        jsr release_value
        tax
        beq done
        ldy #0
next:   lda (source),y
        jsr print_character
        iny
        dex
        bne next
done:   rts
.endproc

.segment "PRINT_TEXT"

; Prints the text at A/Y, up to a 0 or a quote.
.proc print_text
        sta source
        sty source + 1
        ldy #0
next:   lda (source),y
        beq done
        cmp #QUOTE
        beq done
        jsr print_character
        iny
        bne next
done:   rts
.endproc

.segment "PRINT_MARKED"

; Prints from offset Y of source, through the first character with bit 7 set.
.proc print_marked
        lda (source),y
        php
        jsr print_character
        iny
        plp
        bpl print_marked
        rts
.endproc

.segment "PRINT_UNSIGNED"

.proc print_current_line
        lda current_line + 1
        ldx current_line
        ; falls through
.endproc

; Prints 256 A + X in decimal.
.proc print_unsigned
        stx source
        ldy source
        jsr float_from_word
        ; falls through
.endproc

; Prints FAC.
.proc print_number
        jsr float_format
        jmp print_text
.endproc
