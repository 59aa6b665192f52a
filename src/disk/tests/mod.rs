//! Tests of the disk layer, on images that they make themselves.

mod damage;
mod dos33;
mod formats;
mod recorder;

use super::{Directory, Disk, File, Kind, Name, Order};

fn pattern(length: usize) -> Vec<u8> {
    (0..length).map(|at| (at * 7 + at / 256) as u8).collect()
}

fn sample() -> Disk {
    let mut disk = Disk::blank();
    disk.add(Name::new("HELLO"), Kind::Applesoft, 0, &pattern(700))
        .unwrap();
    disk.add(Name::new("PICTURE"), Kind::Binary, 0x2000, &pattern(40_000))
        .unwrap();
    disk.add(Name::new("NOTES"), Kind::Text, 0, b"\xC8\xC9\x8D")
        .unwrap();
    disk
}

fn sample_image() -> Vec<u8> {
    sample().to_image(Order::Dos).unwrap()
}

fn read(image: &[u8]) -> Disk {
    Disk::read(image).unwrap().unwrap()
}

fn files(disk: &Disk) -> Vec<&File> {
    disk.all_files().map(|it| it.2).collect()
}

fn named<'a>(disk: &'a Disk, name: &str) -> &'a File {
    let id = disk.find(Directory::Root, &Name::new(name)).unwrap();
    disk.file(id).unwrap()
}

/// Where a sector lies in an image in DOS order.
fn offset(track: usize, sector: usize) -> usize {
    (track * 16 + sector) * 256
}
