//! Lists under a line that declares their size: Gset and BiqMac, ZIB's `.qs`, and OR-Library.

use super::data::{Data, Entries, Labels, Origin};
use super::records::Records;
use super::shape::MOST_VARIABLES;
use super::value::Value;
use crate::error::{Error, Result};

/// A count in a header, which the lines beneath must match.
pub struct Promise {
    pub count: usize,
    place: String,
}

impl Promise {
    pub fn read(records: &Records<'_>, column: usize) -> Result<Self> {
        Ok(Self::of(records.count(column, "the count")?, records, column))
    }

    pub fn of(count: usize, records: &Records<'_>, column: usize) -> Self {
        Self { count, place: records.place(column) }
    }

    pub fn check(&self, found: usize, what: &str) -> Result<()> {
        if found == self.count {
            return Ok(());
        }
        let problem = format!("the header calls for {} {what}, but the file has {found}", self.count);
        Err(Error::input(problem, "check that the file is complete, or correct the header").at(&self.place))
    }
}

/// Moves to a header of so many cells.
pub fn header(records: &mut Records<'_>, cells: usize, layout: &str) -> Result<()> {
    if !records.advance()? {
        return Err(Error::input("the file ends before its sizes", format!("write {layout}")));
    }
    records.require(cells..=cells, layout)
}

/// Reads the number of variables, refusing at once one that no file could justify.
pub fn side(records: &Records<'_>, column: usize) -> Result<usize> {
    match records.count(column, "the size")? {
        size @ ..=MOST_VARIABLES => Ok(size),
        size => Err(Error::input(
            format!("the size {size} is beyond the limit of {MOST_VARIABLES} variables a side"),
            "check the size",
        )
        .at(records.place(column))),
    }
}

/// Whether a list of a declared size counts from 0 or from 1, once an index has shown it.
#[derive(Default)]
pub struct Numbering(Option<usize>);

impl Numbering {
    /// The index as it is written.
    #[inline]
    pub fn index(&mut self, records: &Records<'_>, column: usize, size: usize) -> Result<usize> {
        let index = records.count(column, "the index")?;
        if (1..size).contains(&index) {
            return Ok(index);
        }
        let first = *self.0.get_or_insert(usize::from(index > 0));
        records.index(column, first, size).map(|_| index)
    }
}

/// One problem of a BiqMac or OR-Library file. `is_last` says that it runs to the end of the file.
fn block(records: &mut Records<'_>, is_last: bool, format: String) -> Result<Data> {
    header(records, 2, "the number of variables and the number of entries")?;
    let (size, promise) = (side(records, 0)?, Promise::read(records, 1)?);
    let (mut entries, mut numbering, mut width) = (Entries::default(), Numbering::default(), None);
    while (is_last || entries.places.len() < promise.count) && records.advance()? {
        let width = *width.get_or_insert(records.extent().clamp(2, 3));
        if !is_last && records.extent() == 2 {
            break;
        }
        records.require(width..=width, "`i j w` on every line")?;
        let ends = [numbering.index(records, 0, size)?, numbering.index(records, 1, size)?];
        entries.push(ends[0], ends[1], if width == 2 { Value::ONE } else { records.value(2)? });
    }
    promise.check(entries.places.len(), "entries")?;
    records.check_marks()?;
    let first = entries.count_from_0();
    let format = if first == 0 { format + ", numbered from 0" } else { format };
    Ok(entries.finish(size, size, Origin::BiqMac, width == Some(2), format)?.with_labels(Labels::Numbered(first)))
}

pub fn gset(mut records: Records<'_>) -> Result<Data> {
    let data = block(&mut records, true, "a Gset or BiqMac list".to_owned())?;
    // BiqMac counts from 1, so its meaning of a pair cannot be assumed of a list that does not.
    Ok(if matches!(data.labels.0[0], Labels::Numbered(0)) { Data { origin: Origin::List, ..data } } else { data })
}

pub fn qs(text: &str) -> Result<Data> {
    block(&mut Records::new(text), true, "a .qs file".to_owned())
}

pub fn or_library(mut records: Records<'_>, index: Option<u32>) -> Result<Data> {
    header(&mut records, 1, "the number of problems")?;
    let (count, wanted) = (records.count(0, "the number of problems")?, index.map_or(1, |index| index as usize));
    let mut chosen = Err(Error::input(
        format!("has {count} problems, so there is no problem {wanted}"),
        format!("give an --index from 1 to {count}"),
    ));
    for number in 1..=count {
        let data = block(&mut records, number == count, format!("problem {number} of {count} in an OR-Library file"))?;
        if number == wanted {
            chosen = Ok(data);
        }
    }
    chosen
}
