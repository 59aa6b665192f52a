//! The opcodes that most often follow each opcode, likeliest first.
//!
//! The host predicts a comparison far better than a jump through a table, so testing for these
//! first makes long paths over half as fast again. They were counted on our ROM, with the usual
//! idioms added for the modes that it seldom uses. A wrong guess costs only time.

// A name with no mode is the zero-page form, or the only one.
const ADC: u8 = 0x65;
const ADC_IMMEDIATE: u8 = 0x69;
const ADC_X: u8 = 0x75;
const AND: u8 = 0x25;
const ASL: u8 = 0x06;
const BCC: u8 = 0x90;
const BCS: u8 = 0xB0;
const BEQ: u8 = 0xF0;
const BMI: u8 = 0x30;
const BNE: u8 = 0xD0;
const BPL: u8 = 0x10;
const CLC: u8 = 0x18;
const CMP: u8 = 0xC5;
const CMP_IMMEDIATE: u8 = 0xC9;
const CPX_IMMEDIATE: u8 = 0xE0;
const CPY_IMMEDIATE: u8 = 0xC0;
const DEC: u8 = 0xC6;
const DEX: u8 = 0xCA;
const DEY: u8 = 0x88;
const EOR_IMMEDIATE: u8 = 0x49;
const EOR_INDIRECT_Y: u8 = 0x51;
const INX: u8 = 0xE8;
const INY: u8 = 0xC8;
pub(super) const JMP: u8 = 0x4C;
pub(super) const JMP_INDIRECT: u8 = 0x6C;
pub(super) const JSR: u8 = 0x20;
const LDA: u8 = 0xA5;
const LDA_INDIRECT_Y: u8 = 0xB1;
const LDA_ABSOLUTE: u8 = 0xAD;
const LDA_X: u8 = 0xB5;
const LDY: u8 = 0xA4;
const LSR_A: u8 = 0x4A;
const ROL: u8 = 0x26;
const ROL_A: u8 = 0x2A;
const ROR: u8 = 0x66;
const ROR_A: u8 = 0x6A;
const ROR_X: u8 = 0x76;
pub(super) const RTS: u8 = 0x60;
const SBC: u8 = 0xE5;
const SBC_IMMEDIATE: u8 = 0xE9;
const SEC: u8 = 0x38;
const STA: u8 = 0x85;
const STA_INDIRECT_Y: u8 = 0x91;
const STA_ABSOLUTE: u8 = 0x8D;
const STA_ABSOLUTE_Y: u8 = 0x99;
const STA_X: u8 = 0x95;
const STX: u8 = 0x86;
const STY: u8 = 0x84;
const STY_X: u8 = 0x94;
const TAX: u8 = 0xAA;
const TAY: u8 = 0xA8;
const TXA: u8 = 0x8A;
const TYA: u8 = 0x98;

pub(super) const fn likely_after(opcode: u8) -> &'static [u8] {
    match opcode {
        // Shifts of several bytes, and loops over bits.
        0x06 | 0x26 => &[ROL, ROL_A, DEY],
        0x66 => &[ROR, TYA],
        0x56 | 0x76 => &[ROR_X, ROR_A],
        0x2A => &[BPL],
        0x6A => &[DEY],
        0x0A => &[BCC, BMI, TAY],
        0x4A => &[TAY, BCS, LSR_A],
        // Sums.
        0x18 => &[ADC_IMMEDIATE, LDA, ADC],
        0x38 => &[SBC_IMMEDIATE, SBC, RTS],
        0x65 | 0xE5 | 0x09 | 0x05 => &[STA],
        0x69 => &[BCC, STA, STA_ABSOLUTE],
        0xE9 => &[STA_ABSOLUTE, STA, TAX],
        0x75 => &[STA_X],
        0x49 => &[STA, RTS, CMP_IMMEDIATE],
        0x51 | 0x11 => &[STA_INDIRECT_Y, AND],
        0x25 | 0x29 => &[BNE, EOR_INDIRECT_Y, BEQ],
        // Tests and counters, before their branches.
        0x24 | 0x2C => &[BPL, BMI],
        0xC5 | 0xCD | 0xD9 | 0xDD | 0xD1 | 0xC0 | 0xC4 | 0xE4 => &[BNE, BEQ, BCC],
        0xC9 => &[BCS, BEQ, BNE],
        0xE0 => &[BNE, BCS, BCC],
        0x88 | 0xCA => &[BPL, BNE],
        0xC6 | 0xE6 => &[BNE, BEQ],
        0xC8 => &[BNE, LDA_INDIRECT_Y, CPY_IMMEDIATE],
        0xE8 => &[BNE, CPX_IMMEDIATE],
        // Loads and stores.
        0xA5 => &[ADC, STA, EOR_INDIRECT_Y],
        0xA9 => &[STA, STA_ABSOLUTE],
        0xAD => &[CMP_IMMEDIATE, STA_ABSOLUTE],
        0xB1 => &[STA_ABSOLUTE_Y, CMP, BEQ],
        0xB5 => &[STA_X, ADC_X],
        0xB4 => &[STY_X, STY],
        0xA0 => &[LDA_INDIRECT_Y],
        0xA4 => &[STY, CLC],
        0xA6 => &[STX, BEQ, DEX],
        0x85 => &[LDA, STA, RTS],
        0x84 => &[LDY, SEC],
        0x86 => &[STA, RTS],
        0x8D => &[LDA_ABSOLUTE],
        0x91 => &[INY, DEY, TXA],
        0x95 => &[DEX, BCC],
        0x99 => &[DEY, INY],
        0x9D => &[INX, DEX],
        0x8A => &[BNE, EOR_IMMEDIATE],
        0x98 => &[DEX],
        0xA8 => &[BCC, LDA],
        0x48 => &[LDA, JSR],
        0x68 => &[STA, RTS],
        // Where branches, calls and returns lead.
        0x10 => &[LDA_INDIRECT_Y, LDA_X, DEC],
        0x90 => &[STA, CLC],
        0xB0 => &[RTS, CMP_IMMEDIATE, LDA],
        0xD0 => &[LDA, DEX],
        0xF0 => &[RTS, LDA, ASL],
        0x20 => &[LDA, JSR, LDA_ABSOLUTE],
        0x4C => &[LDA, JSR],
        0x60 => &[JSR, JMP, BCC],
        _ => &[],
    }
}
