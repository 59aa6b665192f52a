; Screen modes, and the hooks through which characters come and go.

.include "private.inc"

fixed_segment "MODES", $FB2F

; Selects lo-res, page 1 and text, as SETTXT does, and clears saved_flags. Keeps X, Y.
.proc INIT
        lda #0
        sta saved_flags
        sta SHOW_PAGE_1
        sta SHOW_LORES
        ; falls through
.endproc

; Shows text, with the whole screen as the window and the cursor in its last row.
; Keeps X, Y.
entry_at $FB39
.proc SETTXT
        lda #0
        sta SHOW_TEXT
        beq open_window         ; always
.endproc

; Shows cleared graphics above a window of four text rows. Out: Y = 255. Keeps X.
entry_at $FB40
.proc SETGR
        sta SHOW_MIXED
        sta SHOW_GRAPHICS
        jsr CLRTOP
        lda #MIXED_TEXT_TOP
        ; falls through
.endproc

; Makes the window everything from row A down, with the cursor in its last row. Keeps X, Y.
entry_at $FB4B
.proc open_window
        sta window_top
        lda #TEXT_ROWS
        sta window_bottom
        lda #TEXT_COLUMNS
        sta window_width
        lda #0
        sta window_left
        lda #TEXT_ROWS - 1
        ; falls through
.endproc

; Moves the cursor to row A. Keeps X, Y.
entry_at $FB5B
.proc TABV
        sta cursor_row
        jmp VTABZ
.endproc

; Listings tell an Apple II Plus from other models by this byte, and by PREAD's first.
fixed_segment "MODEL", $FBB3
        .byte $EA

fixed_segment "HOOKS", $FE80

; Prints in inverse from now on. Keeps A, X.
.proc SETINV
        ldy #TEXT_INVERSE
        bne set_text_mask       ; always
.endproc

; Prints normally from now on. Keeps A, X.
entry_at $FE84
.proc SETNORM
        ldy #TEXT_NORMAL
.endproc
set_text_mask:
        sty text_mask
        rts

; Takes input from the keyboard.
entry_at $FE89
.proc SETKBD
        lda #0
        ; falls through
.endproc

; Takes input from slot A, where 0 is the keyboard.
entry_at $FE8B
.proc INPORT
        ldx #input_hook
        ldy #<KEYIN
        jmp set_hook
.endproc

; Sends output to the screen.
entry_at $FE93
.proc SETVID
        lda #0
        ; falls through
.endproc

; Sends output to slot A, where 0 is the screen.
entry_at $FE95
.proc OUTPORT
        ldx #output_hook
        ldy #<COUT1
        ; falls through
.endproc

; Points the hook at zero-page address X to slot A, or for slot 0 to the monitor's own
; routine, whose low byte is Y.
.proc set_hook
        .assert >KEYIN = >COUT1, lderror, "the usual hooks must share a page"
        sty 0,x
        ldy #>COUT1
        and #$0F
        beq store
        ora #>SLOT_ROMS
        tay
        lda #<SLOT_ROMS
        sta 0,x
store:  sty 1,x
        rts
.endproc
