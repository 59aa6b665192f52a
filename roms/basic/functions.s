; Calling the built-in functions, and those of DEF FN.

.include "basic.inc"

.export call_function, statement_def

; The value of a function's variable.
FUNCTION_BODY      = 0          ; word: the text after the =
FUNCTION_PARAMETER = 2          ; word: the parameter's value; high byte 0 until DEF
FUNCTION_FIRST     = 4          ; the body's first byte

.segment "CALL_FUNCTION"

; Reads and calls the function whose token is in A and under the text pointer;
; anything else there raises SYNTAX. Out: as evaluate.
.proc call_function
        cmp #TOKEN_FN
        beq defined
        cmp #TOKEN_SGN
        bcc malformed
        cmp #TOKEN_LIMIT
        bcs malformed
        tax
        jsr CHRGET
        txa
        cmp #TOKEN_SCRN         ; these read their own arguments
        beq call
        cmp #TOKEN_LEFT
        bcs call
        pha
        jsr evaluate_parenthesised
        pla
        cmp #TOKEN_LEN          ; these check their own argument's type
        bcs call
        cmp #TOKEN_USR
        bcc numeric
        cmp #TOKEN_POS + 1
        bcc call
numeric:
        jsr require_number
call:   asl
        tay
        push_handler functions - <(2 * TOKEN_SGN)
        rts

defined:
        jmp call_defined
malformed:
        jmp syntax_error
.endproc

.segment "FUNCTIONS"

; In token order.
functions:
        handler float_sgn
        handler float_int
        handler float_abs
        handler usr_jump
        handler function_fre
        handler function_scrn
        handler function_pdl
        handler function_pos
        handler float_sqr
        handler float_rnd
        handler float_log
        handler float_exp
        handler float_cos
        handler float_sin
        handler float_tan
        handler float_atn
        handler function_peek
        handler function_len
        handler function_str
        handler function_val
        handler function_asc
        handler function_chr
        handler function_left
        handler function_right
        handler function_mid
        .assert * - functions = 2 * (TOKEN_LIMIT - TOKEN_SGN), error

.segment "FIND_FUNCTION"

; Reads FN and a name. Out: A/Y = the value of its variable, which is created if new.
.proc find_function
        lda #TOKEN_FN
        jsr expect
        jsr read_real_name
        lda name
        ora #HIGH_BIT
        sta name
        jmp find_or_create_simple
.endproc

.segment "DEF"

.proc statement_def
        jsr require_program
        jsr find_function
        jsr set_target
        jsr expect_open
        jsr read_real_name
        jsr find_or_create_simple
        jsr expect_close
        lda #TOKEN_EQUAL
        jsr expect
        sta count
        ldy #FUNCTION_FIRST
store:  ldx field_sources,y
        lda 0,x
        sta (target),y
        dey
        bpl store
        jmp skip_statement

field_sources:                  ; where in zero page each byte of the value now is
        .byte text_pointer, text_pointer + 1, value_pointer, value_pointer + 1, count
.endproc

.segment "CALL_DEFINED"

; Reads FN, a name and an argument, and evaluates the body with the parameter
; variable set to the argument for the while.
.proc call_defined
        jsr find_function
        push_word value_pointer
        jsr evaluate_parenthesised
        jsr require_number
        pull_word held
        ldy #FUNCTION_PARAMETER
        lda (held),y
        sta value_pointer
        iny
        lda (held),y
        beq undefined
        sta value_pointer + 1

        ldy #FLOAT_SIZE - 1
save:   lda (value_pointer),y
        pha
        dey
        bpl save
        push_word value_pointer
        ldy value_pointer + 1
        jsr float_store
        push_word text_pointer
        ldy #FUNCTION_BODY
        lda (held),y
        sta text_pointer
        iny
        lda (held),y
        sta text_pointer + 1
        jsr evaluate_number
        jsr CHRGOT
        bne junk

        pull_word text_pointer
        pull_word held
        ldy #0
restore:
        pla
        sta (held),y
        iny
        cpy #FLOAT_SIZE
        bne restore
        rts

junk:   jmp syntax_error
undefined:
        ldx #ERROR_UNDEFINED_FUNCTION
        jmp raise_error
.endproc
