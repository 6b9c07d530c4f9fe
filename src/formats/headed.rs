//! Lists that declare their size: Gset and BiqMac, ZIB's `.qs`, OR-Library, qbsolv and KONECT.

use super::data::Entries;
use super::records::{Records, as_count, not_a_number};
use super::{Data, Labels, MOST_VARIABLES, Options, Origin, Value};
use crate::error::{Error, Result};
use crate::sides::Sides;

const LINE_ENDS: [char; 2] = ['\n', '\r'];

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

/// One problem of a BiqMac or OR-Library file. `is_last` says that it runs to the end of the file.
fn block(records: &mut Records<'_>, is_last: bool, format: String) -> Result<Data> {
    header(records, 2, "the number of variables and the number of entries")?;
    let (size, promise) = (side(records, 0)?, Promise::read(records, 1)?);
    let (mut entries, mut width) = (Entries::default(), None);
    while (is_last || entries.places.len() < promise.count) && records.advance()? {
        let width = *width.get_or_insert(records.extent().clamp(2, 3));
        if !is_last && records.extent() == 2 {
            break;
        }
        records.require(width..=width, "`i j w` on every line")?;
        entries.push(
            records.index(0, 1, size)?,
            records.index(1, 1, size)?,
            if width == 2 { Value::ONE } else { records.value(2)? },
        );
    }
    promise.check(entries.places.len(), "entries")?;
    records.check_marks()?;
    entries.finish(size, size, Origin::BiqMac, width == Some(2), format)
}

pub fn gset(mut records: Records<'_>) -> Result<Data> {
    block(&mut records, true, "a Gset or BiqMac list".to_owned())
}

/// The lines of a `.qs` file that give its offset: each one's number, and the text after the keyword.
pub fn offset_lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    const KEYWORD: &str = "ObjectiveOffset";
    let lines = text.lines().flat_map(|line| line.split('\r')).zip(1..);
    lines.filter_map(|(line, number)| {
        let (word, rest) = line.trim_start().strip_prefix('#')?.trim_start().split_at_checked(KEYWORD.len())?;
        (word.eq_ignore_ascii_case(KEYWORD) && !rest.starts_with(char::is_alphabetic))
            .then(|| (number, rest.trim_start_matches([' ', '\t', ':', '=']).trim_end()))
    })
}

pub fn qs(text: &str) -> Result<Data> {
    let mut data = block(&mut Records::new(text), true, "a .qs file".to_owned())?;
    let mut lines = offset_lines(text);
    if let Some((line, offset)) = lines.next() {
        // A spreadsheet fills the line up with separators.
        let offset = offset.trim_matches([',', ';', '\t', '"']);
        data.offset = Value::parse(offset).ok_or_else(|| not_a_number(offset).at(format!("line {line}")))?;
        data.notes.extend((data.offset != Value::ZERO).then(|| format!("an offset of {}", data.offset.to_number())));
    }
    match lines.next() {
        Some((line, _)) => {
            Err(Error::input("this is a second offset", "give their sum once").at(format!("line {line}")))
        }
        None => Ok(data),
    }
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

/// The comment by which `convert` marks a QUBO that is to be maximised.
pub const MAXIMISE: &str = "c sense: maximize";

pub fn qbsolv(text: &str, options: &mut Options) -> Result<Data> {
    // Comments are blanked, so that their quotes mean nothing and the lines keep their numbers.
    let blanked: String = text
        .split_inclusive(LINE_ENDS)
        .map(|line| {
            if line.trim_start().starts_with(['c', 'C']) {
                line.trim_start_matches(|c| !LINE_ENDS.contains(&c))
            } else {
                line
            }
        })
        .collect();
    options.maximize |= !options.minimize
        && options.problem == Some(super::Question::Qubo)
        && text.split(LINE_ENDS).any(|line| line.trim() == MAXIMISE);
    let mut records = Records::spaced(&blanked);
    header(&mut records, 6, "`p qubo topology maxNodes nNodes nCouplers`")?;
    let (size, nodes, couplers) = (side(&records, 3)?, Promise::read(&records, 4)?, Promise::read(&records, 5)?);
    let mut entries = Entries::default();
    while records.advance()? {
        records.require(3..=3, "`i j w` on every line")?;
        entries.push(records.index(0, 0, size)?, records.index(1, 0, size)?, records.value(2)?);
    }
    let on_diagonal = entries.places.iter().filter(|(row, column)| row == column).count();
    nodes.check(on_diagonal, "nodes")?;
    couplers.check(entries.places.len() - on_diagonal, "couplers")?;
    records.check_marks()?;
    Ok(Data {
        labels: Sides::new(|_| Labels::Numbered(0)),
        ..entries.finish(size, size, Origin::Terms, false, "a qbsolv file")?
    })
}

pub fn konect(text: &str) -> Result<Data> {
    // The second comment may give the number of edges and the sizes of the sides.
    let uncommented: String = text
        .split_inclusive(LINE_ENDS)
        .take(10)
        .map_while(|line| {
            line.trim_start_matches([' ', '\t']).strip_prefix('%').or(line.trim().is_empty().then_some(line))
        })
        .collect();
    let mut comments = Records::spaced(&uncommented);
    let is_bipartite = comments.advance()? && comments.cells[0].eq_ignore_ascii_case("bip");
    let has_sizes = comments.advance().unwrap_or(false)
        && comments.extent() == 3
        && comments.cells.iter().all(|cell| as_count(cell).is_some());
    let declared = has_sizes
        .then(|| Ok((Promise::read(&comments, 0)?, [side(&comments, 1)?, side(&comments, 2)?])))
        .transpose()?;
    let limits = declared.as_ref().map_or([Entries::most_variables(text.len() / 4); 2], |declared| declared.1);
    let (mut records, mut entries, mut width) = (Records::spaced(text), Entries::default(), None);
    let mut size = declared.as_ref().map_or([0; 2], |declared| declared.1);
    while records.advance()? {
        // A fourth cell is a time, which plays no part.
        let width = *width.get_or_insert(records.extent().clamp(2, 4));
        records
            .require(width..=width, "the same cells on every line: two vertices, then perhaps a weight and a time")?;
        let ends = [records.index(0, 1, limits[0])?, records.index(1, 1, limits[1])?];
        size = [0, 1].map(|end| size[end].max(ends[end] + 1));
        entries.push(ends[0], ends[1], if width == 2 { Value::ONE } else { records.value(2)? });
    }
    declared.map_or(Ok(()), |declared| declared.0.check(entries.places.len(), "edges"))?;
    records.check_marks()?;
    let vertices = size[0].max(size[1]);
    match is_bipartite {
        true => entries.finish(size[0], size[1], Origin::TwoSided, width == Some(2), "a bipartite KONECT graph"),
        false => entries.finish(vertices, vertices, Origin::List, width == Some(2), "a KONECT graph"),
    }
}
