; The hi-res pen's state and entry points, described where they are defined, in hires/.

.ifndef HIRES_INC
HIRES_INC = 1

; Published zero page. The pen's row address is the monitor's graphics_row.
pen_colour      = $1C           ; hires_colour, adjusted for the pen's byte column
pen_mask        = $30           ; the pen's dot and the palette bit
last_x          = $E0           ; word: where the next line is measured from
last_y          = $E2
hires_colour    = $E4           ; set by HCOLOR=
pen_column      = $E5           ; x div 7
hires_page      = $E6           ; high byte of the page to draw on
shape_scale     = $E7           ; set by SCALE=
shape_table     = $E8           ; word
collisions      = $EA
shape_rotation  = $F9           ; set by ROT=

; Where a fill or a shape ended. Published for the fill.
shape_pointer   = $1A           ; word

; Private zero page, which lines and shapes leave zeroed. Machine code that draws takes
; almost every other byte for its own, so these cannot move far.
hires_count     = $1D
hires_scratch   = $D0           ; five bytes

.global HGR, HGR2               ; the whole statements
.global HCLR, BKGND
.global HPOSN, HPLOT            ; x = X + 256 Y, y = A
.global HLIN                    ; to x = A + 256 X, y = Y
.global HFIND
.global DRAW, XDRAW             ; the shape's bytes at X + 256 Y, rotation in A
.global SETHCOL                 ; colour in X; over 7 raises ILLEGAL QUANTITY

.endif
