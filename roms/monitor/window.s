; Clearing and scrolling the text window. X counts rows here, and is put back at the end.

.include "private.inc"

.segment "WINDOW"

; Clears the window and moves the cursor to its top left. Out: Y = 0. Keeps X.
.proc clear_window
        lda #0
        sta cursor_column
        lda window_top
        sta cursor_row
        ; falls through
.endproc

; Clears from the cursor to the end of the window. Out: Y = 0. Keeps X.
.proc clear_to_end
        txa
        pha
        ldx cursor_row
        ldy cursor_column
        ; falls through
.endproc

; Clears row X from column Y and every row of the window below it, then goes back to the
; cursor's row. In: the caller's X is on the stack.
.proc clear_rows
        txa
        jsr aim_at_row
        jsr blank_to_edge
        ldy #0
        inx
        cpx window_bottom
        bcc clear_rows
        pla
        tax
        jmp VTAB
.endproc

; Moves the window's contents up a row and clears the last. The cursor stays. Keeps X.
.proc scroll_window
        txa
        pha
        ldx window_top
next_row:
        txa
        jsr aim_at_row
        inx
        cpx window_bottom
        bcs last_row
        stx lookup_x
        txa
        and #ROW_INDEX_BITS
        tax
        window_row_at_x scroll_row
        ldx lookup_x
        ldy window_width
        bne step                ; a width of 0 copies nothing
        beq next_row
copy:   lda (scroll_row),y
        sta (text_row),y
step:   dey
        bpl copy
        bmi next_row

last_row:
        dex
        ldy #0
        beq clear_rows          ; always
.endproc

.segment "BLANK_TO_EDGE"

; Clears the row at text_row from column Y, at least one character, to the window's right edge.
; Keeps X.
.proc blank_to_edge
        lda #KEY_SPACE
next:   sta (text_row),y
        iny
        cpy window_width
        bcc next
        rts
.endproc
