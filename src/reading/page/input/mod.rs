//! A file's bytes to the grey pixels and the text layer of each page.

mod image_file;
#[cfg(feature = "pdf")]
mod pdf;
mod text_layer;
mod tiff_pages;

use std::panic::{AssertUnwindSafe, catch_unwind};

use super::error::MOST_PIXELS;
use super::pixels::Plane;
use super::signature::Signature;
use super::{Crop, PageError, PageNumber};
use image_file::ImageFile;
#[cfg(feature = "pdf")]
use pdf::PdfFile;
pub(super) use text_layer::TextLayer;

pub(super) enum Source {
    Image(ImageFile),
    #[cfg(feature = "pdf")]
    Pdf(PdfFile),
}

/// One page, cut to the crop.
pub(super) struct Content {
    /// None for a page that holds nothing but real text.
    pub(super) grey: Option<Plane>,
    pub(super) text: Option<TextLayer>,
}

impl Source {
    pub(super) fn recognises(bytes: &[u8]) -> bool {
        Signature::of(bytes).is_some()
    }

    pub(super) fn open(bytes: Vec<u8>) -> Result<Self, PageError> {
        match Signature::of(&bytes) {
            #[cfg(feature = "pdf")]
            Some(Signature::Pdf) => guarded("PDF", || PdfFile::open(bytes)).map(Self::Pdf),
            #[cfg(not(feature = "pdf"))]
            Some(Signature::Pdf) => Err(PageError::NoPdfReader),
            _ => ImageFile::open(bytes).map(Self::Image),
        }
    }

    pub(super) fn page_count(&self) -> usize {
        match self {
            Self::Image(file) => file.page_count(),
            #[cfg(feature = "pdf")]
            Self::Pdf(file) => file.page_count(),
        }
    }

    pub(super) fn page(
        &self,
        number: PageNumber,
        crop: Option<Crop>,
    ) -> Result<Content, PageError> {
        match self {
            #[cfg(feature = "pdf")]
            Self::Pdf(file) => guarded("PDF", || file.page(number, crop)),
            Self::Image(file) => {
                let grey = guarded(file.name(), || file.page(number))?;
                Ok(Content {
                    grey: Some(cropped(grey, crop)?),
                    text: None,
                })
            }
        }
    }
}

fn cropped(grey: Plane, crop: Option<Crop>) -> Result<Plane, PageError> {
    match crop {
        Some(crop) => Ok(grey.part(crop.within(grey.width as u32, grey.height as u32)?)),
        None => Ok(grey),
    }
}

/// A decoder that panics on a damaged file must not take the other pages down with it.
fn guarded<T>(
    format: &'static str,
    decode: impl FnOnce() -> Result<T, PageError>,
) -> Result<T, PageError> {
    catch_unwind(AssertUnwindSafe(decode))
        .unwrap_or_else(|_| Err(corrupt(format, "its decoder gave up")))
}

fn corrupt(format: &'static str, cause: impl ToString) -> PageError {
    PageError::Corrupt {
        format,
        cause: cause.to_string(),
    }
}

fn check_size(width: u32, height: u32) -> Result<(), PageError> {
    if u64::from(width) * u64::from(height) > MOST_PIXELS {
        return Err(PageError::Enormous { width, height });
    }
    Ok(())
}

/// Turns interleaved 8-bit pixels grey. One channel is grey and three are RGB; one more is alpha.
fn grey_of(samples: &[u8], channels: usize, width: usize) -> Plane {
    let colour = |pixel: &[u8]| match *pixel {
        [red, green, blue, ..] => [red, green, blue].map(u32::from),
        _ => [u32::from(pixel[0]); 3],
    };
    let alpha = |pixel: &[u8]| {
        if channels.is_multiple_of(2) {
            u32::from(pixel[channels - 1])
        } else {
            255
        }
    };
    let luma = |[red, green, blue]: [u32; 3]| (77 * red + 150 * green + 29 * blue) >> 8;

    let (mut light, mut cover, mut count) = (0, 0, 0);
    for pixel in samples.chunks_exact(channels).step_by(7) {
        light += u64::from(luma(colour(pixel)) * alpha(pixel));
        cover += u64::from(alpha(pixel));
        count += 255;
    }
    // Where most of the image is clear, what remains is the print, and needs a ground that sets it off.
    let is_light_on_clear = 2 * cover < count && light > 160 * cover;
    let ground = if is_light_on_clear { 0 } else { 255 };
    let is_screen = is_light_on_clear || (2 * cover >= count && light < 100 * cover);

    let grey = |pixel: &[u8]| {
        let colour = colour(pixel);
        // On paper, the weakest channel keeps orange and yellow print dark.
        let weakest = colour[0].min(colour[1]).min(colour[2]);
        let grey = if is_screen {
            luma(colour)
        } else {
            (luma(colour) + weakest) / 2
        };
        ((grey * alpha(pixel) + ground * (255 - alpha(pixel))) / 255) as u8
    };
    let values = match channels {
        1 => samples.to_vec(),
        3 => samples
            .as_chunks::<3>()
            .0
            .iter()
            .map(|it| grey(it))
            .collect(),
        _ => samples.chunks_exact(channels).map(grey).collect(),
    };
    Plane::from_values(width, values)
}
