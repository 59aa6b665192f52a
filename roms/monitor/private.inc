; What the files in monitor/ share with each other and nobody else.

.include "hardware.inc"
.include "monitor.inc"

.global show_character, obey_control, dispatch, escape_actions, command_actions
.global NXTA4, NXTA1, reset_console, print_space, print_address

; A row of a table for dispatch. A key of 0 ends the table and matches anything.
.macro action key, routine
        .byte key
        .word routine - 1
.endmacro
ACTION_SIZE = 3

; Sets a zero-page word to the address of text row A, modulo 32:
; TEXT_PAGE_1 + 128 (A mod 8) + 40 (A div 8). Out: A = its high byte.
.macro find_text_row pointer
        pha
        and #%00011000
        sta pointer
        asl
        asl
        ora pointer
        asl
        sta pointer             ; twice the offset of this third of the screen
        pla
        lsr
        ror pointer
        and #%00000011
        ora #>TEXT_PAGE_1
        sta pointer + 1
.endmacro
