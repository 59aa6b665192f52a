; Names, simple variables and assignment.
;
; A name is two characters, the second 0 if absent. Bit 7 is set in neither for a
; real, in both for an integer, in the second for a string and in the first for a
; function.

.include "basic.inc"

.export read_name, read_real_name, classify_name, store_name
.export find_variable, find_or_create_simple, variable_value, zeros
.export statement_let, find_target, set_target, assign_expression, assign, assign_real

.segment "READ_NAME"

; Out: name, value_type, integer_flag; A = the next character.
.proc read_name
        jsr CHRGOT
        jsr is_letter
        bcc malformed
        sta name
        ldx #0
next_character:
        jsr CHRGET
        bcc part_of_name
        jsr is_letter
        bcc suffix
part_of_name:
        cpx #0
        bne next_character
        tax
        bne next_character

suffix: stx name + 1
        cmp #'$'
        beq mark_second
        cmp #'%'
        bne classify_name
        lda name
        ora #HIGH_BIT
        sta name
mark_second:
        txa
        ora #HIGH_BIT
        sta name + 1
        jsr CHRGET
        jmp classify_name

malformed:
        jmp syntax_error
.endproc

; Sets value_type and integer_flag from name. Keeps A.
.proc classify_name
        ldx #TYPE_NUMBER
        stx integer_flag
        bit name + 1
        bpl done
        bit name
        bpl string
        sec
        ror integer_flag
        bmi done
string: dex
done:   stx value_type
        rts
.endproc

.segment "READ_REAL_NAME"

; Reads a name for FOR or FN: % raises SYNTAX and $ TYPE MISMATCH.
.proc read_real_name
        jsr read_name
        bit integer_flag
        bmi integer
        jmp require_number
integer:
        jmp syntax_error
.endproc

.segment "FIND_VARIABLE"

; Reads a variable or array element, creating it if it is new.
; Out: A/Y = value_pointer = the address of its value; value_type, integer_flag.
.proc find_variable
        jsr read_name
        cmp #'('
        beq element
        jmp find_or_create_simple
element:
        jmp find_element
.endproc

.segment "CREATE_SIMPLE"

; In: name. Out: A/Y = value_pointer = the address of the simple variable's value.
.proc find_or_create_simple
        jsr find_simple
        bcc create
        rts

create: lda #VARIABLE_SIZE
        jsr open_gap
        lda #VARIABLE_SIZE
        clc
        add_to_word arrays_start
        ldy #VARIABLE_SIZE - 1
        lda #0
clear:  sta (entry),y
        dey
        bne clear
        jsr store_name
        jmp point_at_value
.endproc

.segment "STORE_NAME"

; Writes name at entry. Out: Y = 1. Keeps X.
.proc store_name
        ldy #0
        lda name
        sta (entry),y
        iny
        lda name + 1
        sta (entry),y
        rts
.endproc

.segment "FIND_SIMPLE"

; Looks name up among the simple variables.
; Out: as point_at_value, or carry clear and entry = arrays_start if it is missing.
.proc find_simple
        lda variables_start
        ldx variables_start + 1
next_page:
        stx entry + 1
next_variable:
        sta entry
        cmp arrays_start
        bne compare
        cpx arrays_start + 1
        beq missing
compare:
        ldy #0
        lda (entry),y
        cmp name
        bne skip
        iny
        lda (entry),y
        cmp name + 1
        beq point_at_value
skip:   lda entry
        clc
        adc #VARIABLE_SIZE
        bcc next_variable
        inx
        bcs next_page

missing:
        clc
        rts
.endproc

; Out: A/Y = value_pointer = the value of the variable at entry; carry set.
.proc point_at_value
        lda entry
        ldy entry + 1
        clc
        adc #NAME_SIZE
        bcc store
        iny
store:  sta value_pointer
        sty value_pointer + 1
        sec
        rts
.endproc

.segment "VARIABLE_VALUE"

; Reads a variable or element as an operand. A missing simple variable is not created.
; Out: as evaluate.
.proc variable_value
        jsr read_name
        cmp #'('
        bne simple
        jsr find_element
        jmp fetch
simple: jsr find_simple
        bcs fetch
        load_address zeros
fetch:  sta descriptor
        sty descriptor + 1
        bit value_type
        bmi done
        bit integer_flag
        bmi integer
        jmp float_load

integer:
        ldy #0
        lda (descriptor),y
        tax
        iny
        lda (descriptor),y
        tay
        txa
        jmp float_from_integer
done:   rts
.endproc

.segment "ZEROS"

; Serves as a real or integer 0, an empty string, or an empty line.
zeros:  .res DESCRIPTOR_SIZE, 0

.segment "TARGET"

; Reads the variable or element to be assigned to.
.proc find_target
        jsr find_variable
        ; falls through
.endproc

; Makes the value at A/Y, of the type just read, the target.
.proc set_target
        sta target
        sty target + 1
        lda value_type
        sta target_type
        lda integer_flag
        sta target_integer
        rts
.endproc

.segment "LET"

.proc statement_let
        jsr find_target
        ; falls through
.endproc

; Reads = and an expression, and assigns it.
.proc assign_expression
        lda #TOKEN_EQUAL
        jsr expect
        jsr evaluate
        ; falls through
.endproc

; Assigns the value in FAC to the target, or raises TYPE MISMATCH.
.proc assign
        bit target_type
        bpl numeric
        jmp assign_string

numeric:
        jsr require_number
        bit target_integer
        bpl assign_real
        jsr float_round_to_integer
        ldy #0
        sta (target),y
        iny
        lda fac_whole_low
        sta (target),y
        rts
.endproc

; Rounds FAC and stores it at target.
.proc assign_real
        lda target
        ldy target + 1
        jmp float_store
.endproc
