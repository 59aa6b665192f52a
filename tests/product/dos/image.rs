//! Disk images for the tests, made and read with none of hplot's own code.

const SECTOR: usize = 256;
const SIZE: usize = 35 * 16 * SECTOR;
const CATALOG_TRACK: u8 = 17;
const PAIRS: usize = 122;
const TYPES: [(char, u8); 4] = [('T', 0), ('I', 1), ('A', 2), ('B', 4)];
const HIGH_BIT: u8 = 0x80;
const DELETED: u8 = 0xFF;

#[derive(Clone, Debug, PartialEq)]
pub struct File {
    pub name: String,
    pub kind: char,
    pub locked: bool,
    pub address: u16,
    /// Without the header.
    pub data: Vec<u8>,
}

impl File {
    pub fn new(name: &str, kind: char, address: u16, data: &[u8]) -> Self {
        let (name, data) = (name.to_owned(), data.to_vec());
        Self {
            name,
            kind,
            locked: false,
            address,
            data,
        }
    }

    pub fn text(name: &str, text: &str) -> Self {
        let codes: Vec<u8> = text.bytes().map(|code| code | HIGH_BIT).collect();
        Self::new(name, 'T', 0, &codes)
    }

    /// A program of one line, `10 PRINT "text"`, with a stale link.
    pub fn program(name: &str, text: &str) -> Self {
        let line = [b"\x01\x08\x0A\x00\xBA\"", text.as_bytes(), b"\"\0\0\0"].concat();
        Self::new(name, 'A', 0, &line)
    }
}

fn header_size(kind: char) -> usize {
    match kind {
        'B' => 4,
        'T' => 0,
        _ => 2,
    }
}

fn offset([track, sector]: [u8; 2]) -> usize {
    (usize::from(track) * 16 + usize::from(sector)) * SECTOR
}

fn entries() -> impl Iterator<Item = usize> {
    let sectors = (1..16).rev().map(|sector| offset([CATALOG_TRACK, sector]));
    sectors.flat_map(|start| (start + 11..start + SECTOR).step_by(35))
}

/// A DOS 3.3 data disk in DOS's sector order.
pub fn dos33(files: &[File]) -> Vec<u8> {
    let mut image = vec![0; SIZE];
    let mut put = |at: usize, bytes: &[u8]| image[at..][..bytes.len()].copy_from_slice(bytes);
    let tracks = (3..35).filter(|&track| track != CATALOG_TRACK);
    let mut free = tracks.flat_map(|track| (0..16).map(move |sector| [track, sector]));
    for (entry, file) in entries().zip(files) {
        let header = [file.address, file.data.len() as u16].map(u16::to_le_bytes);
        let stored = [
            &header.as_flattened()[4 - header_size(file.kind)..],
            &file.data,
        ]
        .concat();
        let sectors: Vec<_> = stored.chunks(SECTOR).collect();
        let lists = sectors.len().div_ceil(PAIRS).max(1);
        let mut link = entry;
        for first in (0..lists).map(|list| list * PAIRS) {
            let list = free.next().unwrap();
            put(link, &list);
            link = offset(list) + 1;
            put(offset(list) + 5, &(first as u16).to_le_bytes());
            for (index, sector) in sectors[first..].iter().take(PAIRS).enumerate() {
                let place = free.next().unwrap();
                put(offset(list) + 12 + 2 * index, &place);
                put(offset(place), sector);
            }
        }
        let (_, bits) = TYPES.iter().find(|it| it.0 == file.kind).unwrap();
        put(entry + 2, &[bits | u8::from(file.locked) << 7]);
        put(
            entry + 3,
            &File::text("", &format!("{:30}", file.name)).data,
        );
        put(entry + 33, &((lists + sectors.len()) as u16).to_le_bytes());
    }
    for sector in 2..16 {
        put(
            offset([CATALOG_TRACK, sector]) + 1,
            &[CATALOG_TRACK, sector - 1],
        );
    }
    let table = offset([CATALOG_TRACK, 0]);
    put(table, &[4, CATALOG_TRACK, 15, 3, 0, 0, 254]);
    put(table + 0x27, &[PAIRS as u8]);
    put(table + 0x30, &[CATALOG_TRACK, 1, 0, 0, 35, 16, 0, 1]);
    for [track, sector] in free {
        image[table + 0x38 + 4 * usize::from(track) + usize::from(sector < 8)] |= 1 << (sector % 8);
    }
    image
}

/// The files of such a disk, in catalog order.
pub fn files(image: &[u8]) -> Vec<File> {
    let sector = |place: &[u8]| match *place {
        [0, ..] => &[0; SECTOR][..],
        _ => &image[offset([place[0], place[1]])..][..SECTOR],
    };
    let file = |entry: &[u8]| {
        let next = |list: &&[u8]| (list[1] != 0).then(|| sector(&list[1..]));
        let lists = std::iter::successors(Some(sector(entry)), next);
        let places = lists.flat_map(|list| list[12..].chunks(2));
        let stored: Vec<u8> = places.flat_map(sector).copied().collect();
        let (kind, _) = *TYPES
            .iter()
            .find(|it| it.1 == entry[2] & !HIGH_BIT)
            .unwrap();
        let word = |at: usize| u16::from_le_bytes([stored[at], stored[at + 1]]);
        let length = match header_size(kind) {
            0 => stored
                .iter()
                .rposition(|&it| it != 0)
                .map_or(0, |at| at + 1),
            size => word(size - 2).into(),
        };
        let name: String = entry[3..33]
            .iter()
            .map(|it| char::from(it & !HIGH_BIT))
            .collect();
        let address = if kind == 'B' { word(0) } else { 0 };
        File {
            locked: entry[2] & HIGH_BIT != 0,
            ..File::new(
                name.trim_end(),
                kind,
                address,
                &stored[header_size(kind)..][..length],
            )
        }
    };
    let used = entries().map(|at| &image[at..]).take_while(|it| it[0] != 0);
    used.filter(|entry| entry[0] != DELETED).map(file).collect()
}

/// A ProDOS volume called /DISK. Each file has a name, a type, an address and at most a block.
pub fn prodos(files: &[(&str, u8, u16, &[u8])]) -> Vec<u8> {
    const BLOCK: usize = 2 * SECTOR;
    const HEADER: usize = 2 * BLOCK + 4;
    const ENTRY: usize = 39;
    const BITMAP: usize = 6;
    const FIRST_DATA: usize = 8;
    let mut image = vec![0; SIZE];
    let mut put = |at: usize, bytes: &[u8]| image[at..][..bytes.len()].copy_from_slice(bytes);
    put(HEADER, b"\xF4DISK");
    put(
        HEADER + 0x1F,
        &[
            ENTRY as u8,
            13,
            files.len() as u8,
            0,
            BITMAP as u8,
            0,
            24,
            1,
        ],
    );
    put(BITMAP * BLOCK + 3, &[0xFF; 32]);
    for (index, &(name, kind, address, data)) in files.iter().enumerate() {
        let (entry, block) = (HEADER + ENTRY * (index + 1), FIRST_DATA + index);
        put(
            entry,
            &[&[0x10 | name.len() as u8], name.as_bytes()].concat(),
        );
        put(entry + 0x10, &[kind, block as u8, 0, 1, 0]);
        put(entry + 0x15, &(data.len() as u16).to_le_bytes());
        put(
            entry + 0x1E,
            &[&[0xC3], &address.to_le_bytes()[..]].concat(),
        );
        put(block * BLOCK, data);
    }
    image
}
