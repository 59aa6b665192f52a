; GOTO, IF and ON.

.include "basic.inc"

.export statement_goto, statement_if, statement_on
.export go_to_number, go_to_entry, point_before, undefined_statement

.segment "GOTO"

.proc statement_goto
        jsr read_line_number
        ; falls through
.endproc

; Points the text at the 0 before line `number`, or raises UNDEF'D STATEMENT.
.proc go_to_number
        lda current_line + 1
        cmp number + 1
        bcs from_start
        jsr skip_line           ; the line is surely further on
        ldy #1
        jsr advance_text
        lda text_pointer
        ldx text_pointer + 1
        jsr find_line_from
        jmp searched
from_start:
        jsr find_line
searched:
        bcc undefined_statement
        ; falls through
.endproc

; Points the text at the 0 before the line at entry.
.proc go_to_entry
        lda entry
        ldx entry + 1
        ; falls through
.endproc

; Sets the text pointer to A/X less one. Keeps Y.
.proc point_before
        sec
        sbc #1
        bcs store
        dex
store:  sta text_pointer
        stx text_pointer + 1
        rts
.endproc

.proc undefined_statement
        ldx #ERROR_UNDEFINED_STATEMENT
        jmp raise_error
.endproc

.segment "IF"

; A string counts as true unless it is empty.
.proc statement_if
        jsr evaluate
        bit value_type
        bpl have_truth
        jsr release_value
        sta fac_exponent
have_truth:
        jsr CHRGOT
        cmp #TOKEN_GOTO
        beq decide
        lda #TOKEN_THEN
        jsr expect
decide: lda fac_exponent
        beq false
        jsr CHRGOT
        bcc line_number
        jmp execute_statement

line_number:
        jmp statement_goto
false:  jmp skip_line
.endproc

.segment "ON"

.proc statement_on
        jsr read_byte
        stx count
        cmp #TOKEN_GOSUB
        beq choose
        cmp #TOKEN_GOTO
        beq choose
        jmp syntax_error

choose: pha
next_choice:
        dec count
        beq chosen
        jsr CHRGET
        jsr read_line_number
        cmp #','
        beq next_choice
        pla
        rts

chosen: pla
        tax                     ; clears Z, as CHRGET would for a token
        jmp execute_statement
.endproc
