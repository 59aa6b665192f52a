; What each key of a monitor line does, and each key after Esc. prompt.s reads the line.

.include "private.inc"

.segment "COMMANDS"

; Return: ends the last item, or on an empty line examines the next few bytes.
.proc end_of_line
        dec command_index
        bne last_item
        jsr show_rest_of_line
        ldx #0
last_item:
        jsr end_of_item
        pla
        pla
        jmp MONZ
.endproc

; L: says why there is no listing, and drops the rest of the line.
.proc refuse_listing
        ldy #0
next:   lda no_disassembler,y
        beq reject_line
        ora #HIGH_BIT
        jsr COUT
        iny
        bne next                ; always
.endproc

; A key that means nothing: drops the rest of the line, with a beep.
.proc reject_line
        pla
        pla
        jmp MON
.endproc

.segment "NO_DISASSEMBLER"

no_disassembler:
        .byte KEY_RETURN, "NO DISASSEMBLER", 0

.segment "SET_DESTINATION"

; <: the number is where a move will go.
.proc set_destination
        lda number
        sta destination
        lda number + 1
        sta destination + 1
        rts
.endproc

.segment "ITEMS"

; Space: shows the address, range or sum before it, if there is one.
.proc end_of_item
        txa
        beq done
        lda range_start
        ldx pending_action
        cpx #ADDING
        beq add
        cpx #SUBTRACTING
        beq subtract
        cpx #STORING
        beq done
        jsr show_range
        jmp forget_action

subtract:
        sbc number              ; the carry is set
        jmp show_result
add:    clc
        adc number
show_result:
        pha
        lda #'=' | HIGH_BIT
        jsr COUT
        pla
        jsr PRBYTE
        jmp forget_action
done:   rts
.endproc

; M: moves the range.
.proc move_range
        ldy #0
        jsr copy_range
        ; falls through
.endproc

; Makes the next number an address.
.proc forget_action
        lda #0
        ; falls through
.endproc

; Colon, full stop, plus or minus: says what the next number is for.
.proc remember_action
        sta pending_action
        rts
.endproc

; I: inverse text.
.proc choose_inverse
        jsr SETINV
        bne forget_action       ; always
.endproc

; N: normal text.
.proc choose_normal
        jsr SETNORM
        bne forget_action       ; always
.endproc

.segment "GO"

; G: calls the address with the saved registers. Without one, goes on after the last BRK.
.proc go
        txa
        beq call
        lda number
        sta program_counter
        lda number + 1
        sta program_counter + 1
call:   jsr RESTORE
        jmp (program_counter)
.endproc

.segment "ACTIONS"

escape_actions:
        action '@' | HIGH_BIT, HOME
        action 'A' | HIGH_BIT, ADVANCE
        action 'B' | HIGH_BIT, BS
        action 'C' | HIGH_BIT, LF
        action 'D' | HIGH_BIT, UP
        action 'E' | HIGH_BIT, CLREOL
        action 'F' | HIGH_BIT, CLREOP
        action 'I' | HIGH_BIT, UP
        action 'J' | HIGH_BIT, BS
        action 'K' | HIGH_BIT, ADVANCE
        action 'M' | HIGH_BIT, LF
        action 0, IORTS

command_actions:
        action KEY_RETURN, end_of_line
        action KEY_SPACE, end_of_item
        action STORING, remember_action
        action RANGING, remember_action
        action ADDING, remember_action
        action SUBTRACTING, remember_action
        action 'L' | HIGH_BIT, refuse_listing
        action '<' | HIGH_BIT, set_destination
        action 'M' | HIGH_BIT, move_range
        action 'G' | HIGH_BIT, go
        action 'N' | HIGH_BIT, choose_normal
        action 'I' | HIGH_BIT, choose_inverse
        action KEY_CTRL_B, BASIC_COLD_START
        action KEY_CTRL_C, BASIC_WARM_START
        action 0, reject_line

.segment "DISPATCH"

; Jumps to the action for key A, in the table Y bytes after escape_actions. Keeps A, X.
.proc dispatch
        sta output_saved_y
next:   lda escape_actions,y
        beq found
        cmp output_saved_y
        beq found
.repeat ::ACTION_SIZE
        iny
.endrepeat
        bne next                ; always
found:  lda escape_actions + 2,y
        pha
        lda escape_actions + 1,y
        pha
        lda output_saved_y
        rts
.endproc
