; From a statement's first token to its handler.

.include "basic.inc"
.include "hires.inc"

.export execute_statement

.segment "EXECUTE"

; Runs one statement. In: A and the flags from CHRGET, at its first character.
; Its handler gets Y = twice (token - FIRST_TOKEN).
.proc execute_statement
        beq empty
        cmp #TOKEN_TAB
        bcs not_a_statement
        asl
        bcc assignment
        tay
        push_handler statements
        jmp CHRGET

assignment:
        jmp statement_let
not_a_statement:
        jmp syntax_error
empty:  rts
.endproc

.segment "STATEMENTS"

; In token order.
statements:
        handler statement_end
        handler statement_for
        handler statement_next
        handler skip_statement          ; DATA
        handler statement_input
        handler statement_del
        handler statement_dim
        handler statement_read
        handler statement_gr
        handler statement_text
        handler statement_pr
        handler statement_in
        handler statement_call
        handler statement_blocks        ; PLOT
        handler statement_blocks        ; HLIN
        handler statement_blocks        ; VLIN
        handler HGR2
        handler HGR
        handler statement_hcolor
        handler statement_hplot
        handler statement_draw
        handler statement_xdraw
        handler statement_htab
        handler HOME
        handler statement_rot
        handler statement_scale
        handler statement_tape          ; SHLOAD
        handler statement_trace
        handler statement_notrace
        handler statement_normal
        handler statement_inverse
        handler statement_flash
        handler statement_color
        handler statement_return        ; POP
        handler statement_vtab
        handler statement_himem
        handler statement_lomem
        handler statement_onerr
        handler statement_resume
        handler statement_tape          ; RECALL
        handler statement_tape          ; STORE
        handler statement_speed
        handler statement_let
        handler statement_goto
        handler statement_run
        handler statement_if
        handler statement_restore
        handler AMPERSAND_JUMP
        handler statement_gosub
        handler statement_return
        handler skip_line               ; REM
        handler statement_stop
        handler statement_on
        handler statement_wait
        handler statement_tape          ; LOAD
        handler statement_tape          ; SAVE
        handler statement_def
        handler statement_poke
        handler statement_print
        handler statement_cont
        handler statement_list
        handler statement_clear
        handler statement_get
        handler statement_new
        .assert * - statements = 2 * (TOKEN_TAB - FIRST_TOKEN), error
