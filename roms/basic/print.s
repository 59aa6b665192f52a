; PRINT, and the statements that place the cursor or set how text looks.

.include "basic.inc"

.export statement_print, statement_htab, statement_vtab, function_pos
.export statement_normal, statement_inverse, statement_flash, statement_speed, statement_text

ZONE_WIDTH     = 16
LAST_ZONE_JUMP = 24             ; a comma from this column on starts a new row
FLASH_BIT      = $40

.segment "PRINT"

.proc statement_print
        beq end_row
item:   cmp #';'
        beq separator
        cmp #','
        beq comma
        cmp #TOKEN_TAB
        beq tab
        cmp #TOKEN_SPC
        beq spc
        jsr evaluate
        bit value_type
        bmi string
        jsr print_number
        jmp printed
string: jsr print_string
printed:
        jsr CHRGOT
        bne item
end_row:
        jmp print_return

comma:  lda cursor_column
        cmp #LAST_ZONE_JUMP
        bcc next_zone
        jsr print_return
        jmp separator
next_zone:
        adc #ZONE_WIDTH
        and #<-ZONE_WIDTH
        sta cursor_column
separator:
        jsr CHRGET
        bne item
        rts

tab:    jsr read_spacing
        dex
        txa
        sec
        sbc cursor_column
        bcc separator
        tax
        bcs spaces
spc:    jsr read_spacing
spaces: inx
next_space:
        dex
        beq separator
        jsr print_blank
        jmp next_space
.endproc

.segment "READ_SPACING"

; Reads the argument of TAB( or SPC( into X, stopping on its closing parenthesis.
.proc read_spacing
        jsr read_next_byte
        cmp #')'
        bne malformed
        rts
malformed:
        jmp syntax_error
.endproc

.segment "HTAB"

.proc statement_htab
        jsr read_byte
        dex
next_row:
        cpx #TEXT_COLUMNS
        bcc place
        txa
        sbc #TEXT_COLUMNS
        tax
        jsr print_return
        jmp next_row
place:  stx cursor_column
        rts
.endproc

.segment "VTAB_STATEMENT"

.proc statement_vtab
        jsr read_byte
        dex
        txa
        cmp #TEXT_ROWS
        bcs off_screen
        jmp TABV
off_screen:
        jmp raise_illegal_quantity
.endproc

.segment "POS"

.proc function_pos
        jsr discard_value
        ldy cursor_column
        jmp result_from_y
.endproc

.segment "TEXT_STYLE"

.proc statement_flash
        lda #TEXT_FLASH
        ldx #FLASH_BIT
        bne set_style
.endproc

statement_normal:
        lda #TEXT_NORMAL
        skip_two_bytes

.proc statement_inverse
        lda #TEXT_INVERSE
        ldx #0
        ; falls through
.endproc

.proc set_style
        sta text_mask
        stx flash_bits
        rts
.endproc

.segment "SPEED"

.proc statement_speed
        jsr read_byte
        dex
        txa
        eor #$FF
        sta print_delay
        rts
.endproc

.segment "TEXT_STATEMENT"

.proc statement_text
        bit SHOW_PAGE_1
        jmp SETTXT
.endproc
