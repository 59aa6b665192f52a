; The hi-res pages and the pen: clearing, placing, painting and moving.
;
; While the pen is in use, Y holds pen_column.

.include "private.inc"

fixed_segment "HIRES_PEN", $F3D8

; Shows all of page 2, selects it and clears it. Out: A = Y = 0. Keeps X.
.proc HGR2
        lda #>HIRES_PAGE_2
        sta SHOW_FULL
        sta SHOW_PAGE_2
        bne show_hires          ; always
.endproc

; Shows page 1 above four text rows, selects it and clears it. Out: A = Y = 0. Keeps X.
entry_at $F3E2
.proc HGR
        lda #>HIRES_PAGE_1
        sta SHOW_MIXED
        sta SHOW_PAGE_1
        ; falls through
.endproc

; Shows hi-res graphics, and selects and clears the page whose high byte is A.
entry_at $F3EA
.proc show_hires
        sta hires_page
        sta SHOW_HIRES
        sta SHOW_GRAPHICS
        ; falls through
.endproc

; Clears the selected page, and makes the pen black. Out: A = Y = 0. Keeps X.
entry_at $F3F2
.proc HCLR
        lda #0
        pinned_at $F3F4         ; enter here with a colour byte in A
        sta pen_colour
        ; falls through
.endproc

; Fills the selected page with the pen's colour. Out: A = Y = 0. Keeps X.
entry_at $F3F6
.proc BKGND
        jmp fill_page
.endproc

; Places the pen at x = X + 256 Y, y = A, in hires_colour, and remembers the point.
; Out: Y = pen_column.
entry_at $F411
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

        tax
        lda dot_masks,x
        sta pen_mask
        ldy pen_column
        tya
        lsr
        lda hires_colour
        sta pen_colour
        bcs swap_colour
        rts
.endproc

dot_masks:
.repeat DOTS_PER_BYTE, dot
        .byte PALETTE_BIT | 1 << dot
.endrepeat

; Places the pen as HPOSN does, and paints.
entry_at $F457
.proc HPLOT
        jsr HPOSN
        pinned_at $F45A         ; enter here to paint where the pen is
        paint_dot
        rts
.endproc

; Moves the pen one dot in direction A mod 4: up, right, down or left. Keeps X.
.proc move_pen
        lsr
        bcs sideways
        lsr
        bcs move_down
        bcc move_up
sideways:
        lsr
        bcs move_left
        ; falls through
.endproc

; Moves the pen one dot right, wrapping at the edge. Keeps X.
.proc move_right
        lda pen_mask
        asl
        bmi next_byte
        ora #PALETTE_BIT
        sta pen_mask
        rts
next_byte:
        lda #PALETTE_BIT | 1
        iny
        cpy #HIRES_ROW_BYTES
        bcc enter_column
        ldy #0
        ; falls through
.endproc

; Puts the pen in the neighbouring column Y, with mask A. Keeps X, Y.
.proc enter_column
        sta pen_mask
        sty pen_column
        lda pen_colour
        ; falls through
.endproc

; Suits pen_colour, which is also in A, to a neighbouring byte column. A byte holds an odd
; number of dots, so the patterns that light every other dot must be inverted. Keeps X, Y.
.proc swap_colour
        asl
        eor pen_colour
        asl
        bpl done                ; bits 5 and 6 agree: black or white
        lda pen_colour
        eor #DOT_BITS
        sta pen_colour
done:   rts
.endproc

; Moves the pen one dot left, wrapping at the edge. Keeps X.
.proc move_left
        lda pen_mask
        lsr
        bcs previous_byte
        eor #PALETTE_BIT | PALETTE_BIT >> 1
        sta pen_mask
        rts
previous_byte:
        lda #PALETTE_BIT | 1 << (DOTS_PER_BYTE - 1)
        dey
        bpl enter_column
        ldy #HIRES_ROW_BYTES - 1
        bne enter_column        ; always
.endproc

; Moves the pen one dot down, wrapping at the edge. Entering a third of the screen takes
; the page afresh from hires_page. Keeps X, Y.
.proc move_down
        lda graphics_row + 1
        clc
        adc #LINE_STEP
        sta graphics_row + 1
        and #LINE_BITS
        bne done

        lda graphics_row
        clc
        adc #ODD_TEXT_ROW
        sta graphics_row
        lda graphics_row + 1
        adc #<-(8 * LINE_STEP)
        sta graphics_row + 1
        and #LINE_BITS
        beq done

        lda hires_page
        sta graphics_row + 1
        lda graphics_row
        clc
        adc #HIRES_ROW_BYTES
        cmp #3 * HIRES_ROW_BYTES
        bcc store
        lda #0
store:  sta graphics_row
done:   rts
.endproc

; Moves the pen one dot up, wrapping at the edge. Keeps X, Y.
.proc move_up
        lda graphics_row + 1
        and #LINE_BITS
        bne previous_line

        lda graphics_row
        eor #ODD_TEXT_ROW
        sta graphics_row
        bpl last_line
        lda graphics_row + 1
        and #TEXT_ROW_BITS
        bne previous_pair

        lda graphics_row
        sec
        sbc #HIRES_ROW_BYTES
        bmi store_third
        lda #ODD_TEXT_ROW + 2 * HIRES_ROW_BYTES
store_third:
        sta graphics_row
        lda #LINE_BITS | TEXT_ROW_BITS
        bne add                 ; always
previous_pair:
        dec graphics_row + 1
last_line:
        lda #LINE_BITS
        bne add                 ; always
previous_line:
        lda #<-LINE_STEP
add:    clc
        adc graphics_row + 1
        sta graphics_row + 1
        rts
.endproc

; graphics_row = the address of row A of the selected page. Keeps X.
.proc find_row
        tay
        lsr
        lsr
        lsr
        jsr find_graphics_row   ; the pages are interleaved like the text page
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

; The body of BKGND.
.proc fill_page
        target = shape_pointer
        alternation = hires_count       ; the bits in which neighbouring bytes differ

        lda pen_colour
        tay
        jsr swap_colour
        tya
        eor pen_colour
        sta alternation
        sty pen_colour

        ldy #0
        sty target
        lda hires_page
next_page:
        sta target + 1
        lda pen_colour
next:   sta (target),y
        eor alternation
        jsr IORTS               ; with the NOPs, keeps an Apple's pace, which animations rely on
        nop
        nop
        nop
        iny
        bne next
        lda target + 1
        clc
        adc #1
        bit page_bits
        bne next_page
        tya
        rts

page_bits:
        .byte >(HIRES_PAGE_SIZE - 1)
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
