//! NumPy's `.npy` arrays.

use npyz::{DType, Deserialize, Endianness, NpyFile, NpyHeader, Order, TypeChar};

use super::data::Data;
use super::value::Value;
use super::values::Values;
use crate::error::{Error, Result, quoted};

pub const MAGIC: &[u8] = b"\x93NUMPY";
const CURE: &str = "save a two-dimensional array of booleans, integers or floats of up to 64 bits with numpy.save";

pub struct Array {
    pub shape: Vec<usize>,
    /// With the last index running fastest.
    pub values: Values,
}

pub fn read(bytes: &[u8]) -> Result<Data> {
    let (header, _) = split(bytes)?;
    let &[rows, columns] = header.shape() else {
        return Err(Error::input(format!("the array's shape is {:?}", header.shape()), CURE));
    };
    Ok(Data::full(rows as usize, columns as usize, array(bytes)?.values, "a NumPy array"))
}

/// The letters of an array that holds one word of ASCII.
pub fn word(bytes: &[u8]) -> Result<String> {
    Ok(split(bytes)?.1.iter().take(100).filter(|&&byte| byte != 0).map(|&byte| char::from(byte)).collect())
}

pub fn array(bytes: &[u8]) -> Result<Array> {
    let (header, body) = split(bytes)?;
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
        (TypeChar::Float, 2) => halves,
        (TypeChar::Float, 4) => real::<f32>,
        (TypeChar::Float, 8) => real::<f64>,
        _ => return Err(unsupported()),
    };
    let (shape, is_by_rows) =
        (Vec::from_iter(header.shape().iter().map(|&side| side as usize)), header.order() == Order::C);
    if header.len().checked_mul(width) != Some(body.len() as u64) {
        let size = Vec::from_iter(shape.iter().map(usize::to_string)).join("×");
        let problem = format!("the header calls for {size} values of {width} bytes, but {} bytes follow", body.len());
        return Err(Error::input(problem, "check that the file is complete"));
    }
    let values = read_values(header, body).map_err(|item| {
        let place = match shape[..] {
            [_, columns] if is_by_rows => format!("row {}, column {}", item / columns + 1, item % columns + 1),
            [rows, _] => format!("row {}, column {}", item % rows + 1, item / rows + 1),
            _ => format!("item {}", item + 1),
        };
        Error::input("is not a finite number up to 1e100", "replace it, with numpy.nan_to_num for example").at(place)
    })?;
    match shape[..] {
        [rows, columns] if !is_by_rows => Ok(Array { values: values.transposed(columns, rows), shape }),
        [_, _, _, ..] if !is_by_rows => Err(Error::input("has three dimensions in Fortran's order", CURE)),
        _ => Ok(Array { shape, values }),
    }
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

fn whole<T: Deserialize + Into<i128>>(header: NpyHeader, body: &[u8]) -> Parsed {
    collect(NpyFile::with_header(header, body), |item: T, _| Some(Value::scaled(item.into(), 0)))
}

fn real<F: Deserialize + Into<f64> + Copy + ToString>(header: NpyHeader, body: &[u8]) -> Parsed {
    collect(NpyFile::with_header(header, body), |item: F, so_far| Value::of_float(item, so_far.are_exact()))
}

/// A 16-bit float has so few digits that its shortest decimal would be another number: 200.25 would become 200.2.
fn halves(header: NpyHeader, body: &[u8]) -> Parsed {
    let is_big_endian = matches!(header.dtype(), DType::Plain(kind) if kind.endianness() == Endianness::Big);
    let decode = |bits: u16| {
        let (exponent, fraction) = (i32::from(bits >> 10 & 31), f64::from(bits & 1023));
        let magnitude = if exponent == 0 { 2.0 * fraction } else { 1024.0 + fraction } * 2f64.powi(exponent - 25);
        Value::of_float(if bits >> 15 == 1 { -magnitude } else { magnitude }, true).filter(|_| exponent < 31)
    };
    let (mut values, mut decoded) = (Values::default(), vec![None; 1 << 16]);
    for &pair in body.as_chunks().0 {
        let bits = if is_big_endian { u16::from_be_bytes(pair) } else { u16::from_le_bytes(pair) };
        values.push(decoded[usize::from(bits)].get_or_insert_with(|| decode(bits)).ok_or(values.len())?);
    }
    Ok(values)
}

fn collect<T: Deserialize>(file: NpyFile<&[u8]>, convert: impl Fn(T, &Values) -> Option<Value>) -> Parsed {
    let mut values = Values::default();
    for item in file.data().expect("the type was matched") {
        values.push(item.ok().and_then(|item| convert(item, &values)).ok_or(values.len())?);
    }
    Ok(values)
}
