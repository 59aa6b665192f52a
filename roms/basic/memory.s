; The division of memory: CLEAR, HIMEM:, LOMEM:, and making room.

.include "basic.inc"

.export statement_clear, statement_himem, statement_lomem
.export clear_all, clear_variables, reset_stack, make_room, open_gap

.segment "CLEAR"

.proc statement_clear
        beq clear_all
        rts
.endproc

; Forgets the variables and the stack. Returns as reset_stack does.
.proc clear_all
        jsr clear_variables
        jmp reset_stack
.endproc

.segment "CLEAR_VARIABLES"

; Forgets variables, arrays and strings, and does RESTORE.
.proc clear_variables
        ldx #1
next_byte:
        lda variables_start,x
        sta arrays_start,x
        sta free_start,x
        lda memory_end,x
        sta strings_start,x
        dex
        bpl next_byte
        jmp statement_restore
.endproc

.segment "RESET_STACK"

; Forgets loops, GOSUBs and temporary strings, and forbids CONT. It returns to its
; caller, which has nowhere left to return to.
.proc reset_stack
        pla
        tay
        pla
        ldx #STACK_TOP
        txs
        pha
        tya
        pha
        lda #temporaries
        sta temporary_top
        lda #0
        sta STACK_PAGE + STACK_TOP + 1  ; the end of the frames
        sta statement_start + 1
        rts
.endproc

.segment "MEMORY_LIMITS"

.proc statement_himem
        jsr read_address
        compare_words number, free_start
        bcc out_of_bounds
        ldx number + 1
        sty memory_end
        stx memory_end + 1
        sty strings_start
        stx strings_start + 1
        rts
.endproc

.proc statement_lomem
        jsr read_address
        compare_words number, variables_start
        bcc out_of_bounds
        compare_words memory_end, number
        bcc out_of_bounds
        copy_word number, variables_start
        jmp clear_all
.endproc

out_of_bounds:
        jmp out_of_memory

.segment "MAKE_ROOM"

; Sees that A/Y bytes are free, collecting garbage if need be, or raises OUT OF MEMORY.
; Out: new_free_start = free_start plus that many. Keeps FAC, count, entry, held, index.
.proc make_room
        clc
        adc free_start
        sta new_free_start
        tya
        adc free_start + 1
        sta new_free_start + 1
        bcs full
        jsr fits
        bcs done
        jsr collect_garbage
        jsr fits
        bcs done
full:   jmp out_of_memory

fits:   compare_words strings_start, new_free_start
done:   rts
.endproc

.segment "OPEN_GAP"

; Moves everything from entry to free_start up by A bytes.
; Out: count = that size. Keeps entry.
.proc open_gap
        sta count
        ldy #0
        jsr make_room
        lda #0                  ; Y is the low byte of the address being moved
        sta source
        lda count
        sta other_pointer
        ldx free_start + 1
        ldy free_start
        stx source + 1
        stx other_pointer + 1
        jmp test

move:   dey
        cpy #$FF
        bne same_page
        dex
        stx source + 1
        stx other_pointer + 1
same_page:
        lda (source),y
        sta (other_pointer),y
test:   cpy entry
        bne move
        cpx entry + 1
        bne move
        copy_word new_free_start, free_start
        rts
.endproc
