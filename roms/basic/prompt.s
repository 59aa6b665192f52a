; The ] prompt: reading a line, then running it or storing it in the program.

.include "basic.inc"

.export restart, read_line, read_prompted_line, finish_line, point_before_buffer
.export require_program

.segment "RESTART"

; Where every run ends. Leaves the stack alone, so that CONT finds its loops.
.proc restart
        jsr print_return
        lda #0
        sta onerr_flag
        lda #DIRECT_MODE
        sta current_line + 1
        ldx #']' | HIGH_BIT
        jsr read_prompted_line
        jsr point_before_buffer
        jsr CHRGET
        tax
        beq restart
        bit run_lock
        bmi locked
        bcc numbered

        jsr tokenise
        sta INPUT_BUFFER + LINE_LINK + 1,y      ; no line follows this one
        jsr point_before_buffer
        lda #':'
        sta INPUT_BUFFER - 1
        jmp next_statement

numbered:
        jmp enter_line

locked: jmp run_program
.endproc

.segment "READ_LINE"

; Reads a line without a visible prompt. Out: as finish_line.
.proc read_line
        ldx #HIGH_BIT
        ; falls through
.endproc

; The same after printing the character in X.
.proc read_prompted_line
        stx prompt
        jsr GETLN
        ldy #MAX_TYPED
        jmp make_line_plain
.endproc

.segment "FINISH_LINE"

; Makes the X characters in INPUT_BUFFER plain ASCII, ended by 0.
; Out: A = 0; X/Y = the address before the buffer.
.proc finish_line
        ldy #$FF
        jmp make_line_plain
.endproc

.segment "PLAIN_LINE"

; As finish_line, keeping no more than Y characters. X counts down those that are left.
.proc make_line_plain
        limit = source

        sty limit
        ldy #0
next:   txa
        beq ended
        lda INPUT_BUFFER,y
        and #<~HIGH_BIT
        sta INPUT_BUFFER,y
        dex
        iny
        cpy limit
        bne next
ended:  lda #0
        sta INPUT_BUFFER,y
        ldx #<(INPUT_BUFFER - 1)
        ldy #>(INPUT_BUFFER - 1)
        rts
.endproc

.segment "BEFORE_BUFFER"

; Sets the text pointer so that CHRGET gives the buffer's first character.
; Keeps A.
.proc point_before_buffer
        ldx #<(INPUT_BUFFER - 1)
        ldy #>(INPUT_BUFFER - 1)
        stx text_pointer
        sty text_pointer + 1
        rts
.endproc

.segment "REQUIRE_PROGRAM"

; Raises ILLEGAL DIRECT at the prompt. Keeps A, Y.
.proc require_program
        ldx current_line + 1
        inx
        beq direct
        rts
direct: ldx #ERROR_ILLEGAL_DIRECT
        jmp raise_error
.endproc
