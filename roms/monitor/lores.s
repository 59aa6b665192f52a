; Lo-res graphics. A byte of the text page holds two blocks, the even row's in its low half.
; Nothing is checked: rows repeat every 64, and columns run on past the end of the row.

.include "private.inc"

LOW_HALF        = $0F
HIGH_HALF       = $F0

fixed_segment "LORES", $F800

; Plots the block at column Y, row A. Out: graphics_row and lores_mask select the row.
; Keeps X, Y.
.proc PLOT
        lsr
        pha
        lda #LOW_HALF
        bcc masked
        lda #HIGH_HALF
masked: sta lores_mask
        pla
        jsr GBASCALC
        ; falls through
.endproc

; Plots the block at column Y of the row last selected. Keeps X, Y and the carry.
entry_at $F80E
.proc PLOT1
        lda lores_colour
        eor (graphics_row),y
        and lores_mask
        eor (graphics_row),y
        sta (graphics_row),y
        rts
.endproc

; Plots row A from column Y to hline_end, at least one block. Out: Y = the last. Keeps X.
entry_at $F819
.proc HLINE
        jsr PLOT
next:   cpy hline_end
        bcs done
        iny
        jsr PLOT1
        bcc next                ; always
done:   rts
.endproc

; Plots column Y from row A to vline_end, at least one block. Out: A = the last. Keeps X, Y.
entry_at $F828
.proc VLINE
        pha
        jsr PLOT
        pla
        cmp vline_end
        bcc continue_vline
        rts
.endproc

; Clears all 48 rows, and sets the colour to black. Out: Y = 255. Keeps X.
entry_at $F832
.proc CLRSCR
        lda #LORES_ROWS - 1
        bne clear_down_to       ; always
.endproc

; The same for the 40 rows above the text.
entry_at $F836
.proc CLRTOP
        lda #2 * MIXED_TEXT_TOP - 1
        ; falls through
.endproc

; The same for the rows down to A.
.proc clear_down_to
        sta vline_end
        ldy #LORES_COLUMNS - 1
next:   lda #0
        sta lores_colour
        jsr VLINE
        dey
        bpl next
        rts
.endproc

; graphics_row = the address of text row A. Out: A = its high byte. Keeps X, Y.
entry_at $F847
.proc GBASCALC
        find_text_row graphics_row
        rts
.endproc

; Moves on three colours. Keeps X, Y.
entry_at $F85F
.proc NXTCOL
        lda #3
        clc
        adc lores_colour
        ; falls through
.endproc

; COLOR = A mod 16. Keeps X, Y.
entry_at $F864
.proc SETCOL
        and #LOW_HALF
        sta lores_colour
        asl
        asl
        asl
        asl
        ora lores_colour
        sta lores_colour
        rts
.endproc

; A = the colour of the block at column Y, row A. Keeps X, Y.
entry_at $F871
.proc SCRN
        lsr
        php
        jsr GBASCALC
        plp
        lda (graphics_row),y
        bcc low_half
        lsr
        lsr
        lsr
        lsr
low_half:
        and #LOW_HALF
        rts
.endproc

; The end of VLINE's loop, for which there is no room before CLRSCR. In: carry clear.
.proc continue_vline
        adc #1
        bcc VLINE               ; always
.endproc
