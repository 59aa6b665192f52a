; Arrays: DIM, and finding an element.
;
; Subscripts wait on the stack, so the last one comes off first. That is the order
; of the extents in the header, and the order in which an offset is built up.

.include "basic.inc"

.export statement_dim, find_element

DEFAULT_BOUND = 10

dimensions = count
remaining  = index              ; dimensions still to be dealt with

.segment "DIM"

.proc statement_dim
        jsr read_name
        cmp #'('
        bne simple
        ldx #HIGH_BIT
        jsr read_subscripts
        jmp more
simple: jsr find_or_create_simple
more:   jsr CHRGOT
        beq done
        jsr expect_comma
        jmp statement_dim
done:   rts
.endproc

.segment "SUBSCRIPTS"

; Reads subscripts and finds that element of the array `name`, which is created if new.
; In: the text is at the parenthesis.
; Out: A/Y = value_pointer = the element's address; entry = the array;
; value_type, integer_flag.
.proc find_element
        ldx #0
        ; falls through
.endproc

; The same, or with bit 7 of X set, DIM.
.proc read_subscripts
        ldy #0
next_subscript:
        txa                     ; the subscript may name other arrays
        pha
        tya
        pha
        push_word name
        jsr CHRGET
        jsr evaluate_number
        jsr float_to_subscript
        pull_word name
        pla
        tay
        iny
        pla
        tax
        lda fac_whole_high
        pha
        lda fac_whole_low
        pha
        jsr CHRGOT
        cmp #','
        beq next_subscript

        stx dimensioning
        sty dimensions
        jsr expect_close
        jsr classify_name
        jsr find_array
        bcc new
        bit dimensioning
        bmi redimensioned
        jmp index_array
new:    jmp create_array

redimensioned:
        ldx #ERROR_REDIMENSIONED
        jmp raise_error
.endproc

.segment "FIND_ARRAY"

; Out: carry set and entry = the array `name`, or carry clear and entry = free_start.
.proc find_array
        lda arrays_start
        ldx arrays_start + 1
next_array:
        sta entry
        stx entry + 1
        cmp free_start
        bne compare
        cpx free_start + 1
        clc
        beq done
compare:
        ldy #0
        lda (entry),y
        iny
        cmp name
        bne skip
        lda (entry),y
        cmp name + 1
        beq done
skip:   iny
        lda (entry),y
        clc
        adc entry
        pha
        iny
        lda (entry),y
        adc entry + 1
        tax
        pla
        jmp next_array
done:   rts
.endproc

.segment "CREATE_ARRAY"

; Makes the array `name` at entry, zeroed. DIM takes its bounds off the stack and
; returns; any other mention goes on to index_array. Jumped to, not called.
.proc create_array
        lda dimensions
        asl
        adc #ARRAY_EXTENTS
        ldy #0
        jsr make_room
        jsr store_name
        sty array_offset        ; counts the elements, from 1
        dey
        sty array_offset + 1
        ldy #ARRAY_DIMENSIONS
        lda dimensions
        sta (entry),y
        sta remaining
next_extent:
        lda #DEFAULT_BOUND
        sta array_factor
        lda #0
        bit dimensioning
        bpl have_bound
        pla
        sta array_factor
        pla
have_bound:
        sta array_factor + 1
        increment_word array_factor
        iny
        lda array_factor + 1
        sta (entry),y
        iny
        lda array_factor
        sta (entry),y
        jsr scale_offset
        dec remaining
        bne next_extent

        sty remaining           ; now the header's last byte
        jsr offset_in_bytes
        jsr claim_array
        bit dimensioning
        bmi done
        jmp index_array
done:   rts
.endproc

.segment "CLAIM_ARRAY"

; Takes A/Y bytes for the array at entry, and zeroes those after offset `remaining`.
.proc claim_array
        sta held
        sty held + 1
        jsr make_room
        ldy #ARRAY_SIZE
        lda held
        sta (entry),y
        iny
        lda held + 1
        sta (entry),y
        lda remaining
        sec
        add_to_word free_start

        lda #0
        sta source
        ldx free_start + 1
        ldy free_start
next_page:
        stx source + 1
clear:  cpy new_free_start
        bne store
        cpx new_free_start + 1
        beq done
store:  sta (source),y
        iny
        bne clear
        inx
        bne next_page
done:   sty free_start
        stx free_start + 1
        rts
.endproc

.segment "INDEX_ARRAY"

; Takes the subscripts off the stack and finds their element of the array at entry.
; Jumped to, not called. Out: as find_element.
.proc index_array
        ldy #ARRAY_DIMENSIONS
        lda (entry),y
        cmp dimensions
        bne bad_subscript
        lda #0
        sta array_offset
        sta array_offset + 1
next_subscript:
        iny
        lda (entry),y
        sta array_factor + 1
        iny
        lda (entry),y
        sta array_factor
        lda array_offset
        ora array_offset + 1
        beq scaled
        jsr scale_offset
scaled: pull_word source
        compare_words source, array_factor
        bcs bad_subscript
        lda source
        adc array_offset
        sta array_offset
        lda source + 1
        adc array_offset + 1
        sta array_offset + 1
        dec dimensions
        bne next_subscript

        jsr offset_in_bytes
        adc entry
        sta value_pointer
        tya
        adc entry + 1
        sta value_pointer + 1
        tay
        lda value_pointer
        rts

bad_subscript:
        ldx #ERROR_BAD_SUBSCRIPT
        jmp raise_error
.endproc

.segment "ARRAY_OFFSET"

; In: array_offset counts elements of the type of `name`; Y = the header's last byte.
; Out: A/Y = that many bytes plus the header; carry clear.
.proc offset_in_bytes
        lda #FLOAT_SIZE
        bit name + 1
        bpl sized
        lda #DESCRIPTOR_SIZE
        bit name
        bpl sized
        lda #INTEGER_SIZE
sized:  sta array_factor
        lda #0
        sta array_factor + 1
        jsr scale_offset
        tya
        ldy array_offset + 1
        sec
        adc array_offset
        bcc done
        iny
        beq too_large
        clc
done:   rts
.endproc

too_large:
        jmp out_of_memory

; Multiplies array_offset by array_factor, or raises OUT OF MEMORY. Keeps Y, array_factor.
.proc scale_offset
        lda #0
        sta array_product
        sta array_product + 1
        ldx #16
next_bit:
        asl array_product
        rol array_product + 1
        bcs too_large
        asl array_offset
        rol array_offset + 1
        bcc added
        clc
        lda array_product
        adc array_factor
        sta array_product
        lda array_product + 1
        adc array_factor + 1
        sta array_product + 1
        bcs too_large
added:  dex
        bne next_bit
        copy_word array_product, array_offset
        rts
.endproc
