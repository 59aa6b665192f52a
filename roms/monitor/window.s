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
next_row:
        txa
        jsr aim_at_row
        jsr blank_to_edge
        ldy #0
        inx
        cpx window_bottom
        bcc next_row
        pla
        tax
        jmp VTAB
.endproc

.segment "SCROLL_WINDOW"

; Moves the window's contents up a row and clears the last. The cursor stays.
; Out: as clear_whole_row. Keeps X.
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
        txa
        and #ROW_INDEX_BITS
        tay
        lda row_high,y
        sta scroll_row + 1
        lda row_low,y
        adc window_left         ; the carry is clear
        sta scroll_row
        ldy window_width
        bne step                ; a width of 0 copies nothing
        beq next_row
copy:   lda (scroll_row),y
        sta (text_row),y
step:   dey
        bpl copy
        bmi next_row

last_row:
        pla
        tax
        ; falls through
.endproc

; Clears the row at text_row, then goes back to the cursor's row.
; Out: Y = the window's width. Keeps X.
.proc clear_whole_row
        ldy #0
        jsr blank_to_edge
        jmp VTAB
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

.segment "TITLE"

; Clears the window and puts the machine's name in the screen's top row. Keeps X.
.proc show_title
        TITLE_COLUMN = 15

        jsr clear_window
next:   lda title,y
        ora #HIGH_BIT
        sta TEXT_PAGE_1 + TITLE_COLUMN,y
        iny
        cpy #title_end - title
        bne next
        rts

title:  .byte "APPLE ]["
title_end:
.endproc
