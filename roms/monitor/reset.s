; Reset, interrupts and BRK.

.include "private.inc"

BREAK_FLAG      = $10

fixed_segment "RESET", $FA62

; Goes through RESET_VECTOR if its check byte holds, and otherwise starts from cold.
.proc RESET
        cld
        ldx #$FF
        txs
        jsr reset_console
        bit KEYBOARD_STROBE
        lda RESET_VECTOR + 1
        eor RESET_CHECK
        cmp #RESET_CHECK_KEY
        bne cold
        jmp (RESET_VECTOR)

cold:   ldx #first_vectors_end - first_vectors - 1
copy:   lda first_vectors,x
        sta BREAK_VECTOR,x
        dex
        bpl copy
        jsr HOME
        jmp BASIC_COLD_START

first_vectors:
        .word report_break
        .word BASIC_WARM_START
        .byte >BASIC_WARM_START ^ RESET_CHECK_KEY
        brk                     ; AMPERSAND_JUMP
first_vectors_end:
.endproc

.segment "RESET_CONSOLE"

; Selects normal text on the whole screen, and the usual hooks.
.proc reset_console
        jsr SETKBD
        jsr SETVID
        jsr SETNORM
        jmp INIT
.endproc

.segment "INTERRUPT"

; An IRQ goes through IRQ_VECTOR, with A also in saved_a. BRK saves the registers and the
; address two bytes past it, and goes through BREAK_VECTOR.
.proc interrupt
        sta saved_a
        pla
        pha
        and #BREAK_FLAG
        bne break
        lda saved_a
        jmp (IRQ_VECTOR)

break:  lda saved_a
        plp
        jsr SAVE
        pla
        sta program_counter
        pla
        sta program_counter + 1
        tsx
        stx saved_stack
        jmp (BREAK_VECTOR)
.endproc

.segment "REPORT_BREAK"

; Prints the saved address and registers, and enters the monitor.
.proc report_break
        ldx program_counter
        ldy program_counter + 1
        jsr print_address
        jsr PRBLNK
        jsr show_registers
        jmp MON
.endproc

fixed_segment "SHOW_REGISTERS", $FAD7

; As show_registers, on a new line.
.proc REGDSP
        jsr CROUT
        ; falls through
.endproc

; Prints the registers that SAVE stored. Keeps Y.
entry_at $FADA
.proc show_registers
        ldx #0
next:   jsr print_space
        lda names,x
        ora #HIGH_BIT
        jsr COUT
        lda #'=' | HIGH_BIT
        jsr COUT
        lda saved_a,x
        jsr PRBYTE
        inx
        cpx #saved_stack - saved_a + 1
        bne next
        rts

names:  .byte "AXYPS"
.endproc

fixed_segment "APPROVE_RESET", $FB6F

; Makes reset trust RESET_VECTOR. Keeps X, Y.
.proc approve_reset_vector
        lda #RESET_CHECK_KEY
        eor RESET_VECTOR + 1
        sta RESET_CHECK
        rts
.endproc

fixed_segment "VECTORS", $FFFA
        .word NMI_JUMP
        .word RESET
        .word interrupt
