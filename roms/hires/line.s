; Hi-res lines, and finding where the pen is.

.include "private.inc"

balance         = hires_scratch         ; signed word: not negative when x is due to move
width           = hires_scratch + 2     ; word
height          = hires_scratch + 4
heading         = hires_count           ; bit 7: rightward; bit 6: upward

fixed_segment "HIRES_LINE", $F530

; As HLIN, but measured from 0,0: the target is relative to the pen.
.proc line_from_origin
        pha
        lda #0
        sta last_x
        sta last_x + 1
        sta last_y
        pla
        ; falls through
.endproc

; Draws from the pen, by the distance from the remembered point to x = A + 256 X, y = Y,
; which is then remembered. Every move is along one axis.
; Out: A = the last byte stored; X = 0; Y = pen_column; carry set unless the line is taller
; than it is wide.
entry_at $F53A
.proc HLIN
        pha
        tya
        sec
        sbc last_y
        sty last_y
        bcs downward
        eor #$FF
        adc #1
        clc
downward:
        sta height
        ror
        eor #$80
        sta heading

        pla
        tay
        sec
        sbc last_x
        sty last_x
        sta width
        txa
        sbc last_x + 1
        stx last_x + 1
        sta width + 1
        ror heading
        bmi measured
        sec
        lda #0
        sbc width
        sta width
        lda #0
        sbc width + 1
        sta width + 1

measured:
        sec
        lda width
        sbc height
        sta balance
        lda width + 1
        sbc #0
        sta balance + 1

        clc                     ; the moves to make: X, and 256 times the byte pushed
        lda width
        adc height
        tax
        lda width + 1
        adc #0
        pha
        ldy pen_column
        jmp trace_line
.endproc

.segment "HIRES_TRACE"

; Paints, then moves and paints as balance and heading direct. The number of moves is in X (low)
; and on the stack (high).
.proc trace_line
        paint_dot
        txa
        bne more
        pla
        beq done
        sec
        sbc #1
        pha
more:   dex
        lda balance
        bit balance + 1
        bmi vertical

        sec
        sbc height
        sta balance
        bcs horizontal
        dec balance + 1
horizontal:
        bit heading
        bmi right
        jsr move_left
        jmp trace_line
right:  jsr move_right
        jmp trace_line

vertical:
        clc
        adc width
        sta balance
        lda balance + 1
        adc width + 1
        sta balance + 1
        bit heading
        bvs up
        jsr move_down
        jmp trace_line
up:     jsr move_up
        jmp trace_line

done:   lda #$7F                ; balance is back at width - height
        cmp balance + 1
        lda (graphics_row),y
        jmp finish_drawing
.endproc

.segment "FINISH_DRAWING"

; Zeroes the scratch bytes, so that machine code finds the same there whichever engine drew.
; Out: X = 0, with Z to match. Keeps A, Y and the carry.
.proc finish_drawing
        ldx #0
        stx hires_count
.repeat 5, offset
        stx hires_scratch + offset
.endrepeat
        rts
.endproc

fixed_segment "HFIND", $F5CB

; Remembers the point where the pen really is. Keeps Y.
.proc HFIND
        jmp find_pen
.endproc

.segment "HIRES_FIND"

; The body of HFIND.
.proc find_pen
        THIRD_BITS = %00011000  ; these bits of 0, 40, 80 and 120 count from 0 to 3

        lda graphics_row
        and #THIRD_BITS
        sta last_y
        lda graphics_row
        asl
        lda graphics_row + 1
        and #TEXT_ROW_BITS
        rol
        ora last_y              ; the text row
        asl
        asl
        asl
        sta last_y
        lda graphics_row + 1
        and #LINE_BITS
        lsr
        lsr
        ora last_y
        sta last_y

        ldx #0
        stx last_x + 1
        dex
        lda pen_mask
        ora #PALETTE_BIT        ; ends the search even if lo-res has spoilt the mask
find_dot:
        inx
        lsr
        bcc find_dot
        txa
        ldx #DOTS_PER_BYTE
add_column:
        clc
        adc pen_column
        bcc added
        inc last_x + 1
added:  dex
        bne add_column
        sta last_x
        rts
.endproc
