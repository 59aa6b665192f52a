; Moving memory, and saving the registers.

.include "private.inc"

fixed_segment "RANGE", $FCB4

; Advances destination, then does as NXTA1.
.proc NXTA4
        inc destination
        bne NXTA1
        inc destination + 1
        ; falls through
.endproc

; Advances range_start. Out: carry set if it had reached range_end. Keeps X, Y.
entry_at $FCBA
.proc NXTA1
        lda range_start
        cmp range_end
        lda range_start + 1
        sbc range_end + 1
        inc range_start
        bne done
        inc range_start + 1
done:   rts
.endproc

fixed_segment "MOVE", $FE2C

; Copies range_start to range_end, upward, to destination, with Y added to each address.
; Keeps X, Y.
.proc MOVE
        lda (range_start),y
        sta (destination),y
        jsr NXTA4
        bcc MOVE
        rts
.endproc

fixed_segment "REGISTERS", $FF3F

; Loads A, X, Y and the flags from where SAVE put them.
.proc RESTORE
        lda saved_flags
        pha
        ldy saved_y
        ldx saved_x
        lda saved_a
        plp
        rts
.endproc

; Saves A, X, Y, the flags and the stack pointer, and leaves decimal mode. Keeps Y.
entry_at $FF4A
.proc SAVE
        php
        cld
        sta saved_a
        stx saved_x
        sty saved_y
        pla
        sta saved_flags
        tsx
        stx saved_stack
        ; falls through
.endproc

; Returns. Machine code calls it to find its own address on the stack.
entry_at $FF58
.proc IORTS
        rts
.endproc
