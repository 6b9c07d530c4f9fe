//! Numbers that a program gives one by one, in place of a file.

use super::data::{Data, Entries, Labels, Origin};
use super::options::Options;
use super::shape::check_shape;
use super::value::Value;
use super::values::Values;
use super::weights::{FINITE, require_within};
use crate::error::{Error, Result};
use crate::number::Number;
use crate::sides::Sides;

pub fn matrix(rows: usize, columns: usize, cells: impl Iterator<Item = Number>) -> Result<Data> {
    check_shape(rows, columns)?;
    let mut values = Values::default();
    for (cell, number) in cells.take(rows * columns + 1).enumerate() {
        values.push(value(number, &values, cell / columns, cell % columns)?);
    }
    if values.len() != rows * columns {
        let found = if values.len() < rows * columns { values.len().to_string() } else { "more".to_owned() };
        let problem = format!("a {rows}×{columns} matrix has {} cells, and {found} are given", rows * columns);
        return Err(Error::input(problem, "give every cell, row by row"));
    }
    Ok(numbered_from_0(Data::full(rows, columns, values, "a matrix in memory")))
}

pub fn entries(
    rows: usize,
    columns: usize,
    given: impl Iterator<Item = (usize, usize, Number)>,
    options: &Options,
) -> Result<Data> {
    if options.wants_one_set() && rows != columns {
        let help = "give the number of variables twice, or set `bipartite` in the options";
        return Err(Error::input(format!("one set of variables cannot have the size {rows}×{columns}"), help));
    }
    let mut entries = Entries::default();
    for (row, column, weight) in given {
        require_within([rows, columns], row, column)?;
        entries.push(row, column, value(weight, &entries.values, row, column)?);
    }
    let origin = if options.wants_one_set() { Origin::Terms } else { Origin::TwoSided };
    entries.finish(rows, columns, origin, false, "entries in memory").map(numbered_from_0)
}

fn numbered_from_0(data: Data) -> Data {
    Data { labels: Sides::new(|_| Labels::Numbered(0)), ..data }
}

#[inline]
fn value(number: Number, so_far: &Values, row: usize, column: usize) -> Result<Value> {
    Value::of_number(number, so_far.are_exact())
        .ok_or_else(|| Error::input(format!("the cell ({row}, {column}) is {number}"), FINITE))
}
