; The statement loop, and starting, stopping and continuing a run.

.include "basic.inc"

.export next_statement, check_interrupt, interrupt
.export statement_run, run_program, statement_stop, statement_end, statement_cont
.export statement_trace, statement_notrace

.segment "NEXT_STATEMENT"

; Passed once between statements.
; In: the text pointer is on the colon or 0 after the last one.
.proc next_statement
        tsx
        stx statement_stack
        jsr mark_statement
        jsr check_interrupt
        ldy #0
        lda (text_pointer),y
        beq line_ended
        cmp #':'
        beq run
        jmp syntax_error

line_ended:
        ldy #1 + LINE_LINK + 1
        lda (text_pointer),y
        bne start_line
        jmp end_run

start_line:
        iny
        lda (text_pointer),y
        sta current_line
        iny
        lda (text_pointer),y
        sta current_line + 1
        jsr mark_statement      ; again, in case the run has only now left the prompt
        jsr advance_text
run:    bit trace_flag
        bpl execute
        jsr trace
execute:
        jsr CHRGET
        jsr execute_statement
        jmp next_statement
.endproc

.segment "MARK_STATEMENT"

; Notes the text pointer for CONT and RESUME, except at the prompt.
; Out: Z set at the prompt. Keeps Y.
.proc mark_statement
        ldx current_line + 1
        inx
        beq done
        copy_word text_pointer, statement_start
done:   rts
.endproc

.segment "TRACE"

; Prints the line number for TRACE, except at the prompt.
.proc trace
        ldx current_line + 1
        inx
        beq done
        lda #'#'
        jsr print_character
        jsr print_current_line
        jsr print_blank
done:   rts
.endproc

statement_trace:
        lda #HIGH_BIT
        skip_two_bytes

.proc statement_notrace
        lda #0
        sta trace_flag
        rts
.endproc

.segment "RUN"

.proc statement_run
        bne numbered
        jsr clear_all
        jsr rewind_text
        jmp next_statement

numbered:
        jsr clear_all
        lda #DIRECT_MODE        ; so a missing line is reported without a line number
        sta current_line + 1
        jsr statement_goto
        jmp next_statement
.endproc

.segment "RUN_PROGRAM"

; RUN without a line number.
.proc run_program
        lda #0
        jmp statement_run
.endproc

.segment "STOP"

; Stops the run if Ctrl-C has been pressed. Keeps X, Y if it returns.
.proc check_interrupt
        lda KEYBOARD
        cmp #KEY_CTRL_C
        beq pressed
        rts
pressed:
        bit KEYBOARD_STROBE
        ; falls through
.endproc

; Breaks off for Ctrl-C, so that CONT or RESUME runs the marked statement.
.proc interrupt
        bit onerr_flag
        bpl break
        ldx #ERROR_INTERRUPTED
        jmp raise_error
.endproc

.proc statement_stop
        bne junk_follows
        jsr mark_statement
        ; falls through
.endproc

; Prints BREAK and goes to the prompt.
.proc break
        ldx statement_stack
        txs
        jsr note_stopped_line
        load_address break_message
        jmp report_and_restart
.endproc

.proc statement_end
        bne junk_follows
        pla
        pla
        ; falls through
.endproc

; Goes to the prompt, so that CONT carries on from the text pointer.
.proc end_run
        jsr mark_statement
        jsr note_stopped_line
        jmp restart
.endproc

; Keeps the line number for CONT, except at the prompt.
.proc note_stopped_line
        ldx current_line + 1
        inx
        beq junk_follows
        copy_word current_line, stopped_line
.endproc

; Returning at once lets next_statement find the junk and raise SYNTAX.
junk_follows:
        rts

.segment "BREAK_MESSAGE"

break_message:
        .byte KEY_RETURN, "BREAK", KEY_BELL, 0

.segment "CONT"

.proc statement_cont
        bne done
        lda statement_start + 1
        beq impossible
        sta text_pointer + 1
        lda statement_start
        sta text_pointer
        copy_word stopped_line, current_line
done:   rts

impossible:
        ldx #ERROR_CANNOT_CONTINUE
        jmp raise_error
.endproc
