; Shapes: DRAW and XDRAW.

.include "private.inc"

PLOTS           = %100          ; a vector's other two bits are its direction
QUARTER_TURN    = 16            ; in units of ROT

vectors         = hires_scratch         ; what is left of the current byte
quarter_turns   = hires_scratch + 1
along_rate      = hires_scratch + 2     ; 256ths of a dot for each unit of scale, less 1
across_rate     = hires_scratch + 3     ; 256ths of a dot, a quarter turn clockwise
along           = hires_scratch + 4
across          = hires_scratch + 5
inverting       = hires_count           ; bit 7

fixed_segment "HIRES_DRAW", $F601

; Paints the shape whose bytes are at X + 256 Y, from the pen, with rotation A.
; Out: collisions = how many marks changed nothing.
.proc DRAW
        stx shape_pointer
        sty shape_pointer + 1
        pinned_at $F605         ; enter here with shape_pointer set
        clc
        bcc trace_shape         ; always
.endproc

fixed_segment "HIRES_XDRAW", $F65D

; As DRAW, but inverts the dots. Out: collisions = how many it turned on.
.proc XDRAW
        stx shape_pointer
        sty shape_pointer + 1
        pinned_at $F661         ; enter here with shape_pointer set
        sec
        ; falls through
.endproc

; Follows the shape at shape_pointer with rotation A, inverting if carry is set.
.proc trace_shape
        ror inverting
        tay
        lsr
        lsr
        lsr
        lsr
        sta quarter_turns
        tya
        and #QUARTER_TURN - 1
        tax
        ldy cosines,x
        dey
        sty along_rate
        eor #QUARTER_TURN - 1
        tax
        lda cosines + 1,x
        sta across_rate
        ldy pen_column
        ldx #0
        stx collisions
        lda (shape_pointer,x)

next_vector:
        sta vectors
        lda #128
        sta along
        sta across
        ldx shape_scale
next_unit:
        lda along
        sec
        adc along_rate
        sta along
        bcc move_across
        clc
        jsr step
        clc
move_across:
        lda across
        adc across_rate
        sta across
        bcc unit_done
        jsr step
unit_done:
        dex
        bne next_unit

        lda vectors
        lsr
        lsr
        lsr
        bne next_vector
        inc shape_pointer
        bne fetch
        inc shape_pointer + 1
fetch:  lda (shape_pointer,x)
        bne next_vector
        rts
.endproc

; Marks the dot under the pen if the current vector plots, then moves the pen along the
; vector, or across it if carry is set. Keeps X.
.proc step
        lda vectors
        and #PLOTS
        beq move
        lda pen_mask
        bit inverting
        bmi invert
        lda pen_colour
        eor (graphics_row),y
        and pen_mask
        bne change
        beq collide

invert: and #DOT_BITS
        and (graphics_row),y
        bne change              ; the dot goes off
        lda pen_mask
        and #DOT_BITS
collide:
        inc collisions
change: eor (graphics_row),y
        sta (graphics_row),y
move:   lda vectors
        adc quarter_turns
        jmp move_pen
.endproc

.segment "HIRES_DRAW"

; 256 cos(k / 16 of a right angle), for k from 0 to 16, modulo 256.
cosines:
        .byte 0, 255, 251, 245, 237, 226, 213, 198, 181, 162, 142, 121, 98, 74, 50, 25, 0
