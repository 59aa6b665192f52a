//! PNG, JPEG, TIFF, GIF and WebP files.

use std::io::{BufRead, BufReader, Cursor, Seek};

use image::error::UnsupportedErrorKind;
use image::metadata::Orientation;
use image::{DynamicImage, GrayImage, ImageDecoder, ImageError, ImageFormat, ImageReader, Limits};

use super::super::error::MOST_PIXELS;
use super::super::pixels::Plane;
use super::super::signature::Signature;
use super::super::{PageError, PageNumber};
use super::tiff_pages::TiffPages;
use super::{check_size, corrupt, grey_of};

/// Four channels of 16 bits.
const MOST_BYTES_A_PIXEL: u64 = 8;

pub(in crate::reading::page) struct ImageFile {
    bytes: Vec<u8>,
    format: ImageFormat,
    tiff: Option<TiffPages>,
}

fn format_of(bytes: &[u8]) -> Option<ImageFormat> {
    match Signature::of(bytes)? {
        Signature::Png => Some(ImageFormat::Png),
        Signature::Jpeg => Some(ImageFormat::Jpeg),
        Signature::Tiff => Some(ImageFormat::Tiff),
        Signature::Gif => Some(ImageFormat::Gif),
        Signature::WebP => Some(ImageFormat::WebP),
        Signature::Pdf => None,
    }
}

impl ImageFile {
    pub(super) fn open(bytes: Vec<u8>) -> Result<Self, PageError> {
        let format =
            format_of(&bytes).ok_or_else(|| corrupt("image", "it has no known signature"))?;
        let tiff = match format {
            ImageFormat::Tiff => Some(
                TiffPages::find(&bytes)
                    .ok_or_else(|| corrupt("TIFF", "a page lies past its end"))?,
            ),
            _ => None,
        };
        if format == ImageFormat::Jpeg && !jpeg_is_whole(&bytes) {
            return Err(corrupt("JPEG", "its picture has no end"));
        }
        Ok(Self {
            bytes,
            format,
            tiff,
        })
    }

    pub(super) fn name(&self) -> &'static str {
        match self.format {
            ImageFormat::Png => "PNG",
            ImageFormat::Jpeg => "JPEG",
            ImageFormat::Tiff => "TIFF",
            ImageFormat::Gif => "GIF",
            _ => "WebP",
        }
    }

    pub(super) fn page_count(&self) -> usize {
        self.tiff.as_ref().map_or(1, TiffPages::count)
    }

    pub(super) fn page(&self, number: PageNumber) -> Result<Plane, PageError> {
        match &self.tiff {
            Some(pages) => self.decode(BufReader::new(pages.starting_at(number, &self.bytes))),
            None => self.decode(Cursor::new(&self.bytes)),
        }
    }

    fn decode(&self, reader: impl BufRead + Seek) -> Result<Plane, PageError> {
        let failed = |error: ImageError| match error {
            ImageError::Unsupported(cause) => PageError::Unsupported {
                format: self.name(),
                cause: match cause.kind() {
                    UnsupportedErrorKind::GenericFeature(feature) => feature,
                    UnsupportedErrorKind::Color(_) => "its depth of colour".to_owned(),
                    _ => cause.to_string(),
                },
            },
            ImageError::Decoding(error) => match std::error::Error::source(&error) {
                Some(cause) => corrupt(self.name(), cause.to_string().trim()),
                None => corrupt(self.name(), error),
            },
            other => corrupt(self.name(), other),
        };
        let mut reader = ImageReader::with_format(reader, self.format);
        let mut limits = Limits::no_limits();
        limits.max_alloc = Some(2 * MOST_PIXELS * MOST_BYTES_A_PIXEL);
        reader.limits(limits);
        let mut decoder = reader.into_decoder().map_err(failed)?;
        let (width, height) = decoder.dimensions();
        check_size(width, height)?;
        if width == 0 || height == 0 {
            return Err(corrupt(self.name(), "it has no pixels"));
        }
        let orientation = decoder.orientation().unwrap_or(Orientation::NoTransforms);
        let image = DynamicImage::from_decoder(decoder).map_err(failed)?;
        Ok(upright(grey_image(image), orientation))
    }
}

/// The JPEG decoder fills in what a cut file lacks, which would lose lines without a word. The last scan of a whole
/// file is followed by the end marker, which cannot occur inside a scan.
fn jpeg_is_whole(bytes: &[u8]) -> bool {
    const START_OF_SCAN: u8 = 0xDA;
    const END_OF_IMAGE: [u8; 2] = [0xFF, 0xD9];
    let mut rest = &bytes[2..];
    // Segments are skipped by their lengths, since one may hold a thumbnail with an end of its own.
    while let [0xFF, marker, high, low, ..] = *rest
        && marker != START_OF_SCAN
    {
        let length = if marker == 0xFF {
            1
        } else {
            2 + usize::from(u16::from_be_bytes([high, low]))
        };
        rest = rest.get(length..).unwrap_or_default();
    }
    rest.windows(2).rev().any(|pair| pair == END_OF_IMAGE)
}

fn grey_image(image: DynamicImage) -> Plane {
    let width = image.width() as usize;
    match image {
        DynamicImage::ImageLuma8(grey) => Plane::from_values(width, grey.into_raw()),
        DynamicImage::ImageLumaA8(pixels) => grey_of(&pixels, 2, width),
        DynamicImage::ImageRgb8(pixels) => grey_of(&pixels, 3, width),
        other => grey_of(&other.into_rgba8(), 4, width),
    }
}

fn upright(grey: Plane, orientation: Orientation) -> Plane {
    let pixels = GrayImage::from_raw(grey.width as u32, grey.height as u32, grey.values);
    let mut image = DynamicImage::ImageLuma8(pixels.expect("a plane has a value for each pixel"));
    image.apply_orientation(orientation);
    Plane::from_values(image.width() as usize, image.into_bytes())
}
