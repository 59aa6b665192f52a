; Moving the text cursor within the window.

.include "private.inc"

.segment "CURSOR"

; Stores A at the cursor and moves right. Keeps X.
.proc store_character
        ldy cursor_column
        sta (text_row),y
        ; falls through
.endproc

; Moves the cursor right, or to the next row on reaching the window's width. Keeps X.
.proc move_cursor_right
        lda #1
        clc
        adc cursor_column
        cmp window_width
        bcs start_new_row
        sta cursor_column
        rts
.endproc

; Moves the cursor left, or from the first column to the last of the row above. Keeps X, Y.
.proc move_cursor_left
        lda cursor_column
        bne step
        jsr move_cursor_up
        lda window_width
step:   sec
        sbc #1
        sta cursor_column
        rts
.endproc

; Moves the cursor up, if it is below the window's top. Keeps X, Y.
.proc move_cursor_up
        lda cursor_row
        beq stay
        sec
        sbc #1
        cmp window_top
        bcs go_to_row
stay:   rts
.endproc

; Moves the cursor to the start of the next row. Keeps X.
.proc start_new_row
        lda #0
        sta cursor_column
        ; falls through
.endproc

; Moves the cursor down, or scrolls if that would leave the window. Keeps X.
.proc move_cursor_down
        lda #1
        clc
        adc cursor_row
        cmp window_bottom
        bcc go_to_row
        jmp scroll_window
.endproc

; Moves the cursor to row A. Keeps X, Y.
.proc go_to_row
        sta cursor_row
        ; falls through
.endproc

; Points text_row at the window's left edge in row A. Out: A = its low byte. Keeps X, Y.
.proc aim_at_row
        jsr find_text_row
        adc window_left
        sta text_row
        rts
.endproc
