//! Matrix Market, in coordinate and array form.

use super::data::Entries;
use super::records::Records;
use super::sized::{Promise, header, side};
use super::{Data, Origin, Value, Values};
use crate::error::{Error, Result};

pub fn read(text: &str) -> Result<Data> {
    let start = text.len() - text.trim_start().len();
    let banner = text[start..].split(['\n', '\r']).next().unwrap_or_default().to_lowercase();
    let words: Vec<&str> = banner.trim_start_matches('%').split_whitespace().collect();
    let choose = |position: usize, what: &str, known: &[&'static str]| {
        let word = words.get(position).copied().unwrap_or_default();
        let place = format!("line {}, column {}", 1 + text[..start].matches('\n').count(), position + 1);
        known.iter().copied().find(|known| *known == word).ok_or_else(|| Error::unknown(what, word, known).at(place))
    };
    choose(0, "banner", &["matrixmarket"])?;
    choose(1, "kind of object", &["matrix"])?;
    let layout = choose(2, "layout", &["coordinate", "array"])?;
    let is_pattern = choose(
        3,
        "kind of number",
        &["real", "integer", "unsigned-integer", "double", "pattern"][..if layout == "array" { 4 } else { 5 }],
    )? == "pattern";
    let symmetry = choose(4, "symmetry", &["general", "symmetric", "skew-symmetric"])?;

    let mut records = Records::spaced(text);
    match layout {
        "array" => header(&mut records, 2, "the numbers of rows and columns")?,
        _ => header(&mut records, 3, "the numbers of rows, columns and entries")?,
    }
    let (rows, columns) = (side(&records, 0)?, side(&records, 1)?);
    if symmetry != "general" && rows != columns {
        return Err(Error::input(
            format!("a {symmetry} matrix cannot be {rows}×{columns}"),
            "correct the size or the banner",
        )
        .at(records.place(1)));
    }
    let format = format!("a {symmetry} Matrix Market file in {layout} form");
    let mut entries = Entries::default();
    if layout == "array" {
        let below = usize::from(symmetry == "skew-symmetric");
        let count = if symmetry == "general" { rows * columns } else { rows * (rows + 1) / 2 - below * rows };
        let values = array(&mut records, count)?;
        if symmetry == "general" {
            return Ok(Data::full(rows, columns, values.transposed(columns, rows), format));
        }
        let places = (0..columns).flat_map(|column| (column + below..rows).map(move |row| (row, column)));
        places.enumerate().for_each(|(index, (row, column))| entries.push(row, column, values.get(index)));
    } else {
        let (promise, mut found) = (Promise::read(&records, 2)?, 0);
        while records.advance()? {
            match is_pattern {
                true => records.require(2..=2, "a row and a column on every line")?,
                false => records.require(3..=3, "a row, a column and a value on every line")?,
            }
            entries.push(
                records.index(0, 1, rows)?,
                records.index(1, 1, columns)?,
                if is_pattern { Value::ONE } else { records.value(2)? },
            );
            found += 1;
        }
        promise.check(found, "entries")?;
        records.check_marks()?;
    }
    let listed = entries.finish(rows, columns, Origin::Matrix, is_pattern, format)?;
    Ok(match symmetry {
        "general" => listed,
        "symmetric" => mirrored(listed, 1),
        _ => mirrored(Data { is_pattern: false, ..listed }, -1),
    })
}

/// Adds the half that a symmetric file leaves out. Some programs write both.
fn mirrored(mut listed: Data, sign: i8) -> Data {
    const HELP: &str = "list one half only, or write `general` in the first line";
    if !listed.is_pattern && !listed.is_one_way() {
        if listed.is_symmetric(sign) {
            listed.warn("should list one half of the matrix but has both, which were taken as they are", HELP);
            return listed;
        }
        listed.warn("should list one half of the matrix, but has some pairs in both, which were added up", HELP);
    }
    listed.with_mirror_images(listed.cells(), sign)
}

/// The values as they stand: column by column.
fn array(records: &mut Records<'_>, count: usize) -> Result<Values> {
    let (promise, mut values) = (Promise::of(count, records, 0), Values::default());
    while records.advance()? {
        for column in 0..records.extent() {
            values.push(records.value(column)?);
        }
    }
    promise.check(values.len(), "values")?;
    records.check_marks()?;
    Ok(values)
}
