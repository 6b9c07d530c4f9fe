//! From a path to text: standard input, and the encodings that people save in.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::error::{Error, Result};

pub(super) const LARGEST_FILE: u64 = 16 << 30;

/// `-` is standard input.
pub fn load(path: &Path) -> Result<Vec<u8>> {
    let too_large = || Error::input("is larger than the limit of 16 GiB", "check that this is the file you meant");
    let mut bytes = Vec::new();
    let read = if path == Path::new("-") {
        io::stdin().lock().take(LARGEST_FILE + 1).read_to_end(&mut bytes)
    } else {
        let file = File::open(path).map_err(|cause| Error::unreadable(&cause))?;
        let length = file.metadata().map_or(0, |metadata| metadata.len());
        if length > LARGEST_FILE {
            return Err(too_large());
        }
        bytes = room_for(length)?;
        file.take(LARGEST_FILE + 1).read_to_end(&mut bytes)
    };
    if read.map_err(|cause| Error::unreadable(&cause))? as u64 > LARGEST_FILE { Err(too_large()) } else { Ok(bytes) }
}

/// Where memory is capped, an allocation that failed would end the process without a word.
pub fn room_for(length: u64) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let refusal = |_| {
        let problem = format!("holds {} MiB, which is more than there is memory for", length >> 20);
        Error::input(problem, "check that this is the file you meant, or allow more memory")
    };
    bytes.try_reserve_exact(usize::try_from(length).unwrap_or(usize::MAX)).map_err(refusal).map(|()| bytes)
}

/// A file's name in a message.
pub fn shown(path: &Path) -> String {
    if path == Path::new("-") { "standard input".to_owned() } else { path.display().to_string() }
}

/// UTF-16 shows by its mark or its zero bytes. Otherwise, any bytes that are not UTF-8 are taken for Windows-1252,
/// which can affect only labels.
pub fn into_text(mut bytes: Vec<u8>) -> String {
    let zeros = |parity: usize| {
        bytes.iter().take(200).skip(parity).step_by(2).filter(|&&byte| byte == 0).count() > bytes.len().min(200) / 4
    };
    let unmarked = [UTF_16BE, UTF_16LE]
        .into_iter()
        .enumerate()
        .find(|(parity, _)| zeros(*parity))
        .map(|(_, encoding)| (encoding, 0));
    match Encoding::for_bom(&bytes).or(unmarked) {
        Some((encoding, mark)) if encoding != encoding_rs::UTF_8 => {
            return encoding.decode_without_bom_handling(&bytes[mark..]).0.into_owned();
        }
        Some((_, mark)) => drop(bytes.drain(..mark)),
        None => {}
    }
    // Old DOS programs end a text with this.
    bytes.pop_if(|last| *last == 0x1a);
    String::from_utf8(bytes).unwrap_or_else(|other| {
        other
            .as_bytes()
            .utf8_chunks()
            .flat_map(|chunk| [chunk.valid().into(), WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0])
            .collect()
    })
}
