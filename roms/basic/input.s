; READ, INPUT and GET, which share one loop over their targets, and RESTORE.
;
; The items come from DATA statements or from INPUT_BUFFER. While one is being read,
; input_pointer and text_pointer change places, so that CHRGET reads the item.

.include "basic.inc"

.export statement_read, statement_input, statement_get, statement_restore

; Values of input_mode, which BIT tells apart.
MODE_INPUT = $00
MODE_GET   = $40
MODE_READ  = $80

.segment "RESTORE_STATEMENT"

.proc statement_restore
        lda program_start
        ldx program_start + 1
        sec
        sbc #1
        bcs store
        dex
store:  sta data_pointer
        stx data_pointer + 1
        rts
.endproc

.segment "READ"

.proc statement_read
        lda #MODE_READ
        ldx data_pointer
        ldy data_pointer + 1
        jsr read_items
        copy_word input_pointer, data_pointer
        rts
.endproc

.segment "INPUT"

.proc statement_get
        jsr require_program
        lda #MODE_GET
        ldx #<zeros
        ldy #>zeros
        bne read_typed_items
.endproc

.proc statement_input
        jsr require_program
        cmp #QUOTE
        bne plain
        jsr read_quoted
        lda #';'
        jsr expect
        jsr print_string
        jmp ask
plain:  jsr print_question_mark
ask:    jsr read_line
        lda INPUT_BUFFER
        cmp #KEY_CTRL_C - HIGH_BIT
        bne answered
        jmp interrupt

answered:
        lda #','                ; as if an item had come before
        sta INPUT_BUFFER - 1
        lda #MODE_INPUT
        ; falls through
.endproc

; Does read_items, and complains of anything left over.
.proc read_typed_items
        jsr read_items
        ldy #0
        lda (input_pointer),y
        beq done
        load_address extra_message
        jsr print_text
done:   rts
.endproc

.segment "INPUT_MESSAGES"

extra_message:
        .byte "?EXTRA IGNORED", KEY_RETURN, 0
reenter_message:
        .byte "?REENTER", KEY_RETURN, 0

.segment "READ_ITEMS"

; Assigns an item to each target in the text.
; In: A = the mode; X/Y = the delimiter before the first item.
; Out: input_pointer = the delimiter after the last.
.proc read_items
        sta input_mode
        stx input_pointer
        sty input_pointer + 1
next_target:
        jsr find_target
        jsr swap_pointers
        jsr CHRGOT
        bne have_item
        jsr fetch_items
have_item:
        jsr read_item
        jsr assign
        jsr CHRGOT
        beq item_ended
        cmp #','
        beq item_ended
        jmp bad_item

item_ended:
        jsr swap_pointers
        jsr CHRGOT
        beq done
        jsr expect_comma
        jmp next_target
done:   rts
.endproc

.segment "SWAP_POINTERS"

.proc swap_pointers
        ldx #1
next_byte:
        lda text_pointer,x
        ldy input_pointer,x
        sta input_pointer,x
        sty text_pointer,x
        dex
        bpl next_byte
        rts
.endproc

.segment "READ_ITEM"

; Reads the item after the text pointer as the target's type. Out: as evaluate.
.proc read_item
        bit target_type
        bmi string
        lda input_mode
        ora INPUT_BUFFER
        beq bad_item            ; INPUT of a number got an empty line
        jsr CHRGET
        jmp float_parse

string: bit input_mode
        bvs key
        jsr CHRGET
        cmp #QUOTE
        beq quoted
        ldx #','
        lda #':'
        sta other_delimiter
        jmp read_text

quoted: jmp read_quoted
key:    ldx #0
        jmp read_verbatim
.endproc

; INPUT starts again. READ blames the DATA line, and GET no line at all.
.proc bad_item
        bit input_mode
        bmi data
        bvs key
        bit onerr_flag
        bmi trap
        load_address reenter_message
        jsr print_text
        copy_word statement_start, text_pointer
        ldx statement_stack
        txs
        jmp next_statement

trap:   ldx #ERROR_BAD_INPUT
        jmp raise_error

data:   lda data_line
        sta current_line
        lda data_line + 1
        skip_two_bytes
key:    lda #DIRECT_MODE
        sta current_line + 1
        jmp syntax_error
.endproc

.segment "FETCH_ITEMS"

; Gets more items, and leaves the text pointer just before the first.
.proc fetch_items
        bit input_mode
        bmi find_data
        bvs key
        jsr print_question_mark
        jsr print_question_mark
        jsr read_line
        jmp point_before_buffer

key:    jsr RDKEY
        sta INPUT_BUFFER
        ldx #1
        jsr finish_line
        jmp point_before_buffer
.endproc

; Moves the text pointer from the end of a statement to the next DATA token, or
; raises OUT OF DATA.
.proc find_data
        jsr CHRGOT
        tax
        bne statement
        ldy #1 + LINE_LINK + 1
        lda (text_pointer),y
        beq exhausted
        iny
        lda (text_pointer),y
        sta data_line
        iny
        lda (text_pointer),y
        sta data_line + 1
        jsr advance_text
statement:
        jsr CHRGET
        cmp #TOKEN_DATA
        beq done
        jsr skip_statement
        jmp find_data
done:   rts

exhausted:
        ldx #ERROR_OUT_OF_DATA
        jmp raise_error
.endproc
