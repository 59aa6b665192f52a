; Lo-res graphics. A byte of the text page holds two blocks, the even row's in its low half.
; Nothing is checked: rows repeat every 64, and columns run on past the end of the row.

.include "private.inc"

LOW_HALF        = $0F
HIGH_HALF       = $F0

.segment "LORES_BLOCKS"

; Points graphics_row and lores_mask at row A. Keeps X, Y.
.macro select_row
        .local chosen
        lsr
        jsr find_graphics_row
        lda #LOW_HALF
        bcc chosen
        lda #HIGH_HALF
chosen: sta lores_mask
.endmacro

; Plots the block at column Y, row A, and leaves that row selected. Keeps X, Y.
.proc plot_block
        select_row
        ; falls through
.endproc

; Plots the block at column Y of the row last selected. Keeps X, Y and the carry.
.proc paint_block
        lda lores_colour
        eor (graphics_row),y
        and lores_mask
        eor (graphics_row),y
        sta (graphics_row),y
        rts
.endproc

.segment "LORES_ACROSS"

; Plots row A from column Y to hline_end, at least one block. Out: Y = the last. Keeps X.
.proc plot_across
        select_row
        dey
next:   iny
        jsr paint_block
        cpy hline_end
        bcc next
        rts
.endproc

.segment "LORES_DOWN"

; Plots column Y from row A to vline_end, at least one block. Out: A = the last. Keeps X, Y.
.proc plot_down
        sta lores_row
next:   lda lores_row
        jsr plot_block
        lda lores_row
        inc lores_row
        cmp vline_end
        bcc next
        rts
.endproc

.segment "LORES_CLEAR"

; Sets the colour to black and clears rows 0 to A, a block at a time, which is an Apple's pace.
; Out: Y = 255. Keeps X.
.proc clear_blocks
        sta vline_end
        lda #0
        sta lores_colour
        sta lores_row
next_row:
        ldy #LORES_COLUMNS - 1
next:   lda lores_row
        jsr plot_block
        dey
        bpl next
        lda lores_row
        inc lores_row
        cmp vline_end
        bcc next_row
        rts
.endproc

.segment "LORES_COLOUR"

; COLOR = A mod 16. Keeps X, Y.
.proc choose_colour
        stx lookup_x
        and #LOW_HALF
        tax
        lda in_both_halves,x
        ldx lookup_x
        sta lores_colour
        rts

in_both_halves:
.repeat 16, colour
        .byte 17 * colour
.endrepeat
.endproc

.segment "LORES_READ"

; A = the colour of the block at column Y, row A. Keeps X, Y.
.proc read_block
        lsr
        jsr find_graphics_row
        lda (graphics_row),y
        bcs high_half
        and #LOW_HALF
        rts
high_half:
.repeat 4
        lsr
.endrepeat
        rts
.endproc
