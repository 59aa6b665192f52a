; The stored numbers that the arithmetic uses. Results depend on every bit of them.

.include "private.inc"

.segment "MATH_CONSTANTS"

constants:
quarter:            .byte $7F, $00, $00, $00, $00
half:               .byte $80, $00, $00, $00, $00
minus_half:         .byte $80, $80, $00, $00, $00
ten:                .byte $84, $20, $00, $00, $00
billion:            .byte $9E, $6E, $6B, $28, $00
most_nine_digits:   .byte $9E, $6E, $6B, $27, $FD   ; 999999999.25
most_eight_digits:  .byte $9B, $3E, $BC, $1F, $FD   ; 99999999.91
least_integer:      .byte $90, $80, $00, $00, $20   ; -32768.0005
half_pi:            .byte $81, $49, $0F, $DA, $A2
root_two:           .byte $81, $35, $04, $F3, $34
half_root_two:      .byte $80, $35, $04, $F3, $34
ln_two:             .byte $80, $31, $72, $17, $F8
inverse_ln_two:     .byte $81, $38, $AA, $3B, $29
random_multiplier:  .byte $98, $35, $44, $7A, $68
random_increment:   .byte $68, $28, $B1, $46, $20
random_seed:        .byte $80, $4F, $C7, $52, $FF

; log2((1 + x) / (1 - x)), odd powers from the highest down.
log_series:         .byte $7F, $5E, $56, $CB, $79
                    .byte $80, $13, $9B, $0B, $64
                    .byte $80, $76, $38, $93, $16
                    .byte $82, $38, $AA, $3B, $20
log_series_end:

; 2^x for x from 0 to 1, all powers.
exp_series:         .byte $71, $34, $58, $3E, $56
                    .byte $74, $16, $7E, $B3, $1B
                    .byte $77, $2F, $EE, $E3, $85
                    .byte $7A, $1D, $84, $1C, $2A
                    .byte $7C, $63, $59, $58, $0A
                    .byte $7E, $75, $FD, $E7, $C6
                    .byte $80, $31, $72, $18, $10
float_one:          .byte $81, $00, $00, $00, $00
exp_series_end:

; The sine of x turns, odd powers.
sine_series:        .byte $84, $E6, $1A, $2D, $1B
                    .byte $86, $28, $07, $FB, $F8
                    .byte $87, $99, $68, $89, $01
                    .byte $87, $23, $35, $DF, $E1
                    .byte $86, $A5, $5D, $E7, $28
two_pi:             .byte $83, $49, $0F, $DA, $A2
sine_series_end:

; The arctangent of x up to 1, odd powers.
atn_series:         .byte $76, $B3, $83, $BD, $D3
                    .byte $79, $1E, $F4, $A6, $F5
                    .byte $7B, $83, $FC, $B0, $10
                    .byte $7C, $0C, $1F, $67, $CA
                    .byte $7C, $DE, $53, $CB, $C1
                    .byte $7D, $14, $64, $70, $4C
                    .byte $7D, $B7, $EA, $51, $7A
                    .byte $7D, $63, $30, $88, $7E
                    .byte $7E, $92, $44, $99, $3A
                    .byte $7E, $4C, $CC, $91, $C7
                    .byte $7F, $AA, $AA, $AA, $13
                    .byte $81, $00, $00, $00, $00
atn_series_end:

.assert >constants = >(* - 1), lderror, "the constants must share a page"
