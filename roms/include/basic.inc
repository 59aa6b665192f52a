; The BASIC interpreter's variables, tokens, error codes and data layouts.
;
; A/Y is an address with its low byte in A. "The text" is the program or typed
; line at text_pointer. A routine that reads the text starts at the character
; under the pointer and leaves the pointer on the first one it did not use.
;
; A statement_ routine is entered just after a CHRGET past its token, so Z is set
; if nothing follows, and it may clobber everything. A function_ routine finds
; its argument in FAC and leaves its result there. Any other routine clobbers A,
; X, Y and the scratch bytes unless it says otherwise.

.ifndef BASIC_INC
BASIC_INC = 1

.include "hardware.inc"
.include "monitor.inc"
.include "math.inc"

; Published zero page: jumps, and the routine that reads the text.
restart_jump    = $00
print_jump      = $03
usr_jump        = $0A
CHRGET          = $B1           ; see scanner.s
CHRGOT          = $B7
text_pointer    = $B8           ; word

; Published zero page: the parts of memory, in rising order. All are words.
program_start   = $67
program_end     = $AF
variables_start = $69           ; LOMEM
arrays_start    = $6B
free_start      = $6D
strings_start   = $6F
memory_end      = $73           ; HIMEM

; Published zero page: where the run is.
current_line    = $75           ; word; the high byte is DIRECT_MODE at the prompt
stopped_line    = $77           ; word: the line for CONT
statement_start = $79           ; word: the delimiter before this statement; high byte 0 forbids CONT
data_line       = $7B           ; word
data_pointer    = $7D           ; word: the delimiter after the last item read
statement_stack = $F8           ; the stack pointer as this statement began

; Published zero page: values and variables.
value_type      = $11           ; of the last expression or name: TYPE_NUMBER or TYPE_STRING
integer_flag    = $12           ; bit 7: the last name ended in %
number          = $50           ; word: the line number or address last read
temporary_top   = $52           ; address of the first free descriptor in temporaries
temporaries     = $55           ; descriptors of strings that no variable owns yet
string_cursor   = $71           ; word: where a new string is being filled
input_pointer   = $7F           ; word: the delimiter before the next item to read
name            = $81           ; two bytes, as a variable stores them
value_pointer   = $83           ; word: the value of the variable last looked up
target          = $85           ; word: the value being assigned to
entry           = $9B           ; word: the line, variable or array last searched for
new_length      = fac           ; the descriptor of a string being made
new_text        = fac + 1
descriptor      = fac + 3       ; word: a string value is the address of its descriptor

; Published zero page: ONERR.
onerr_flag      = $D8           ; bit 7
error_line      = $DA           ; word
error_statement = $DC           ; word
error_code      = $DE
error_stack     = $DF
onerr_line      = $F4           ; word: the handler's line number

; Published zero page: modes.
run_lock        = $D6           ; bit 7: whatever is typed means RUN
print_delay     = $F1           ; 256 - SPEED
trace_flag      = $F2           ; bit 7
flash_bits      = $F3           ; ORed into printed characters

; Private, and live across the evaluation of an expression.
lores_first     = $14           ; the first operand of a lo-res statement
input_mode      = $15           ; a MODE_ value of input.s
target_type     = $17           ; value_type and integer_flag of the target
target_integer  = $18
borrowed_byte   = $92           ; what VAL's terminator has replaced,
borrowed_at     = $F6           ; and where (a word); high byte 0 if nowhere

; Scratch. Bytes $60-$66 and $93-$9C are the arithmetic's scratch as well.
delimiter       = $0D
other_delimiter = $0E
count           = $0F
dimensioning    = $10           ; bit 7: this array reference is a DIM
index           = $13
relation        = $16
source          = $5E           ; word
other_pointer   = $60           ; word
array_offset    = $62           ; word
array_factor    = $64           ; word
held            = $87           ; word that garbage collection and arithmetic leave alone
collector_state = $8A           ; six bytes, for garbage.s
new_free_start  = $94           ; word: see make_room
array_product   = $96           ; word

PROGRAM_ADDRESS = $0801
RAM_END         = $C000
TAPE_INPUT      = $C060
DIRECT_MODE     = $FF
LINE_LIMIT      = 64000         ; line numbers are below this
MAX_TYPED       = 239           ; characters kept of a typed line
QUOTE           = '"'

TYPE_NUMBER     = $00
TYPE_STRING     = $FF

; The stack. The floors leave room for arithmetic, printing and NUMBER_TEXT.
STACK_TOP        = $F8
FRAME_FLOOR      = $3A          ; FOR and GOSUB stop here,
EXPRESSION_FLOOR = $2C          ; and expressions here

; A program line: offsets.
LINE_LINK       = 0             ; word: the next line; high byte 0 ends the program
LINE_NUMBER     = 2             ; word
LINE_TEXT       = 4             ; tokens and characters, ended by 0

; A simple variable, and a string's descriptor.
NAME_SIZE       = 2
VARIABLE_SIZE   = NAME_SIZE + FLOAT_SIZE
INTEGER_SIZE    = 2
STRING_LENGTH   = 0
STRING_TEXT     = 1             ; word
DESCRIPTOR_SIZE = 3
TEMPORARIES_END = temporaries + 3 * DESCRIPTOR_SIZE

; An array: offsets after its name.
ARRAY_SIZE       = 2            ; word, header included
ARRAY_DIMENSIONS = 4
ARRAY_EXTENTS    = 5            ; words, high byte first, last dimension first

; The tokens that the code names; keywords.s has them all.
FIRST_TOKEN     = 128
TOKEN_FOR       = 129
TOKEN_DATA      = 131
TOKEN_PLOT      = 141           ; HLIN and VLIN follow it
TOKEN_POP       = 161
TOKEN_GOTO      = 171
TOKEN_GOSUB     = 176
TOKEN_REM       = 178
TOKEN_PRINT     = 186
TOKEN_TAB       = 192           ; the first that is not a statement
TOKEN_TO        = 193
TOKEN_FN        = 194
TOKEN_SPC       = 195
TOKEN_THEN      = 196
TOKEN_AT        = 197
TOKEN_NOT       = 198
TOKEN_STEP      = 199
TOKEN_PLUS      = 200           ; the first operator
TOKEN_MINUS     = 201
TOKEN_GREATER   = 207
TOKEN_EQUAL     = 208
TOKEN_SGN       = 210           ; the first function
TOKEN_USR       = 213
TOKEN_SCRN      = 215
TOKEN_POS       = 217
TOKEN_LEN       = 227
TOKEN_LEFT      = 232
TOKEN_LIMIT     = 235           ; one past the last

; Error codes, as PEEK(222) shows them.
ERROR_NEXT_WITHOUT_FOR     = 0
ERROR_SYNTAX               = 16
ERROR_RETURN_WITHOUT_GOSUB = 22
ERROR_OUT_OF_DATA          = 42
ERROR_OVERFLOW             = 69
ERROR_OUT_OF_MEMORY        = 77
ERROR_UNDEFINED_STATEMENT  = 90
ERROR_BAD_SUBSCRIPT        = 107
ERROR_REDIMENSIONED        = 120
ERROR_ILLEGAL_DIRECT       = 149
ERROR_TYPE_MISMATCH        = 163
ERROR_STRING_TOO_LONG      = 176
ERROR_FORMULA_TOO_COMPLEX  = 191
ERROR_CANNOT_CONTINUE      = 210
ERROR_UNDEFINED_FUNCTION   = 224
ERROR_BAD_INPUT            = 254    ; these two exist only when trapped
ERROR_INTERRUPTED          = 255

; Word moves. All clobber A.
.macro copy_word from, to
        lda from
        sta to
        lda from + 1
        sta to + 1
.endmacro

.macro push_word word
        lda word + 1
        pha
        lda word
        pha
.endmacro

.macro pull_word word
        pla
        sta word
        pla
        sta word + 1
.endmacro

; Sets the carry if the first word is at least the second. Clobbers A.
.macro compare_words first, second
        lda first
        cmp second
        lda first + 1
        sbc second + 1
.endmacro

; Adds A and the carry to a word. Clobbers A.
.macro add_to_word word
        .local same_page
        adc word
        sta word
        bcc same_page
        inc word + 1
same_page:
.endmacro

; A/Y = a constant address.
.macro load_address address
        lda #<(address)
        ldy #>(address)
.endmacro

; Text whose last character is marked by bit 7.
.macro marked_text text
        .repeat .strlen(text) - 1, position
        .byte .strat(text, position)
        .endrepeat
        .byte .strat(text, .strlen(text) - 1) | HIGH_BIT
.endmacro

; One entry of a table that is jumped through with RTS.
.macro handler routine
        .addr routine - 1
.endmacro

; Pushes the handler at offset Y of such a table, for the next RTS. Clobbers A.
.macro push_handler table
        lda table + 1,y
        pha
        lda table,y
        pha
.endmacro

.endif
