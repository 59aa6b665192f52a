; The hi-res pages and the pen: clearing, placing and painting.

.include "private.inc"

DOT_INDEX       = 256 - DOTS_PER_BYTE   ; what HPOSN leaves in X for a byte's first dot

fixed_segment "HIRES_PEN", $F3D8

; Shows all of page 2, selects it and clears it. Out: as BKGND.
.proc HGR2
        sta SHOW_PAGE_2
        pinned_at $F3DB         ; enter here to leave the page on show alone,
        sta SHOW_FULL
        pinned_at $F3DE         ; or here to leave mixed mode alone too
        lda #>HIRES_PAGE_2
        bne show_page           ; always
.endproc

; Shows page 1 above four text rows, selects it and clears it. Out: as BKGND.
entry_at $F3E2
.proc HGR
        lda #>HIRES_PAGE_1
        pinned_at $F3E4         ; enter here to select and clear page A instead
        sta SHOW_MIXED
        sta SHOW_PAGE_1
        ; falls through
.endproc

; Shows hi-res graphics, and selects and clears the page whose high byte is A.
entry_at $F3EA
.proc show_page
        sta hires_page
        pinned_at $F3EC         ; enter here to keep the selected page
        sta SHOW_HIRES
        sta SHOW_GRAPHICS
        ; falls through
.endproc

; Clears the selected page, and makes the pen black. Out: as BKGND.
entry_at $F3F2
.proc HCLR
        lda #0
        pinned_at $F3F4         ; enter here with a colour byte in A
        sta pen_colour
        ; falls through
.endproc

; Fills the selected page with the pen's colour.
; Out: A = Y = 0; carry clear; shape_pointer = the first address past the page. Keeps X.
entry_at $F3F6
.proc BKGND
        jmp fill_page
.endproc

fixed_segment "HIRES_PLACE", $F411

; Places the pen at x = X + 256 Y, y = A, in hires_colour, and remembers the point.
; Out: A = pen_colour; X = DOT_INDEX + x mod 7; Y = pen_column; carry clear.
.proc HPOSN
        stx last_x
        sty last_x + 1
        sta last_y
        jsr find_row

        ; Long division of x by 7. Only the low byte of the quotient is kept, so the high
        ; byte of x matters only for its remainder.
        stx pen_column
        lda last_x + 1
        sec
reduce: sbc #DOTS_PER_BYTE
        bcs reduce
        adc #DOTS_PER_BYTE
        ldy #8
divide: asl pen_column
        rol
        cmp #DOTS_PER_BYTE
        bcc divided
        sbc #DOTS_PER_BYTE
        inc pen_column
divided:
        dey
        bne divide

        clc
        adc #DOT_INDEX
        tax
        lda dot_masks - DOT_INDEX,x
        sta pen_mask
        ldy pen_column
        tya
        lsr
        lda hires_colour
        sta pen_colour
        bcc suited
        jsr swap_colour
        clc
        lda pen_colour
suited: rts
.endproc

; Places the pen as HPOSN does, and paints. Out: as HPOSN, but A = the byte stored.
entry_at $F457
.proc HPLOT
        jsr HPOSN
        pinned_at $F45A         ; enter here to paint where the pen is
        paint_dot
        rts
.endproc

.segment "DOT_MASKS"

dot_masks:
.repeat DOTS_PER_BYTE, dot
        .byte PALETTE_BIT | 1 << dot
.endrepeat

.segment "HIRES_ROW"

; graphics_row = the address of row A of the selected page. Keeps X.
.proc find_row
        tay
        lsr
        lsr
        lsr
        jsr find_graphics_row   ; the pages are interleaved like the text page
        lda graphics_row + 1
        and #TEXT_ROW_BITS
        sta graphics_row + 1
        tya
        asl
        asl
        and #LINE_BITS
        ora graphics_row + 1
        clc
        adc hires_page
        sta graphics_row + 1
        rts
.endproc

.segment "HIRES_FILL"

; The body of BKGND. A holds the byte to store, and for the while pen_colour holds the bits in
; which neighbouring bytes differ.
.proc fill_page
        target = shape_pointer

        lda hires_page
        sta target + 1
        ldy pen_colour
        tya
        jsr swap_colour
        tya
        eor pen_colour
        sta pen_colour
        tya
        ldy #0
        sty target
next:   sta (target),y
        eor pen_colour
        jsr IORTS               ; with the NOPs, keeps an Apple's pace, which animations rely on
.repeat 4
        nop
.endrepeat
        iny
        bne next
        pha
        inc target + 1
        lda target + 1
        and #>(HIRES_PAGE_SIZE - 1)
        cmp #1
        pla
        bcs next
        sta pen_colour
        tya
        rts
.endproc

fixed_segment "HIRES_COLOUR", $F6EC

; HCOLOR = X, or ILLEGAL QUANTITY if that is over 7. Keeps X, Y.
.proc SETHCOL
        cpx #illegal - colour_bytes
        bcs illegal
        pinned_at $F6F0         ; enter here to skip the check
        lda colour_bytes,x
        sta hires_colour
        rts

colour_bytes:
        .byte $00, $2A, $55, $7F        ; black, green, violet, white
        .byte $80, $AA, $D5, $FF        ; black, orange, blue, white
illegal:
        jmp raise_illegal_quantity
.endproc
