; The keywords, in token order, and how to walk through them.

.include "basic.inc"

.export first_keyword, next_keyword

.segment "KEYWORD_WALK"

; Points source at the first keyword. Keeps X, Y.
.proc first_keyword
        lda #<keywords
        sta source
        lda #>keywords
        sta source + 1
        rts
.endproc

; Moves source on to the next keyword. Keeps X.
.proc next_keyword
        ldy #$FF
scan:   iny
        lda (source),y
        bpl scan
        tya
        sec
        add_to_word source
        rts
.endproc

.segment "KEYWORDS"

.macro words first, second, third, fourth, fifth, sixth, seventh, eighth
        .ifnblank first
        marked_text first
        words second, third, fourth, fifth, sixth, seventh, eighth
        .endif
.endmacro

; Eight to a row, from FIRST_TOKEN.
keywords:
        words "END", "FOR", "NEXT", "DATA", "INPUT", "DEL", "DIM", "READ"
        words "GR", "TEXT", "PR#", "IN#", "CALL", "PLOT", "HLIN", "VLIN"
        words "HGR2", "HGR", "HCOLOR=", "HPLOT", "DRAW", "XDRAW", "HTAB", "HOME"
        words "ROT=", "SCALE=", "SHLOAD", "TRACE", "NOTRACE", "NORMAL", "INVERSE", "FLASH"
        words "COLOR=", "POP", "VTAB", "HIMEM:", "LOMEM:", "ONERR", "RESUME", "RECALL"
        words "STORE", "SPEED=", "LET", "GOTO", "RUN", "IF", "RESTORE", "&"
        words "GOSUB", "RETURN", "REM", "STOP", "ON", "WAIT", "LOAD", "SAVE"
        words "DEF", "POKE", "PRINT", "CONT", "LIST", "CLEAR", "GET", "NEW"
        words "TAB(", "TO", "FN", "SPC(", "THEN", "AT", "NOT", "STEP"
        words "+", "-", "*", "/", "^", "AND", "OR", ">"
        words "=", "<", "SGN", "INT", "ABS", "USR", "FRE", "SCRN("
        words "PDL", "POS", "SQR", "RND", "LOG", "EXP", "COS", "SIN"
        words "TAN", "ATN", "PEEK", "LEN", "STR$", "VAL", "ASC", "CHR$"
        words "LEFT$", "RIGHT$", "MID$"
