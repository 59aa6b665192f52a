//! Listings read straight from page images and PDFs. The pages are in faces that the glyph model never saw.

mod bad_input;
mod files;
mod pdf;
mod print;

use std::fs;
use std::io::Cursor;

use image::{DynamicImage, ImageFormat};

use crate::support::Scratch;

fn fixture(name: &str) -> Vec<u8> {
    fs::read(format!("fixtures/pages/{name}")).unwrap_or_else(|error| panic!("{name}: {error}"))
}

fn picture(name: &str) -> DynamicImage {
    image::load_from_memory(&fixture(name)).unwrap()
}

fn encoded(picture: &DynamicImage, format: ImageFormat) -> Vec<u8> {
    let mut bytes = Cursor::new(Vec::new());
    picture.write_to(&mut bytes, format).unwrap();
    bytes.into_inner()
}

/// A folder with one file, `page`. It has no extension, since a file is known by its content.
fn folder_with(page: &[u8]) -> Scratch {
    let folder = Scratch::with(&[]);
    folder.write("page", page);
    folder
}

fn squeezed(line: &str) -> String {
    line.replace(' ', "")
}

/// A fixture's true lines, without their spaces.
fn truth(name: &str) -> Vec<String> {
    let text = String::from_utf8(fixture(&format!("{name}.bas"))).unwrap();
    text.lines()
        .filter(|line| !line.is_empty())
        .map(squeezed)
        .collect()
}

/// What `check --report` says of some pages.
struct Reading {
    /// Without their spaces.
    lines: Vec<String>,
    /// Those of the lines that are not in doubt.
    trusted: Vec<String>,
    bytes: String,
}

fn read(folder: &Scratch, arguments: &str) -> Reading {
    let ran = folder.hplot(&format!("check {arguments} --report report.json"));
    assert!(ran.status <= 1, "{ran:#?}");
    let report = folder.json("report.json");
    let all = |kind: &str, part: &str| {
        let wholes = report[kind].as_array().unwrap().iter();
        wholes
            .flat_map(|whole| whole[part].as_array().unwrap().clone())
            .collect::<Vec<_>>()
    };
    let text = |line: &serde_json::Value| {
        squeezed(&format!(
            "{}{}",
            line["number"],
            line["text"].as_str().unwrap()
        ))
    };
    let lines = all("programs", "lines");
    Reading {
        lines: lines.iter().map(text).collect(),
        trusted: lines
            .iter()
            .filter(|line| line["status"] != "doubt")
            .map(text)
            .collect(),
        bytes: all("code", "rows")
            .iter()
            .map(|row| squeezed(row["bytes"].as_str().unwrap()))
            .collect(),
    }
}

fn read_picture(picture: &DynamicImage) -> Reading {
    read(&folder_with(&encoded(picture, ImageFormat::Png)), "page")
}
