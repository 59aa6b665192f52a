; The lo-res statements and SCRN.
;
; All keep their first two operands in the same places, so a SCRN in a later operand
; overwrites the earlier ones, as on an Apple.

.include "basic.inc"

.export statement_gr, statement_color, statement_blocks, function_scrn

kind            = target_type   ; free, and safe while an expression is evaluated
position        = count         ; the last operand read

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

; PLOT, HLIN and VLIN, told apart by the Y that execute_statement leaves. All three read
; their operands into zero page, and tables say which is the column and which the row.
.proc statement_blocks
        PLOT_KIND = 2 * (TOKEN_PLOT - FIRST_TOKEN)

        sty kind
        jsr read_operands
        ldy kind
        cpy #PLOT_KIND
        beq draw
        txa
        ldx lores_first
        cmp lores_first
        bcs in_order
        sta lores_first
        jsr set_ends
in_order:
        lda #TOKEN_AT
        jsr read_next_coordinate

draw:   stx position
        ldy kind
        ldx rightmost - PLOT_KIND,y
        lda 0,x
        cmp #LORES_COLUMNS
        bcs off_screen
        push_handler routines - PLOT_KIND
        ldx starts + 1 - PLOT_KIND,y
        lda 0,x
        ldx starts - PLOT_KIND,y
        ldy 0,x
        rts

off_screen:
        jmp raise_illegal_quantity
.endproc

.segment "LORES_KINDS"

; Each table has two bytes for PLOT, then for HLIN, then for VLIN.
routines:
        handler plot_block
        handler plot_across
        handler plot_down
starts:                         ; the operands that hold the first column and row
        .byte lores_first, position
        .byte lores_first, position
        .byte position, lores_first
rightmost:                      ; the operand that holds the last column
        .word lores_first, hline_end, position

.segment "LORES_COORDINATE"

; As read_coordinate, after the character or token in A.
.proc read_next_coordinate
        jsr expect
        ; falls through
.endproc

; Reads a number below LORES_ROWS into X.
.proc read_coordinate
        jsr read_byte
        cpx #LORES_ROWS
        bcs off_screen
        rts

off_screen:
        jmp raise_illegal_quantity
.endproc

.segment "LORES_OPERANDS"

; Reads two coordinates. Out: lores_first; X = hline_end = vline_end = the second.
.proc read_operands
        jsr read_coordinate
        stx lores_first
        lda #','
        jsr read_next_coordinate
        ; falls through
.endproc

; Makes X the end of a line in either direction.
.proc set_ends
        stx vline_end
        stx hline_end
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
