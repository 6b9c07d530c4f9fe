//! NumPy's `.npy` arrays of two dimensions.

use npyz::{DType, Deserialize, NpyFile, NpyHeader, Order, TypeChar};

use super::data::Data;
use super::value::Value;
use super::values::Values;
use crate::error::{Error, Result, quoted};

pub const MAGIC: &[u8] = b"\x93NUMPY";
const CURE: &str = "save a two-dimensional array of booleans, integers, float32 or float64 with numpy.save";

pub fn read(bytes: &[u8]) -> Result<Data> {
    let (header, body) = split(bytes)?;
    let &[rows, columns] = header.shape() else {
        return Err(Error::input(format!("the array's shape is {:?}", header.shape()), CURE));
    };
    let unsupported =
        || Error::input(format!("the array's type is {}", quoted(header.dtype().descr().trim_matches('\''))), CURE);
    let DType::Plain(kind) = header.dtype() else { return Err(unsupported()) };
    let width = kind.size_field();
    let read_values = match (kind.type_char(), width) {
        (TypeChar::Bool, 1) => whole::<bool>,
        (TypeChar::Int, 1) => whole::<i8>,
        (TypeChar::Int, 2) => whole::<i16>,
        (TypeChar::Int, 4) => whole::<i32>,
        (TypeChar::Int, 8) => whole::<i64>,
        (TypeChar::Uint, 1) => whole::<u8>,
        (TypeChar::Uint, 2) => whole::<u16>,
        (TypeChar::Uint, 4) => whole::<u32>,
        (TypeChar::Uint, 8) => whole::<u64>,
        (TypeChar::Float, 4) => real::<f32>,
        (TypeChar::Float, 8) => real::<f64>,
        _ => return Err(unsupported()),
    };
    if header.len().checked_mul(width) != Some(body.len() as u64) {
        let problem =
            format!("the header calls for {rows}×{columns} values of {width} bytes, but {} bytes follow", body.len());
        return Err(Error::input(problem, "check that the file is complete"));
    }
    let (rows, columns, order) = (rows as usize, columns as usize, header.order());
    let values =
        read_values(NpyFile::with_header(header, body)).map_err(|item| {
            let (row, column) =
                if order == Order::C { (item / columns, item % columns) } else { (item % rows, item / rows) };
            Error::input("is not a finite number up to 1e100", "replace it, with numpy.nan_to_num for example")
                .at(format!("row {}, column {}", row + 1, column + 1))
        })?;
    let values = if order == Order::C { values } else { values.transposed(columns, rows) };
    Ok(Data::full(rows, columns, values, "a NumPy array"))
}

/// The header, and the bytes after it.
///
/// npyz allocates whatever length is claimed, multiplies the sides unchecked, and takes exponential time over nested
/// brackets. So it is shown only a header that is about as plain as a matrix's.
fn split(bytes: &[u8]) -> Result<(NpyHeader, &[u8])> {
    const LONGEST: usize = 10_000;
    const MOST_BRACKETS: usize = 4;
    const MOST_DIGITS: usize = 19;
    let (start, length) = match bytes.strip_prefix(MAGIC) {
        Some(&[1, _, a, b, ..]) => (MAGIC.len() + 4, u32::from_le_bytes([a, b, 0, 0])),
        Some(&[_, _, a, b, c, d, ..]) => (MAGIC.len() + 6, u32::from_le_bytes([a, b, c, d])),
        _ => (0, u32::MAX),
    };
    let unreadable = || Error::input("has no whole .npy header of a plain matrix", CURE);
    let (text, body) = bytes[start..].split_at_checked(length as usize).ok_or_else(unreadable)?;
    let count = |marks: &[u8]| text.iter().filter(|byte| marks.contains(byte)).count();
    if text.len() > LONGEST || count(b"([{") > MOST_BRACKETS || count(b"0123456789") > MOST_DIGITS || count(b"xX") > 0 {
        return Err(unreadable());
    }
    // Python 2 wrote a side as `3L`.
    let text = text.iter().map(|&byte| if byte == b'L' { b' ' } else { byte });
    let header: Vec<u8> = bytes[..start].iter().copied().chain(text).collect();
    Ok((NpyHeader::from_reader(&header[..]).map_err(|_| unreadable())?, body))
}

/// The values in the file's order, or the position of a bad one.
type Parsed = std::result::Result<Values, usize>;

fn whole<T: Deserialize + Into<i128>>(file: NpyFile<&[u8]>) -> Parsed {
    collect(file, |item: T, _| Some(Value::scaled(item.into(), 0)))
}

fn real<F: Deserialize + Into<f64> + Copy + ToString>(file: NpyFile<&[u8]>) -> Parsed {
    collect(file, |item: F, so_far| Value::of_float(item, so_far.are_exact()))
}

fn collect<T: Deserialize>(file: NpyFile<&[u8]>, convert: impl Fn(T, &Values) -> Option<Value>) -> Parsed {
    let mut values = Values::default();
    for item in file.data().expect("the type was matched") {
        values.push(item.ok().and_then(|item| convert(item, &values)).ok_or(values.len())?);
    }
    Ok(values)
}
