; The monitor's published entry points that are jumps, or short adapters, to routines elsewhere.
; The others stand at their addresses, in the files of their topics.

.include "private.inc"
.include "published.inc"

; Lo-res.
        published_jump  PLOT,     $F800, plot_block
        published_jump  PLOTROW,  $F806, plot_in_row
        published_jump  PLOT1,    $F80E, paint_block
        published_jump  HLINE,    $F819, plot_across
        published_jump  VLINE,    $F828, plot_down
        adapter         CLRSCR,   $F832
        ldy #LORES_ROWS - 1
        bne CLRSC2              ; always
CLRTOP: pinned_at $F836
        ldy #2 * MIXED_TEXT_TOP - 1
CLRSC2: pinned_at $F838
        jmp clear_blocks
        published_jump  GBASCALC, $F847, find_graphics_row
        adapter         NXTCOL,   $F85F
        lda #3
        clc
        adc lores_colour
        ; falls through
        published_jump  SETCOL,   $F864, choose_colour
        published_jump  SCRN,     $F871, read_block

; The cursor and the window.
        published_jump  TABV,     $FB5B, go_to_row
        published_jump  APPLEII,  $FB60, show_title
        published_jump  BASCALC,  $FBC1, find_text_row
        published_jump  STORADV,  $FBF0, store_character
        published_jump  ADVANCE,  $FBF4, move_cursor_right
        published_jump  VIDOUT,   $FBFD, show_character
        published_jump  BS,       $FC10, move_cursor_left
        published_jump  UP,       $FC1A, move_cursor_up
        adapter         VTAB,     $FC22
        lda cursor_row
        ; falls through
        published_jump  VTABZ,    $FC24, aim_at_row
        adapter         ESC1,     $FC2C
        ldy #0
        jmp dispatch
        published_jump  CLREOP,   $FC42, clear_to_end
        published_jump  HOME,     $FC58, clear_window
        published_jump  CR,       $FC62, start_new_row
        published_jump  LF,       $FC66, move_cursor_down
        published_jump  SCROLL,   $FC70, scroll_window
        published_jump  CLRROW,   $FC95, clear_whole_row
        adapter         CLREOL,   $FC9C
        ldy cursor_column
        ; falls through
        published_jump  CLEOLZ,   $FC9E, blank_to_edge

; Memory and the hooks.
        published_jump  NXTA4,    $FCB4, advance_both
        published_jump  NXTA1,    $FCBA, advance_range
        published_jump  MOVE,     $FE2C, copy_range
        adapter         SETKBD,   $FE89
        lda #0
        ; falls through
        published_jump  INPORT,   $FE8B, choose_input
        adapter         SETVID,   $FE93
        lda #0
        ; falls through
        published_jump  OUTPORT,  $FE95, choose_output

; The monitor's own commands.
        published_jump  XBASIC,   $FEB3, BASIC_WARM_START
        published_jump  REGZ,     $FEBF, REGDSP
