; Reading keys, and the line editor with its Esc modes.

.include "private.inc"

WARNING_LENGTH  = 248           ; from here on, each key rings the bell
LOWER_CASE_BIT  = $20

fixed_segment "KEYS", $FD0C

; Shows a flashing cursor and reads a key through the input hook, which gets the character
; that the cursor hides in A and its column in Y. Out: A = the key. Keeps X.
.proc RDKEY
        ldy cursor_column
        lda (text_row),y
        pha
        ora #TEXT_FLASH - TEXT_INVERSE
        and #TEXT_FLASH
        sta (text_row),y
        pla
        jmp (input_hook)
.endproc

; The usual input hook: counts in key_wait_count until a key is pressed, then puts A back
; in column Y. Out: A = the key. Keeps X, Y.
entry_at $FD1B
.proc KEYIN
        inc key_wait_count
        bne poll
        inc key_wait_count + 1
poll:   bit KEYBOARD
        bpl KEYIN
        sta (text_row),y
        lda KEYBOARD
        bit KEYBOARD_STROBE
        rts
.endproc

; Reads a key as RDKEY does, obeying any Esc sequences before it. Keeps X.
entry_at $FD35
.proc RDCHAR
        jsr RDKEY
        cmp #KEY_ESCAPE
        bne done
        jsr escape_mode
        jmp RDCHAR
done:   rts
.endproc

.segment "READ_TYPED"

; Reads a key for the line editor: Ctrl-U stands for the character under the cursor, and
; lower case for upper. Keeps X.
.proc read_typed
        jsr RDCHAR
        cmp #KEY_CTRL_U
        bne fold
        ldy cursor_column
        lda (text_row),y
fold:   cmp #'a' | HIGH_BIT
        bcc done
        cmp #('z' | HIGH_BIT) + 1
        bcs done
        and #<~LOWER_CASE_BIT
done:   rts
.endproc

fixed_segment "LINE_EDITOR", $FD5A

; Goes on editing at index X + 1. Listings call it to wait for Return.
.proc edit_on
        clc
        skip_one_byte
        pinned_at $FD5C         ; enter here to ring the bell first
        sec
        jmp accept_key
.endproc

; Marks the line as abandoned, and starts another.
entry_at $FD62
.proc cancel_line
        lda #'\' | HIGH_BIT
        jsr COUT
        ; falls through
.endproc

; As GETLN, on a new line.
entry_at $FD67
.proc GETLNZ
        jsr CROUT
        ; falls through
.endproc

; Prints the prompt, then reads a line as GETLN1 does.
entry_at $FD6A
.proc GETLN
        lda prompt
        jsr COUT
        ; falls through
.endproc

; Lets the user edit a line into INPUT_BUFFER, ended by Return. Out: X = its length.
entry_at $FD6F
.proc GETLN1
        nop
        pinned_at $FD70         ; listings enter here too
        ldx #0
next_key:
        jsr read_typed
        sta INPUT_BUFFER,x
        cmp #KEY_RETURN
        bne other
        jmp end_line
other:  jmp edit_line
.endproc

.segment "EDIT_LINE"

; Echoes the key at INPUT_BUFFER + X in normal video, acts on it and goes on editing.
.proc edit_line
        lda text_mask
        pha
        jsr SETNORM
        lda INPUT_BUFFER,x
        jsr COUT
        pla
        sta text_mask

        lda INPUT_BUFFER,x
        cmp #KEY_CTRL_X
        beq cancel
        cmp #KEY_BACKSPACE
        beq take_back
        cpx #WARNING_LENGTH
        ; falls through
.endproc

; Keeps the key at index X, with a bell if carry is set, and goes on editing.
.proc accept_key
        bcc quiet
        jsr BELL
quiet:  inx
        bne read_on
        ; falls through when the buffer is full
.endproc

cancel: jmp cancel_line

take_back:
        dex
        cpx #$FF
        bne read_on
        jmp GETLNZ

read_on:
        jmp GETLN1::next_key

.segment "ESCAPE"

; Obeys the keys after Esc: any number of I, J, K and M, then one other. Keeps X.
.proc escape_mode
        jsr RDKEY
        pha
        ldy #0
        jsr dispatch
        pla
        cmp #'M' | HIGH_BIT
        beq escape_mode
        cmp #'I' | HIGH_BIT
        bcc done
        cmp #('K' | HIGH_BIT) + 1
        bcc escape_mode
done:   rts
.endproc
