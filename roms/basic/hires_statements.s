; The arguments of the hi-res statements. The drawing itself is in hires/.

.include "basic.inc"
.include "hires.inc"

.export statement_hcolor, statement_rot, statement_scale
.export statement_hplot, statement_draw, statement_xdraw, read_point

shape = target                  ; word: the first byte of the shape to draw

.segment "HCOLOR"

.proc statement_hcolor
        jsr read_byte
        jmp SETHCOL
.endproc

.segment "ROT"

.proc statement_rot
        jsr read_byte
        stx shape_rotation
        rts
.endproc

.segment "SCALE"

.proc statement_scale
        jsr read_byte
        stx shape_scale
        rts
.endproc

.segment "READ_POINT"

; Reads x, a comma and y, which must be on the screen.
; Out: x = X + 256 Y = number; y = A.
.proc read_point
        jsr read_address
        cpy #<HIRES_WIDTH
        sbc #>HIRES_WIDTH
        bcs off_screen
        jsr read_comma_byte
        txa
        cmp #HIRES_HEIGHT
        bcs off_screen
        ldx number
        ldy number + 1
        rts

off_screen:
        jmp raise_illegal_quantity
.endproc

.segment "HPLOT_STATEMENT"

.proc statement_hplot
        cmp #TOKEN_TO
        beq line
        jsr read_point
        jsr HPLOT
more:   jsr CHRGOT
        cmp #TOKEN_TO
        beq line
        rts

line:   jsr CHRGET
        jsr read_point
        tay
        txa
        ldx number + 1
        jsr HLIN
        jmp more
.endproc

.segment "DRAW_STATEMENT"

.proc statement_draw
        jsr read_shape
        jmp DRAW
.endproc

.segment "XDRAW_STATEMENT"

.proc statement_xdraw
        jsr read_shape
        jmp XDRAW
.endproc

.segment "READ_SHAPE"

; Reads a shape's number, and places the pen if AT follows.
; Out: the shape's bytes are at X + 256 Y; A = the rotation.
.proc read_shape
        jsr read_byte
        stx count
        ldy #0
        lda (shape_table),y
        cmp count
        bcc no_such_shape
        copy_word shape_table, source
        txa                     ; the table's index has two bytes a shape
        asl
        tay
        bcc indexed
        inc source + 1
        clc
indexed:
        lda (source),y
        adc shape_table
        sta shape
        iny
        lda (source),y
        adc shape_table + 1
        sta shape + 1

        jsr CHRGOT
        cmp #TOKEN_AT
        bne placed
        jsr CHRGET
        jsr read_point
        jsr HPOSN
placed: ldx shape
        ldy shape + 1
        lda shape_rotation
        rts

no_such_shape:
        jmp raise_illegal_quantity
.endproc
