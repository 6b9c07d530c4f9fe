//! Compressed files, known by their first bytes.

use std::cell::Cell;
use std::io::{self, BufReader, Read};

use bzip2::read::MultiBzDecoder;
use flate2::read::MultiGzDecoder;
use lzma_rust2::XzReader;

use super::bytes::{LARGEST_FILE, room_for};
use super::zstd::Frames;
use crate::error::{Error, Result};

/// Beyond its first 64 MiB, a stream may expand this many times. Deflate's own limit is 1032.
const MOST_EXPANSION: u64 = 600;
/// Four times what `xz -9` needs, and twice what `zstd -22` does.
const LARGEST_DICTIONARY_IN_KIB: u32 = 260 << 10;

struct Compression {
    name: &'static str,
    extension: &'static str,
    begins: fn(&[u8]) -> bool,
    decoder: for<'a> fn(Counted<'a>) -> Box<dyn Read + 'a>,
}

const COMPRESSIONS: [Compression; 4] = [
    Compression {
        name: "gzip",
        extension: ".gz",
        begins: |bytes| bytes.starts_with(b"\x1f\x8b"),
        decoder: |packed| Box::new(MultiGzDecoder::new(packed)),
    },
    Compression {
        name: "xz",
        extension: ".xz",
        begins: |bytes| bytes.starts_with(b"\xfd7zXZ\0"),
        decoder: |packed| Box::new(XzReader::new_mem_limit(packed, true, LARGEST_DICTIONARY_IN_KIB)),
    },
    Compression {
        name: "bzip2",
        extension: ".bz2",
        // A text may begin with `BZh`, so the mark of the first block, or of the end, counts too.
        begins: |bytes| bytes.starts_with(b"BZh") && matches!(bytes.get(4..10), Some(b"1AY&SY" | b"\x17rE8P\x90")),
        decoder: |packed| Box::new(MultiBzDecoder::new(packed)),
    },
    Compression {
        name: "zstd",
        extension: ".zst",
        // pzstd begins with a frame that is to be skipped.
        begins: |bytes| matches!(bytes, [0x28, 0xb5, 0x2f, 0xfd, ..] | [0x50..=0x5f, 0x2a, 0x4d, 0x18, ..]),
        decoder: |packed| Box::new(Frames::new(BufReader::new(packed), u64::from(LARGEST_DICTIONARY_IN_KIB) << 10)),
    },
];

/// Bytes whose owner can see how many are left to read.
struct Counted<'a>(&'a [u8], &'a Cell<usize>);

impl Read for Counted<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(buffer).inspect(|_| self.1.set(self.0.len()))
    }
}

fn compression_of(bytes: &[u8]) -> Option<&'static Compression> {
    COMPRESSIONS.iter().find(|compression| (compression.begins)(bytes))
}

pub fn is_compressed(bytes: &[u8]) -> bool {
    compression_of(bytes).is_some()
}

/// The name that a file has once it is unpacked.
pub fn unpacked_name(name: &str) -> &str {
    COMPRESSIONS.iter().find_map(|compression| name.strip_suffix(compression.extension)).unwrap_or(name)
}

/// Refuses `unpacked` bytes that are out of proportion to the `packed` ones. `cure` is for a file that is meant.
pub fn check_expansion(packed: u64, unpacked: u64, cure: &str) -> Result<()> {
    if unpacked <= LARGEST_FILE.min(MOST_EXPANSION.saturating_mul(packed).saturating_add(64 << 20)) {
        return Ok(());
    }
    let problem = format!("expands more than {MOST_EXPANSION} times, or beyond 16 GiB");
    Err(Error::input(problem, format!("if the file is what you meant, {cure}")))
}

/// Undoes one layer of compression. A first pass only counts, so a bomb is refused without being held.
pub fn unpack(bytes: Vec<u8>) -> Result<Vec<u8>> {
    let Some(Compression { name, decoder, .. }) = compression_of(&bytes) else { return Ok(bytes) };
    let cure = format!("unpack it first with `{name} -d`");
    let damaged = |cause: io::Error| match cause.kind() {
        io::ErrorKind::OutOfMemory => Error::input("needs over 256 MiB to be unpacked", &cure),
        _ => Error::input(format!("is a damaged {name} file: {cause}"), "copy or compress it again"),
    };
    let left = Cell::new(bytes.len());
    let (mut counter, mut length) = (decoder(Counted(&bytes, &left)), 0);
    while let more @ 1.. = io::copy(&mut counter.by_ref().take(1 << 20), &mut io::sink()).map_err(damaged)? {
        length += more;
        check_expansion((bytes.len() - left.get()) as u64, length, &cure)?;
    }
    drop(counter);
    let mut unpacked = room_for(length)?;
    decoder(Counted(&bytes, &left)).read_to_end(&mut unpacked).map_err(damaged)?;
    Ok(unpacked)
}
