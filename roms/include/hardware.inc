; The Apple II Plus as the processor sees it: fixed pages, switches and key codes.

.ifndef HARDWARE_INC
HARDWARE_INC = 1

STACK_PAGE      = $0100
TEXT_PAGE_1     = $0400
HIRES_PAGE_1    = $2000
HIRES_PAGE_2    = $4000
HIRES_PAGE_SIZE = $2000

TEXT_COLUMNS    = 40
TEXT_ROWS       = 24
MIXED_TEXT_TOP  = 20            ; first text row under mixed graphics
LORES_COLUMNS   = 40
LORES_ROWS      = 48
HIRES_WIDTH     = 280
HIRES_HEIGHT    = 192
HIRES_ROW_BYTES = 40
DOTS_PER_BYTE   = 7

; Any access works a switch.
KEYBOARD        = $C000         ; the last key; bit 7 is set until the strobe is cleared
KEYBOARD_STROBE = $C010
SPEAKER         = $C030
SHOW_GRAPHICS   = $C050
SHOW_TEXT       = $C051
SHOW_FULL       = $C052
SHOW_MIXED      = $C053
SHOW_PAGE_1     = $C054
SHOW_PAGE_2     = $C055
SHOW_LORES      = $C056
SHOW_HIRES      = $C057
PADDLE_TIMERS   = $C064         ; four of them; bit 7 is set while one runs
PADDLE_TRIGGER  = $C070
SLOT_ROMS       = $C000         ; slot n's firmware is n pages further on

; The keyboard and the screen use ASCII with bit 7 set.
HIGH_BIT        = $80
KEY_CTRL_B      = $82
KEY_CTRL_C      = $83
KEY_BELL        = $87
KEY_BACKSPACE   = $88
KEY_LINE_FEED   = $8A
KEY_RETURN      = $8D
KEY_CTRL_S      = $93
KEY_CTRL_U      = $95
KEY_CTRL_X      = $98
KEY_ESCAPE      = $9B
KEY_SPACE       = $A0

; Fails the link unless the next byte lands on a published address.
.macro pinned_at address
        .assert * = address, lderror, "a published address has moved"
.endmacro

; Opens a segment that the linker map must place at a published address.
.feature org_per_seg
.macro fixed_segment name, address
        .segment name
        pinned_at address
        .org address
.endmacro

; Within a fixed segment, fills with BRK up to the next published address.
.macro entry_at address
        .res address - *, 0
.endmacro

; Adds 1 to a word. Keeps A, X, Y and the carry.
.macro increment_word word
        .local same_page
        inc word
        bne same_page
        inc word + 1
same_page:
.endmacro

; Jumps over the next two-byte instruction at the cost of one byte, by making it
; the operand of a BIT. Changes N, V and Z.
.macro skip_two_bytes
        .byte $2C
.endmacro

; The same for a one-byte instruction.
.macro skip_one_byte
        .byte $24
.endmacro

.endif
