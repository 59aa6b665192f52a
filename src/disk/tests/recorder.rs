//! Makes the kinds of image that the product only reads.

use std::io::Write;

use flate2::Compression;
use flate2::write::GzEncoder;

use crate::disk::nibbles::{ADDRESS_MARK, DATA_MARK, DOS_SECTOR, LOW_PAIRS, NIB_TRACK, alphabet};

pub(super) const VOLUME: u8 = 10;
const SYNC: u8 = 0;

pub(super) fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

pub(super) fn two_mg(format: u8, data: &[u8]) -> Vec<u8> {
    let header = b"2IMGTEST\x40\0\x01\0";
    let fields = [
        format.into(),
        0x100 | u32::from(VOLUME),
        0,
        64,
        data.len() as u32,
    ];
    [
        &header[..],
        fields.map(u32::to_le_bytes).as_flattened(),
        &[0; 32],
        data,
        b"a comment",
    ]
    .concat()
}

/// Each track's bytes. The recordings turn them, so as to start inside a sector.
fn surfaces(image: &[u8]) -> impl Iterator<Item = Vec<u8>> {
    (0..).zip(image.chunks(4096)).map(|(track, sectors)| {
        let mut surface = Vec::new();
        for (sector, logical) in (0..).zip(DOS_SECTOR) {
            surface.extend([SYNC; 20].into_iter().chain(ADDRESS_MARK));
            let address = [VOLUME, track, sector, VOLUME ^ track ^ sector];
            surface.extend(address.iter().flat_map(|it| [it >> 1 | 0xAA, it | 0xAA]));
            surface.extend(
                [0xDE, 0xAA, 0xEB]
                    .into_iter()
                    .chain([SYNC; 6])
                    .chain(DATA_MARK),
            );
            surface.extend(encode(&sectors[usize::from(logical) * 256..][..256]));
            surface.extend([0xDE, 0xAA, 0xEB]);
        }
        surface
    })
}

fn encode(sector: &[u8]) -> Vec<u8> {
    let mut sixes = vec![0; LOW_PAIRS];
    for (at, byte) in sector.iter().enumerate() {
        sixes[at % LOW_PAIRS] |= (byte.reverse_bits() >> 6) << (2 * (at / LOW_PAIRS));
    }
    sixes.extend(sector.iter().map(|byte| byte >> 2).chain([0]));
    let (alphabet, previous) = (alphabet(), [0].iter().chain(&sixes));
    sixes
        .iter()
        .zip(previous)
        .map(|(six, last)| alphabet[usize::from(six ^ last)])
        .collect()
}

pub(super) fn nib(image: &[u8]) -> Vec<u8> {
    let track = |mut surface: Vec<u8>| {
        surface.resize(NIB_TRACK, SYNC);
        surface.rotate_left(200);
        surface
            .into_iter()
            .map(|byte| if byte == SYNC { 0xFF } else { byte })
    };
    surfaces(image).flat_map(track).collect()
}

/// A track's bits, with ten to a sync byte, and their count.
fn bits(surface: &[u8]) -> (Vec<u8>, u16) {
    let digits = |&byte: &u8| {
        if byte == SYNC {
            "1111111100".into()
        } else {
            format!("{byte:08b}")
        }
    };
    let mut digits = surface.iter().map(digits).collect::<String>().into_bytes();
    digits.rotate_left(1603);
    let byte = |eight: &[u8]| {
        (0..8).fold(0, |byte, at| {
            byte << 1 | eight.get(at).map_or(0, |it| it & 1)
        })
    };
    (digits.chunks(8).map(byte).collect(), digits.len() as u16)
}

pub(super) fn woz(version: u8, image: &[u8]) -> Vec<u8> {
    let (mut records, mut blocks) = (Vec::new(), Vec::new());
    for surface in surfaces(image) {
        let (mut bytes, count) = bits(&surface);
        if version == 1 {
            bytes.resize(6648, 0);
            records.extend(bytes.into_iter().chain(count.to_le_bytes()).chain([0; 6]));
        } else {
            let words = [3 + (blocks.len() / 512) as u16, 13, count, 0];
            records.extend(words.map(u16::to_le_bytes).as_flattened());
            bytes.resize(13 * 512, 0);
            blocks.extend(bytes);
        }
    }
    records.resize(records.len().max(160 * 8), 0);
    let map: Vec<_> = (0..160)
        .map(|it| {
            if it % 4 == 0 && it < 140 {
                it / 4
            } else {
                0xFF
            }
        })
        .collect();
    let chunk =
        |name: &[u8], data: &[u8]| [name, &(data.len() as u32).to_le_bytes(), data].concat();
    let header = [b"WOZ", &[b'0' + version][..], b"\xFF\n\r\n\0\0\0\0"].concat();
    let tracks = chunk(b"TRKS", &[records, blocks].concat());
    [
        header,
        chunk(b"INFO", &[1; 60]),
        chunk(b"TMAP", &map),
        tracks,
    ]
    .concat()
}

/// A ProDOS volume in ProDOS order.
pub(super) struct Volume {
    pub(super) image: Vec<u8>,
    next_block: u16,
}

impl Volume {
    pub(super) fn new(blocks: u16) -> Self {
        let mut image = vec![0; usize::from(blocks) * 512];
        image[1028..1033].copy_from_slice(b"\xF4DEMO");
        image[1028 + 0x1F..][..8].copy_from_slice(&[
            39,
            13,
            0,
            0,
            6,
            0,
            blocks as u8,
            (blocks >> 8) as u8,
        ]);
        image[6 * 512 + 30] = 0b0001_0111;
        Self {
            image,
            next_block: 7,
        }
    }

    /// A block of zeros is left out, as a sparse file leaves it.
    fn block(&mut self, bytes: &[u8]) -> u16 {
        if bytes.iter().all(|&byte| byte == 0) {
            return 0;
        }
        self.image[usize::from(self.next_block) * 512..][..bytes.len()].copy_from_slice(bytes);
        self.next_block += 1;
        self.next_block - 1
    }

    fn index(&mut self, blocks: &[u16]) -> u16 {
        let mut index = [0; 512];
        for (at, block) in blocks.iter().enumerate() {
            [index[at], index[256 + at]] = block.to_le_bytes();
        }
        self.block(&index)
    }

    /// Adds a file to the directory that begins at a block, with the auxiliary type $2000.
    pub(super) fn file(&mut self, directory: u16, name: &str, type_byte: u8, content: &[u8]) {
        let mut blocks: Vec<_> = content.chunks(512).map(|it| self.block(it)).collect();
        let mut levels = 1;
        while blocks.len() > 1 {
            blocks = blocks.chunks(256).map(|it| self.index(it)).collect();
            levels += 1;
        }
        self.entry(
            directory,
            name,
            [levels, type_byte],
            blocks[0],
            content.len(),
        );
    }

    pub(super) fn directory(&mut self, parent: u16, name: &str) -> u16 {
        let key = self.block(&[0, 0, 0, 0, 0xE1, b'D']);
        self.entry(parent, name, [0xD, 0x0F], key, 512);
        key
    }

    fn entry(
        &mut self,
        directory: u16,
        name: &str,
        [storage, type_byte]: [u8; 2],
        key: u16,
        length: usize,
    ) {
        let mut entries = self.image[usize::from(directory) * 512 + 4..].chunks_mut(39);
        let entry = entries.find(|entry| entry[0] == 0).unwrap();
        entry[0] = storage << 4 | name.len() as u8;
        entry[1..=name.len()].copy_from_slice(name.as_bytes());
        entry[0x10] = type_byte;
        entry[0x11..0x13].copy_from_slice(&key.to_le_bytes());
        entry[0x15..0x18].copy_from_slice(&length.to_le_bytes()[..3]);
        entry[0x1E..0x21].copy_from_slice(&[0xC3, 0x00, 0x20]);
    }
}
