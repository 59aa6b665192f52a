; Reporting errors, and trapping them with ONERR.

.include "basic.inc"

.export raise_error, report_and_restart, out_of_memory
.export statement_onerr, statement_resume, repair_stack

.segment "RAISE_ERROR"

.proc out_of_memory
        ldx #ERROR_OUT_OF_MEMORY
        ; falls through
.endproc

; Raises the error whose code is in X. Does not return.
.proc raise_error
        cpx #ERROR_OVERFLOW     ; the only error that can cut VAL short
        bne whole
        jsr return_borrowed_byte
whole:  bit onerr_flag
        bmi trap
        jmp report_error
trap:   jmp trap_error
.endproc

.segment "REPORT"

; Prints the message for error X and goes to the prompt.
.proc report_error
        jsr print_return
        jsr print_question_mark
        load_address messages
        sta source
        sty source + 1
        txa
        tay
        jsr print_marked
        jsr reset_stack
        load_address error_message
        ; falls through
.endproc

; Prints the text at A/Y and, in a program, the line number. Goes on to the prompt.
.proc report_and_restart
        jsr print_text
        ldx current_line + 1
        inx
        beq done
        load_address in_message
        jsr print_text
        jsr print_current_line
done:   jmp restart
.endproc

.segment "ERROR_TEXT"

error_message:
        .byte " ERROR", KEY_BELL, 0
in_message:
        .byte " IN ", 0

.segment "MESSAGES"

; An error's code is the offset of its message.
.macro message code, text
        .assert * - messages = code, error, "a message is not at its code"
        marked_text text
.endmacro

messages:
        message 0, "NEXT WITHOUT FOR"
        message 16, "SYNTAX"
        message 22, "RETURN WITHOUT GOSUB"
        message 42, "OUT OF DATA"
        message 53, "ILLEGAL QUANTITY"
        message 69, "OVERFLOW"
        message 77, "OUT OF MEMORY"
        message 90, "UNDEF'D STATEMENT"
        message 107, "BAD SUBSCRIPT"
        message 120, "REDIM'D ARRAY"
        message 133, "DIVISION BY ZERO"
        message 149, "ILLEGAL DIRECT"
        message 163, "TYPE MISMATCH"
        message 176, "STRING TOO LONG"
        message 191, "FORMULA TOO COMPLEX"
        message 210, "CAN'T CONTINUE"
        message 224, "UNDEF'D FUNCTION"

.segment "ONERR"

.proc statement_onerr
        lda #TOKEN_GOTO
        jsr expect
        jsr read_line_number
        copy_word number, onerr_line
        lda #HIGH_BIT
        sta onerr_flag
        jmp skip_line
.endproc

.segment "TRAP"

; Records error X and runs the ONERR handler.
.proc trap_error
        stx error_code
        copy_word current_line, error_line
        copy_word statement_start, error_statement
        ldx statement_stack
        lda STACK_PAGE + 1,x
        bne hide_frames
        ldx #STACK_TOP          ; all that is left was hidden by earlier traps
        txs
        bne hidden
hide_frames:
        txs
        lda #0                  ; puts the open loops and GOSUBs out of reach
        pha
hidden: stx error_stack
        lda #temporaries
        sta temporary_top
        copy_word onerr_line, number
        jsr find_line
        bcc no_handler
        jsr go_to_entry
        jmp next_statement

no_handler:
        asl onerr_flag          ; trapping this one would never end
        jmp undefined_statement
.endproc

.segment "RESUME"

.proc statement_resume
        copy_word error_line, current_line
        copy_word error_statement, text_pointer
        ; falls through
.endproc

; Brings back the loops and GOSUBs that the last trap hid, and runs on.
.proc repair_stack
        ldx error_stack
        txs
        jmp next_statement
.endproc
