//! `.npz` archives: a sparse matrix as SciPy saves it, or one NumPy array.

use std::io::Read;

use flate2::bufread::DeflateDecoder;
use rawzip::{CompressionMethod, ZipArchive, ZipArchiveEntryWayfinder, ZipSliceArchive};

use super::data::{Data, Entries, Origin};
use super::foreign;
use super::npy::{self, Array};
use super::shape::MOST_VARIABLES;
use super::value::Value;
use crate::error::{Error, Result, printable, quoted};
use crate::files::{bytes, compression};

pub const MAGIC: &[u8] = b"PK\x03\x04";
const CURE: &str = "save one matrix with scipy.sparse.save_npz, or with numpy.save";

struct Archive<'a> {
    zip: ZipSliceArchive<&'a [u8]>,
    members: Vec<Member>,
}

struct Member {
    name: String,
    place: ZipArchiveEntryWayfinder,
    /// `None` if it is encrypted.
    method: Option<CompressionMethod>,
}

fn damaged(cause: impl ToString) -> Error {
    Error::input(format!("is a damaged zip or .npz file: {}", printable(&cause.to_string())), "copy or save it again")
}

impl<'a> Archive<'a> {
    fn open(bytes: &'a [u8]) -> Result<Self> {
        let (zip, mut members) = (ZipArchive::from_slice(bytes).map_err(damaged)?, Vec::new());
        let mut entries = zip.entries();
        while let Some(entry) = entries.next_entry().map_err(damaged)? {
            let name = String::from_utf8_lossy(entry.file_path().as_bytes()).into_owned();
            let method = (!entry.flags().is_encrypted()).then(|| entry.compression_method());
            members.push(Member { name, place: entry.wayfinder(), method });
        }
        let sizes = members.iter().map(|member| member.place.uncompressed_size_hint());
        let unpacked = sizes.fold(0, u64::saturating_add);
        compression::check_expansion(bytes.len() as u64, unpacked, "save it without compression")?;
        Ok(Self { zip, members })
    }

    /// No more is unpacked than the archive declares.
    fn member(&self, name: &str) -> Result<Vec<u8>> {
        let missing = || Error::input(format!("has no readable {}", quoted(name)), CURE);
        let member = self.members.iter().rfind(|member| member.name == name).ok_or_else(missing)?;
        let entry = self.zip.get_entry(member.place).map_err(damaged)?;
        let unpacked: Box<dyn Read> = match member.method {
            Some(CompressionMethod::STORE) => Box::new(entry.data()),
            Some(CompressionMethod::DEFLATE) => Box::new(DeflateDecoder::new(entry.data())),
            _ => return Err(missing()),
        };
        let size = member.place.uncompressed_size_hint();
        let mut contents = bytes::room_for(size.saturating_add(1))?;
        entry.verifying_reader(unpacked).take(size + 1).read_to_end(&mut contents).map_err(damaged)?;
        if contents.len() as u64 == size { Ok(contents) } else { Err(damaged("a size is wrong")) }
    }

    fn array(&self, name: &str) -> Result<Array> {
        npy::array(&self.member(&format!("{name}.npy"))?).map_err(|error| error.at(quoted(name)))
    }

    fn integers(&self, name: &str) -> Result<Integers> {
        let array = self.array(name)?;
        if array.values.places() == Some(0) { Ok(Integers(array)) } else { Err(inconsistent()) }
    }
}

struct Integers(Array);

impl Integers {
    fn len(&self) -> usize {
        self.0.values.len()
    }

    fn signed(&self, position: usize) -> Result<i64> {
        match (position < self.len()).then(|| self.0.values.get(position)) {
            Some(Value::Exact(whole, _)) => Ok(whole),
            _ => Err(inconsistent()),
        }
    }

    /// The item at a position, which must be less than `limit`.
    fn below(&self, limit: usize, position: usize) -> Result<usize> {
        usize::try_from(self.signed(position)?).ok().filter(|&index| index < limit).ok_or_else(inconsistent)
    }
}

fn inconsistent() -> Error {
    Error::input("has indices that do not fit its shape or its data", CURE)
}

pub fn read(bytes: &[u8]) -> Result<Data> {
    let archive = Archive::open(bytes)?;
    let names = Vec::from_iter(archive.members.iter().map(|member| member.name.as_str()));
    match &names[..] {
        _ if names.iter().any(|&name| name.starts_with("xl/") || name == "content.xml") => Err(foreign::EXCEL.error()),
        _ if !names.iter().all(|name| name.ends_with(".npy")) => Err(foreign::archive()),
        [only] => npy::read(&archive.member(only)?),
        _ if names.contains(&"format.npy") => sparse(&archive),
        _ => Err(Error::input(format!("holds {} arrays", names.len()), CURE)),
    }
}

fn sparse(archive: &Archive<'_>) -> Result<Data> {
    let (layout, shape) = (npy::word(&archive.member("format.npy")?)?, archive.integers("shape")?);
    let side = |at: usize| {
        let problem =
            format!("its shape is not that of a matrix within the limit of {MOST_VARIABLES} variables a side");
        shape.below(MOST_VARIABLES + 1, at).ok().filter(|_| shape.len() == 2).ok_or_else(|| Error::input(problem, CURE))
    };
    let (size, data) = ([side(0)?, side(1)?], archive.array("data")?);
    let entries = match layout.as_str() {
        "csr" | "bsr" => compressed(archive, &data, size, false)?,
        "csc" => compressed(archive, &data, [size[1], size[0]], true)?,
        "coo" => coordinates(archive, &data, size)?,
        "dia" => diagonals(archive, &data, size)?,
        other => return Err(Error::unknown("sparse layout", other, &["csr", "csc", "coo", "bsr", "dia"])),
    };
    entries.finish(size[0], size[1], Origin::Matrix, false, format!("a SciPy matrix in {} form", layout.to_uppercase()))
}

/// `size` is of the lines that the pointers divide, then of those across. An item is a number, or a block of them.
fn compressed(archive: &Archive<'_>, data: &Array, size: [usize; 2], is_by_columns: bool) -> Result<Entries> {
    let (pointers, indices) = (archive.integers("indptr")?, archive.integers("indices")?);
    let (items, [height, width]) = match data.shape[..] {
        [items] => (items, [1, 1]),
        [items, height, width] if height * width > 0 => (items, [height, width]),
        _ => return Err(inconsistent()),
    };
    if pointers.len() != size[0] / height + 1 || !pointers.0.values.is_zero(0) {
        return Err(inconsistent());
    }
    let (mut entries, mut start) = (Entries::default(), 0);
    for line in 0..pointers.len() - 1 {
        let end = pointers.below(items + 1, line + 1).ok().filter(|&end| end >= start).ok_or_else(inconsistent)?;
        for item in start..end {
            let across = indices.below(size[1] / width, item)?;
            for cell in 0..height * width {
                let (row, column) = (line * height + cell / width, across * width + cell % width);
                let (row, column) = if is_by_columns { (column, row) } else { (row, column) };
                entries.push(row, column, data.values.get(item * height * width + cell));
            }
        }
        start = end;
    }
    Ok(entries)
}

fn coordinates(archive: &Archive<'_>, data: &Array, size: [usize; 2]) -> Result<Entries> {
    let (rows, columns, mut entries) = (archive.integers("row")?, archive.integers("col")?, Entries::default());
    if [rows.len(), columns.len()] != [data.values.len(); 2] {
        return Err(inconsistent());
    }
    for item in 0..data.values.len() {
        entries.push(rows.below(size[0], item)?, columns.below(size[1], item)?, data.values.get(item));
    }
    Ok(entries)
}

/// Each diagonal is stored by column, with padding where it leaves the matrix.
fn diagonals(archive: &Archive<'_>, data: &Array, size: [usize; 2]) -> Result<Entries> {
    let (offsets, mut entries) = (archive.integers("offsets")?, Entries::default());
    let &[count, length] = &data.shape[..] else { return Err(inconsistent()) };
    for diagonal in 0..count {
        let offset = offsets.signed(diagonal)?;
        for column in 0..length.min(size[1]) {
            if let Some(row) = usize::try_from((column as i64).saturating_sub(offset)).ok().filter(|&row| row < size[0])
            {
                entries.push(row, column, data.values.get(diagonal * length + column));
            }
        }
    }
    Ok(entries)
}
