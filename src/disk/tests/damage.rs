//! A damaged image gives its readable files or an error, and never a hang or a panic.

use proptest::prelude::*;
use proptest::sample::Index;

use super::recorder::{self, Volume};
use super::{files, named, offset, pattern, read, sample, sample_image};
use crate::disk::{Disk, Kind, Name, Order, Unreadable};
use crate::test_support::seeded;

#[test]
fn a_short_image_gives_the_files_that_it_still_has() {
    let disk = read(&sample_image()[..offset(20, 3) + 17]);
    assert_eq!(named(&disk, "HELLO").content(), Ok(pattern(700)));
    assert_eq!(named(&disk, "PICTURE").content(), Err(Unreadable));
    assert_eq!(named(&disk, "NOTES").byte(0), Err(Unreadable));
}

#[test]
fn looped_chains_are_followed_once() {
    let mut image = sample_image();
    image[offset(18, 15) + 1..][..2].copy_from_slice(&[18, 15]);
    image[offset(18, 11) + 1..][..2].copy_from_slice(&[18, 11]);
    image[offset(17, 15) + 1..][..2].copy_from_slice(&[17, 15]);
    (3..7).for_each(|entry| image[offset(17, 15) + 11 + 35 * entry] = 0xFF);
    let disk = read(&image);
    assert_eq!((files(&disk).len(), disk.catalog_is_damaged), (3, true));
    assert_eq!(named(&disk, "HELLO").content(), Ok(pattern(700)));
    assert_eq!(named(&disk, "PICTURE").content(), Err(Unreadable));
}

#[test]
fn what_dos_does_not_look_at_may_be_wrong() {
    let mut image = sample_image();
    image[offset(17, 0) + 3..][..0x35].fill(0xEE);
    assert_eq!(files(&read(&image)), files(&sample()));
    image[offset(18, 14)..][..2].fill(0xFF);
    let disk = read(&image);
    let hello = named(&disk, "HELLO");
    assert_eq!(
        (hello.length(), hello.content().unwrap().len()),
        (65_535, 3 * 256 - 2)
    );
}

#[test]
fn a_sector_with_a_bad_checksum_spoils_only_its_file() {
    let mut nib = recorder::nib(&sample_image());
    nib[20 * 6656 + 10] = if nib[20 * 6656 + 10] == 0xFF {
        0xFE
    } else {
        0xFF
    };
    let disk = read(&nib);
    assert_eq!(named(&disk, "HELLO").content(), Ok(pattern(700)));
    assert_eq!(named(&disk, "PICTURE").content(), Err(Unreadable));
}

/// Images, each with the start and length of the part that holds its structure.
fn originals() -> Vec<(Vec<u8>, usize, usize)> {
    let (image, mut volume) = (sample_image(), Volume::new(280));
    let directory = volume.directory(2, "D");
    volume.file(
        directory,
        "TREE",
        6,
        &[pattern(600), vec![0; 140_000], pattern(1)].concat(),
    );
    volume.file(2, "STARTUP", 0xFC, &pattern(600));
    vec![
        (image.clone(), offset(17, 0), 256),
        (image.clone(), offset(17, 15), 256),
        (image.clone(), offset(18, 11), 5 * 256),
        (volume.image.clone(), 1024, 200),
        (volume.image, 7 * 512, 10 * 512),
        (recorder::two_mg(0, &image), 0, 32),
        (recorder::nib(&image), 17 * 6656, 6656),
        (recorder::woz(1, &image), 0, 256),
        (recorder::woz(2, &image), 0, 600),
    ]
}

#[test]
fn any_damage_leaves_a_disk_that_can_be_read_changed_and_saved() {
    let originals = originals();
    let byte = prop_oneof![any::<u8>(), 0..36_u8];
    let changes = prop::collection::vec((any::<Index>(), byte), 1..40);
    proptest!(seeded(200), |(which: Index, changes in changes, cut in prop::option::weighted(0.2, any::<Index>()))| {
        let (mut image, start, length) = which.get(&originals).clone();
        changes.iter().for_each(|(at, byte)| image[start + at.index(length)] = *byte);
        image.truncate(cut.map_or(usize::MAX, |it| it.index(image.len())));
        let Some(Ok(mut disk)) = Disk::read(&image) else { return Ok(()) };
        for file in files(&disk) {
            prop_assert!(file.content().unwrap_or_default().len() <= file.length());
        }
        let first = disk.all_files().next().map(|it| it.0);
        first.into_iter().for_each(|id| disk.delete(id));
        let added = disk.add(Name::new("NEW"), Kind::Binary, 0, &pattern(3000));
        if let (Ok(_), Ok(saved)) = (added, disk.to_image(Order::Dos))
            && let Some(Ok(again)) = Disk::read(&saved)
            && again.order() == Order::Dos
        {
            prop_assert_eq!(named(&again, "NEW").content(), Ok(pattern(3000)));
        }
    });
}
