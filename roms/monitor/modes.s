; Screen modes, and the hooks through which characters come and go.

.include "private.inc"

fixed_segment "MODES", $FB2F

; Selects lo-res, page 1 and text, as SETTXT does, and clears saved_flags. Keeps X, Y.
.proc INIT
        lda #0
        sta saved_flags
        pinned_at $FB33         ; enter here to leave saved_flags alone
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
        jmp set_window
.endproc

.segment "SET_WINDOW"

; The body of open_window.
.proc set_window
        stx cursor_row          ; waits here until the row is set
        ldx #window_bottom - window_left
copy:   pha
        lda whole_screen,x
        sta window_left,x
        pla
        dex
        bpl copy
        ldx cursor_row
        sta window_top
        lda #TEXT_ROWS - 1
        jmp go_to_row

whole_screen:
        .byte 0, TEXT_COLUMNS, 0, TEXT_ROWS
.endproc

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
        pinned_at $FE86         ; enter here with any mask in Y
        sty text_mask
        rts

.segment "CHOOSE_HOOK"

; Points a hook at the firmware in slot A mod 16, or for slot 0 at the monitor's own routine.
.macro point_hook hook, own_routine
        .local store
        ldy #<own_routine
        ldx #>own_routine
        and #$0F
        beq store
        ldy #<SLOT_ROMS
        ora #>SLOT_ROMS
        tax
store:  sty hook
        stx hook + 1
.endmacro

; Takes input from slot A, where 0 is the keyboard.
.proc choose_input
        point_hook input_hook, KEYIN
        rts
.endproc

; Sends output to slot A, where 0 is the screen.
.proc choose_output
        point_hook output_hook, COUT1
        rts
.endproc
