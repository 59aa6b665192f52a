; What the files in monitor/ share with each other and nobody else.

.include "hardware.inc"
.include "monitor.inc"

.global show_character, dispatch, escape_actions, command_actions
.global row_low, row_high, find_graphics_row, find_text_row, aim_at_row, go_to_row
.global store_character, move_cursor_right, move_cursor_left, move_cursor_up, move_cursor_down
.global start_new_row, scroll_window, clear_window, clear_to_end, blank_to_edge
.global plot_block, paint_block, plot_across, plot_down, clear_blocks, choose_colour, read_block
.global copy_range, advance_both, advance_range, choose_input, choose_output
.global reset_console, print_space, print_address, REGDSP, show_range, show_rest_of_line
.global plot_in_row, clear_whole_row, show_title, beep_if_bell, end_line

; A row of a table for dispatch. A key of 0 ends the table and matches anything.
.macro action key, routine
        .byte key
        .word routine - 1
.endmacro
ACTION_SIZE = 3

; The row tables go on past the screen, so that any row number can be reduced to an index.
ROW_INDEX_BITS = %00011111

STORING         = ':' | HIGH_BIT        ; values of pending_action; 0 is none
RANGING         = '.' | HIGH_BIT
ADDING          = '+' | HIGH_BIT
SUBTRACTING     = '-' | HIGH_BIT

number          = range_end     ; word: the last one read from a monitor line
