; Routines whose cycle counts are their purpose: the paddles, the bell and the delay.
; None of their loops may cross a page.

.include "private.inc"

fixed_segment "PADDLE", $FB1E

; Y = the position of paddle X, at one count for every 11 cycles that its timer runs.
; Keeps X.
.proc PREAD
        lda PADDLE_TRIGGER
        ldy #0
        nop                     ; the first count is as long as the rest
        nop
count:  lda PADDLE_TIMERS,x
        bpl done
        iny
        bne count
        dey                     ; the count stops at 255
done:   rts
.endproc

fixed_segment "SPEAKER", $FBD9

; Beeps if A is the bell character. Keeps X.
.proc beep_if_bell
        cmp #KEY_BELL
        bne silence
        ; falls through
.endproc

; A short pause, then a tenth of a second's beep: 115,964 cycles. Keeps X.
entry_at $FBDD
.proc BELL1
        PAUSE = 64
        CLICKS = 192
        ldy #CLICKS
        lda #PAUSE
        jsr WAIT
        ; falls through
.endproc

; Clicks the speaker Y times, where 0 is 256, 546 cycles apart. Keeps X.
entry_at $FBE4
.proc BELL2
        HALF_PERIOD = 12
        lda #HALF_PERIOD
        jsr WAIT
        bit SPEAKER
        dey
        bne BELL2
.endproc
silence:
        rts

fixed_segment "DELAY", $FCA8

; Takes (5 A^2 + 27 A + 26) / 2 cycles with its call, by counting down from each of A,
; A - 1 and so on. Out: A = 0, carry set. Keeps X, Y.
.proc WAIT
        sec
next_round:
        pha
count:  sbc #1
        bne count
        pla
        sbc #1
        bne next_round
        rts
.endproc
