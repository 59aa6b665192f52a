; The stored program: finding, entering and deleting lines; DEL and NEW.

.include "basic.inc"

.export find_line, find_line_from, enter_line, finish_edit
.export statement_del, statement_new, erase_program, rewind_text

; A new line's link and number go just before its text.
NEW_LINE = INPUT_BUFFER - LINE_TEXT

.segment "FIND_LINE"

; Out: entry = the first line numbered `number` or more, or the program's end;
; carry set if it has that very number.
.proc find_line
        lda program_start
        ldx program_start + 1
        ; falls through
.endproc

; The same, searching from the line at A/X.
.proc find_line_from
        sta entry
        stx entry + 1
        ldy #LINE_LINK + 1
        lda (entry),y
        beq missing
        tax
        iny
        lda (entry),y
        cmp number
        iny
        lda (entry),y
        sbc number + 1
        bcs reached
        ldy #LINE_LINK
        lda (entry),y
        bcc find_line_from

reached:
        dey
        lda number
        cmp (entry),y
        iny
        lda number + 1
        sbc (entry),y
        rts

missing:
        clc
        rts
.endproc

.segment "ENTER_LINE"

; Stores the numbered line in the buffer in place of any with that number; a bare
; number only deletes. Goes on to the prompt.
.proc enter_line
        jsr read_line_number
        jsr tokenise
        jsr find_line
        jsr remove_lines
        lda INPUT_BUFFER
        beq done

        sta NEW_LINE + LINE_LINK + 1    ; anything but 0 will do until it is linked
        copy_word number, NEW_LINE + LINE_NUMBER
        copy_word held, entry
        lda count
        clc
        adc #LINE_TEXT
        jsr open_gap
        copy_word free_start, program_end
        ldy count
copy:   lda NEW_LINE - 1,y
        dey
        sta (entry),y
        bne copy
done:   jmp finish_edit
.endproc

.segment "DEL"

.proc statement_del
        bcs malformed
        jsr read_line_number
        jsr find_line
        jsr expect_comma
        bcs malformed
        jsr read_line_number
        bne malformed
        jsr remove_lines
        jmp warm_start

malformed:
        jmp syntax_error
.endproc

.segment "FINISH_EDIT"

; Relinks the program, forgets the variables and goes to the prompt.
.proc finish_edit
        jsr program_changed
        jmp warm_start
.endproc

.segment "REMOVE_LINES"

; Removes the lines from the one at entry to the last numbered `number` or less.
; Out: held = where they were. Keeps count, number.
.proc remove_lines
        lda entry
        ldx entry + 1
        sta held
        stx held + 1
        sta other_pointer
        stx other_pointer + 1
        jsr find_line_from
        ldy #LINE_LINK
        bcc close_up
        lda (entry),y           ; that line goes too
        tax
        iny
        lda (entry),y
        dey
        stx entry
        sta entry + 1
close_up:
        compare_words entry, program_end
        bcs closed
        lda (entry),y
        sta (other_pointer),y
        increment_word entry
        increment_word other_pointer
        bne close_up
closed: copy_word other_pointer, program_end
        jmp program_changed
.endproc

.segment "RELINK"

; Recomputes every line's link, and forgets the variables. Keeps count, held, number.
.proc program_changed
        lda program_start
        ldx program_start + 1
next_line:
        sta source
        stx source + 1
        ldy #LINE_LINK + 1
        lda (source),y
        beq linked
        ldy #LINE_TEXT - 1
scan:   iny
        lda (source),y
        bne scan
        tya
        sec
        adc source
        bcc link
        inx
link:   pha
        ldy #LINE_LINK
        sta (source),y
        iny
        txa
        sta (source),y
        pla
        jmp next_line

linked: copy_word program_end, variables_start
        jmp clear_variables
.endproc

.segment "NEW"

.proc statement_new
        beq erase_program
        rts
.endproc

; Erases the program, then does as clear_all.
.proc erase_program
        lda #0
        sta run_lock
        tay
        sta (program_start),y
        iny
        sta (program_start),y
        lda program_start
        ldx program_start + 1
        clc
        adc #LINE_NUMBER
        bcc store
        inx
store:  sta program_end
        stx program_end + 1
        jsr program_changed
        jsr rewind_text
        jmp reset_stack
.endproc

.segment "REWIND"

; Points the text pointer at the 0 before the first line.
.proc rewind_text
        lda program_start
        ldx program_start + 1
        jmp point_before
.endproc
