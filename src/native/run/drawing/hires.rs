//! HGR, HGR2, HCOLOR= and HPLOT.

use super::CYCLES_PER_DOT;
use crate::apple::screen::HIRES_WIDTH;
use crate::apple::{Address, Page, VideoMode};
use crate::engine::BasicError;
use crate::native::flow::{Flow, raise};
use crate::native::graphics::{Dot, PAGE_SIZE, Pen};
use crate::native::run::Basic;
use crate::native::tree::Pair;
use crate::native::zero_page::{
    DRAWING_PAGE, DRAWING_SCRATCH, HIRES_COLOR, PEN_COLOR, SHAPE_POINTER,
};

/// Black, green, violet and white, then black, orange, blue and white.
const COLORS: [u8; 8] = [0x00, 0x2A, 0x55, 0x7F, 0x80, 0xAA, 0xD5, 0xFF];
const CYCLES_PER_CLEARING: u64 = 270_000;

impl Basic {
    pub fn show_hires(&mut self, page: Page) {
        let mixed = page == Page::One;
        self.machine.apple_mut().video = VideoMode {
            graphics: true,
            hires: true,
            mixed,
            page,
        };
        let start = page.hires_row(0).start;
        let bytes = start..start + usize::from(PAGE_SIZE);
        self.set_byte(DRAWING_PAGE, (start >> 8) as u8);
        self.set_byte(PEN_COLOR, 0);
        self.memory_mut().ram_mut()[bytes.clone()].fill(0);
        self.set_word(SHAPE_POINTER, bytes.end as Address);
        self.wrote(bytes);
        self.time.spend(CYCLES_PER_CLEARING);
    }

    pub fn set_hires_color(&mut self, number: u8) -> Flow {
        let color = COLORS
            .get(usize::from(number))
            .ok_or(BasicError::ILLEGAL_QUANTITY)?;
        self.set_byte(HIRES_COLOR, *color);
        Ok(())
    }

    pub fn hplot(&mut self, start: Option<&Pair>, ends: &[Pair]) -> Flow {
        if let Some(start) = start {
            let pen = self.place_pen(start)?.dot(self.memory_mut());
            self.finish_stroke(pen, pen)?;
        }
        for end in ends {
            self.confirm_text()?;
            let to = self.dot(end)?;
            let pen = Pen::pick_up(self.memory())?;
            let step = to.since_remembered(self.memory());
            let end = pen.line(self.memory_mut(), step);
            self.finish_stroke(pen, end)?;
            self.use_drawing_scratch();
            to.remember(self.memory_mut());
            self.time
                .spend(CYCLES_PER_DOT * u64::from(step.0.unsigned_abs() + step.1.unsigned_abs()));
        }
        Ok(())
    }

    #[inline]
    pub(super) fn place_pen(&mut self, at: &Pair) -> Flow<Pen> {
        let at = self.dot(at)?;
        let pen = Pen::place(self.memory(), at)?;
        at.remember(self.memory_mut());
        Ok(pen)
    }

    #[inline]
    fn dot(&mut self, Pair(x, y): &Pair) -> Flow<Dot> {
        let x = self.address_argument(x)?;
        if usize::from(x) >= HIRES_WIDTH {
            return raise(BasicError::ILLEGAL_QUANTITY);
        }
        let y = self.byte_argument(y)?;
        Ok(Dot::on_screen(x.into(), y.into()).ok_or(BasicError::ILLEGAL_QUANTITY)?)
    }

    /// Leaves the ROM's scratch bytes as a line or a shape does.
    #[inline(always)]
    pub(super) fn use_drawing_scratch(&mut self) {
        self.has_drawn = true;
        for address in DRAWING_SCRATCH {
            self.set_byte(address, 0);
        }
    }

    #[inline(always)]
    pub(super) fn finish_stroke(&mut self, start: Pen, end: Pen) -> Flow {
        self.wrote(start.reach());
        end.put_down(self.memory_mut())
    }
}
