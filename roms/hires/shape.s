; Shapes: DRAW and XDRAW.
;
; A vector has two axes, one along it and one a quarter turn clockwise. Each has a rate and a
; running sum, and the pen steps along an axis whenever its sum overflows.

.include "private.inc"

QUARTER_TURN    = 16            ; in units of ROT
VECTOR_BITS     = %111

ALONG           = 1             ; indexes rates and sums; across is 0
PLOTS           = $80           ; in a stroke, whose low two bits are the direction across
INVERTS         = $40

rates           = hires_scratch         ; 256ths of a dot for each unit of scale; less 1 for ALONG
sums            = hires_scratch + 2
units_left      = hires_scratch + 4
stroke          = hires_count           ; what the current vector does

fixed_segment "HIRES_DRAW", $F601

; Paints the shape whose bytes are at X + 256 Y, from the pen, with rotation A.
; Out: collisions = how many marks changed nothing; shape_pointer at the shape's closing 0;
; A = X = 0; Y = pen_column; carry set if the last vector plots.
.proc DRAW
        stx shape_pointer
        sty shape_pointer + 1
        pinned_at $F605         ; enter here with shape_pointer set
        ldx #0
        ; falls through
.endproc

; Works out the rates for rotation A, and pushes what every stroke has in common: the quarter
; turns, and X, which is INVERTS or 0.
.proc begin_shape
        stx stroke
        tay
.repeat 4
        lsr
.endrepeat
        ora stroke
        pha
        tya
        and #QUARTER_TURN - 1
        tax
        eor #QUARTER_TURN - 1
        tay
        lda cosines + 1,y
        sta rates
        ldy cosines,x
        dey
        sty rates + ALONG
        ldy pen_column
        ldx #0
        stx collisions
        lda (shape_pointer,x)
        jmp follow_vectors
.endproc

; 256 cos(k / 16 of a right angle), for k from 0 to 16, modulo 256.
cosines:
        .byte 0, 255, 251, 245, 237, 226, 213, 198, 181, 162, 142, 121, 98, 74, 50, 25, 0

; The stroke for each vector, before rotation.
strokes:
.repeat VECTOR_BITS + 1, vector
        .byte PLOTS * (vector / 4) | (vector + 1) .mod 4
.endrepeat

fixed_segment "HIRES_XDRAW", $F65D

; As DRAW, but inverts the dots. Out: collisions = how many it turned on.
.proc XDRAW
        stx shape_pointer
        sty shape_pointer + 1
        pinned_at $F661         ; enter here with shape_pointer set
        ldx #INVERTS
        bne begin_shape         ; always
.endproc

.segment "HIRES_VECTORS"

; Follows the vectors in A, and those of the shape's later bytes.
.proc follow_vectors
        pha
        and #VECTOR_BITS
        tax
        lda strokes,x
        tsx
        clc
        adc STACK_PAGE + 2,x    ; what begin_shape pushed
        sta stroke
        lda #128
        sta sums
        sta sums + ALONG
        lda shape_scale
        sta units_left

next_unit:
        ldx #ALONG
next_axis:
        cpx #ALONG              ; makes up the 1 that the rate along lacks
        lda sums,x
        adc rates,x
        sta sums,x
        bcc axis_done
        bit stroke
        bpl move
        lda (graphics_row),y
        bvs invert
        eor pen_colour
        and pen_mask
        beq collide
        bne flip

invert: eor #DOT_BITS
        and pen_mask
        and #DOT_BITS
        bne collide             ; the dot comes on
        lda pen_mask
        and #DOT_BITS
        bpl flip                ; always
collide:
        inc collisions
flip:   eor (graphics_row),y
        sta (graphics_row),y
move:   txa                     ; stroke - X, since the carry is still set
        eor #$FF
        adc stroke
        jsr move_pen
axis_done:
        dex
        bpl next_axis
        dec units_left
        bne next_unit

        pla
.repeat 3
        lsr
.endrepeat
        bne follow_vectors
        increment_word shape_pointer
        inx
        lda (shape_pointer,x)
        bne follow_vectors
        pla
        txa
        jmp finish_drawing
.endproc
