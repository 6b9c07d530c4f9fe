//! Lists without a line of sizes: `i j v`, or two names and a weight. The weight may be left out throughout.

use std::collections::{HashMap, HashSet};

use super::columns::{self, Ends};
use super::data::Entries;
use super::records::{Records, as_count, is_text};
use super::survey::Survey;
use super::{Data, Format, Labels, Options, Origin, Value};
use crate::error::{Error, Result};
use crate::sides::Sides;

fn has_header(survey: &Survey<'_>) -> Result<bool> {
    let first = &survey.head[0];
    let is_word = |column: usize| first.get(column).is_some_and(|cell| is_text(cell));
    if !(is_word(0) && is_word(1)) || survey.count == 1 {
        return Ok(false);
    }
    if survey.width > 2 {
        // A mistyped weight is no name.
        return Ok(
            is_word(2) && !first[2].trim_start_matches(['-', '+', '.']).starts_with(|c: char| c.is_ascii_digit())
        );
    }
    if columns::ends(&survey.head[0]).is_some() || !survey.is_named(0) || !survey.is_named(1) {
        return Ok(true);
    }
    if survey.first_names_recur {
        return Ok(false);
    }
    Err(Error::input("the first row could be a header or an edge", "say which with --header yes or --header no"))
}

/// Gives each name a number, in the order in which they first occur.
#[derive(Default)]
struct Names(HashMap<String, usize>);

impl Names {
    fn number(&mut self, records: &Records<'_>, column: usize) -> Result<usize> {
        let (name, next) = (&*records.cells[column], self.0.len());
        if name.is_empty() {
            return Err(Error::input("a name is missing", "give both ends of every edge").at(records.place(column)));
        }
        Ok(self.0.get(name).copied().unwrap_or_else(|| *self.0.entry(name.to_owned()).or_insert(next)))
    }

    fn into_labels(self) -> Labels {
        let mut names = vec![String::new(); self.0.len()];
        self.0.into_iter().for_each(|(name, number)| names[number] = name);
        Labels::Named(names)
    }
}

pub fn read(survey: &Survey<'_>, format: Format, options: &Options) -> Result<Data> {
    let mut records = survey.records.clone();
    let has_header = options.header.map_or_else(|| has_header(survey), Ok)?;
    if has_header {
        records.advance()?;
    }
    let most = Entries::most_variables(survey.count);
    let is_index = |index: Option<usize>| index.is_some_and(|index| index < most);
    let is_numbered = survey.greatest.into_iter().all(is_index)
        && (has_header || survey.head[0].iter().take(2).all(|cell| is_index(as_count(cell))));
    let width = survey.width.clamp(2, 3);
    let mut data = if format == Format::Triples || is_numbered {
        numbered(records, width, most, has_header && columns::ends(&survey.head[0]) == Some(Ends::OfAGraph), options)?
    } else {
        named(records, width, options)?
    };
    data.notes.extend(survey.notes().chain(has_header.then(|| "a header".to_owned())));
    Ok(data)
}

/// Reads each record's two ends with `ends`.
fn collect(
    records: &mut Records<'_>,
    width: usize,
    mut ends: impl FnMut(&Records<'_>) -> Result<[usize; 2]>,
) -> Result<Entries> {
    let mut entries = Entries::default();
    while records.advance()? {
        records.require(
            width..=width,
            if width == 2 {
                "the two ends of an edge on every line"
            } else {
                "the two ends of an edge and its weight on every line"
            },
        )?;
        let [row, column] = ends(records)?;
        entries.push(row, column, if width == 2 { Value::ONE } else { records.value(2)? });
    }
    records.check_marks()?;
    Ok(entries)
}

fn numbered(
    mut records: Records<'_>,
    width: usize,
    most: usize,
    names_a_graph: bool,
    options: &Options,
) -> Result<Data> {
    let index = |records: &Records<'_>, column| match records.count(column, "the index")? {
        index if index < most => Ok(index),
        index => {
            let help = "correct it, or give --format edges if the numbers are identifiers";
            Err(Error::input(
                format!("the index {index} is out of range: a list of this length may go up to {most}"),
                help,
            )
            .at(records.place(column)))
        }
    };
    let mut entries = collect(&mut records, width, |records| Ok([index(records, 0)?, index(records, 1)?]))?;
    let first = u32::from(entries.places.iter().all(|&(row, column)| row.min(column) > 0));
    let (mut rows, mut columns) = (0, 0);
    for (row, column) in &mut entries.places {
        (*row, *column) = (*row - first, *column - first);
        (rows, columns) = (rows.max(*row as usize + 1), columns.max(*column as usize + 1));
    }
    if names_a_graph && !options.wants_one_set() && !options.bipartite {
        let sources: HashSet<u32> = entries.places.iter().map(|place| place.0).collect();
        if entries.places.iter().any(|place| sources.contains(&place.1)) {
            return Err(Error::input(
                "a number in both columns could be one vertex, or two",
                "say which with --unipartite (one) or --bipartite (two)",
            ));
        }
    }
    let sides = if options.wants_one_set() { "" } else { ", each column by itself" };
    let format = format!("a list of edges numbered from {first}{sides}");
    let mut data = match options.wants_one_set() {
        true => entries.finish(rows.max(columns), rows.max(columns), Origin::List, width == 2, format)?,
        false => entries.finish(rows, columns, Origin::TwoSided, width == 2, format)?,
    };
    data.labels = Sides::new(|_| Labels::Numbered(first as usize));
    Ok(data)
}

fn named(mut records: Records<'_>, width: usize, options: &Options) -> Result<Data> {
    const FORMAT: &str = "a list of named edges";
    if !options.wants_one_set() {
        let [mut rows, mut columns] = [Names::default(), Names::default()];
        let entries = collect(&mut records.clone(), width, |records| {
            Ok([rows.number(records, 0)?, columns.number(records, 1)?])
        })?;
        // A word in both columns is one vertex. Identifiers are often numbered separately on each side.
        if options.bipartite || !rows.0.keys().any(|name| is_text(name) && columns.0.contains_key(name)) {
            let data = entries.finish(rows.0.len(), columns.0.len(), Origin::TwoSided, width == 2, FORMAT)?;
            return Ok(Data { labels: Sides([rows.into_labels(), columns.into_labels()]), ..data });
        }
    }
    let mut names = Names::default();
    let entries = collect(&mut records, width, |records| Ok([names.number(records, 0)?, names.number(records, 1)?]))?;
    let data = entries.finish(
        names.0.len(),
        names.0.len(),
        Origin::List,
        width == 2,
        format!("{FORMAT} among one set of vertices"),
    )?;
    let labels = names.into_labels();
    Ok(Data { labels: Sides([labels.clone(), labels]), ..data })
}
