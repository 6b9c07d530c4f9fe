//! The value of `--columns`: names, numbers from 1 and ranges such as `2-5`, between commas.

use std::collections::HashSet;
use std::ops::RangeInclusive;

use unicode_normalization::UnicodeNormalization;

use super::body::Body;
use crate::error::{Error, Result, quoted};
use crate::text::counted;

fn range(item: &str) -> Option<RangeInclusive<usize>> {
    let (from, to) = item.split_once('-').unwrap_or((item, item));
    Some(from.trim().parse().ok()?..=to.trim().parse().ok()?)
}

pub fn has_names(selection: &str) -> bool {
    selection.split(',').any(|item| range(item).is_none())
}

/// The columns from 0, in the order given.
pub fn resolve(selection: &str, body: &Body<'_>) -> Result<Vec<usize>> {
    let mut columns = Vec::new();
    for item in selection.split(',').map(str::trim) {
        let name: String = item.nfc().collect();
        let named = || body.names.iter().position(|known| *known == name);
        match (range(item), named()) {
            (Some(range), _) if *range.start() > 0 && !range.is_empty() && *range.end() <= body.width => {
                columns.extend(range.map(|number| number - 1));
            }
            (None, Some(column)) => columns.push(column),
            (Some(_), _) => {
                let problem =
                    format!("--columns has {}, but the table has {}", quoted(item), counted(body.width, "column"));
                return Err(Error::input(problem, "count the columns from 1"));
            }
            (None, None) if body.names.is_empty() => {
                return Err(Error::input("--columns has names, but the table has no header", "give numbers from 1"));
            }
            (None, None) => {
                let known = Vec::from_iter(body.names.iter().take(30).map(|name| crate::error::printable(name)));
                return Err(Error::unknown("column", item, &known));
            }
        }
    }
    match HashSet::<_>::from_iter(&columns).len() == columns.len() {
        true => Ok(columns),
        false => Err(Error::input("--columns has a column twice", "give each once")),
    }
}

/// The shortest value that selects these.
pub fn text(columns: impl Iterator<Item = usize>) -> String {
    let numbers = Vec::from_iter(columns.map(|column| column + 1));
    let runs = numbers.chunk_by(|a, b| a + 1 == *b).flat_map(|run| match run {
        [first, _, _, .., last] => vec![format!("{first}-{last}")],
        _ => run.iter().map(usize::to_string).collect(),
    });
    Vec::from_iter(runs).join(",")
}
