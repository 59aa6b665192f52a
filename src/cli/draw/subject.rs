//! The curve that the arguments chose, as a curve, a picture or a listing.

use anyhow::anyhow;

use crate::cli::console;
use crate::curves::applesoft::Listing;
use crate::curves::raster::{self, Sheet, Style};
use crate::curves::{Curve, Depth, Design, Dragon, Patience, Rotation};
use crate::host::progress::SharedProgress;
use crate::picture::Picture;

/// What is to be drawn.
pub(super) struct Subject {
    pub name: String,
    /// Whether it is a named curve just as its name defines it, which `--verify` holds to the byte.
    pub is_named: bool,
    pub design: Design,
    pub depth: Depth,
    pub rotation: Rotation,
    pub sheet: Option<Sheet>,
}

impl Subject {
    pub fn curve(&self, progress: &SharedProgress) -> anyhow::Result<Curve> {
        self.curve_at(self.depth, Patience::Long, progress)
    }

    pub fn picture(
        &self,
        depth: Depth,
        style: Style,
        patience: Patience,
        progress: &SharedProgress,
    ) -> anyhow::Result<Picture> {
        let report = progress.stage("drawing");
        if let Some(sheet) = self.sheet {
            return Ok(sheet.render(depth, self.rotation, style, &report)?);
        }
        let curve = self.curve_at(depth, patience, progress)?;
        Ok(raster::render(&curve, style, patience, &report)?)
    }

    pub fn listing(&self) -> anyhow::Result<Listing> {
        Listing::new(&self.name, &self.design, self.depth, self.rotation)
            .map_err(|misfit| anyhow!("the curve does not fit the Apple: {misfit}"))
    }

    fn curve_at(
        &self,
        depth: Depth,
        patience: Patience,
        progress: &SharedProgress,
    ) -> anyhow::Result<Curve> {
        let design = match self.design {
            // In the window, a new depth takes over from a count of segments.
            Design::Dragon(dragon) if depth != self.depth => &Design::Dragon(Dragon {
                segments: None,
                ..dragon
            }),
            _ => &self.design,
        };
        let curve = design.curve(depth, self.rotation, patience, &progress.stage("measuring"))?;
        if curve.is_empty() {
            console::note(format_args!("at depth {depth} the curve has no segments"));
        }
        Ok(curve)
    }
}
