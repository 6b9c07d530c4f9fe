//! NumPy's `.npy` arrays. The crates for these bring a parser of Python, which takes long to build and trusts its input.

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

/// What the Python dictionary at the start of the file says.
struct Header {
    /// Such as `<f8`: the order of the bytes, the kind of number, and its width.
    kind: String,
    is_by_rows: bool,
    shape: Vec<usize>,
}

pub fn read(bytes: &[u8]) -> Result<Data> {
    let (header, _) = split(bytes)?;
    let [rows, columns] = header.shape[..] else {
        return Err(Error::input(format!("the array's shape is {:?}", header.shape), CURE));
    };
    Ok(Data::full(rows, columns, array(bytes)?.values, "a NumPy array"))
}

/// The letters of an array that holds one word of ASCII.
pub fn word(bytes: &[u8]) -> Result<String> {
    Ok(split(bytes)?.1.iter().take(100).filter(|&&byte| byte != 0).map(|&byte| char::from(byte)).collect())
}

pub fn array(bytes: &[u8]) -> Result<Array> {
    /// Takes the bytes, and whether they are big-endian.
    type Reader = fn(&[u8], bool) -> Parsed;
    let (Header { kind, is_by_rows, shape }, body) = split(bytes)?;
    let (width, read_values): (usize, Reader) = match kind.get(1..).unwrap_or_default() {
        "b1" => (1, |body, _| decode(body, false, |[byte], _| Some(Value::Exact((byte != 0).into(), 0)))),
        "i1" => (1, whole::<1, true>),
        "i2" => (2, whole::<2, true>),
        "i4" => (4, whole::<4, true>),
        "i8" => (8, whole::<8, true>),
        "u1" => (1, whole::<1, false>),
        "u2" => (2, whole::<2, false>),
        "u4" => (4, whole::<4, false>),
        "u8" => (8, whole::<8, false>),
        "f2" => (2, halves),
        "f4" => (4, |body, is_big_endian| real(body, is_big_endian, f32::from_le_bytes)),
        "f8" => (8, |body, is_big_endian| real(body, is_big_endian, f64::from_le_bytes)),
        _ => return Err(Error::input(format!("the array's type is {}", quoted(&kind)), CURE)),
    };
    if shape.iter().product::<usize>().checked_mul(width) != Some(body.len()) {
        let size = Vec::from_iter(shape.iter().map(usize::to_string)).join("×");
        let problem = format!("the header calls for {size} values of {width} bytes, but {} bytes follow", body.len());
        return Err(Error::input(problem, "check that the file is complete"));
    }
    let values = read_values(body, kind.starts_with('>')).map_err(|item| {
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
fn split(bytes: &[u8]) -> Result<(Header, &[u8])> {
    const LONGEST: usize = 10_000;
    let parts = match bytes.strip_prefix(MAGIC) {
        Some([1, _, a, b, rest @ ..]) => rest.split_at_checked(u16::from_le_bytes([*a, *b]).into()),
        Some([2 | 3, _, a, b, c, d, rest @ ..]) => rest.split_at_checked(u32::from_le_bytes([*a, *b, *c, *d]) as usize),
        _ => None,
    };
    (parts.filter(|(text, _)| text.len() <= LONGEST))
        .and_then(|(text, body)| Some((header(&String::from_utf8_lossy(text))?, body)))
        .ok_or_else(|| Error::input("has no whole .npy header of a plain matrix", CURE))
}

fn header(text: &str) -> Option<Header> {
    let text = text.replace('"', "'");
    let entries = text.trim().strip_prefix('{')?.strip_suffix('}')?;
    // What follows a key, which must stand once.
    let after = |key: &str| match Vec::from_iter(entries.split(key))[..] {
        [_, rest] => rest.trim_start().strip_prefix(':').map(str::trim_start),
        _ => None,
    };
    let kind = after("'descr'")?;
    let kind = match kind.strip_prefix('\'') {
        Some(word) => word.split_once('\'')?.0,
        None => kind.split_inclusive(']').next().filter(|fields| fields.starts_with('['))?,
    };
    let is_by_rows = match after("'fortran_order'")?.split(',').next()?.trim() {
        "False" => true,
        "True" => false,
        _ => return None,
    };
    let sides = after("'shape'")?.strip_prefix(['(', '['])?.split_once([')', ']'])?.0.trim();
    // Python 2 wrote a side as `3L`.
    let sides = sides.split_terminator(',').map(|side| side.trim().trim_end_matches('L').parse().ok());
    let shape: Vec<usize> = sides.collect::<Option<_>>()?;
    shape.iter().try_fold(1usize, |cells, &side| cells.checked_mul(side.max(1)))?;
    Some(Header { kind: kind.to_owned(), is_by_rows, shape })
}

/// The values in the file's order, or the position of a bad one.
type Parsed = std::result::Result<Values, usize>;

fn whole<const WIDTH: usize, const IS_SIGNED: bool>(body: &[u8], is_big_endian: bool) -> Parsed {
    decode(body, is_big_endian, |bytes: [u8; WIDTH], _| {
        let mut wide = [if IS_SIGNED && bytes[WIDTH - 1] > 127 { 255 } else { 0 }; 16];
        wide[..WIDTH].copy_from_slice(&bytes);
        Some(Value::scaled(i128::from_le_bytes(wide), 0))
    })
}

fn real<const WIDTH: usize, F>(body: &[u8], is_big_endian: bool, float: impl Fn([u8; WIDTH]) -> F) -> Parsed
where
    F: Into<f64> + Copy + ToString,
{
    decode(body, is_big_endian, |bytes, so_far| Value::of_float(float(bytes), so_far.are_exact()))
}

/// A 16-bit float has so few digits that its shortest decimal would be another number: 200.25 would become 200.2.
fn halves(body: &[u8], is_big_endian: bool) -> Parsed {
    let value = |bits: u16| {
        let (exponent, fraction) = (i32::from(bits >> 10 & 31), f64::from(bits & 1023));
        let magnitude = if exponent == 0 { 2.0 * fraction } else { 1024.0 + fraction } * 2f64.powi(exponent - 25);
        Value::of_float(if bits >> 15 == 1 { -magnitude } else { magnitude }, true).filter(|_| exponent < 31)
    };
    let mut known = vec![None; 1 << 16];
    decode(body, is_big_endian, |bytes, _| {
        let bits = u16::from_le_bytes(bytes);
        *known[usize::from(bits)].get_or_insert_with(|| value(bits))
    })
}

/// `convert` is given each item's bytes with the least significant first, and the values so far.
fn decode<const WIDTH: usize>(
    body: &[u8],
    is_big_endian: bool,
    mut convert: impl FnMut([u8; WIDTH], &Values) -> Option<Value>,
) -> Parsed {
    let mut values = Values::default();
    for mut bytes in body.as_chunks().0.iter().copied() {
        if is_big_endian {
            bytes.reverse();
        }
        values.push(convert(bytes, &values).ok_or(values.len())?);
    }
    Ok(values)
}
