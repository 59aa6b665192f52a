; The interpreter's published entry points, which listings and their machine code call.
;
; Where our own routine can sit at the address, the published name is a second name
; for it. Elsewhere the address holds a jump, or a short adapter, in a segment of its own.

.include "basic.inc"
.include "published.inc"

; Starting, running and stopping.
        published       COLD,    $E000, cold_start_entry
        published       WARM,    $E003, warm_start
        published       RESTART, $D43C, restart
        published       RUN,     $D912, statement_run
        published       RUNPROG, $D566, run_program
        published       NEWSTT,  $D7D2, next_statement
        published_jump  NEWSTT2, $D823, next_statement
        published       GOTO,    $D93E, statement_goto
        published       GOLINE,  $D941, go_to_number
        published       GOENTRY, $D95E, go_to_entry
        published_jump  ISCNTC,  $D858, check_interrupt

; Goes on with BASIC from a monitor line, dropping what the monitor has on the stack.
        adapter         MONDONE, $D9C6
        ldx statement_stack
        txs
        jmp next_statement

; Errors.
        published_jump  CHKMEM,  $D3D6, require_stack
        published_jump  UNDERR,  $D97C, undefined_statement
        published       MEMERR,  $D410, out_of_memory
        published       ERROR,   $D412, raise_error
        published       TYPERR,  $DD76, type_mismatch
        published       SYNERR,  $DEC9, syntax_error
        published_jump  IQERR,   $E199, raise_illegal_quantity
        published       ERRDIR,  $E306, require_program
        published_jump  ERRFIX,  $F328, repair_stack

; The program.
        published       LINKSET, $D4F2, finish_edit
        published       FNDLIN,  $D61A, find_line
        published_jump  SCRTCH,  $D64B, erase_program
        published       CLEARC,  $D66C, clear_all
        published_jump  STKINI,  $D683, reset_stack
        published       STXTPT,  $D697, rewind_text
        published       LIST,    $D6A5, statement_list
        published_jump  RESTOR,  $D849, statement_restore

; Reading the text.
        published       DATA,    $D995, skip_statement
        published       ADDON,   $D998, advance_text
        published       DATAN,   $D9A3, measure_statement
        published       REMN,    $D9A6, measure_line
        published_jump  LINGET,  $DA0C, read_line_number
        published       PARCHK,  $DEB2, evaluate_parenthesised
        published       CHKCLS,  $DEB8, expect_close
        published       CHKOPN,  $DEBB, expect_open
        published       CHKCOM,  $DEBE, expect_comma
        published       SYNCHR,  $DEC0, expect
        published       ISLETC,  $E07D, is_letter

; Expressions and variables.
        published       LET,     $DA46, statement_let
        published       FRMNUM,  $DD67, evaluate_number
        published       CHKNUM,  $DD6A, require_number
        published       CHKSTR,  $DD6C, require_string
        published       FRMEVL,  $DD7B, evaluate
        published       PTRGET,  $DFE3, find_variable
        published_jump  AYINT,   $E10C, float_to_integer
        published       GIVAYF,  $E2F2, result_from_integer
        published       SNGFLT,  $E301, result_from_y
        published       GTBYTC,  $E6F5, read_next_byte
        published       GETBYT,  $E6F8, read_byte
        published       CONINT,  $E6FB, value_to_byte
        published       GETNUM,  $E746, read_address_and_byte
        published       COMBYTE, $E74C, read_comma_byte
        published       GETADR,  $E752, value_to_address
        published_jump  HFNS,    $F6B9, read_point

; Input and output.
        published       INLIN,   $D52C, read_line
        published       INLIN2,  $D52E, read_prompted_line
        published       GDBUFS,  $D539, finish_line
        published_jump  PRINT1,  $DAD5, statement_print
        published       CRDO,    $DAFB, print_return
        published_jump  STROUT,  $DB3A, print_text
        published       STRPRT,  $DB3D, print_string
        published       OUTSPC,  $DB57, print_blank
        published       OUTQST,  $DB5A, print_question_mark
        published       OUTDO,   $DB5C, print_character
        published_jump  LINPRT,  $ED24, print_unsigned

; Strings.
        published_jump  LETSTR,  $DA7B, assign_string
        published       LETSTR2, $DA9A, assign_string
        published       STRLIT,  $E3E7, make_string_to_quote
        published       STRLT1,  $E3E9, make_string_to_x
        published       STRLT2,  $E3ED, make_string
        published       PUTNEW,  $E42A, push_temporary
        published_jump  STRSPA,  $E3DD, GETSPA
        published       GARBAG,  $E484, collect_garbage
        published       FRESTR,  $E5FD, release_value
        published       FREFAC,  $E600, release_string
        published       FRETMP,  $E604, release_descriptor

; Takes A bytes of string space. Out: new_length = A; new_text = string_cursor = X/Y.
        adapter         GETSPA,  $E452
        jsr allocate_string
        ldx new_text
        ldy new_text + 1
        stx string_cursor
        sty string_cursor + 1
        lda new_length
        rts

; Copies A bytes from X/Y to string_cursor, and moves that past them.
        adapter         MOVSTR,  $E5E2
        stx source
        sty source + 1
        pha
        jsr advance_cursor
        pla
        pha
        jsr prepend_text
        pla
        jmp advance_cursor

.segment "ADVANCE_CURSOR"

; Adds A to string_cursor.
.proc advance_cursor
        clc
        add_to_word string_cursor
        rts
.endproc

; Arithmetic. Those without a T take their left operand from A/Y.
        published_jump  FSUB,    $E7A7, float_subtract_stored
        published_jump  FSUBT,   $E7AA, float_subtract
        published_jump  FADD,    $E7BE, float_add_stored
        published_jump  FADDT,   $E7C1, float_add
        published_jump  LOG,     $E941, float_log
        published_jump  FMULT,   $E97F, float_multiply_stored
        published_jump  FMULTT,  $E982, float_multiply
        published_jump  CONUPK,  $E9E3, float_load_left
        published_jump  FDIV,    $EA66, float_divide_stored
        published_jump  FDIVT,   $EA69, float_divide
        published_jump  MOVFM,   $EAF9, float_load
        published_jump  MOVFA,   $EB53, float_copy_from_left
        published_jump  MOVAF,   $EB63, float_copy_to_left
        published_jump  ROUND,   $EB72, float_round
        published_jump  SIGN,    $EB82, float_sign
        published_jump  SGN,     $EB90, float_sgn
        published_jump  FLOAT,   $EB93, float_from_signed_byte
        published_jump  ABS,     $EBAF, float_abs
        published_jump  FCOMP,   $EBB2, float_compare_stored
        published_jump  INT,     $EC23, float_int
        published_jump  FIN,     $EC4A, float_parse
        published_jump  MUL10,   $EA39, times_ten
        published_jump  DIV10,   $EA55, divide_by_ten
        published_jump  QINT,    $EBF2, to_whole
        published_jump  PRNTFAC, $ED2E, print_number
        published_jump  FOUT,    $ED34, float_format
        published_jump  SQR,     $EE8D, float_sqr
        published_jump  FPWRT,   $EE97, float_power
        published_jump  NEGOP,   $EED0, float_negate
        published_jump  EXP,     $EF09, float_exp
        published_jump  RND,     $EFAE, float_rnd
        published_jump  COS,     $EFEA, float_cos
        published_jump  SIN,     $EFF1, float_sin
        published_jump  TAN,     $F03A, float_tan
        published_jump  ATN,     $F09E, float_atn

; Adds a half to FAC.
        adapter         FADDH,   $E7A0
        lda #<half
        jmp add_constant

; FAC = the word at the top of its mantissa, at exponent X; carry clear if it is negative.
        adapter         FLOAT2,  $EBA0
        ldy fac_mantissa + 1
        lda fac_mantissa
        jmp from_top_bytes

; Stores FAC at X/Y.
        adapter         MOVMF,   $EB2B
        txa
        jmp float_store
