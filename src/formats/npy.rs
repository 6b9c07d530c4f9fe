//! NumPy's `.npy` arrays of two dimensions.

use super::{Data, Value, Values};
use crate::error::{Error, Result, quoted};

pub const MAGIC: &[u8] = b"\x93NUMPY";
const CURE: &str = "save a two-dimensional array of booleans, integers, float32 or float64 with numpy.save";

/// The header's text, and the bytes after it.
fn split(bytes: &[u8]) -> Option<(&str, &[u8])> {
    let (length, rest) = match bytes.strip_prefix(MAGIC)? {
        [1, _, a, b, rest @ ..] => (u32::from_le_bytes([*a, *b, 0, 0]), rest),
        [2 | 3, _, a, b, c, d, rest @ ..] => (u32::from_le_bytes([*a, *b, *c, *d]), rest),
        _ => return None,
    };
    let (header, body) = rest.split_at_checked(length as usize)?;
    Some((std::str::from_utf8(header).ok()?, body))
}

/// What follows `'key':` in the header.
fn field<'a>(header: &'a str, key: &str) -> &'a str {
    header.split_once(key).and_then(|(_, rest)| rest.split_once(':')).map_or("", |(_, value)| value.trim_start())
}

pub fn read(bytes: &[u8]) -> Result<Data> {
    let (header, body) = split(bytes).ok_or_else(|| Error::input("has no whole .npy header", CURE))?;
    let kind = field(header, "descr").split(['\'', '"']).nth(1).unwrap_or_default();
    let (is_big_endian, letter, width) = match kind.as_bytes() {
        [order, letter @ (b'i' | b'u'), width @ (b'1' | b'2' | b'4' | b'8')]
        | [order, letter @ b'f', width @ (b'4' | b'8')]
        | [order, letter @ b'b', width @ b'1'] => (*order == b'>', *letter, usize::from(width - b'0')),
        _ => return Err(Error::input(format!("the array's type is {}", quoted(kind)), CURE)),
    };
    let shape =
        field(header, "shape").strip_prefix('(').and_then(|rest| rest.split_once(')')).map_or("", |(shape, _)| shape);
    let sides: Option<Vec<usize>> = shape
        .split(',')
        .map(str::trim)
        .filter(|side| !side.is_empty())
        .map(|side| side.trim_end_matches('L').parse().ok())
        .collect();
    let Some(&[rows, columns]) = sides.as_deref() else {
        return Err(Error::input(format!("the array's shape is {}", quoted(shape)), CURE));
    };
    if rows.checked_mul(columns).and_then(|cells| cells.checked_mul(width)) != Some(body.len()) {
        let problem =
            format!("the header calls for {rows}×{columns} values of {width} bytes, but {} bytes follow", body.len());
        return Err(Error::input(problem, "check that the file is complete"));
    }
    let by_column = field(header, "fortran_order").starts_with("True");
    let mut values = Values::default();
    for cell in 0..rows * columns {
        let item = &body[width * if by_column { cell % columns * rows + cell / columns } else { cell }..][..width];
        let bits = (0..width).fold(0u64, |bits, place| {
            bits << 8 | u64::from(item[if is_big_endian { place } else { width - 1 - place }])
        });
        let value = match (letter, width) {
            (b'f', 4) => float(f32::from_bits(bits as u32), &values),
            (b'f', _) => float(f64::from_bits(bits), &values),
            (b'i', _) => Some(Value::scaled(((bits << (64 - 8 * width)) as i64 >> (64 - 8 * width)).into(), 0)),
            _ => Some(Value::scaled(bits.into(), 0)),
        };
        let place = || format!("row {}, column {}", cell / columns + 1, cell % columns + 1);
        values.push(value.ok_or_else(|| {
            Error::input("is not a finite number up to 1e100", "replace it, with numpy.nan_to_num for example")
                .at(place())
        })?);
    }
    Ok(Data::full(rows, columns, values, "a NumPy array"))
}

/// A float is taken as the shortest decimal that gives it, as NumPy prints it: 0.1 is a tenth.
fn float<F: Into<f64> + Copy + ToString>(float: F, so_far: &Values) -> Option<Value> {
    match float.into() {
        wide if wide.fract() == 0.0 && wide.abs() < 1e7 => Some(Value::Exact(wide as i64, 0)),
        wide if so_far.places().is_none() && size_of::<F>() == 8 && wide.abs() <= 1e100 => Some(Value::Float(wide)),
        _ => Value::parse(&float.to_string()),
    }
}
