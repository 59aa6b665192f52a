; The monitor's variables and entry points. Entry points go by their published
; names, in capitals; each leads to a routine that is described in monitor/.

.ifndef MONITOR_INC
MONITOR_INC = 1

; Published zero page.
window_left     = $20
window_width    = $21
window_top      = $22
window_bottom   = $23           ; one past the last row
cursor_column   = $24           ; from the window's left edge
cursor_row      = $25           ; from the top of the screen
graphics_row    = $26           ; word: the row last drawn on, lo-res or hi-res
text_row        = $28           ; word: the cursor's row, at the window's left edge
hline_end       = $2C           ; HLINE's last column
vline_end       = $2D           ; VLINE's last row
lores_mask      = $2E           ; the half of a byte that PLOT changes
lores_colour    = $30           ; in both halves; shared with the hi-res pen's mask
text_mask       = $32           ; ANDed into printed characters: a TEXT_ value
prompt          = $33           ; the character that GETLN prints first
output_hook     = $36           ; word: where COUT goes
input_hook      = $38           ; word: where RDKEY goes
range_start     = $3C           ; word: MOVE's source, and the monitor's first number
range_end       = $3E           ; word, inclusive
destination     = $42           ; word: MOVE's target
saved_a         = $45           ; SAVE and RESTORE
saved_x         = $46
saved_y         = $47
saved_flags     = $48
saved_stack     = $49
key_wait_count  = $4E           ; word: runs while KEYIN waits, so listings seed RND from it

; Private zero page.
scroll_row      = $2A           ; word: the row being copied while scrolling
pending_action  = $31           ; the punctuation before the monitor's current number
command_index   = $34           ; how far the monitor has read its line
output_saved_y  = $35
program_counter = $3A           ; word: where G goes, or where BRK was met
store_pointer   = $40           ; word: where the monitor stores its next byte

TEXT_NORMAL     = $FF
TEXT_FLASH      = $7F
TEXT_INVERSE    = $3F

INPUT_BUFFER    = $0200         ; GETLN's line: bit 7 set, ended by KEY_RETURN

; Page 3 vectors.
BREAK_VECTOR     = $03F0        ; word
RESET_VECTOR     = $03F2        ; word: where a warm reset goes
RESET_CHECK      = $03F4        ; RESET_VECTOR's high byte XOR RESET_CHECK_KEY
AMPERSAND_JUMP   = $03F5
NMI_JUMP         = $03FB
IRQ_VECTOR       = $03FE        ; word
RESET_CHECK_KEY  = $A5

; What the monitor expects of BASIC. A cold reset clears the screen, sets the
; hooks and vectors and goes to the first; a warm one, or Ctrl-C, to the second.
BASIC_COLD_START = $E000
BASIC_WARM_START = $E003

; Lo-res.
.global PLOT, PLOT1, HLINE, VLINE, CLRSCR, CLRTOP, GBASCALC, NXTCOL, SETCOL, SCRN
; Modes. TEXT is SHOW_PAGE_1 then SETTXT; GR is SHOW_LORES then SETGR.
.global INIT, SETTXT, SETGR, SETINV, SETNORM
; Cursor and window.
.global TABV, VTAB, VTABZ, BASCALC, ADVANCE, BS, UP, CR, LF, SCROLL
.global HOME, CLREOP, CLREOL, CLEOLZ
; Output. COUT1 does the Ctrl-S pause on Return.
.global COUT, COUT1, CROUT, PRBYTE, PRHEX, PRNTAX, PRNTYX, PRNTX, PRBLNK, PRBL2
.global PRERR, BELL, BELL1, BELL2
; Input. GETLN leaves up to 255 characters, and their count in X.
.global RDKEY, KEYIN, RDCHAR, GETLNZ, GETLN, GETLN1
; Hooks. IN# and PR# are INPORT and OUTPORT, with the slot in A; they keep nothing.
.global SETKBD, SETVID, INPORT, OUTPORT
; The rest.
.global PREAD, WAIT, MOVE, SAVE, RESTORE, IORTS, MON, MONZ

.endif
