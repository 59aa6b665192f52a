; Reading the text: characters, punctuation and line numbers, and skipping ahead.

.include "basic.inc"

.export install_scanner, is_letter, read_line_number
.export evaluate_parenthesised, expect_close, expect_open, expect_comma, expect, syntax_error
.export skip_statement, skip_line, advance_text, measure_statement, measure_line

.segment "SCANNER"

; Copies CHRGET to zero page, where its LDA's operand is text_pointer.
.proc install_scanner
        ldx #scanner_end - scanner
copy:   lda scanner - 1,x
        sta CHRGET - 1,x
        dex
        bne copy
        rts
.endproc

; CHRGET advances the text pointer; CHRGOT does not. Both then skip spaces.
; Out: A = the character; carry clear for a digit; Z set for a colon or 0.
; Keeps X, Y.
.proc scanner
        increment_word text_pointer
        .assert * - scanner = CHRGOT - CHRGET, error
        lda PROGRAM_ADDRESS
        cmp #':'
        bcs done
        cmp #' '
        beq scanner
        eor #'0'                ; only digits land below 10
        cmp #10
        eor #'0'
done:   rts
.endproc
scanner_end:
        .assert CHRGET + scanner_end - scanner <= random_state, error

.segment "IS_LETTER"

; Out: carry set if A is a capital letter. Keeps A, X, Y.
.proc is_letter
        cmp #'Z' + 1
        bcs above
        cmp #'A'
        rts
above:  clc
        rts
.endproc

.segment "EXPECT"

; Reads an expression in parentheses. Out: as evaluate.
.proc evaluate_parenthesised
        jsr expect_open
        jsr evaluate
        ; falls through
.endproc

; Each steps over its character, or raises SYNTAX. Out: as CHRGET. Keeps X.
expect_close:
        lda #')'
        skip_two_bytes
expect_open:
        lda #'('
        skip_two_bytes
expect_comma:
        lda #','

; The same for the character or token in A.
.proc expect
        ldy #0
        cmp (text_pointer),y
        bne syntax_error
        jmp CHRGET
.endproc

.proc syntax_error
        ldx #ERROR_SYNTAX
        jmp raise_error
.endproc

.segment "LINE_NUMBER"

; Reads digits; none mean 0, and too many raise SYNTAX.
; Out: number; A and the flags as CHRGOT.
.proc read_line_number
        lda #0
        sta number
        sta number + 1
        jsr CHRGOT
        bcs done
next_digit:
        ldx number + 1
        cpx #>(LINE_LIMIT / 10)
        bcs too_large
        and #$0F
        jsr double
        adc number              ; Y/X = twice the number, plus the digit
        tay
        lda number + 1
        adc #0
        tax
        jsr double
        jsr double
        tya
        adc number
        sta number
        txa
        adc number + 1
        sta number + 1
        jsr CHRGET
        bcc next_digit
        rts

double: asl number
        rol number + 1          ; never carries
done:   rts

too_large:
        jmp syntax_error
.endproc

.segment "SKIP_STATEMENT"

; Moves the text pointer to the colon or 0 that ends the statement. This is DATA.
.proc skip_statement
        jsr measure_statement
        ; falls through
.endproc

; Adds Y to the text pointer. Keeps X, Y.
.proc advance_text
        tya
        clc
        add_to_word text_pointer
        rts
.endproc

.segment "SKIP_LINE"

; Moves the text pointer to the 0 that ends the line. This is REM.
.proc skip_line
        jsr measure_line
        jmp advance_text
.endproc

.segment "MEASURE"

; Out: Y = the distance to the colon or 0 that ends the statement. Keeps X.
measure_statement:
        lda #':'
        skip_two_bytes

; The same for the 0 that ends the line.
.proc measure_line
        lda #0
        sta delimiter
        ldy #$FF
plain:  iny
        lda (text_pointer),y
        beq done
        cmp delimiter
        beq done
        cmp #QUOTE
        bne plain
quoted: iny
        lda (text_pointer),y
        beq done
        cmp #QUOTE
        bne quoted
        beq plain
done:   rts
.endproc
