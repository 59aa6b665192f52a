; The machine code that dragons.bas POKEs from its DATA lines: one dragon of 14 folds.
; The method is Paul W. Carlson's ("Apple Fractals", COMPUTE!, September 1985).
;
; Each fold can go either way, and SIDES holds a 0 or a 1 for each. The first stays 0, which keeps
; the curve on the screen, so there are 2^13 dragons. Dragon number V has bit n of V at
; SIDES + 1 + n, and number 0 is the standard dragon.

FOLDS   = 14
START_X = 77
START_Y = 128

heading = $06                   ; mod 4: right, down, left, up
pen_x   = $07                   ; two bytes
pen_y   = $09
CREASES = $3B0                  ; a counter for each fold
SIDES   = $3C0

HPLOT   = $F457                 ; plots at x = X + 256 Y, y = A

        .org $300

; In: SIDES, and the page and colour that HGR2 and HCOLOR= set.
; Out: the dragon. Clobbers A, X, Y and the variables above.
.proc dragon
        lda #START_X
        sta pen_x
        lda #START_Y
        sta pen_y
        lda #0
        sta pen_x+1

        ; Every fold swings the first step an eighth of a turn: left, or right for side 1.
        lda #<(-FOLDS / 2)
        sta heading
        ldx #FOLDS - 1
fold:   lda SIDES,x
        asl
        sta CREASES,x
        lsr
        adc heading
        sta heading
        dex
        bpl fold
        jsr plot

step:   lda heading
        and #3
        tax
        clc
        lda pen_y
        adc step_y,x
        sta pen_y
        clc
        lda pen_x
        adc step_x,x
        sta pen_x
        lda pen_x+1
        adc step_x_high,x
        sta pen_x+1
        jsr plot

        ; The counters' low bits count the steps in binary. The counter that turns odd made this
        ; crease, and it reads 1 and 3 by turns, mod 4: a right turn, then a left.
        ldx #FOLDS - 1
count:  inc CREASES,x
        lda CREASES,x
        lsr
        bcs turn
        dex
        bpl count
        rts

turn:   rol
        adc heading
        sta heading
        jmp step
.endproc

; Lights the dot under the pen. Clobbers A, X and Y.
.proc plot
        ldx pen_x
        ldy pen_x+1
        lda pen_y
        jmp HPLOT
.endproc

step_x:         .lobytes 1, 0, -1, 0
step_x_high:    .hibytes 1, 0, -1, 0
step_y:         .lobytes 0, 1, 0, -1
