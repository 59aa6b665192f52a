; Ways to put a routine at a published address.

; Gives a routine its published name. The link fails unless it is at the address.
.macro published published_name, address, routine
        .export published_name := routine
        .assert routine = address, lderror, "a published address has moved"
.endmacro

; Starts a segment of adapter code at a published address.
.macro adapter published_name, address
        .segment .string(published_name)
        .export published_name
published_name:
        pinned_at address
.endmacro

.macro published_jump published_name, address, routine
        adapter published_name, address
        jmp routine
.endmacro
