; Where each row of the text page starts. Rows repeat every 32.

.include "private.inc"

.segment "ROW_TABLES"

; The eight rows of each third of the screen are 128 bytes apart, and the thirds interleave.
row_low:
.repeat ROW_INDEX_BITS + 1, row
        .byte 128 * (row .mod 2) + TEXT_COLUMNS * (row / 8)
.endrepeat

.segment "ROW_PAGES"

row_high:
.repeat ROW_INDEX_BITS + 1, row
        .byte >(TEXT_PAGE_1 + 128 * (row .mod 8))
.endrepeat

; Sets a zero-page word to the address of row A. X waits in the word's low byte, so that no
; other zero page is disturbed. Out: A = the low byte; carry clear. Keeps X, Y.
.macro look_up_row pointer
        stx pointer
        and #ROW_INDEX_BITS
        tax
        lda row_high,x
        sta pointer + 1
        lda row_low,x
        ldx pointer
        sta pointer
        lda pointer             ; sets N and Z
        clc
.endmacro

.segment "FIND_GRAPHICS_ROW"

; graphics_row = the address of text row A. Out: A = its low byte; carry clear. Keeps X, Y.
.proc find_graphics_row
        look_up_row graphics_row
        rts
.endproc

.segment "FIND_TEXT_ROW"

; The same for text_row, without the window's left edge.
.proc find_text_row
        look_up_row text_row
        rts
.endproc
