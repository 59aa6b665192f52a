//! What the drawing and screen routines leave in the registers and the zero page, for inputs that
//! no recording has.

use hplot::Engine;

use super::code::{assert_prints, run, run_on};

const PEN_READY: &str = "HGR2:HCOLOR=5:HPLOT 100,90:SCALE=3:POKE 960,44:POKE 961,5";
/// Each copies the zero page away: LDX #0, LDA 0,X, STA page,X, INX, BNE.
const COPY_BEFORE: &str = "A2 00 B5 00 9D 00 60 E8 D0 F8";
const COPY_AFTER: &str = "A2 00 B5 00 9D 00 61 E8 D0 F8";
/// Stores A, X, Y and the carry from $6200.
const KEEP_REGISTERS: &str = "8D 00 62 8E 01 62 8C 02 62 2E 03 62";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Registers {
    a: u8,
    x: u8,
    y: u8,
    carry: bool,
}

fn registers(a: u8, x: u8, y: u8, carry: bool) -> Registers {
    Registers { a, x, y, carry }
}

struct Left {
    registers: Registers,
    zero_page: Vec<u8>,
    changed: Vec<usize>,
    ram: Vec<u8>,
}

fn call(statements: &str, routine: &str, Registers { a, x, y, carry }: Registers) -> Left {
    let set_carry = if carry { "38" } else { "18" };
    let code = format!(
        "{COPY_BEFORE} A9 {a:X} A2 {x:X} A0 {y:X} {set_carry} {routine} {KEEP_REGISTERS} {COPY_AFTER}"
    );
    let ram = run(&code, &format!("{statements}:CALL 768")).ram().to_vec();
    let (before, after) = ram[0x6000..0x6200].split_at(256);
    Left {
        registers: registers(ram[0x6200], ram[0x6201], ram[0x6202], ram[0x6203] == 1),
        zero_page: after.to_vec(),
        changed: (0..256).filter(|&at| before[at] != after[at]).collect(),
        ram,
    }
}

#[test]
fn row_addresses_come_back_in_a() {
    for (routine, pointer) in [("GBASCALC", 38), ("BASCALC", 40)] {
        for (row, [low, high]) in [(0, [0, 4]), (9, [168, 4]), (23, [208, 7])] {
            let left = call("HOME", routine, registers(row, 77, 88, true));
            assert_eq!(left.registers, registers(low, 77, 88, false));
            assert_eq!(left.zero_page[pointer..][..2], [low, high]);
        }
    }
}

#[test]
fn a_block_can_be_plotted_in_the_row_already_chosen() {
    for (odd, stored, mask) in [(false, 0x09, 0x0F), (true, 0x90, 0xF0)] {
        let left = call("GR:COLOR=9:PLOT 0,4", "PLOTROW", registers(33, 77, 6, odd));
        assert_eq!(left.registers, registers(stored, 77, 6, false));
        assert_eq!((left.ram[0x506], left.zero_page[46]), (stored, mask));
    }
}

#[test]
fn placing_the_pen_leaves_its_dot_in_x() {
    for x in [0_u16, 6, 7, 13, 255, 256, 279] {
        let [low, high] = x.to_le_bytes();
        let (dot, column) = ((x % 7) as u8, (x / 7) as u8);
        let colour = [0xAA, 0xD5][usize::from(column % 2)];
        for (routine, a) in [("HPOSN", colour), ("HPLOT", colour & (0x80 | 1 << dot))] {
            let left = call(PEN_READY, routine, registers(20, low, high, true));
            assert_eq!(left.registers, registers(a, 249 + dot, column, false));
        }
    }
}

#[test]
fn a_line_leaves_its_last_byte_in_a() {
    for (x, y, stored, wide) in [
        (100, 90, 0x80, true),
        (99, 0, 0x82, false),
        (1, 90, 0xAA, true),
    ] {
        let left = call(PEN_READY, "HLIN", registers(x, 0, y, false));
        assert_eq!(left.registers, registers(stored, 0, x / 7, wide));
    }
}

#[test]
fn a_fill_leaves_the_address_past_its_page() {
    let left = call("POKE 230,128", "HCLR_A", registers(0x2A, 77, 88, true));
    assert_eq!(left.registers, registers(0, 77, 0, false));
    assert_eq!(left.zero_page[26..=28], [0, 160, 0x2A]);
    assert_eq!(left.ram[0x9FFE..][..3], [0x2A, 0x55, 0]);
}

#[test]
fn scrolling_leaves_the_windows_width_in_y() {
    for routine in ["SCROLL", "CLRROW"] {
        let window = "POKE 32,3:POKE 33,17:VTAB 2";
        let left = call(window, routine, registers(1, 77, 88, true));
        assert_eq!(left.registers, registers(128 + 3, 77, 17, false));
    }
}

/// Compact machine code keeps its variables, and often itself, in the rest.
#[test]
fn routines_keep_off_the_zero_page_that_their_contracts_do_not_name() {
    const PEN: &[usize] = &[28, 38, 39, 48, 224, 225, 226, 229];
    const SHAPE: &[usize] = &[26, 27, 28, 38, 39, 48, 229, 234];
    let contracts: [(&str, &[usize]); 7] = [
        ("PLOT HLINE VLINE SCRN GBASCALC", &[38, 39, 46]),
        ("CLRSCR CLRTOP CLRSC2", &[38, 39, 45, 46, 48]),
        ("SETCOL NXTCOL", &[48]),
        ("HOME TABV VTAB BASCALC CLREOP SETTXT", &[36, 37, 40, 41]),
        ("HCLR BKGND", &[26, 27, 28]),
        ("HPOSN HPLOT HLIN HLEFT HRIGHT HUP HDOWN", PEN),
        ("DRAW XDRAW", SHAPE),
    ];
    for (routines, named) in contracts {
        for routine in routines.split(' ') {
            let (x, y) = if named == SHAPE { (0xC0, 3) } else { (1, 1) };
            let mut changed = call(PEN_READY, routine, registers(9, x, y, false)).changed;
            changed.retain(|at| !named.contains(at));
            assert!(changed.is_empty(), "{routine} changes {changed:?}");
        }
    }
}

#[test]
fn statements_leave_machine_code_the_same_zero_page_on_both_engines() {
    let show = "A5 1B A6 1A PRNTAX A5 1D A6 D0 PRNTAX A5 D4 A6 D5 PRNTAX";
    let table = "FOR I=0 TO 5:POKE 960+I,VAL(MID$(\"104055\",I+1,1)):NEXT:POKE 232,192:POKE 233,3";
    let dirty = "POKE 29,1:POKE 208,2:POKE 212,3:POKE 213,4";
    for (drawing, expected) in [
        ("HPLOT 5,5", "400001020304"),
        ("HPLOT 5,5 TO 9,70", "400000000004"),
        ("XDRAW 1 AT 5,5", "03C600000004"),
    ] {
        let statements = format!("{table}:{dirty}:HGR:SCALE=1:{drawing}:CALL 768");
        for engine in [Engine::Emulated, Engine::Native] {
            let outcome = run_on(engine, show, &statements, "");
            assert_eq!(outcome.printed(), expected, "{drawing}, {engine:?}");
        }
    }
}

#[test]
fn drawing_can_be_entered_with_its_set_up_already_done() {
    let shape_pointer = "A9 C0 85 1A A9 03 85 1B";
    for (short, whole) in [("DRAW1", "DRAW"), ("XDRAW1", "XDRAW")] {
        let short = run(
            &format!("{shape_pointer} A9 05 {short}"),
            &format!("{PEN_READY}:CALL 768"),
        );
        let whole = call(PEN_READY, whole, registers(5, 0xC0, 3, false));
        assert!(short.ram()[0x4000..0x6000] == whole.ram[0x4000..0x6000]);
        assert_ne!(whole.zero_page[38..=39], [168, 73], "the pen has moved");
    }
    assert_prints(&[
        (
            "A9 60 SETHPG",
            "POKE 30000,1:CALL 768:PRINT PEEK(230);PEEK(30000)",
            "960",
        ),
        (
            "A9 40 HGR_A",
            "POKE 20000,1:CALL 768:PRINT PEEK(230);PEEK(20000)",
            "640",
        ),
        (
            "A4 E5 HRIGHT HPLOT1",
            "HGR:HCOLOR=3:HPLOT 6,0:CALL 768:PRINT PEEK(8193)",
            "1",
        ),
    ]);
}
