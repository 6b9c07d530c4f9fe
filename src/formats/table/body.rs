//! The rows that hold data, given what the first row is, and a profile of their columns.

use std::collections::{BTreeMap, BTreeSet};

use super::headings::{self, Ends, Heading};
use super::profile::Profile;
use super::reading::Top;
use super::survey::{Row, Survey};
use crate::error::quoted;
use crate::formats::records::{extent, is_text};

/// In a wider table, only so many columns at each edge are looked at, and as many more that stand out.
pub const LOOKED_AT: usize = 16;

pub struct Body<'a> {
    pub top: Top,
    /// A sample, without a last row that is named as the total.
    pub rows: &'a [Row<'a>],
    pub has_total: bool,
    pub count: usize,
    /// The columns in use. Separators after them do not count.
    pub width: usize,
    /// One for each column, if a header or a comment gives them.
    pub names: Vec<&'a str>,
    pub named_ends: Option<Ends>,
    pub profiles: BTreeMap<usize, Profile>,
}

pub fn cell<'a>(row: &'a Row<'_>, column: usize) -> &'a str {
    row.cells.get(column).map_or("", |cell| cell)
}

fn names_in_first_row<'a>(survey: &'a Survey<'a>, rows: &[Row<'_>], width: usize) -> Vec<&'a str> {
    let first = survey.first();
    let is_short = extent(first) + 1 == width && first.len() < survey.usual_row().len();
    // R leaves out the corner, above labels that never repeat. Other writers leave out the name of the weight.
    let has_labels = || Profile::of(rows.iter().map(|row| (row.position, cell(row, 0)))).is_distinct;
    let is_named_edge =
        |row: &Row<'_>| width == 3 && [0, 1, 2].map(|column| is_text(cell(row, column))) == [true, true, false];
    let corner = (is_short && has_labels() && !rows.iter().all(is_named_edge)).then_some("");
    corner.into_iter().chain(first.iter().map(|name| &**name)).take(width).collect()
}

/// NumPy and SNAP write the header as a comment. Between spaces, any words could be a sentence instead.
fn names_in_comment<'a>(survey: &'a Survey<'a>, width: usize) -> Vec<&'a str> {
    let comment = survey.records.comment_above();
    let names: Vec<&str> = match survey.records.separator {
        Some(separator) => comment.split(char::from(separator)).map(str::trim).collect(),
        None => comment.split_whitespace().collect(),
    };
    let is_header = survey.records.separator.is_some() || headings::ends(&names).is_some();
    if is_header && names.len() == width && width > 1 && names.iter().all(|name| is_text(name)) {
        names
    } else {
        Vec::new()
    }
}

impl<'a> Body<'a> {
    pub fn of(survey: &'a Survey<'a>, top: Top) -> Self {
        let (first, above) = (survey.first(), usize::from(top != Top::Data));
        // A long row must not widen the table: it is to be refused as ragged.
        let width = survey.widest.max(if top == Top::Sizes { 0 } else { extent(first) }).min(survey.usual_row().len());
        let rows = &survey.sample[above..];
        let has_total = rows.len() > 2 && rows.last().is_some_and(|row| headings::is_total(cell(row, 0)));
        let rows = &rows[..rows.len() - usize::from(has_total)];
        let names = match top {
            Top::Header => names_in_first_row(survey, rows, width),
            Top::Data => names_in_comment(survey, width),
            Top::Sizes => Vec::new(),
        };
        let stands_out = |&column: &usize| {
            rows.first().is_some_and(|row| is_text(cell(row, column)))
                || names.get(column).is_some_and(|name| Heading::of(name) != Heading::Other)
        };
        let edges = (0..width.min(LOOKED_AT)).chain(width.saturating_sub(LOOKED_AT)..width);
        let columns = BTreeSet::from_iter(edges.chain((LOOKED_AT..width).filter(stands_out).take(LOOKED_AT)));
        let profile = |column| Profile::of(rows.iter().map(|row| (row.position, cell(row, column))));
        Self {
            top,
            rows,
            has_total,
            count: survey.count - above,
            width,
            named_ends: headings::ends(&names),
            names,
            profiles: columns.into_iter().map(|column| (column, profile(column))).collect(),
        }
    }

    /// Whether a column was looked at, and passes the test.
    pub fn has(&self, column: usize, test: impl Fn(&Profile) -> bool) -> bool {
        self.profiles.get(&column).is_some_and(test)
    }

    pub fn heading(&self, column: usize) -> Heading {
        self.names.get(column).map_or(Heading::Other, |name| Heading::of(name))
    }

    /// Whether the rows are labelled as the columns are named.
    pub fn labels_are_names(&self) -> bool {
        self.top == Top::Header
            && self.names.len() > 2
            && self.rows.iter().all(|row| self.names.get(row.position) == Some(&cell(row, 0)))
    }

    /// Whether the rows of the sample differ in length by more than trailing separators.
    pub fn is_ragged(&self) -> bool {
        self.rows.iter().any(|row| row.cells.len() < self.width || extent(&row.cells) > self.width)
    }

    /// A list's weights in a message.
    pub fn shown_weights(&self, column: Option<usize>) -> String {
        column.map_or("no weights".to_owned(), |column| format!("weights in {}", self.shown([column])))
    }

    /// Columns in a message: by name if they have one, and otherwise by number.
    pub fn shown(&self, columns: impl IntoIterator<Item = usize>) -> String {
        const MOST: usize = 6;
        let show = |column: usize| match self.names.get(column) {
            Some(name) if is_text(name) => quoted(name),
            _ => (column + 1).to_string(),
        };
        let mut shown = Vec::from_iter(columns.into_iter().take(MOST + 1).map(show));
        shown.iter_mut().skip(MOST).for_each(|more| *more = "…".to_owned());
        format!("column{} {}", if shown.len() == 1 { "" } else { "s" }, shown.join(", "))
    }
}
