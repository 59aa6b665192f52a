//! PNG files as plain pixels, for the tests that look at them.

use std::io::Cursor;
use std::path::Path;

#[derive(PartialEq, Eq)]
pub struct Pixels {
    pub width: usize,
    pub rgb: Vec<[u8; 3]>,
}

pub fn read_png(path: &Path) -> Pixels {
    let file = std::fs::read(path).unwrap_or_else(|error| panic!("{}: {error}", path.display()));
    let mut decoder = png::Decoder::new(Cursor::new(file));
    decoder.set_transformations(png::Transformations::EXPAND);
    let mut reader = decoder.read_info().unwrap();
    let mut bytes = vec![0; reader.output_buffer_size().unwrap()];
    let info = reader.next_frame(&mut bytes).unwrap();
    assert_eq!(info.color_type, png::ColorType::Rgb);
    Pixels {
        width: info.width as usize,
        rgb: bytes.as_chunks().0.to_vec(),
    }
}
