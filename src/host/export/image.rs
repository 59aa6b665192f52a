//! Pictures as PNG files, with only the colours that they use and as few bits as those need.

use std::io::{self, Write};

use png::{BitDepth, ColorType, DeflateCompression, Encoder, Filter};

use crate::picture::{Picture, Rgb};

const CHUNK_BYTES: usize = 1 << 16;

pub(crate) fn encode_png(picture: &Picture) -> Vec<u8> {
    let mut file = Vec::new();
    write_png(picture, &mut file).expect("a picture has a size, its pixels and a palette");
    file
}

fn write_png(picture: &Picture, file: &mut Vec<u8>) -> io::Result<()> {
    let palette = UsedColors::of(picture);
    let depth = palette.depth();
    let mut packed = vec![0; (picture.width * depth as usize).div_ceil(8)];
    let mut encoder = Encoder::new(file, picture.width as u32, picture.height as u32);
    encoder.set_color(ColorType::Indexed);
    encoder.set_depth(depth);
    encoder.set_palette(palette.colors.as_flattened());
    encoder.set_deflate_compression(effort(packed.len() * picture.height));
    // PNG filters store differences between pixels. Between palette indices those mean nothing, and
    // only hide repetition from the compressor.
    encoder.set_filter(Filter::NoFilter);
    let mut writer = encoder.write_header()?;
    let mut stream = writer.stream_writer_with_size(CHUNK_BYTES)?;
    for row in picture.rows() {
        match depth {
            BitDepth::One => palette.pack::<8>(row, &mut packed),
            BitDepth::Two => palette.pack::<4>(row, &mut packed),
            BitDepth::Four => palette.pack::<2>(row, &mut packed),
            _ => palette.pack::<1>(row, &mut packed),
        }
        stream.write_all(&packed)?;
    }
    stream.finish()?;
    Ok(writer.finish()?)
}

/// Level 8 takes about five times as long as level 6, which only a small picture can afford.
fn effort(bytes: usize) -> DeflateCompression {
    const SMALL: usize = 1 << 20;
    DeflateCompression::Level(if bytes <= SMALL { 8 } else { 6 })
}

struct UsedColors {
    colors: Vec<Rgb>,
    /// For each place in the picture's palette, the place in `colors`.
    places: [u8; 256],
}

impl UsedColors {
    fn of(picture: &Picture) -> Self {
        let mut is_used = [false; 256];
        let mut above: &[u8] = &[];
        for row in picture.rows() {
            // Most rows of an enlarged screen repeat the one above.
            if row != above {
                row.iter()
                    .for_each(|&pixel| is_used[usize::from(pixel)] = true);
            }
            above = row;
        }
        let (mut colors, mut places) = (Vec::new(), [0; 256]);
        for (place, color) in picture.palette.iter().enumerate() {
            if !is_used[place] {
                continue;
            }
            // A monochrome monitor shows many of the Apple's colours alike.
            let earlier = colors.iter().position(|earlier| earlier == color);
            places[place] = earlier.unwrap_or(colors.len()) as u8;
            colors.extend(earlier.is_none().then_some(color));
        }
        Self { colors, places }
    }

    fn depth(&self) -> BitDepth {
        match self.colors.len() {
            ..=2 => BitDepth::One,
            3..=4 => BitDepth::Two,
            5..=16 => BitDepth::Four,
            _ => BitDepth::Eight,
        }
    }

    /// The leftmost pixel goes in a byte's highest bits.
    fn pack<const PER_BYTE: usize>(&self, row: &[u8], packed: &mut [u8]) {
        let byte = |pixels: &[u8]| {
            let shifted = |(at, &pixel): (usize, &u8)| {
                self.places[usize::from(pixel)] << (8 - (at + 1) * (8 / PER_BYTE))
            };
            pixels.iter().enumerate().map(shifted).sum()
        };
        let (whole, rest) = row.as_chunks::<PER_BYTE>();
        for (packed, pixels) in packed.iter_mut().zip(whole) {
            *packed = byte(pixels);
        }
        if let Some(last) = packed.get_mut(whole.len()) {
            *last = byte(rest);
        }
    }
}

#[cfg(test)]
mod tests {
    use std::io::Cursor;

    use super::*;

    #[test]
    fn any_count_of_colours_and_any_width_come_back_from_the_fewest_bits() {
        let palette: Vec<Rgb> = (0..=255).map(|level| [level, !level, 7]).collect();
        for (count, bits) in [
            (1, 1),
            (2, 1),
            (3, 2),
            (4, 2),
            (5, 4),
            (16, 4),
            (17, 8),
            (256, 8),
        ] {
            for width in [1, 7, 8, 13] {
                let mut picture = Picture::blank(width, 300, palette.clone());
                for (at, pixel) in picture.pixels.iter_mut().enumerate() {
                    *pixel = (at % count * 37) as u8;
                }
                let mut decoder = png::Decoder::new(Cursor::new(encode_png(&picture)));
                decoder.set_transformations(png::Transformations::EXPAND);
                let mut reader = decoder.read_info().unwrap();
                assert_eq!(reader.info().bit_depth as u8, bits);
                let mut found = vec![0; reader.output_buffer_size().unwrap()];
                reader.next_frame(&mut found).unwrap();
                let colors = picture
                    .pixels
                    .iter()
                    .flat_map(|&it| palette[usize::from(it)]);
                assert!(colors.eq(found), "{count} colours, {width} across");
            }
        }
    }
}
