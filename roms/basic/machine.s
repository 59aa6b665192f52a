; Statements and functions that reach the machine itself.

.include "basic.inc"

.export function_peek, statement_poke, statement_wait, statement_call
.export function_pdl, statement_pr, statement_in, statement_tape

wait_mask   = target_type       ; free, and safe while an expression is evaluated
wait_invert = index

.segment "PEEK"

; Keeps `number`, which may hold the address of a POKE or the x of a point.
.proc function_peek
        push_word number
        jsr value_to_address
        ldy #0
        lda (number),y          ; hplot knows a PEEK by this instruction
        tay
        pull_word number
        jmp result_from_y
.endproc

.segment "POKE"

.proc statement_poke
        jsr read_address_and_byte
        txa
        ldy #0
        sta (number),y
        rts
.endproc

.segment "WAIT_STATEMENT"

.proc statement_wait
        jsr read_address_and_byte
        stx wait_mask
        ldx #0
        jsr CHRGOT
        beq have_invert
        jsr read_comma_byte
have_invert:
        stx wait_invert
        ldy #0
poll:   lda wait_invert
        eor (number),y
        and wait_mask
        beq poll
        rts
.endproc

.segment "CALL"

; The routine gets A and Y = its address, high and low, X = fac and the carry clear.
.proc statement_call
        jsr read_address
        ldx #fac
        clc
        jmp (number)            ; hplot knows a CALL by this instruction
.endproc

.segment "PDL"

.proc function_pdl
        jsr value_to_byte
        jsr PREAD
        jmp result_from_y
.endproc

.segment "PR"

.proc statement_pr
        jsr read_byte
        txa
        jmp OUTPORT
.endproc

.segment "IN"

.proc statement_in
        jsr read_byte
        txa
        jmp INPORT
.endproc

.segment "TAPE"

; LOAD, SAVE, STORE, RECALL and SHLOAD: there is no tape, so each prints ERR.
.proc statement_tape
        lda TAPE_INPUT          ; lets hplot say what the listing wanted
        jsr PRERR
        jmp skip_statement
.endproc
