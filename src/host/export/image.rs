//! Pictures as PNG files, and curves as pictures.

use png::{BitDepth, ColorType, Compression, Encoder, EncodingError, Filter};

use crate::curves::raster::Raster;
use crate::video::Picture;

/// Curves and video may not use each other, so each has its own type for an image.
pub(crate) fn picture(raster: Raster) -> Picture {
    Picture {
        width: raster.size.width(),
        height: raster.size.height(),
        pixels: raster.pixels,
        palette: raster.palette,
    }
}

pub(crate) fn encode_png(picture: &Picture) -> Vec<u8> {
    let mut file = Vec::new();
    write_png(picture, &mut file).expect("a picture has a size, its pixels and a palette");
    file
}

fn write_png(picture: &Picture, file: &mut Vec<u8>) -> Result<(), EncodingError> {
    let mut encoder = Encoder::new(file, picture.width as u32, picture.height as u32);
    encoder.set_color(ColorType::Indexed);
    encoder.set_depth(BitDepth::Eight);
    encoder.set_palette(picture.palette.as_flattened());
    // The fast compressor packs only runs of zeros, which is what this filter makes of repeated rows.
    encoder.set_compression(Compression::Fast);
    encoder.set_filter(Filter::Up);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(&picture.pixels)?;
    writer.finish()
}
