; LEN, ASC, CHR$, STR$, VAL, LEFT$, RIGHT$ and MID$.

.include "basic.inc"

.export function_len, function_asc, function_chr, function_str, function_val
.export function_left, function_right, function_mid
.export copy_value, return_borrowed_byte

LONGEST_STRING = 255

slice_start = index

.segment "LEN"

.proc function_len
        jsr release_value
        jmp result_from_a
.endproc

.segment "ASC"

.proc function_asc
        jsr release_value
        beq empty
        ldy #0
        lda (source),y
        jmp result_from_a
empty:  jmp raise_illegal_quantity
.endproc

.segment "CHR"

.proc function_chr
        jsr value_to_byte
        stx index
        lda #1
        jsr allocate_string
        lda index
        ldy #0
        sta (new_text),y
        jmp push_temporary
.endproc

.segment "STR"

.proc function_str
        jsr require_number
        jsr float_format
        jmp make_string_to_quote
.endproc

.segment "VAL"

; Reads the string where it lies, borrowing the byte after it for a terminator.
.proc function_val
        jsr require_string
        ldy #STRING_LENGTH
        lda (descriptor),y
        bne not_empty
        jmp function_len

not_empty:
        iny
        clc
        adc (descriptor),y
        sta borrowed_at
        iny
        lda (descriptor),y
        adc #0
        cmp #>RAM_END
        bcc borrow
        jsr copy_value          ; no RAM follows it, so read a copy from lower down
        jmp function_val

borrow: sta borrowed_at + 1
        push_word text_pointer
        jsr release_value
        stx text_pointer
        sty text_pointer + 1
        ldy #0
        lda (borrowed_at),y
        sta borrowed_byte
        tya
        sta (borrowed_at),y
        sta value_type
        jsr float_parse
        pull_word text_pointer
        ; falls through
.endproc

; Undoes VAL's terminator, if there is one. Keeps X.
.proc return_borrowed_byte
        lda borrowed_at + 1
        beq done
        ldy #0
        lda borrowed_byte
        sta (borrowed_at),y
        sty borrowed_at + 1
done:   rts
.endproc

.segment "SLICES"

.proc function_left
        jsr read_slice_arguments
        lda #0
        beq finish_slice
.endproc

.proc function_right
        jsr read_slice_arguments
        stx count
        ldy #STRING_LENGTH
        lda (descriptor),y
        sec
        sbc count
        bcs finish_slice
        tya
        beq finish_slice
.endproc

.proc function_mid
        jsr read_slice_arguments
        dex
        txa
        pha
        ldx #LONGEST_STRING
        jsr CHRGOT
        cmp #','
        bne counted
        jsr read_byte_after_string
counted:
        pla
        ; falls through
.endproc

; Reads the closing parenthesis, then does as take_slice.
.proc finish_slice
        pha
        jsr expect_close
        pla
        jmp take_slice
.endproc

.segment "TAKE_SLICE"

; Replaces the last value by a copy in string space.
.proc copy_value
        lda #0
        ldx #LONGEST_STRING
        ; falls through
.endproc

; Replaces the last value by a copy of at most X of its bytes, from offset A.
.proc take_slice
        sta slice_start
        stx count
        ldy #STRING_LENGTH
        lda (descriptor),y
        sec
        sbc slice_start
        bcs within
        tya
within: cmp count
        bcc sized
        txa
sized:  jsr allocate_string
        jsr release_value
        lda slice_start
        clc
        add_to_word source
        lda new_length
        jsr prepend_text
        jmp push_temporary
.endproc

.segment "SLICE_ARGUMENTS"

; Reads a parenthesis, a string, a comma and a byte other than 0.
; Out: the string as the last value; X = the byte.
.proc read_slice_arguments
        jsr expect_open
        jsr evaluate
        jsr require_string
        jsr read_byte_after_string
        txa
        beq zero
        rts
zero:   jmp raise_illegal_quantity
.endproc

.segment "BYTE_AFTER_STRING"

; Reads a comma and a byte into X, keeping a string as the last value.
.proc read_byte_after_string
        push_word descriptor
        jsr read_comma_byte
        pull_word descriptor
        dec value_type
        rts
.endproc
