; The text window: moving the cursor, clearing and scrolling.

.include "private.inc"

fixed_segment "TEXT_ROW", $FBC1

; text_row = the address of row A, without the window's left edge. Keeps X, Y.
.proc BASCALC
        find_text_row text_row
        rts
.endproc

fixed_segment "WINDOW", $FBF0

; Stores A at the cursor and advances. Keeps X.
.proc store_character
        ldy cursor_column
        sta (text_row),y
        ; falls through
.endproc

; Moves the cursor right, or to the next row on reaching the window's width. Keeps X.
entry_at $FBF4
.proc ADVANCE
        inc cursor_column
        lda cursor_column
        cmp window_width
        bcs CR
        rts
.endproc

; Shows the screen code in A, or obeys it if it is a control character. Keeps X.
entry_at $FBFD
.proc show_character
        cmp #HIGH_BIT
        bcc store_character
        cmp #KEY_SPACE
        bcs store_character
        jmp obey_control
.endproc

; Moves the cursor left, or from the first column to the last of the row above. Keeps X, Y.
entry_at $FC10
.proc BS
        lda cursor_column
        bne step_left
        lda window_width
        sta cursor_column
        dec cursor_column
        ; falls through
.endproc

; Moves the cursor up, unless it is at the window's top. Keeps X, Y.
entry_at $FC1A
.proc UP
        lda window_top
        cmp cursor_row
        bcs stay
        dec cursor_row
        ; falls through
.endproc

; Points text_row at the cursor's row. Keeps X, Y.
entry_at $FC22
.proc VTAB
        lda cursor_row
        ; falls through
.endproc

; Points text_row at the window's left edge in row A. Keeps X, Y.
entry_at $FC24
.proc VTABZ
        jsr BASCALC
        lda window_left
        clc
        adc text_row
        sta text_row
        rts
.endproc

; BS within a row.
step_left:
        dec cursor_column
stay:   rts

; The end of SCROLL: clears the row at text_row, and goes back to the cursor's.
.proc clear_last_row
        ldy #0
        jsr CLEOLZ
        jmp VTAB
.endproc

; Clears from the cursor to the end of the window. Out: Y = 0. Keeps X.
entry_at $FC42
.proc CLREOP
        ldy cursor_column
from_column:
        lda cursor_row
next_row:
        pha
        jsr VTABZ
        jsr CLEOLZ
        pla
        adc #0                  ; CLEOLZ sets carry
        ldy #0
        cmp window_bottom
        bcs VTAB
        bcc next_row
.endproc

; Clears the window and moves the cursor to its top left. Out: Y = 0. Keeps X.
entry_at $FC58
.proc HOME
        ldy window_top
        sty cursor_row
        ldy #0
        sty cursor_column
        beq CLREOP::from_column ; always
.endproc

; Moves the cursor to the start of the next row. Keeps X.
entry_at $FC62
.proc CR
        lda #0
        sta cursor_column
        ; falls through
.endproc

; Moves the cursor down, or scrolls if that would leave the window. Keeps X.
entry_at $FC66
.proc LF
        inc cursor_row
        lda cursor_row
        cmp window_bottom
        bcc VTABZ
        dec cursor_row
        ; falls through
.endproc

; Moves the window's contents up a row and clears the last. The cursor stays. Keeps X.
entry_at $FC70
.proc SCROLL
        lda window_top
        pha
        jsr VTABZ
next_row:
        pla
        clc
        adc #1
        cmp window_bottom
        bcs clear_last_row
        pha
        ldy text_row
        sty scroll_row
        ldy text_row + 1
        sty scroll_row + 1
        jsr VTABZ
        ldy window_width
        dey
copy:   lda (text_row),y
        sta (scroll_row),y
        dey
        bpl copy
        bmi next_row
.endproc

; Clears from the cursor to the window's right edge. Out: carry set. Keeps X.
entry_at $FC9C
.proc CLREOL
        ldy cursor_column
        ; falls through
.endproc

; The same from column Y.
entry_at $FC9E
.proc CLEOLZ
        lda #KEY_SPACE
next:   sta (text_row),y
        iny
        cpy window_width
        bcc next
        rts
.endproc
