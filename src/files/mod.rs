//! Reading text as people save it, and writing files whole or not at all.

pub(crate) mod bytes;
pub(crate) mod compression;
mod folder;
mod writing;
mod zstd;

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::Path;

use crate::error::{Error, Result};

pub(crate) use folder::Folder;
pub(crate) use writing::write_with;

/// Reads a text file of at most `limit` bytes.
pub(crate) fn read_text(path: &Path, limit: usize) -> Result<String> {
    let mut bytes = Vec::new();
    let text = match File::open(path).and_then(|file| file.take(limit as u64 + 1).read_to_end(&mut bytes)) {
        Err(cause) => Err(Error::unreadable(&cause)),
        Ok(length) if length > limit => Err(Error::input(
            format!("is larger than the limit of {} KiB", limit / 1024),
            "check that this is the file you meant",
        )),
        Ok(_) => Ok(crate::files::bytes::into_text(bytes)),
    };
    text.map_err(|error| error.at(path.display()))
}

pub(crate) fn make_folder(path: &Path) -> Result<()> {
    fs::create_dir_all(path).map_err(|cause| Error::unwritable(path, &cause))
}

pub(crate) fn write(path: &Path, contents: impl AsRef<[u8]>) -> Result<()> {
    write_with(path, |out| out.write_all(contents.as_ref()))
}

pub(crate) fn write_json(path: &Path, value: &impl serde::Serialize) -> Result<()> {
    write_with(path, |out| json_line(out, value))
}

pub(crate) fn write_json_atomically(path: &Path, value: &impl serde::Serialize) -> Result<()> {
    writing::write_atomically(path, |out| json_line(out, value))
}

fn json_line(out: &mut dyn Write, value: &impl serde::Serialize) -> io::Result<()> {
    serde_json::to_writer(&mut *out, value)?;
    writeln!(out)
}

/// Reads one of our own JSON files, refusing a `format` that is not from 1 to `latest`. `what` names the kind of file.
pub(crate) fn read_json<T: serde::de::DeserializeOwned>(path: &Path, latest: u64, what: &str, cure: &str) -> Result<T> {
    // Whatever was written must be read back, so only memory limits a plain file. A pipe or a device may never end.
    let text = match fs::metadata(path) {
        Ok(file) if file.is_file() => {
            let mut contents = bytes::room_for(file.len()).map_err(|error| error.at(path.display()))?;
            let read = File::open(path).and_then(|mut file| file.read_to_end(&mut contents));
            read.map(|_| bytes::into_text(contents)).map_err(|cause| Error::unreadable(&cause).at(path.display()))?
        }
        _ => read_text(path, 1 << 28)?,
    };
    parse_json(&text, latest, what, cure).map_err(|error| error.at(path.display()))
}

/// The same for the text of one.
pub(crate) fn parse_json<T: serde::de::DeserializeOwned>(text: &str, latest: u64, what: &str, cure: &str) -> Result<T> {
    #[derive(serde::Deserialize)]
    struct Version {
        format: Option<u64>,
    }
    let malformed = |cause| Error::input(format!("is not {what}: {cause}"), cure);
    serde_json::from_str::<Version>(text).map_err(malformed).and_then(|version| match version.format {
        Some(other) if !(1..=latest).contains(&other) => Err(Error::input(
            format!("has format {other}, and this version reads up to format {latest}"),
            "upgrade cmcs",
        )),
        _ => serde_json::from_str(text).map_err(malformed),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_failed_write_leaves_the_earlier_file_and_no_litter() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("kept.txt");
        write(&path, "earlier").unwrap();
        let failed = write_with(&path, |out| out.write_all(b"half").and(Err(io::ErrorKind::StorageFull.into())));
        assert!(failed.unwrap_err().to_string().contains("kept.txt"));
        assert_eq!(fs::read_to_string(&path).unwrap(), "earlier");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }

    #[test]
    fn text_is_read_in_the_encodings_that_people_save() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("text");
        let read = |bytes: &[u8]| write(&path, bytes).and_then(|()| read_text(&path, 100));
        for bytes in [&b"\xef\xbb\xbfa\xc3\xa9"[..], b"\xff\xfea\0\xe9\0", b"\xfe\xff\0a\0\xe9", b"a\0\xe9\0", b"a\xe9"]
        {
            assert_eq!(read(bytes).unwrap(), "aé");
        }
    }
}
