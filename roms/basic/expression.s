; Expressions, by precedence climbing: evaluate_tighter reads an operand, then takes
; operators for as long as they bind more tightly than the one that called it.

.include "basic.inc"

.export evaluate_number, require_number, require_string, type_mismatch, evaluate

; Operators are numbered from TOKEN_PLUS. On the stack a comparison is instead
; COMPARISON plus a bit for each outcome that makes it true.
FIRST_COMPARISON = TOKEN_GREATER - TOKEN_PLUS
OPERATOR_COUNT   = TOKEN_SGN - TOKEN_PLUS
COMPARISON       = $80

.enum Binds
        loosest
        or
        and
        comparison
        sum
        product
        power
.endenum

.segment "EVALUATE"

; Reads an expression that must be numeric. Out: FAC.
.proc evaluate_number
        jsr evaluate
        ; falls through
.endproc

; Each raises TYPE MISMATCH unless the last value has its type. Keeps A, X, Y.
require_number:
        clc
        skip_one_byte

.proc require_string
        sec
        pha
        lda value_type
        adc #0                  ; the carry cancels TYPE_STRING
        bne type_mismatch
        pla
        rts
.endproc

.proc type_mismatch
        ldx #ERROR_TYPE_MISMATCH
        jmp raise_error
.endproc

; Reads an expression. Out: value_type, and FAC or descriptor.
.proc evaluate
        lda #Binds::loosest
        ; falls through
.endproc

; The same, stopping at an operator that binds no more tightly than A.
.proc evaluate_tighter
        pha
        jsr read_operand
next_operator:
        jsr CHRGOT
        sec
        sbc #TOKEN_PLUS
        tax
        pla
        cpx #OPERATOR_COUNT
        bcs done
        cmp precedences,x
        bcs done
        pha
        jsr read_operator
        pha
        bit value_type
        bmi strings

        jsr float_push
        lda precedences,x
        jsr evaluate_tighter
        jsr require_number
        jsr float_pop_left
        pla
        jsr apply_to_numbers
        jmp next_operator

strings:
        tay
        beq string_operator     ; +
        bpl type_mismatch
string_operator:
        push_word descriptor
        lda precedences,x
        jsr evaluate_tighter
        jsr require_string
        pull_word held
        pla
        jsr apply_to_strings
        jmp next_operator
done:   rts
.endproc

.segment "READ_OPERATOR"

; Steps over operator number X; for a comparison, over up to three tokens.
; Out: A = the operator as it is stacked; X indexes its precedence.
.proc read_operator
        cpx #FIRST_COMPARISON
        bcs comparison
        jsr CHRGET
        txa
        rts

comparison:
        lda #COMPARISON
        sta relation
next_token:
        lda outcome_bits - FIRST_COMPARISON,x
        bit relation
        bne repeated
        ora relation
        sta relation
        jsr CHRGET
        sec
        sbc #TOKEN_PLUS
        tax
        cpx #OPERATOR_COUNT
        bcs done
        cpx #FIRST_COMPARISON
        bcs next_token
done:   ldx #FIRST_COMPARISON
        lda relation
        rts

repeated:
        jmp syntax_error
.endproc

.segment "OPERATORS"

precedences:
        .byte Binds::sum, Binds::sum, Binds::product, Binds::product, Binds::power
        .byte Binds::and, Binds::or
        .byte Binds::comparison, Binds::comparison, Binds::comparison

; For > = < in that order.
outcome_bits:
        .byte 1, 2, 4

.segment "OPERATOR_HANDLERS"

operators:
        handler float_add
        handler float_subtract
        handler float_multiply
        handler float_divide
        handler float_power
        handler logical_and
        handler logical_or

.segment "APPLY"

; FAC = LEFT op FAC, for the stacked operator in A, with N to match.
.proc apply_to_numbers
        bmi comparison
        asl
        tay
        push_handler operators
        rts

comparison:
        sta relation
        jsr float_compare
        jmp judge_comparison
.endproc

; The same for the strings at held and descriptor.
.proc apply_to_strings
        bmi comparison
        jmp concatenate

comparison:
        sta relation
        jsr compare_strings
        ; falls through
.endproc

; FAC = whether `relation` holds. In: A = $FF, 0 or 1 for a right operand below,
; equal to or above the left.
.proc judge_comparison
        tax
        inx
        lda outcome_bits,x
        and relation
        jmp truth_value
.endproc

.segment "LOGIC"

.proc logical_or
        lda left_exponent
        ora fac_exponent
        jmp truth_value
.endproc

.proc logical_and
        lda left_exponent
        beq truth_value
        lda fac_exponent
        ; falls through
.endproc

; FAC = 0 if Z is set, or else 1.
.proc truth_value
        beq store
        lda #1
store:  jmp result_from_a
.endproc

.segment "OPERAND"

; Reads a literal, variable, function call, parenthesis or unary operation.
; Out: as evaluate.
.proc read_operand
        tsx
        cpx #EXPRESSION_FLOOR
        bcc too_deep
        lda #TYPE_NUMBER
        sta value_type
        jsr CHRGOT
        bcc literal
        jsr is_letter
        bcs variable
        cmp #'.'
        beq literal
        cmp #'('
        beq parenthesis
        cmp #QUOTE
        beq string
        cmp #TOKEN_PLUS
        beq plus
        cmp #TOKEN_MINUS
        beq minus
        cmp #TOKEN_NOT
        beq not
        jmp call_function

literal:
        jmp float_parse
variable:
        jmp variable_value
parenthesis:
        jmp evaluate_parenthesised
string: jmp read_quoted
too_deep:
        jmp out_of_memory

plus:   jsr CHRGET
        jmp read_operand

minus:  jsr plus
        jsr require_number
        jmp float_negate

not:    jsr plus
        jsr require_number
        lda #0
        cmp fac_exponent
        rol
        jmp result_from_a
.endproc
