//! Each kind of image gives the same files.

use super::recorder::{self, VOLUME, Volume};
use super::{files, named, pattern, read, sample, sample_image};
use crate::disk::nibbles::alphabet;
use crate::disk::sectors::Sectors;
use crate::disk::{Directory, Disk, ImageError, Kind, Name, Order, SaveError, System};

#[test]
fn every_wrapping_of_a_disk_gives_its_files() {
    let (disk, image) = (sample(), sample_image());
    let prodos_order = disk.to_image(Order::ProDos).unwrap();
    assert_ne!(image, prodos_order);
    let images = [
        (254, [image.as_slice(), &[0; 5 * 4096]].concat()),
        (254, prodos_order.clone()),
        (VOLUME, recorder::two_mg(0, &image)),
        (VOLUME, recorder::two_mg(1, &prodos_order)),
        (VOLUME, recorder::two_mg(2, &recorder::nib(&image))),
        (VOLUME, recorder::nib(&image)),
        (VOLUME, recorder::woz(1, &image)),
        (VOLUME, recorder::woz(2, &image)),
    ];
    for (volume, wrapped) in images {
        for found in [read(&wrapped), read(&recorder::gzip(&wrapped))] {
            assert_eq!((files(&found), found.volume), (files(&disk), volume));
            assert!(found.to_image(Order::Dos).unwrap().starts_with(&image));
        }
    }
}

#[test]
fn the_disk_bytes_are_the_published_ones() {
    let bytes = alphabet();
    assert_eq!(bytes[..8], [0x96, 0x97, 0x9A, 0x9B, 0x9D, 0x9E, 0x9F, 0xA6]);
    assert_eq!((bytes.len(), bytes[32], bytes[63]), (64, 0xD6, 0xFF));
}

#[test]
fn what_is_no_disk_is_left_to_other_readers() {
    let text = "10 PRINT \"2IMG\"\n".repeat(143_360 / 16);
    let inputs = [
        b"".as_slice(),
        b"2IMG is a format",
        text.as_bytes(),
        &pattern(150_001),
    ];
    for bytes in inputs {
        assert_eq!(Disk::read(bytes), None);
        assert_eq!(Disk::read(&recorder::gzip(bytes)), None);
    }
}

#[test]
fn a_disk_that_cannot_be_read_says_why() {
    let error = |bytes: &[u8]| Disk::read(bytes).unwrap().unwrap_err();
    assert_eq!(error(&vec![0; 143_360]), ImageError::NoCatalog);
    assert_eq!(error(&vec![0; 116_480]), ImageError::ThirteenSectors);
    assert_eq!(
        error(&[0xD5, 0xAA, 0xB5, 0xFF].repeat(9000)),
        ImageError::ThirteenSectors
    );
    assert_eq!(error(&[0x01, 0xA5, 0x27, 0xC9, 0]), ImageError::CutShort);
    assert_eq!(error(b"WOZ2\xFF\n\r\n"), ImageError::Header("WOZ"));
    assert_eq!(
        error(&recorder::gzip(&sample_image())[..500]),
        ImageError::Gzip
    );
    assert_eq!(
        error(&recorder::gzip(&vec![0; 34 << 20])),
        ImageError::TooLarge { megabytes: 33 }
    );
}

#[test]
fn prodos_files_of_each_depth_are_read_whole() {
    let sparse = [pattern(512), vec![0; 200_000], pattern(9)].concat();
    let contents = [pattern(300), pattern(5000), pattern(140_000), sparse];
    let mut volume = Volume::new(1600);
    for (name, content) in ["A", "B", "C", "D"].iter().zip(&contents) {
        volume.file(2, name, 0x06, content);
    }
    let disk = read(&volume.image);
    let found: Vec<_> = files(&disk)
        .iter()
        .map(|it| it.content().unwrap())
        .collect();
    assert_eq!(found, contents);
    let file = named(&disk, "d");
    assert_eq!(
        (file.kind, file.address(), file.locked),
        (Kind::Binary, 0x2000, false)
    );
    assert_eq!(
        [file.byte(1000), file.byte(200_521)],
        [Ok(Some(0)), Ok(None)]
    );
    assert_eq!(
        (disk.system, disk.free, disk.capacity),
        (System::ProDos, 4, 1600)
    );
    assert_eq!(disk.to_image(Order::ProDos), Err(SaveError::ProDos));
}

#[test]
fn prodos_directories_are_found_in_either_order() {
    let mut volume = Volume::new(280);
    let games = volume.directory(2, "GAMES");
    volume.file(games, "MAZE", 0xFC, &pattern(900));
    volume.file(2, "STARTUP", 0xFC, &pattern(20));
    let dos_order = Sectors::new(volume.image.clone(), Order::ProDos).into_bytes(Order::Dos);
    for disk in [
        read(&volume.image),
        read(&dos_order),
        read(&recorder::woz(2, &dos_order)),
    ] {
        let games = Directory::Sub(disk.find(Directory::Root, &Name::new("GAMES")).unwrap());
        let maze = disk
            .file(disk.find(games, &Name::new("MAZE")).unwrap())
            .unwrap();
        assert_eq!(
            (maze.kind, maze.content()),
            (Kind::Applesoft, Ok(pattern(900)))
        );
        assert_eq!(disk.find(Directory::Root, &Name::new("MAZE")), None);
        assert_eq!(
            (disk.volume_name, disk.greeting),
            (Name::new("DEMO"), Some(Name::new("STARTUP")))
        );
    }
}

#[test]
fn a_prodos_file_grows_by_its_blocks_and_their_indexes() {
    let mut disk = read(&Volume::new(1600).image);
    disk.free = 1000;
    for (length, blocks) in [(0, 1), (512, 1), (513, 3), (131_072, 257), (131_073, 260)] {
        let id = disk
            .add(Name::new("F"), Kind::Binary, 768, &pattern(length))
            .unwrap();
        let file = disk.file(id).unwrap();
        assert_eq!(
            (file.size, disk.free, file.address()),
            (blocks, 1000 - blocks, 768)
        );
        assert_eq!(file.content(), Ok(pattern(length)));
        disk.delete(id);
    }
}
