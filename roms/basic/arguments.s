; Whole numbers as arguments and as results.

.include "basic.inc"

.export read_next_byte, read_byte, value_to_byte, read_comma_byte
.export read_address_and_byte, read_address, value_to_address
.export result_from_integer, result_from_y, result_from_a

.segment "READ_BYTE"

; As read_byte, after stepping over one character.
.proc read_next_byte
        jsr CHRGET
        ; falls through
.endproc

; Reads an expression from 0 to 255. Out: as value_to_byte.
.proc read_byte
        jsr evaluate
        ; falls through
.endproc

; Out: X = the last value, which must be 0 to 255; A and the flags as CHRGOT.
.proc value_to_byte
        jsr require_number
        jsr float_to_byte
        jmp CHRGOT
.endproc

.segment "READ_PAIR"

; Reads an address, a comma and a byte. Out: number, and as read_byte.
.proc read_address_and_byte
        jsr evaluate_number
        jsr value_to_address
        ; falls through
.endproc

; As read_byte, after a comma.
.proc read_comma_byte
        jsr expect_comma
        jmp read_byte
.endproc

; Out: number = 256 A + Y = FAC as an address.
.proc value_to_address
        jsr float_to_address
        sty number
        sta number + 1
        rts
.endproc

.segment "READ_ADDRESS"

; Reads an address. Out: as value_to_address.
.proc read_address
        jsr evaluate_number
        jmp value_to_address
.endproc

.segment "FROM_INTEGER"

; The result is the signed number 256 A + Y.
.proc result_from_integer
        ldx #TYPE_NUMBER
        stx value_type
        jmp float_from_integer
.endproc

.segment "FROM_BYTE"

; The result is the unsigned byte in A,
.proc result_from_a
        tay
        ; falls through
.endproc

; or in Y.
.proc result_from_y
        lda #0
        jmp result_from_integer
.endproc
