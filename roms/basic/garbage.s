; Garbage collection, and FRE.
;
; Each pass over the descriptors finds the highest string that has not been moved yet
; and packs it under those that have, so strings keep their order.

.include "basic.inc"

.export collect_garbage, function_fre

scan         = collector_state          ; word: the descriptor or header being looked at
scan_end     = collector_state + 2      ; word: the end of the array being scanned
highest      = collector_state + 4      ; word: the best descriptor so far
highest_text = source                   ; word: its text

.segment "FRE"

.proc function_fre
        jsr discard_value
        jsr collect_garbage
        lda strings_start
        sec
        sbc free_start
        tay
        lda strings_start + 1
        sbc free_start + 1
        jmp result_from_integer
.endproc

.segment "COLLECT"

; Packs the strings in use against memory_end. Of the scratch bytes it clobbers only
; source and collector_state.
.proc collect_garbage
        copy_word memory_end, string_cursor
next_pass:
        copy_word free_start, highest_text      ; lower text is in the program
        lda #0
        sta highest
        sta highest + 1
        jsr scan_temporaries
        jsr scan_variables
        lda highest
        ora highest + 1
        beq done

        ldy #STRING_LENGTH
        lda (highest),y
        jsr prepend_text
        ldy #STRING_TEXT
        lda string_cursor
        sta (highest),y
        iny
        lda string_cursor + 1
        sta (highest),y
        jmp next_pass

done:   copy_word string_cursor, strings_start
        rts
.endproc

.segment "SCAN_DESCRIPTORS"

; Considers each temporary in use.
.proc scan_temporaries
        lda #temporaries
        sta scan
        lda temporary_top
        sta scan_end
        lda #0
        sta scan + 1
        sta scan_end + 1
        ; falls through
.endproc

; Considers each descriptor from scan to scan_end.
.proc scan_descriptors
        compare_words scan, scan_end
        bcs done
        jsr consider
        lda #DESCRIPTOR_SIZE
        jsr advance_scan
        jmp scan_descriptors
done:   rts
.endproc

.segment "SCAN_VARIABLES"

; Considers each string variable and each element of a string array.
.proc scan_variables
        copy_word variables_start, scan
next_variable:
        compare_words scan, arrays_start
        bcs next_array
        jsr skip_name
        bpl skip_value
        jsr consider
skip_value:
        lda #FLOAT_SIZE
        jsr advance_scan
        jmp next_variable

next_array:
        compare_words scan, free_start
        bcs done
        ldy #ARRAY_SIZE
        lda (scan),y
        adc scan
        sta scan_end
        iny
        lda (scan),y
        adc scan + 1
        sta scan_end + 1
        jsr skip_name
        bpl skip_array
        ldy #ARRAY_DIMENSIONS - NAME_SIZE
        lda (scan),y
        asl
        adc #ARRAY_EXTENTS - NAME_SIZE
        jsr advance_scan
        jsr scan_descriptors
skip_array:
        copy_word scan_end, scan
        jmp next_array
done:   rts
.endproc

.segment "ADVANCE_SCAN"

; Moves scan past a name. Out: N set if it is a string's.
.proc skip_name
        ldy #0
        lda (scan),y
        eor #HIGH_BIT
        iny
        and (scan),y
        tax
        lda #NAME_SIZE
        ; falls through
.endproc

; Adds A to scan. Out: A = X, with N to match.
.proc advance_scan
        clc
        add_to_word scan
        txa
        rts
.endproc

.segment "CONSIDER"

; Makes the descriptor at scan the best so far if its text is the highest yet unmoved.
.proc consider
        ldy #STRING_LENGTH
        lda (scan),y
        beq done
        iny
        lda (scan),y
        tax
        iny
        cpx string_cursor
        lda (scan),y
        sbc string_cursor + 1
        bcs done
        cpx highest_text
        lda (scan),y
        sbc highest_text + 1
        bcc done
        stx highest_text
        lda (scan),y
        sta highest_text + 1
        copy_word scan, highest
done:   rts
.endproc
