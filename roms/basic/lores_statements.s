; The lo-res statements and SCRN.
;
; All keep their first two operands in the same places, so a SCRN in a later operand
; overwrites the earlier ones, as on an Apple.

.include "basic.inc"

.export statement_gr, statement_color, statement_plot, statement_hlin, statement_vlin
.export function_scrn

.segment "GR"

.proc statement_gr
        bit SHOW_LORES
        jmp SETGR
.endproc

.segment "COLOR"

.proc statement_color
        jsr read_byte
        txa
        jmp SETCOL
.endproc

.segment "LORES_STATEMENTS"

.proc statement_plot
        jsr read_operands
        txa
        ldy lores_first
        cpy #LORES_COLUMNS
        bcs off_screen
        jmp PLOT
.endproc

.proc statement_hlin
        jsr read_line_operands
        txa
        ldy hline_end
        cpy #LORES_COLUMNS
        bcs off_screen
        ldy lores_first
        jmp HLINE
.endproc

.proc statement_vlin
        jsr read_line_operands
        txa
        tay
        cpy #LORES_COLUMNS
        bcs off_screen
        lda lores_first
        jmp VLINE
.endproc

off_screen:
        jmp raise_illegal_quantity

; Reads two ends, AT and a position.
; Out: lores_first = the lower end; hline_end and vline_end = the higher; X = the position.
.proc read_line_operands
        jsr read_operands
        cpx lores_first
        bcs sorted
        lda lores_first
        stx lores_first
        sta hline_end
        sta vline_end
sorted: lda #TOKEN_AT
        jsr expect
        ; falls through
.endproc

; Reads a number below LORES_ROWS into X.
.proc read_coordinate
        jsr read_byte
        cpx #LORES_ROWS
        bcs off_screen
        rts
.endproc

.segment "LORES_OPERANDS"

; Reads two coordinates. Out: lores_first; X = hline_end = vline_end = the second.
.proc read_operands
        jsr read_coordinate
        stx lores_first
        jsr expect_comma
        jsr read_coordinate
        stx hline_end
        stx vline_end
        rts
.endproc

.segment "SCRN_FUNCTION"

; In: the text is at the first argument, since the token includes the parenthesis.
.proc function_scrn
        jsr read_operands
        txa
        ldy lores_first
        jsr SCRN
        jsr result_from_a
        jmp expect_close
.endproc
