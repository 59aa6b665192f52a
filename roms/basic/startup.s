; Cold and warm start.

.include "basic.inc"
.include "hires.inc"

.export cold_start_entry, warm_start

JMP_OPCODE = $4C

.segment "BASIC_START"

.proc cold_start_entry
        jmp cold_start
.endproc

; Goes to the prompt with an empty stack, keeping the program and its variables.
.proc warm_start
        jsr reset_stack
        jmp restart
.endproc

.segment "COLD_START"

; Sets up zero page and an empty program, whatever RAM held, and goes to the prompt.
.proc cold_start
        ldy #settings_end - settings
next_setting:
        ldx settings - 2,y
        lda settings - 1,y
        sta 0,x
        dey
        dey
        bne next_setting
        sty PROGRAM_ADDRESS - 1
        jsr install_scanner
        jsr float_seed_random
        jsr erase_program
        jmp restart
.endproc

.segment "SETTINGS"

.macro set_byte location, value
        .byte location, value
.endmacro

.macro set_word location, value
        set_byte location, <(value)
        set_byte location + 1, >(value)
.endmacro

.macro set_jump location, routine
        set_byte location, JMP_OPCODE
        set_word location + 1, routine
.endmacro

; Zero page at power-on, as pairs of address and value.
settings:
        set_jump restart_jump, restart
        set_jump print_jump, STROUT
        set_jump usr_jump, IQERR
        set_word program_start, PROGRAM_ADDRESS
        set_word memory_end, RAM_END
        set_byte borrowed_at + 1, 0
        set_word error_line, 0
        set_word error_statement, 0
        set_byte error_code, 0
        set_byte error_stack, 0
        set_byte print_delay, 1
        set_byte trace_flag, 0
        set_byte flash_bits, 0
        set_byte pen_colour, 0
        set_word graphics_row, 0
        set_byte pen_mask, 0
        set_word last_x, 0
        set_byte last_y, 0
        set_byte hires_colour, 0
        set_byte pen_column, 0
        set_byte hires_page, 0
        set_byte shape_scale, 0
        set_word shape_table, 0
        set_byte collisions, 0
        set_byte shape_rotation, 0
settings_end:
