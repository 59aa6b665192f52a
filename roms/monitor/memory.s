; Moving memory, and saving the registers.

.include "private.inc"

.segment "RANGE"

; Copies range_start to range_end, upward, to destination, with Y added to each address.
; Keeps X, Y.
.proc copy_range
        lda (range_start),y
        sta (destination),y
        increment_word destination
        jsr advance_range
        bcc copy_range
        rts
.endproc

; Advances destination, then does as advance_range.
.proc advance_both
        increment_word destination
        ; falls through
.endproc

; Advances range_start. Out: carry set if it had reached range_end. Keeps X, Y.
.proc advance_range
        lda range_start + 1
        cmp range_end + 1
        bne compared
        lda range_start
        cmp range_end
compared:
        increment_word range_start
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
