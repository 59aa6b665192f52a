; String values: making, releasing, joining, comparing and assigning them.
;
; A value is the address of a descriptor: a variable's, or one of three temporaries
; in zero page. Whoever uses a value releases it, newest first. A new string is made
; by allocate_string, then prepend_text for each piece from last to first, then
; push_temporary. Allocating can move other strings, so read their addresses after it.

.include "basic.inc"

.export allocate_string, prepend_text, push_temporary
.export read_quoted, read_verbatim, read_text
.export make_string_to_quote, make_string_to_x, make_string
.export release_value, release_string, release_descriptor, discard_value
.export concatenate, compare_strings, assign_string

; Text below this page is in a buffer that will be used again.
FIRST_LASTING_PAGE = >INPUT_BUFFER + 1

.segment "ALLOCATE"

; Takes A bytes of string space.
; Out: new_length, new_text; string_cursor at their end. Keeps descriptor, held, index.
.proc allocate_string
        sta new_length
        ldy #0
        jsr make_room
        lda strings_start
        ldx strings_start + 1
        sta string_cursor
        stx string_cursor + 1
        sec
        sbc new_length
        bcs store
        dex
store:  sta strings_start
        stx strings_start + 1
        sta new_text
        stx new_text + 1
        rts
.endproc

.segment "PREPEND"

; Copies A bytes from source to just below string_cursor, and lowers it to them.
; They may overlap if the text moves up. Keeps X.
.proc prepend_text
        tay
        eor #$FF
        sec
        adc string_cursor
        sta string_cursor
        bcs test
        dec string_cursor + 1
        bcc test
copy:   dey
        lda (source),y
        sta (string_cursor),y
test:   tya
        bne copy
        rts
.endproc

.segment "PUSH_TEMPORARY"

; Makes new_length and new_text the current value, or raises FORMULA TOO COMPLEX.
.proc push_temporary
        ldx temporary_top
        cpx #TEMPORARIES_END
        bcs full
        stx descriptor
        ldy #0
        sty descriptor + 1
copy:   lda new_length,y
        sta 0,x
        inx
        iny
        cpy #DESCRIPTOR_SIZE
        bne copy
        stx temporary_top
        lda #TYPE_STRING
        sta value_type
        rts

full:   ldx #ERROR_FORMULA_TOO_COMPLEX
        jmp raise_error
.endproc

.segment "READ_TEXT"

; Reads the literal whose opening quote is under the text pointer. Out: as evaluate.
.proc read_quoted
        ldx #QUOTE
        ; falls through
.endproc

; The same for the text after the pointer, up to the character X.
.proc read_verbatim
        increment_word text_pointer
        stx other_delimiter
        ; falls through
.endproc

; The same for the text from the pointer, up to X or other_delimiter.
.proc read_text
        stx delimiter
        lda text_pointer
        ldy text_pointer + 1
        jsr make_string
        ldy new_length
        jsr advance_text
        jsr CHRGOT
        cmp #QUOTE
        bne done
        jsr CHRGET
done:   rts
.endproc

.segment "MAKE_STRING"

; As make_string, up to a 0 or a quote,
.proc make_string_to_quote
        ldx #QUOTE
        ; falls through
.endproc

; or up to a 0 or the character X.
.proc make_string_to_x
        stx delimiter
        stx other_delimiter
        ; falls through
.endproc

; Makes a value of the text at A/Y, up to a 0, delimiter or other_delimiter. Text in
; the program stays where it is. Out: as evaluate, and new_length.
.proc make_string
        sta new_text
        sty new_text + 1
        ldy #$FF
scan:   iny
        lda (new_text),y
        beq measured
        cmp delimiter
        beq measured
        cmp other_delimiter
        bne scan
measured:
        sty new_length
        lda new_text + 1
        cmp #FIRST_LASTING_PAGE
        bcs done
        push_word new_text
        tya
        jsr allocate_string
        pull_word source
        lda new_length
        jsr prepend_text
done:   jmp push_temporary
.endproc

.segment "DISCARD"

; Releases the last value if it is a string.
.proc discard_value
        bit value_type
        bpl done
        jsr release_value
done:   rts
.endproc

.segment "RELEASE"

; Releases the last value, or raises TYPE MISMATCH. Out: as release_descriptor.
.proc release_value
        jsr require_string
        ; falls through
.endproc

; The same for a value known to be a string.
.proc release_string
        lda descriptor
        ldy descriptor + 1
        ; falls through
.endproc

; Releases the string whose descriptor is at A/Y. A temporary is popped, and its
; space is free again if it was the last taken; its text lasts until the next allocation.
; Out: source = X/Y = the text; A = its length, with Z to match.
.proc release_descriptor
        sta other_pointer
        sty other_pointer + 1
        ldy #STRING_LENGTH
        lda (other_pointer),y
        pha
        iny
        lda (other_pointer),y
        tax
        iny
        lda (other_pointer),y
        tay
        stx source
        sty source + 1
        lda other_pointer + 1
        bne done
        lda other_pointer
        sta temporary_top
        cpx strings_start
        bne done
        cpy strings_start + 1
        bne done
        pla
        pha
        clc
        add_to_word strings_start
done:   pla
        rts
.endproc

.segment "CONCATENATE"

; The value becomes the string at held followed by the one at descriptor.
.proc concatenate
        ldy #STRING_LENGTH
        lda (held),y
        clc
        adc (descriptor),y
        bcs too_long
        jsr allocate_string
        jsr release_value
        jsr prepend_text
        jsr release_held
        jsr prepend_text
        jmp push_temporary

too_long:
        ldx #ERROR_STRING_TOO_LONG
        jmp raise_error
.endproc

.segment "RELEASE_HELD"

; Releases the left operand. Out: as release_descriptor.
.proc release_held
        lda held
        ldy held + 1
        jmp release_descriptor
.endproc

.segment "COMPARE_STRINGS"

; Releases the strings at held and descriptor.
; Out: A = $FF, 0 or 1 as the second is below, equal to or above the first.
.proc compare_strings
        jsr release_value
        sta new_length
        stx new_text
        sty new_text + 1
        jsr release_held
        sta count
        ldy #$FF
next_byte:
        iny
        cpy count
        beq by_length
        cpy new_length
        beq by_length
        lda (new_text),y
        cmp (source),y
        beq next_byte
        bne unequal

by_length:
        lda new_length
        sec
        sbc count
        beq done
unequal:
        lda #1
        bcs done
        lda #$FF
done:   rts
.endproc

.segment "ASSIGN_STRING"

; Assigns the last value to the target. No two variables may share text in string
; space, since the collector would move it for only one of them.
.proc assign_string
        jsr require_string
        lda descriptor + 1
        beq temporary
        ldy #STRING_TEXT
        lda (descriptor),y
        cmp strings_start
        iny
        lda (descriptor),y
        sbc strings_start + 1
        bcc store
        jsr copy_value
temporary:
        lda descriptor
        sta temporary_top
store:  ldy #DESCRIPTOR_SIZE - 1
copy:   lda (descriptor),y
        sta (target),y
        dey
        bpl copy
        rts
.endproc
