; Turning a typed line into tokens, in place.

.include "basic.inc"

.export tokenise

written     = count             ; bytes of output so far
match_start = index             ; where in the buffer a keyword is being tried
token       = delimiter         ; the keyword being tried

.segment "TOKENISE"

; In: the text pointer is in INPUT_BUFFER, whose line is ended by 0.
; Out: the tokens, from the start of the buffer; count = Y = their number with the 0.
.proc tokenise
        ldx text_pointer
        lda #0
        sta written
        beq plain
space:  inx
plain:  lda INPUT_BUFFER,x
        cmp #' '
        beq space
        jsr match_keyword
        jsr write_byte
        beq done
        cmp #QUOTE
        beq literal
        cmp #TOKEN_DATA
        beq data
        cmp #TOKEN_REM
        bne plain
remark: jsr copy_byte
        bne remark
done:   rts

literal:
        jsr copy_quoted
        bne plain
        rts

data_literal:
        jsr copy_quoted
        beq done
data:   jsr copy_byte
        beq done
        cmp #QUOTE
        beq data_literal
        cmp #':'
        bne data
        beq plain
.endproc

; Copies up to and including a closing quote. Out: Z set if the line ended instead.
.proc copy_quoted
        jsr copy_byte
        beq done
        cmp #QUOTE
        bne copy_quoted
        cmp #0
done:   rts
.endproc

; Copies the character at X to the output and advances X. Out: as write_byte.
.proc copy_byte
        lda INPUT_BUFFER,x
        inx
        ; falls through
.endproc

; Appends A to the output. Out: Y = its length; Z set if A is 0. Keeps A, X.
.proc write_byte
        inc written
        ldy written
        sta INPUT_BUFFER - 1,y
        cmp #0
        rts
.endproc

.segment "MATCH_KEYWORD"

; In: A = the character at index X of the buffer.
; Out: A = the first keyword's token that matches there, ignoring spaces, or else
; the character; X = the index after it.
.proc match_keyword
        stx match_start
        cmp #'?'
        beq print
        jsr first_keyword
        lda #FIRST_TOKEN
        sta token
try:    ldx match_start
        ldy #0
letter: lda INPUT_BUFFER,x
        inx
        cmp #' '
        beq letter
        eor (source),y
        iny
        asl                     ; the carry is the keyword's end mark
        bne mismatch
        bcc letter

        lda token
        cmp #TOKEN_AT
        bne done
        ldy INPUT_BUFFER,x      ; AT gives way to ATN and to A TO
        cpy #'N'
        beq mismatch
        cpy #'O'
        bne done
mismatch:
        jsr next_keyword
        inc token
        lda token
        cmp #TOKEN_LIMIT
        bne try
        ldx match_start
        lda INPUT_BUFFER,x
        skip_two_bytes
print:  lda #TOKEN_PRINT
        inx
done:   rts
.endproc
