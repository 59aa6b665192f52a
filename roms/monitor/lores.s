; Lo-res graphics. A byte of the text page holds two blocks, the even row's in its low half.
; Nothing is checked: rows repeat every 64, and columns run on past the end of the row.

.include "private.inc"

LOW_HALF        = $0F
HIGH_HALF       = $F0

.segment "LORES_BLOCKS"

; Plots the block at column Y, row A, and leaves that row selected.
; Out: A = the byte stored; carry clear. Keeps X, Y.
.proc plot_block
        lsr
        php
        jsr find_graphics_row
        plp
        ; falls through
.endproc

; The same in the pair of rows at graphics_row: the odd one if carry is set.
.proc plot_in_row
        lda #HIGH_HALF
        bcs chosen
        lda #LOW_HALF
chosen: clc
        sta lores_mask
        ; falls through
.endproc

; Plots the block at column Y of the row last selected.
; Out: A = the byte stored. Keeps X, Y and the carry.
.proc paint_block
        lda lores_colour
        eor (graphics_row),y
        and lores_mask
        eor (graphics_row),y
        sta (graphics_row),y
        rts
.endproc

.segment "LORES_ACROSS"

; Plots row A from column Y to hline_end, at least one block.
; Out: A = the last byte stored; Y = its column; carry set. Keeps X.
.proc plot_across
        jsr plot_block
        bcc test                ; always
next:   iny
        jsr paint_block
test:   cpy hline_end
        bcc next
        rts
.endproc

.segment "LORES_DOWN"

next_row_down:
        adc #1                  ; the carry is clear

; Plots column Y from row A to vline_end, at least one block.
; Out: A = the last row; carry set. Keeps X, Y.
.proc plot_down
        pha
        jsr plot_block
        pla
        cmp vline_end
        bcc next_row_down
        rts
.endproc

.segment "LORES_CLEAR"

; Sets the colour to black and clears rows 0 to Y, a block at a time, which is an Apple's pace.
; Out: A = the last row; Y = 255; carry set. Keeps X.
.proc clear_blocks
        sty vline_end
        lda #0
        sta lores_colour
        beq clear_row           ; always
next_row:
        adc #1                  ; the carry is clear
clear_row:
        ldy #LORES_COLUMNS - 1
next:   pha
        jsr plot_block
        pla
        dey
        bpl next
        cmp vline_end
        bcc next_row
        rts
.endproc

.segment "LORES_COLOUR"

; COLOR = A mod 16. Out: A = lores_colour; carry clear. Keeps X, Y.
.proc choose_colour
        stx lores_colour        ; waits here, so that no other zero page is disturbed
        and #LOW_HALF
        tax
        lda in_both_halves,x
        ldx lores_colour
        sta lores_colour
        lda lores_colour        ; sets N and Z
        clc
        rts
.endproc

.segment "LORES_COLOURS"

in_both_halves:
.repeat 16, colour
        .byte 17 * colour
.endrepeat

.segment "LORES_READ"

; A = the colour of the block at column Y, row A. Keeps X, Y.
.proc read_block
        lsr
        bcs odd_row
        jsr find_graphics_row
        lda (graphics_row),y
        and #LOW_HALF
        rts
odd_row:
        jsr find_graphics_row
        lda (graphics_row),y
.repeat 4
        lsr
.endrepeat
        rts
.endproc
