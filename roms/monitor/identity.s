; The bytes by which listings tell an Apple II Plus from other models. They also look at the
; first bytes of PREAD and of BASIC's cold start.

.include "private.inc"

fixed_segment "MODEL", $FBB3
        .byte $EA

fixed_segment "SUBMODEL", $FBC0
        .byte $EA

; A IIe, whose line editor keeps lower case, has another value here.
fixed_segment "CASE_MASK", $FD83
        .byte $DF

; Listings call this with the carry set, which only a IIGS clears.
fixed_segment "NOT_A_IIGS", $FE1F
        rts
