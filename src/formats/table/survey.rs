//! A first pass over a table: its title, its extent, and a sample of its rows.

use super::title::Title;
use crate::error::{Error, Result};
use crate::formats::records::{Cells, Records, as_count, extent};

/// The sample has this many rows from the top, and up to twice as many from all over.
const HEAD: usize = 30;

pub struct Row<'a> {
    /// Among the records beneath the title, from 0.
    pub position: usize,
    pub cells: Cells<'a>,
}

pub struct Survey<'a> {
    /// Before the first record beneath the title.
    pub records: Records<'a>,
    pub title: Title,
    /// In order, with the first and the last.
    pub sample: Vec<Row<'a>>,
    pub count: usize,
    pub filled_cells: usize,
    /// The greatest extent of a row beneath the first.
    pub widest: usize,
    /// Whether either of the first row's first two cells begins another row, or is second in it.
    pub first_names_recur: bool,
    /// Whether another row begins with both.
    pub first_pair_recurs: bool,
}

impl<'a> Survey<'a> {
    pub fn of(mut records: Records<'a>, may_have_title: bool) -> Result<Self> {
        let (mut cursor, mut head) = (records.clone(), Vec::new());
        while head.len() < HEAD && cursor.advance()? {
            head.push(cursor.cells.clone());
        }
        let title = if may_have_title { Title::of(&head, records.separator.is_some()) } else { Title::default() };
        let Some(first) = head.into_iter().nth(title.lines) else {
            return Err(Error::input("holds no data", "give a matrix, a graph or a list of edges"));
        };
        for _ in 0..title.lines {
            records.advance()?;
        }
        let mut survey = Self {
            records: records.clone(),
            title,
            count: 1,
            filled_cells: extent(&first),
            widest: 0,
            first_names_recur: false,
            first_pair_recurs: false,
            sample: vec![Row { position: 0, cells: first }],
        };
        records.advance()?;
        survey.pass_over(records).map(|()| survey)
    }

    fn pass_over(&mut self, mut records: Records<'a>) -> Result<()> {
        let pair = Vec::from_iter(self.first().iter().take(2).cloned());
        let (mut stride, mut last) = (1, Cells::new());
        while records.advance()? {
            self.filled_cells += records.extent();
            self.widest = self.widest.max(records.extent());
            self.first_names_recur =
                self.first_names_recur || records.cells.iter().take(2).any(|cell| pair.contains(cell));
            self.first_pair_recurs |= records.cells.starts_with(&pair);
            if self.count < HEAD || self.count & (stride - 1) == 0 {
                self.sample.push(Row { position: self.count, cells: records.cells.clone() });
            }
            if self.sample.len() > 3 * HEAD {
                stride *= 2;
                self.sample.retain(|row| row.position < HEAD || row.position & (stride - 1) == 0);
            }
            self.count += 1;
            std::mem::swap(&mut last, &mut records.cells);
        }
        if self.sample.last().is_some_and(|row| row.position + 1 < self.count) {
            self.sample.push(Row { position: self.count - 1, cells: last });
        }
        Ok(())
    }

    pub fn first(&self) -> &Cells<'a> {
        &self.sample[0].cells
    }

    /// The first row's numbers, if it could be a line of sizes.
    pub fn sizes(&self) -> Option<Vec<usize>> {
        let first = &self.first()[..extent(self.first())];
        first.iter().map(|cell| as_count(cell).filter(|_| first.len() <= 3)).collect()
    }

    /// A row that is not the first, if there is one: the earliest of the commonest length.
    pub fn usual_row(&self) -> &Cells<'a> {
        let peers = |row: &&Row<'_>| self.sample.iter().filter(|other| other.cells.len() == row.cells.len()).count();
        &self.sample[1..].iter().rev().max_by_key(peers).unwrap_or(&self.sample[0]).cells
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
