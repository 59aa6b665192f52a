; FOR, NEXT, GOSUB, RETURN and POP, which keep frames on the processor's stack.
;
; Every frame lies on the return address of the statement that made it, so
; dropping a frame and doing RTS leads to the next statement. A zero byte in place
; of a tag ends the frames that can be reached.

.include "basic.inc"

.export statement_for, statement_next, statement_gosub, statement_return, require_stack

; A frame's fields, indexed by the stack pointer that has it on top.
FRAME          = STACK_PAGE + 1
FRAME_TAG      = FRAME          ; TOKEN_FOR or TOKEN_GOSUB
FRAME_LINE     = FRAME + 1
FRAME_TEXT     = FRAME + 3
GOSUB_SIZE     = 5
LOOP_VARIABLE  = FRAME + GOSUB_SIZE
LOOP_STEP      = LOOP_VARIABLE + 2
LOOP_LIMIT     = LOOP_STEP + FLOAT_SIZE
LOOP_SIZE      = LOOP_LIMIT + FLOAT_SIZE - FRAME
RETURN_SIZE    = 2

; Values of target's high byte for find_loop.
ANY_LOOP       = $00
NO_LOOP        = $FF

step_sign = index

; Cuts the stack back past the loop at stack pointer X. Its bytes are soon overwritten,
; so RESUME must not bring it back if the rest of the statement fails.
.macro drop_loop
        txa
        clc
        adc #LOOP_SIZE
        tax
        txs
        .repeat ::RETURN_SIZE
        inx
        .endrepeat
        stx statement_stack
.endmacro

.segment "FOR"

.proc statement_for
        jsr read_real_name
        jsr find_or_create_simple
        jsr set_target
        jsr assign_expression
        jsr find_loop
        bne new_loop
        drop_loop               ; and those inside it
new_loop:
        lda #TOKEN_TO
        jsr expect
        jsr evaluate_number
        jsr float_push_limit
        lda #1
        jsr float_from_byte
        jsr CHRGOT
        cmp #TOKEN_STEP
        bne have_step
        jsr CHRGET
        jsr evaluate_number
have_step:
        jsr float_push
        push_word target
        ldy #TOKEN_FOR
        skip_two_bytes
.endproc

.proc statement_gosub
        ldy #TOKEN_GOSUB
        ; falls through
.endproc

; Finishes a frame with tag Y and runs on; for GOSUB, at the line that the text names.
.proc push_frame
        push_word text_pointer
        push_word current_line
        tya
        pha
        tsx
        cpx #FRAME_FLOOR
        bcc full
        cpy #TOKEN_GOSUB
        bne run
        jsr statement_goto
run:    jmp next_statement

full:   jmp out_of_memory
.endproc

.segment "REQUIRE_STACK"

; Raises OUT OF MEMORY unless a frame of 2 A bytes would fit. Keeps Y.
.proc require_stack
        sta count
        tsx
        txa
        sec
        sbc #FRAME_FLOOR - RETURN_SIZE
        bcc full
        lsr
        cmp count
        bcc full
        rts

full:   jmp out_of_memory
.endproc

.segment "FIND_LOOP"

; Looks for the newest loop on the variable at target, stopping at any other frame.
; Must be called straight from a statement's handler.
; Out: Z set if found; X = the stack pointer for the frame it stopped at. Keeps Y.
.proc find_loop
        tsx
        txa
        clc
        adc #2 * RETURN_SIZE
next_frame:
        tax
        lda FRAME_TAG,x
        cmp #TOKEN_FOR
        bne done
        lda target + 1
        .assert ANY_LOOP = 0, error
        beq done
        cmp LOOP_VARIABLE + 1,x
        bne skip
        lda target
        cmp LOOP_VARIABLE,x
        beq done
skip:   txa
        clc
        adc #LOOP_SIZE + RETURN_SIZE
        jmp next_frame
done:   rts
.endproc

.segment "NEXT"

.proc statement_next
        bne named
        ldy #ANY_LOOP
        beq search
named:  jsr find_variable
search: sta target
        sty target + 1
        jsr find_loop
        bne no_loop
        txs

        lda LOOP_VARIABLE,x
        sta target
        lda LOOP_VARIABLE + 1,x
        sta target + 1
        lda #<LOOP_STEP
        jsr field_address
        jsr float_load
        jsr float_sign
        sta step_sign
        lda target
        ldy target + 1
        jsr float_add_stored
        jsr assign_real
        lda #<LOOP_LIMIT
        jsr field_address
        jsr float_compare_stored
        tsx
        cmp step_sign
        beq finished
        jsr return_to_frame
        jmp next_statement

finished:
        drop_loop
        jsr CHRGOT
        cmp #','
        bne done
        jsr CHRGET
        jmp named
done:   rts

no_loop:
        ldx #ERROR_NEXT_WITHOUT_FOR
        jmp raise_error
.endproc

.segment "FRAME_FIELD"

; In: A = the low byte of a field of the frame on top of the caller's stack.
; Out: A/Y = its address.
.proc field_address
        tsx
        stx source
        clc
        adc source
        adc #RETURN_SIZE
        ldy #>STACK_PAGE
        rts
.endproc

.segment "RETURN_TO_FRAME"

; Goes back to the line and text of the frame at stack pointer X. Keeps X, Y.
.proc return_to_frame
        lda FRAME_LINE,x
        sta current_line
        lda FRAME_LINE + 1,x
        sta current_line + 1
        lda FRAME_TEXT,x
        sta text_pointer
        lda FRAME_TEXT + 1,x
        sta text_pointer + 1
        rts
.endproc

.segment "RETURN"

; RETURN and POP, told apart by the Y that execute_statement leaves.
.proc statement_return
        bne done
        lda #NO_LOOP
        sta target + 1
        jsr find_loop
        cmp #TOKEN_GOSUB
        bne no_gosub
        cpy #2 * (TOKEN_POP - FIRST_TOKEN)
        beq drop
        jsr return_to_frame
drop:   txa
        clc
        adc #GOSUB_SIZE
        tax
        txs
        jmp skip_statement
done:   rts

no_gosub:
        ldx #ERROR_RETURN_WITHOUT_GOSUB
        jmp raise_error
.endproc
