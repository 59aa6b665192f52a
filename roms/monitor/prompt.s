; The monitor's `*` prompt. A line is a series of items, each an optional hex number and
; then a key:
;
;   300  300.31F    examine; Return on an empty line shows more
;   300:A9 0        store; a colon alone goes on from the last byte stored or examined
;   400<300.31FM    move
;   300G            call
;   20+13  5-7      add or subtract bytes
;   N  I            normal or inverse text; either ends a list of bytes to store
;   Ctrl-C  Ctrl-B  go back to BASIC, keeping the program or afresh

.include "private.inc"

fixed_segment "PROMPT", $FF59

; Resets the screen and the hooks, and enters the monitor.
.proc restart_monitor
        jsr reset_console
        jmp MON
.endproc

; Rings the bell and enters the monitor.
entry_at $FF65
.proc MON
        cld
        jsr BELL
        ; falls through
.endproc

; Reads and obeys lines for ever.
entry_at $FF69
.proc MONZ
        lda #'*' | HIGH_BIT
        sta prompt
        jsr GETLNZ
        ; falls through
.endproc

; Obeys the line in INPUT_BUFFER, then goes to MONZ. Each action is entered with its key
; in A, and X not 0 if a number came before the key.
entry_at $FF70
.proc obey_line
        lda #0
        sta command_index
        sta pending_action
next_item:
        jsr read_number
        pha
        txa
        beq act
        pla
        pha
        jsr use_number
act:    pla
        ldy #<(command_actions - escape_actions)
        jsr dispatch
        jmp next_item
.endproc

.segment "READ_HEX"

; Reads hex digits into number. Out: A = the key after them, X = their count.
.proc read_number
        ldx #0
        stx number
        stx number + 1
next:   ldy command_index
        inc command_index
        lda INPUT_BUFFER,y
        eor #'0' | HIGH_BIT
        cmp #10
        bcc digit
        sbc #('A' ^ '0')
        cmp #6
        bcs not_digit
        adc #10
digit:  ldy #4
shift:  asl number
        rol number + 1
        dey
        bne shift
        ora number
        sta number
        inx
        bne next
not_digit:
        lda INPUT_BUFFER,y
        rts
.endproc

.segment "USE_NUMBER"

; Takes the number before key A as a byte to store, the second number of a range or a sum, or
; else an address. Keeps X.
.proc use_number
        cmp #STORING
        beq address
        lda pending_action
        beq address
        cmp #STORING
        bne done
        ldy #0
        lda number
        sta (store_pointer),y
        inc store_pointer
        bne done
        inc store_pointer + 1
done:   rts

address:
        lda number
        sta range_start
        sta store_pointer
        lda number + 1
        sta range_start + 1
        sta store_pointer + 1
        rts
.endproc
