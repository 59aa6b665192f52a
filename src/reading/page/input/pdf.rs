//! PDF pages: a first pass lists what a page draws, and a second renders it at its scan's own resolution.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use hayro::hayro_interpret::font::{Glyph, GlyphRun};
use hayro::hayro_interpret::hayro_cmap::BfString;
use hayro::hayro_interpret::{
    BlendMode, ClipPath, Context, Device, DrawMode, DrawProps, Image, ImageDrawProps,
    InterpreterCache, InterpreterSettings, InterpreterWarning, SoftMask, TransformExt,
    interpret_page,
};
use hayro::hayro_syntax::object::{Dict, Stream};
use hayro::hayro_syntax::page::Page;
use hayro::hayro_syntax::{LoadPdfError, Pdf};
use hayro::kurbo::{Affine, BezPath, Point, Rect, Vec2};
use hayro::vello_cpu::color::palette::css::WHITE;
use hayro::vello_cpu::{Pixmap, RasterizerSettings, RenderContext, Resources, TargetInit};
use hayro::{RenderCache, RenderSettings};

use super::super::bounds::Bounds;
use super::super::pixels::Plane;
use super::super::{Crop, PageError, PageNumber};
use super::text_layer::{Letter, TextLayer};
use super::{Content, check_size, corrupt, cropped, grey_of};

/// Pixels to a point for a page with no scan: 300 dpi.
const PLAIN_SCALE: f64 = 300.0 / 72.0;
/// A finer scan is rendered smaller, which bounds the memory that each core takes.
const MOST_RENDERED_PIXELS: f64 = 24e6;
const LONGEST_RENDERED_SIDE: f64 = 16_000.0;
/// Glyph outlines are this many units to the em.
const EM: f64 = 1000.0;
/// A page with more paths than this may have letters among them.
const PATHS_OF_A_FEW_WORDS: usize = 20;

pub(in crate::reading::page) struct PdfFile(Pdf);

impl PdfFile {
    pub(super) fn recognises(bytes: &[u8]) -> bool {
        let bytes = bytes.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(bytes);
        bytes.trim_ascii_start().starts_with(b"%PDF-")
    }

    pub(super) fn open(bytes: Vec<u8>) -> Result<Self, PageError> {
        match Pdf::new(bytes) {
            Ok(pdf) if pdf.pages().is_empty() => Err(corrupt("PDF", "it has no pages")),
            Ok(pdf) => Ok(Self(pdf)),
            Err(LoadPdfError::Decryption(_)) => Err(PageError::Encrypted),
            Err(LoadPdfError::Invalid) => Err(corrupt("PDF", "its pages cannot be found")),
        }
    }

    pub(super) fn page_count(&self) -> usize {
        self.0.pages().len()
    }

    pub(super) fn page(
        &self,
        number: PageNumber,
        crop: Option<Crop>,
    ) -> Result<Content, PageError> {
        let page = &self.0.pages()[number.index()];
        let (width, height) = page.render_dimensions();
        let paper = Rect::new(0.0, 0.0, width.into(), height.into());
        let drawn = Drawn::on(page, paper);
        for picture in &drawn.pictures {
            check_size(picture.width, picture.height)?;
        }
        let to_pixels = drawn.to_pixels(paper);
        let corner = to_pixels * Point::new(paper.x1, paper.y1);
        let (width, height) = (
            corner.x.round().max(1.0) as u16,
            corner.y.round().max(1.0) as u16,
        );
        let shown = crop
            .map(|crop| crop.within(width.into(), height.into()))
            .transpose()?;

        let is_typed = drawn.is_typed(paper);
        let has_more_than_text =
            !drawn.pictures.is_empty() || drawn.paths > PATHS_OF_A_FEW_WORDS || drawn.unnamed > 0;
        let grey = match has_more_than_text {
            true => Some(cropped(render(page, to_pixels, width, height)?, crop)?),
            false => None,
        };
        let letters = drawn
            .letters
            .into_iter()
            .map(|letter| letter.moved(to_pixels));
        Ok(Content {
            grey,
            text: TextLayer::of(letters.collect(), shown, is_typed),
        })
    }
}

fn render(page: &Page<'_>, to_pixels: Affine, width: u16, height: u16) -> Result<Plane, PageError> {
    let failed = Arc::new(AtomicBool::new(false));
    let noted = Arc::clone(&failed);
    let settings = InterpreterSettings {
        warning_sink: Arc::new(move |warning| {
            noted.fetch_or(
                matches!(warning, InterpreterWarning::ImageDecodeFailure),
                Ordering::Relaxed,
            );
        }),
        ..InterpreterSettings::default()
    };
    let mut context = RenderContext::new(width, height);
    let transform = to_pixels * page.initial_transform(true).to_kurbo();
    hayro::render_into(
        page,
        &RenderCache::new(),
        &settings,
        &RenderSettings::default(),
        &mut context,
        transform,
    );
    if failed.load(Ordering::Relaxed) {
        return Err(corrupt("PDF", "an image on the page cannot be decoded"));
    }
    context.flush();
    let mut pixels = Pixmap::new(width, height);
    let on_white = RasterizerSettings {
        target_init: TargetInit::Clear(WHITE),
        ..RasterizerSettings::default()
    };
    context.render_with(&mut pixels, &mut Resources::default(), on_white);
    Ok(grey_of(pixels.data_as_u8_slice(), 4, width.into()))
}

/// An image or its mask, and where it lies in points.
struct Picture {
    width: u32,
    height: u32,
    place: Rect,
}

/// What a page draws, in points from its top left corner.
#[derive(Default)]
struct Drawn {
    pictures: Vec<Picture>,
    letters: Vec<Letter>,
    paths: usize,
    invisible: usize,
    /// Glyphs whose font does not say which characters they are.
    unnamed: usize,
}

impl Drawn {
    fn on(page: &Page<'_>, paper: Rect) -> Self {
        let (mut drawn, cache) = (Self::default(), InterpreterCache::new());
        let transform = page.initial_transform(true).to_kurbo();
        let mut context = Context::new(
            transform,
            paper,
            &cache,
            page.xref(),
            InterpreterSettings::default(),
        );
        interpret_page(page, &mut context, &mut drawn);
        drawn
    }

    /// Whether the text is the print itself, and not what OCR made of a scan.
    fn is_typed(&self, paper: Rect) -> bool {
        let is_scan = self
            .pictures
            .iter()
            .any(|it| it.place.area() > 0.6 * paper.area());
        !is_scan && 10 * (self.invisible + self.unnamed) < self.letters.len()
    }

    /// Puts each pixel of the page's largest picture on a pixel of the rendering, so that nothing is blurred.
    fn to_pixels(&self, paper: Rect) -> Affine {
        let pixels = |picture: &Picture| f64::from(picture.width) * f64::from(picture.height);
        let sizeable = self
            .pictures
            .iter()
            .filter(|it| it.place.area() > 0.02 * paper.area());
        let scan = sizeable.max_by(|a, b| pixels(a).total_cmp(&pixels(b)));
        let own = scan.map_or(PLAIN_SCALE, |scan| {
            (pixels(scan) / scan.place.area()).sqrt()
        });
        let most = (MOST_RENDERED_PIXELS / paper.area())
            .sqrt()
            .min(LONGEST_RENDERED_SIDE / paper.size().max_side());
        // Type beside a coarse picture still needs its pixels.
        let least = if self.paths > PATHS_OF_A_FEW_WORDS || self.unnamed > 0 {
            PLAIN_SCALE / 2.0
        } else {
            0.0
        };
        let scale = (own * (least / own).ceil().max(1.0)).min(most);
        let corner = scan.map_or(Vec2::ZERO, |scan| scan.place.origin().to_vec2() * scale);
        Affine::translate(corner.round() - corner) * Affine::scale(scale)
    }
}

impl<'a> Device<'a> for Drawn {
    fn draw_glyph_run(&mut self, run: &GlyphRun<'_, 'a>, props: DrawProps<'a>, mode: &DrawMode) {
        for glyph in run.glyphs() {
            let text = match glyph.as_unicode() {
                Some(BfString::Char(character)) => character.to_string(),
                Some(BfString::String(text)) => text,
                None => {
                    self.unnamed += 1;
                    char::REPLACEMENT_CHARACTER.to_string()
                }
            };
            let advance = match &**glyph {
                Glyph::Outline(glyph) => glyph.advance_width(),
                Glyph::Type3(glyph) => glyph.advance_width(),
            };
            let place = props.transform * glyph.transform();
            let start = place * Point::ZERO;
            let end = place * Point::new(advance.map_or(EM / 2.0, f64::from), 0.0);
            let size = (place * Point::new(0.0, EM) - start).length();
            let runs_across = (end.y - start.y).abs() <= 0.3 * (end.x - start.x);
            if runs_across && size.is_normal() {
                let [left, top, right, bottom] =
                    [start.x, start.y - 0.7 * size, end.x, start.y].map(|it| it as f32);
                self.letters.push(Letter {
                    text,
                    bounds: Bounds {
                        left,
                        top,
                        right,
                        bottom,
                    },
                });
            }
            self.invisible += usize::from(matches!(mode, DrawMode::Invisible));
        }
    }

    fn draw_image(&mut self, image: Image<'a, '_>, props: ImageDrawProps<'a>) {
        let (width, height) = (image.width(), image.height());
        let place =
            props
                .transform
                .transform_rect_bbox(Rect::new(0.0, 0.0, width.into(), height.into()));
        self.pictures.push(Picture {
            width,
            height,
            place,
        });
        // A layered scan keeps its print in a mask, which is finer than the colours under it.
        if let Image::Raster(raster) = &image {
            let size =
                |mask: &Dict<'_>| Some((mask.get::<u32>(b"Width")?, mask.get::<u32>(b"Height")?));
            for key in ["Mask", "SMask"] {
                let mask = raster.stream().dict().get::<Stream<'_>>(key.as_bytes());
                if let Some((width, height)) = mask.and_then(|mask| size(mask.dict())) {
                    self.pictures.push(Picture {
                        width,
                        height,
                        place,
                    });
                }
            }
        }
    }

    fn draw_path(&mut self, path: &BezPath, _: DrawProps<'a>, _: &DrawMode) {
        self.paths += 1 + path.elements().len() / 20;
    }

    fn push_clip_path(&mut self, _: &ClipPath) {}
    fn push_transparency_group(&mut self, _: f32, _: Option<SoftMask<'a>>, _: BlendMode) {}
    fn pop_clip(&mut self) {}
    fn pop_transparency_group(&mut self) {}
}
