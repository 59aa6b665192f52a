//! A curve as a table: a row for each segment, in the curve's own units and to full precision.

use std::io::{self, Write};

use super::error::Limit;
use super::{Curve, CurveError, Report, Segment};

const LIMIT: Limit = Limit {
    job: "a CSV file",
    units: "rows",
    most: 50_000_000,
    advice: "choose a smaller depth, or a PNG",
};

/// A curve that is short enough to list.
pub(crate) struct Csv<'a>(&'a Curve);

impl<'a> Csv<'a> {
    pub fn new(curve: &'a Curve) -> Result<Self, CurveError> {
        LIMIT.check(curve.count()).map(|()| Self(curve))
    }

    pub fn write(&self, file: &mut dyn Write, report: Report) -> io::Result<()> {
        writeln!(file, "x1,y1,x2,y2,color")?;
        let mut row = Vec::new();
        for Segment { from, to, color } in self.0.reported_segments(report) {
            row.clear();
            for value in [from.x, from.y, to.x, to.y] {
                match value.abs() {
                    0.0 => write!(row, "0,")?,
                    1e-7..1e21 => write!(row, "{value},")?,
                    _ => write!(row, "{value:e},")?,
                }
            }
            writeln!(row, "{color}")?;
            file.write_all(&row)?;
        }
        Ok(())
    }
}
