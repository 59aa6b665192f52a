//! A picture as the pixels of a window that may be any size.

use crate::picture::{Picture, Rgb};

/// Pixels as `minifb` takes them: 0RGB, row by row.
#[derive(Debug, Default, PartialEq, Eq)]
pub(super) struct Surface {
    pub width: usize,
    pub height: usize,
    pub pixels: Vec<u32>,
}

impl Surface {
    /// Becomes `picture`, enlarged or reduced by the whole factor that best fits, so it stays crisp.
    pub fn fit(&mut self, picture: &Picture, (width, height): (usize, usize)) {
        self.pixels.clear();
        let (width, height) = (width.max(1), height.max(1));
        match (width / picture.width).min(height / picture.height) {
            0 => {
                let across = picture.width.div_ceil(width);
                self.reduce(picture, across.max(picture.height.div_ceil(height)));
            }
            factor => self.enlarge(picture, factor),
        }
    }

    fn enlarge(&mut self, picture: &Picture, factor: usize) {
        (self.width, self.height) = (picture.width * factor, picture.height * factor);
        let mut colors = [0; 256];
        for (color, &rgb) in colors.iter_mut().zip(&picture.palette) {
            *color = packed(rgb);
        }
        for row in picture.rows() {
            let start = self.pixels.len();
            let row = row.iter().map(|&pixel| colors[usize::from(pixel)]);
            if factor == 1 {
                self.pixels.extend(row);
            } else {
                let widened = row.flat_map(|color| std::iter::repeat_n(color, factor));
                self.pixels.extend(widened);
            }
            for _ in 1..factor {
                self.pixels.extend_from_within(start..start + self.width);
            }
        }
    }

    /// Averages each square of pixels, since picking one would lose thin lines.
    fn reduce(&mut self, picture: &Picture, factor: usize) {
        self.width = picture.width.div_ceil(factor);
        self.height = picture.height.div_ceil(factor);
        for band in picture.pixels.chunks(picture.width * factor) {
            let mut sums = vec![([0; 3], 0); self.width];
            for (at, &pixel) in band.iter().enumerate() {
                let (sum, count) = &mut sums[at % picture.width / factor];
                let rgb = picture.palette[usize::from(pixel)];
                *sum = std::array::from_fn(|part| sum[part] + usize::from(rgb[part]));
                *count += 1;
            }
            let mean = |(sum, count): ([usize; 3], usize)| sum.map(|part| (part / count) as u8);
            self.pixels.extend(sums.into_iter().map(mean).map(packed));
        }
    }
}

fn packed([red, green, blue]: Rgb) -> u32 {
    u32::from_be_bytes([0, red, green, blue])
}

#[cfg(test)]
mod tests {
    use super::*;

    fn fitted(room: (usize, usize)) -> (usize, Vec<u32>) {
        let mut picture = Picture::blank(2, 1, vec![[0; 3], [0, 0, 200]]);
        picture.pixels[1] = 1;
        let mut surface = Surface::default();
        surface.fit(&picture, room);
        (surface.width, surface.pixels)
    }

    #[test]
    fn a_picture_grows_only_by_whole_factors() {
        assert_eq!(fitted((5, 9)), (4, vec![0, 0, 200, 200, 0, 0, 200, 200]));
    }

    #[test]
    fn a_picture_shrinks_by_averaging_even_into_no_room() {
        assert_eq!(fitted((0, 0)), (1, vec![100]));
    }
}
