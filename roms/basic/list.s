; LIST.

.include "basic.inc"

.export statement_list

WRAP_COLUMN   = 33
INDENT_COLUMN = 5

listed_line = held

.segment "LIST"

; LIST, LIST a, LIST a-, LIST -b or LIST a-b; a comma does as well as a dash.
.proc statement_list
        jsr read_line_number
        jsr find_line
        jsr CHRGOT
        beq range_read
        cmp #TOKEN_MINUS
        beq read_last
        cmp #','
        bne malformed
read_last:
        jsr CHRGET
        jsr read_line_number
        bne malformed
range_read:
        lda number
        ora number + 1
        bne limited
        dec number + 1          ; beyond every line
limited:
        lda entry
        ldx entry + 1
next_line:
        sta listed_line
        stx listed_line + 1
        jsr check_interrupt
        jsr print_return
        ldy #LINE_LINK + 1
        lda (listed_line),y
        beq done
        iny
        lda number
        cmp (listed_line),y
        iny
        lda number + 1
        sbc (listed_line),y
        bcc beyond
        jsr list_line
        ldy #LINE_LINK + 1
        lda (listed_line),y
        tax
        dey
        lda (listed_line),y
        jmp next_line

beyond: jsr print_return
done:   rts

malformed:
        jmp syntax_error
.endproc

.segment "LIST_LINE"

; Prints the number and text of the line at listed_line.
.proc list_line
        ldy #LINE_NUMBER
        lda (listed_line),y
        tax
        iny
        lda (listed_line),y
        sty index
        jsr print_unsigned
        lda #' '
character:
        jsr print_character
        lda cursor_column
        cmp #WRAP_COLUMN
        bcc next_byte
        jsr print_return
        lda #INDENT_COLUMN
        sta cursor_column
next_byte:
        inc index
        ldy index
        lda (listed_line),y
        beq done
        bpl character

        tax
        jsr print_blank
        jsr first_keyword
seek:   dex
        bpl spell               ; X has dropped below FIRST_TOKEN
        jsr next_keyword
        jmp seek
spell:  ldy #0
        jsr print_marked
        lda #' '
        bne character
done:   rts
.endproc
