; What the files in hires/ share with each other and nobody else.

.include "hardware.inc"
.include "monitor.inc"
.include "hires.inc"

PALETTE_BIT     = $80
DOT_BITS        = $7F

; A row's address is the page plus three fields. Its high byte holds y mod 8, the line
; within a text row, and the top of (y div 8) mod 8, the text row within a third of the
; screen. Its low byte holds the last bit of that, and 40 times the third.
LINE_STEP       = $04
LINE_BITS       = $1C
TEXT_ROW_BITS   = $03
ODD_TEXT_ROW    = $80

.global raise_illegal_quantity, find_graphics_row
.global move_pen, move_up, move_right, move_down, move_left, swap_colour, finish_drawing

; Gives the dot under the pen, and its byte's palette bit, the pen's colour. Keeps X, Y.
.macro paint_dot
        lda pen_colour
        eor (graphics_row),y
        and pen_mask
        eor (graphics_row),y
        sta (graphics_row),y
.endmacro
