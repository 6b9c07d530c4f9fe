//! A first pass over a table without a declared format: its title, its width, and what its columns hold.

use std::borrow::Cow;

use super::records::{Records, as_count, extent, is_numeric, is_text};
use crate::error::{Error, Result, quoted};
use crate::text::counted;

pub type Cells<'a> = Vec<Cow<'a, str>>;

pub struct Survey<'a> {
    /// Before the first record that follows any title.
    pub records: Records<'a>,
    /// What the reader should be told of lines and columns that are passed over.
    pub skipped: Vec<String>,
    /// The first few records.
    pub head: Vec<Cells<'a>>,
    pub count: usize,
    pub filled_cells: usize,
    /// The columns in use. Separators after them do not count.
    pub width: usize,
    pub is_rectangular: bool,
    /// The rest describes the first two columns, leaving out the first record, which may be a header.
    pub texts: [usize; 2],
    /// The greatest index, if the column holds nothing else.
    pub greatest: [Option<usize>; 2],
    pub first_column_rises: bool,
    /// Whether the first record's two names occur again.
    pub first_names_recur: bool,
}

/// The first few records beneath any title. The fields are those of [`Survey`].
pub struct Head<'a> {
    pub records: Records<'a>,
    pub skipped: Vec<String>,
    pub rows: Vec<Cells<'a>>,
}

impl<'a> Head<'a> {
    pub fn of(mut records: Records<'a>) -> Result<Self> {
        const SAMPLE: usize = 30;
        let (mut cursor, mut head) = (records.clone(), Vec::new());
        while head.len() < SAMPLE && cursor.advance()? {
            head.push(cursor.cells.clone());
        }
        let title_lines = title_lines(&head, records.separator.is_some());
        let title = head.first().filter(|_| title_lines > 0).map(|cells| quoted(cells.join(" ").trim()));
        let skipped =
            title.iter().map(|title| format!("{} skipped ({title})", counted(title_lines, "title line"))).collect();
        for _ in head.drain(..title_lines) {
            records.advance()?;
        }
        if head.is_empty() {
            return Err(Error::input("holds no data", "give a matrix, a graph or a list of edges"));
        }
        Ok(Self { records, skipped, rows: head })
    }
}

impl<'a> Survey<'a> {
    pub fn of(Head { mut records, skipped, rows: head }: Head<'a>) -> Result<Self> {
        let first = head[0].clone();
        let mut survey = Self {
            records: records.clone(),
            skipped,
            count: 1,
            filled_cells: extent(&first),
            width: extent(&first),
            is_rectangular: true,
            texts: [0; 2],
            greatest: [Some(0); 2],
            first_column_rises: true,
            first_names_recur: false,
            head,
        };
        records.advance()?;
        let mut previous = None;
        while records.advance()? {
            survey.count += 1;
            survey.filled_cells += records.extent();
            survey.width = survey.width.max(records.extent());
            survey.is_rectangular &= records.extent() == extent(&first);
            for (column, cell) in records.cells.iter().take(2).enumerate() {
                survey.texts[column] += usize::from(is_text(cell));
                survey.greatest[column] =
                    survey.greatest[column].zip(as_count(cell)).map(|(greatest, index)| greatest.max(index));
                survey.first_names_recur |= first.iter().take(2).any(|name| name == cell);
            }
            let index = as_count(&records.cells[0]);
            survey.first_column_rises &= std::mem::replace(&mut previous, index) < index;
        }
        // A long row must not widen the table: it is to be refused as ragged.
        survey.width = survey.width.min(survey.body_row().len());
        Ok(survey)
    }

    /// A record that is no header, if there is one: the first of the commonest length.
    pub fn body_row(&self) -> &Cells<'a> {
        self.head[1..].iter().rev().max_by_key(|cells| peers(&self.head, cells)).unwrap_or(&self.head[0])
    }

    /// Whether most of a column is names, so that the rest are names too, and not the other way round.
    pub fn is_named(&self, column: usize) -> bool {
        if self.count == 1 {
            self.head[0].get(column).is_some_and(|cell| is_text(cell))
        } else {
            2 * self.texts[column] > self.count - 1
        }
    }

    /// The phrases that say how the text was split.
    pub fn notes(&self) -> impl Iterator<Item = String> + use<> {
        self.skipped.clone().into_iter()
    }

    pub fn separator_name(&self) -> &'static str {
        match self.records.separator {
            None => "spaces",
            Some(b'\t') => "tabs",
            Some(b',') => "commas",
            Some(b';') => "semicolons",
            Some(_) => "separators",
        }
    }
}

/// How many of the records are as long as this one.
fn peers(head: &[Cells<'_>], cells: &Cells<'_>) -> usize {
    head.iter().filter(|other| other.len() == cells.len()).count()
}

/// Leading lines of words that are no row of the table beneath them.
fn title_lines(head: &[Cells<'_>], is_separated: bool) -> usize {
    // The last row of the commonest length, so that one faulty row is not taken for the table.
    let Some(last) = head.iter().max_by_key(|cells| if cells.len() > 1 { peers(head, cells) } else { 0 }) else {
        return 0;
    };
    let numbers = |cells: &Cells<'_>| cells.iter().filter(|cell| is_numeric(cell)).count();
    let is_words = |cells: &Cells<'_>| is_text(&cells[0]) && 2 * numbers(cells) < extent(cells);
    let is_title = |pair: &&[Cells<'_>]| {
        let (line, next) = (&pair[0], &pair[1]);
        let fits = [line.len(), extent(line)]
            .iter()
            .any(|&length| length == extent(last) || length == last.len() || length + 1 == extent(last));
        let heads_a_header =
            numbers(next) == 0 && numbers(last) + 1 >= extent(last) && numbers(last) > 1 && extent(next) > 1;
        let is_a_long_row = is_separated && numbers(line) > 0 && extent(line) > extent(last);
        is_words(line)
            && !is_a_long_row
            && (!fits
                || heads_a_header
                || (extent(line) == 1 && (last.len() > 2 || line.len() == 1 && extent(next) > 1 && numbers(last) != 1)))
    };
    head.windows(2).take_while(is_title).count()
}
