//! Lists of edges: two numbers or two names, and perhaps a weight.

use std::collections::HashSet;

use super::body::{Body, cell};
use super::headings::is_total;
use super::profile::{Profile, as_name, is_id};
use super::reading::{ListColumns, Top};
use crate::error::{Error, Result};
use crate::formats::data::Entries;
use crate::formats::names::Names;
use crate::formats::records::{Records, as_count, is_numeric, is_text};
use crate::formats::sized::{self, Numbering, Promise};
use crate::formats::{Data, Format, Labels, Options, Origin, Value};
use crate::sides::Sides;

const ONE_OR_TWO: &str = "a number in both columns could be one vertex, or two";
const WHICH: &str = "say which with --unipartite (one) or --bipartite (two)";

struct List<'a> {
    /// Before the first edge.
    records: Records<'a>,
    body: &'a Body<'a>,
    columns: ListColumns,
    options: &'a Options,
}

pub fn read(mut records: Records<'_>, body: &Body<'_>, columns: ListColumns, options: &Options) -> Result<Data> {
    if body.top != Top::Data {
        records.advance()?;
    }
    let sides = if body.top == Top::Sizes { declared_sides(&records, body)? } else { None };
    let list = List { records, body, columns, options };
    let has_words = columns.ends.iter().any(|&end| body.has(end, Profile::is_words));
    let numbered = if has_words && options.format != Some(Format::Triples) { None } else { list.numbered(sides)? };
    let mut data = numbered.map_or_else(|| list.named(), Ok)?;
    describe(&mut data, body, columns, options);
    Ok(data)
}

fn describe(data: &mut Data, body: &Body<'_>, columns: ListColumns, options: &Options) {
    data.notes.extend(match body.top {
        Top::Data => None,
        Top::Header => Some("a header".to_owned()),
        Top::Sizes => Some("a line of sizes".to_owned()),
    });
    let has_in_header = |test: fn(&str) -> bool| body.top == Top::Header && body.names.iter().any(|name| test(name));
    if has_in_header(is_numeric) && has_in_header(is_text) && body.named_ends.is_none() && options.header.is_none() {
        data.warn(
            "the first row was read as a header, though it has a number",
            "confirm that with --header yes, or correct the row",
        );
    }
    if body.has_total && body.rows.iter().all(|row| !columns.ends.iter().any(|&end| is_total(cell(row, end)))) {
        data.warn(
            "the last line is named as a total, but was read as an edge",
            "delete it, or if it is an edge, move it up",
        );
    }
    if !columns.are_in_order() || columns.used().count() < body.width {
        let weights = body.shown_weights(columns.weight);
        let layout = format!("the ends in {} and {weights}", body.shown(columns.ends));
        if body.names.is_empty() && options.columns.is_none() {
            data.warn(
                format!("no header names the columns, so it was read with {layout}"),
                "confirm or change that with --columns",
            );
        }
        data.notes.push(layout);
    }
}

/// The numbers of rows and columns, if the line of sizes gives them. Its count of edges must be right.
fn declared_sides(records: &Records<'_>, body: &Body<'_>) -> Result<Option<[usize; 2]>> {
    let last = records.extent() - 1;
    if last == 0 && records.count(0, "the size")? == body.count {
        return Ok(None);
    }
    if last > 0 {
        Promise::read(records, last)?.check(body.count, "entries")?;
    }
    Ok(Some([sized::side(records, 0)?, sized::side(records, last.saturating_sub(1))?]))
}

impl List<'_> {
    /// Reads each record's two ends with `ends`, which may give up on the whole list.
    fn collect(&self, mut ends: impl FnMut(&Records<'_>) -> Result<Option<[usize; 2]>>) -> Result<Option<Entries>> {
        let (mut records, mut entries) = (self.records.clone(), Entries::default());
        let (width, needed) = (self.body.width.max(2), self.columns.used().max().unwrap_or(0) + 1);
        let layout = match self.columns.weight {
            _ if self.columns.used().count() < width => "the same number of cells on every line",
            None => "the two ends of an edge on every line",
            Some(_) => "the two ends of an edge and its weight on every line",
        };
        while records.advance()? {
            // A row may end in empty cells that play no part, but it must have them.
            records.require(if records.cells.len() < width { width } else { needed }..=width, layout)?;
            let Some([row, column]) = ends(&records)? else { return Ok(None) };
            entries.push(row, column, self.columns.weight.map_or(Ok(Value::ONE), |weight| records.value(weight))?);
        }
        records.check_marks().map(|_| Some(entries))
    }

    /// `None` if the ends are identifiers, which are to be taken as names.
    fn numbered(&self, sides: Option<[usize; 2]>) -> Result<Option<Data>> {
        let (most, options) = (Entries::most_variables(self.body.count), self.options);
        let mut numbering = Numbering::default();
        let mut index = |records: &Records<'_>, end: usize| {
            let column = self.columns.ends[end];
            match (as_count(&records.cells[column]), sides) {
                (Some(index), None) if index < most => Ok(Some(index)),
                (_, Some(sides)) => numbering.index(records, column, sides[end]).map(Some),
                _ if options.format == Some(Format::Edges) || is_id(&records.cells[column]) => Ok(None),
                _ => records
                    .count(column, "the index")
                    .map(Some)
                    .map_err(|error| error.or_else_try("if the ends are names, give --format edges")),
            }
        };
        let ends = |records: &Records<'_>| Ok(index(records, 0)?.zip(index(records, 1)?).map(Into::into));
        let Some(mut entries) = self.collect(ends)? else { return Ok(None) };
        let first = entries.count_from_0();
        let [rows, columns] = sides.unwrap_or_else(|| entries.size());
        self.require_sides_to_be_told(&entries)?;
        let has_one_set = options.wants_one_set() && sides.is_none_or(|[rows, columns]| rows == columns);
        let format = format!(
            "a list of edges numbered from {first}{}",
            if has_one_set { "" } else { ", each column by itself" }
        );
        let is_pattern = self.columns.weight.is_none();
        let data = match has_one_set {
            true => entries.finish(rows.max(columns), rows.max(columns), Origin::List, is_pattern, format)?,
            false => entries.finish(rows, columns, Origin::TwoSided, is_pattern, format)?,
        };
        Ok(Some(Data { labels: Sides::new(|_| Labels::Numbered(first)), ..data }))
    }

    fn is_of_a_graph(&self) -> bool {
        let is_told = self.options.wants_one_set() || self.options.bipartite;
        !is_told && self.body.top == Top::Header && self.body.named_ends.is_some_and(|ends| ends.are_of_a_graph)
    }

    fn require_sides_to_be_told(&self, entries: &Entries) -> Result<()> {
        if !self.is_of_a_graph() {
            return Ok(());
        }
        let sources: HashSet<u32> = entries.places.iter().map(|place| place.0).collect();
        match entries.places.iter().any(|place| sources.contains(&place.1)) {
            true => Err(Error::input(ONE_OR_TWO, WHICH)),
            false => Ok(()),
        }
    }

    fn named(&self) -> Result<Data> {
        const FORMAT: &str = "a list of named edges";
        let ([first, second], is_pattern) = (self.columns.ends, self.columns.weight.is_none());
        let number = |names: &mut Names, records: &Records<'_>, column: usize| match &*records.cells[column] {
            "" => Err(Error::input("a name is missing", "give both ends of every edge").at(records.place(column))),
            name => Ok(names.number(as_name(name))),
        };
        if !self.options.wants_one_set() {
            let [mut rows, mut columns] = [Names::default(), Names::default()];
            let entries = self.collect(|records| {
                Ok(Some([number(&mut rows, records, first)?, number(&mut columns, records, second)?]))
            })?;
            // A word in both columns is one vertex. Identifiers are often numbered separately on each side.
            if self.options.bipartite || !rows.shared_with(&columns).any(is_text) {
                let mut data = entries.unwrap_or_default().finish(
                    rows.len(),
                    columns.len(),
                    Origin::TwoSided,
                    is_pattern,
                    FORMAT,
                )?;
                if self.is_of_a_graph() && rows.shared_with(&columns).next().is_some() {
                    data.warn(format!("{ONE_OR_TWO}, and was read as two"), WHICH);
                }
                return Ok(Data { labels: Sides([rows.into_labels(), columns.into_labels()]), ..data });
            }
        }
        let mut names = Names::default();
        let entries = self
            .collect(|records| Ok(Some([number(&mut names, records, first)?, number(&mut names, records, second)?])))?;
        let format = format!("{FORMAT} among one set of vertices");
        let data = entries.unwrap_or_default().finish(names.len(), names.len(), Origin::List, is_pattern, format)?;
        Ok(data.with_labels(names.into_labels()))
    }
}
