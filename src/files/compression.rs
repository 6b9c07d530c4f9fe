//! Compressed files, known by their first bytes.

use std::cell::Cell;
use std::io::{self, Read};

use flate2::read::MultiGzDecoder;
use lzma_rust2::XzReader;

use super::bytes::LARGEST_FILE;
use crate::error::{Error, Result};

/// Beyond its first 64 MiB, a stream may expand this many times. Deflate's own limit is 1032.
const MOST_EXPANSION: u64 = 600;
/// Four times what `xz -9` needs.
const LARGEST_XZ_DICTIONARY_IN_KIB: u32 = 260 << 10;

struct Compression {
    name: &'static str,
    extension: &'static str,
    magic: &'static [u8],
    decoder: for<'a> fn(Counted<'a>) -> Box<dyn Read + 'a>,
}

const COMPRESSIONS: [Compression; 2] = [
    Compression {
        name: "gzip",
        extension: ".gz",
        magic: b"\x1f\x8b",
        decoder: |packed| Box::new(MultiGzDecoder::new(packed)),
    },
    Compression {
        name: "xz",
        extension: ".xz",
        magic: b"\xfd7zXZ\0",
        decoder: |packed| Box::new(XzReader::new_mem_limit(packed, true, LARGEST_XZ_DICTIONARY_IN_KIB)),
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
    COMPRESSIONS.iter().find(|compression| bytes.starts_with(compression.magic))
}

pub fn is_compressed(bytes: &[u8]) -> bool {
    compression_of(bytes).is_some()
}

/// The name that a file has once it is unpacked.
pub fn unpacked_name(name: &str) -> &str {
    COMPRESSIONS.iter().find_map(|compression| name.strip_suffix(compression.extension)).unwrap_or(name)
}

/// Undoes one layer of compression. A first pass only counts, so a bomb is refused without being held.
pub fn unpack(bytes: Vec<u8>) -> Result<Vec<u8>> {
    let Some(Compression { name, decoder, .. }) = compression_of(&bytes) else { return Ok(bytes) };
    let damaged = |cause: io::Error| match cause.kind() {
        io::ErrorKind::OutOfMemory => {
            Error::input("needs over 256 MiB to be unpacked", format!("unpack it first with `{name} -d`"))
        }
        _ => Error::input(format!("is a damaged {name} file: {cause}"), "copy or compress it again"),
    };
    let left = Cell::new(bytes.len());
    let (mut counter, mut length) = (decoder(Counted(&bytes, &left)), 0);
    while let more @ 1.. = io::copy(&mut counter.by_ref().take(1 << 20), &mut io::sink()).map_err(damaged)? {
        length += more;
        if length > LARGEST_FILE.min((64 << 20) + MOST_EXPANSION * (bytes.len() - left.get()) as u64) {
            let problem = format!("expands more than {MOST_EXPANSION} times, or beyond 16 GiB");
            return Err(Error::input(
                problem,
                format!("if the file is what you meant, unpack it first with `{name} -d`"),
            ));
        }
    }
    drop(counter);
    let mut unpacked = Vec::with_capacity(length as usize);
    decoder(Counted(&bytes, &left)).read_to_end(&mut unpacked).map_err(damaged)?;
    Ok(unpacked)
}
