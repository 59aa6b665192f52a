; Printing: characters, control characters, spaces and hexadecimal.

.include "private.inc"

fixed_segment "PRINT_WORD", $F940

; Prints Y, then X, in hex. Keeps X, Y.
.proc PRNTYX
        tya
        ; falls through
.endproc

; Prints A, then X, in hex. Keeps X, Y.
entry_at $F941
.proc PRNTAX
        jsr PRBYTE
        ; falls through
.endproc

; Prints X in hex. Keeps X, Y.
entry_at $F944
.proc PRNTX
        txa
        jmp PRBYTE
.endproc

; Prints three spaces. Out: X = 0. Keeps Y.
entry_at $F948
.proc PRBLNK
        ldx #3
        ; falls through
.endproc

; Prints X spaces, where 0 is 256. Out: X = 0. Keeps Y.
entry_at $F94A
.proc PRBL2
        jsr print_space
        dex
        bne PRBL2
        rts
.endproc

fixed_segment "END_LINE", $FD8B

; Clears the rest of the row and prints Return. Keeps X.
.proc end_line
        jsr CLREOL
        ; falls through
.endproc

; Prints Return. Keeps X, Y.
entry_at $FD8E
.proc CROUT
        lda #KEY_RETURN
        bne COUT                ; always
.endproc

fixed_segment "OUTPUT", $FDDA

; Prints A as two hex digits. Keeps X, Y.
.proc PRBYTE
        pha
        lsr
        lsr
        lsr
        lsr
        jsr PRHEX
        pla
        ; falls through
.endproc

; Prints A mod 16 as a hex digit. Keeps X, Y.
entry_at $FDE3
.proc PRHEX
        and #$0F
        cmp #10
        bcc digit
        adc #'A' - '0' - 10 - 1 ; carry is set, and ends clear
digit:  adc #'0' | HIGH_BIT
        ; falls through
.endproc

; Prints A through the output hook.
entry_at $FDED
.proc COUT
        jmp (output_hook)
.endproc

; The usual output hook: shows A on the screen, in the style of text_mask.
; Keeps X, Y, and A but for that mask.
entry_at $FDF0
.proc COUT1
        cmp #KEY_SPACE
        bcc styled
        and text_mask
        pinned_at $FDF6         ; enter here to ignore text_mask
styled: sty output_saved_y
        pha
        jsr show_character
        pla
        ldy output_saved_y
        rts
.endproc

; Prints a space. Keeps X, Y.
.proc print_space
        lda #KEY_SPACE
        bne COUT                ; always
.endproc

.segment "CONTROL"

; Shows the screen code in A, or obeys it if it is a control character. Keeps X.
.proc show_character
        tay
        and #%11100000
        cmp #HIGH_BIT
        beq obey_control
        tya
        jmp store_character
.endproc

; Obeys the control character in Y, if it means anything. Return first lets a waiting
; Ctrl-S hold the output until another key. Keeps X.
.proc obey_control
        cpy #KEY_RETURN
        bne not_return
        lda KEYBOARD
        cmp #KEY_CTRL_S
        bne new_row
        sta KEYBOARD_STROBE
paused: lda KEYBOARD
        bpl paused
        sta KEYBOARD_STROBE
new_row:
        jmp start_new_row

not_return:
        cpy #KEY_LINE_FEED
        bne not_line_feed
        jmp move_cursor_down
not_line_feed:
        cpy #KEY_BACKSPACE
        bne not_backspace
        jmp move_cursor_left
not_backspace:
        tya
        jmp beep_if_bell
.endproc

fixed_segment "COMPLAINT", $FF2D

; Prints ERR and rings the bell. Keeps X, Y.
.proc PRERR
        lda #'E' | HIGH_BIT
        jsr COUT
        lda #'R' | HIGH_BIT
        jsr COUT
        jsr COUT
        ; falls through
.endproc

; Prints the bell character. Keeps X, Y.
entry_at $FF3A
.proc BELL
        lda #KEY_BELL
        jmp COUT
.endproc
