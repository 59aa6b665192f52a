# Packs the ROM's segments round the pinned ones, and prints a new linker map.
#
# Input: od65's segment sizes, then the old map, whose `start` attributes are the pins.
# Each other segment, largest first, goes into the smallest gap that holds it.

function from_hex(text,    value, i) {
    for (i = 1; i <= length(text); i++)
        value = 16 * value + index("0123456789ABCDEF", substr(text, i, 1)) - 1
    return value
}

function fail(message) {
    print "roms/build: " message | "cat >&2"
    exit 1
}

# Ties go by name, so that every awk gives the same map.
function largest_unplaced(    name, best) {
    for (name in size)
        if (!(name in placed) && (best == "" || size[name] > size[best] || size[name] == size[best] && name < best))
            best = name
    return best
}

function tightest_gap(needed,    gap, best) {
    best = -1
    for (gap = 0; gap <= pins; gap++)
        if (room[gap] >= needed && (best < 0 || room[gap] < room[best]))
            best = gap
    return best
}

function row(name, start) {
    return sprintf("    %-18s load = ROM%s;\n", name ":", start)
}

BEGIN { FS = "[ :$;]+"; ROM_START = from_hex("D000"); ROM_END = from_hex("10000") }

FNR == NR { if ($3 ~ /^[1-9]/) size[$2] += $3; next }
!in_segments { print; in_segments = /^SEGMENTS/; next }
/start = / && $2 in size { pinned[from_hex($(NF - 1))] = $2 }

END {
    # Gap n follows the nth pin.
    pins = 0
    free_from = ROM_START
    for (address = ROM_START; address < ROM_END; address++) {
        if (!(address in pinned))
            continue
        name = pinned[address]
        if (address < free_from)
            fail("the pinned segment before " name " runs " free_from - address " bytes into it")
        room[pins++] = address - free_from
        rows[pins] = row(name, sprintf(", start = $%04X", address))
        placed[name] = 1
        free_from = address + size[name]
    }
    room[pins] = ROM_END - free_from

    while ((name = largest_unplaced()) != "") {
        gap = tightest_gap(size[name])
        if (gap < 0)
            fail("no gap holds the " size[name] " bytes of " name)
        room[gap] -= size[name]
        rows[gap] = rows[gap] row(name, "")
        placed[name] = 1
    }

    for (gap = 0; gap <= pins; gap++) {
        printf "%s", rows[gap]
        free += room[gap]
    }
    print "}"
    print free " bytes are free" | "cat >&2"
}
