; Showing memory in hexadecimal, eight bytes to a line.

.include "private.inc"

BYTES_PER_LINE  = 8

fixed_segment "DUMP", $FD92

; As print_address, for range_start.
.proc print_range_start
        ldx range_start
        ldy range_start + 1
        ; falls through
.endproc

; Starts a line with the address Y (high) and X, and a dash. Keeps X, Y.
entry_at $FD96
.proc print_address
        jsr CROUT
        jsr PRNTYX
        lda #'-' | HIGH_BIT
        jmp COUT
.endproc

; As show_range, up to the next multiple of BYTES_PER_LINE.
entry_at $FDA3
.proc show_rest_of_line
        ldx range_start + 1
        stx range_end + 1
        lda #BYTES_PER_LINE - 1
        ora range_start
        sta range_end
        jmp show_range
.endproc

; Shows range_start to range_end, at least one byte, and leaves range_start past them.
entry_at $FDB3
.proc show_range
        jsr print_range_start
next:   jsr print_space
        ldy #0
        lda (range_start),y
        jsr PRBYTE
        jsr advance_range
        bcs done
        lda range_start
        and #BYTES_PER_LINE - 1
        bne next
        beq show_range
done:   rts
.endproc
