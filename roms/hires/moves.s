; Moving the hi-res pen by one dot. Every move wraps at the edge of the screen and keeps X.
; Y holds pen_column, going in and out.

.include "private.inc"

fixed_segment "HIRES_MOVES", $F467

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

; Moves in direction A mod 4: up, right, down or left. It is placed to end at move_right.
entry_at $F47F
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

.proc move_right
        pinned_at $F48A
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

; Goes from below the end of one third of the screen to the top of the next, taking the page
; afresh from hires_page.
.proc enter_next_third
        lda hires_page
        sta graphics_row + 1
        lda graphics_row
        clc
        adc #HIRES_ROW_BYTES
        cmp #3 * HIRES_ROW_BYTES
        bcc store
        lda #0
store:  sta graphics_row
        rts
.endproc

; Goes from above the top of one third of the screen to the end of the one before.
.proc enter_previous_third
        lda graphics_row
        sec
        sbc #HIRES_ROW_BYTES
        bmi store
        lda #ODD_TEXT_ROW + 2 * HIRES_ROW_BYTES
store:  sta graphics_row
        lda #LINE_BITS | TEXT_ROW_BITS
        bne add_to_row          ; always
.endproc

entry_at $F4D5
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
        beq enter_previous_third
        dec graphics_row + 1
last_line:
        lda #LINE_BITS
        bne add_to_row          ; always
previous_line:
        lda #<-LINE_STEP
        ; falls through
.endproc

; Adds A to the high byte of the pen's row.
.proc add_to_row
        clc
        adc graphics_row + 1
        sta graphics_row + 1
        rts
.endproc

fixed_segment "HIRES_DOWN", $F504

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
        bne enter_next_third
done:   rts
.endproc
