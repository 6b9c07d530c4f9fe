//! What a file holds, before any question is asked of it.

use std::fmt::Display;
use std::ops::{AddAssign, Range};

use super::shape::MOST_VARIABLES;
use super::value::Value;
use super::values::Values;
use crate::error::{Error, Result};
use crate::sides::{Side, Sides};
use crate::text::counted;

/// What the variables of one set are called.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Labels {
    /// Counting from this.
    Numbered(usize),
    /// Each by its name.
    Named(Vec<String>),
}

impl Labels {
    /// That of the variable at this position.
    pub fn text(&self, index: usize) -> String {
        match self {
            Self::Numbered(first) => (first + index).to_string(),
            Self::Named(names) => names[index].clone(),
        }
    }
}

/// What rows and columns stand for, which decides what `(i, j)` has to do with `(j, i)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// A matrix. If it is square, it may be a graph's.
    Matrix,
    /// The two sides of a bipartite graph.
    TwoSided,
    /// A graph's edges, each in either direction or in both.
    List,
    /// A graph's edges or a symmetric matrix's pairs, each listed once.
    BiqMac,
    /// The terms of a polynomial.
    Terms,
}

#[derive(Clone, Debug)]
pub struct Data {
    pub size: Sides<usize>,
    pub labels: Sides<Labels>,
    pub origin: Origin,
    /// c and d if the file has them, then the cells.
    pub values: Values,
    /// Where each cell stands, in row order and without repeats. `None` means every cell in turn.
    pub places: Option<Vec<(u32, u32)>>,
    /// A constant that the file adds to the objective of a QUBO or an Ising model.
    pub offset: Value,
    /// Whether the cells only say that an edge exists.
    pub is_pattern: bool,
    /// Whether they were given as floats, so that even whole ones may be rounded if they are too large.
    pub may_round: bool,
    /// How it was read, in phrases.
    pub notes: Vec<String>,
    /// What may make that the wrong way, each with its cure on a second line.
    pub warnings: Vec<String>,
}

impl Data {
    pub fn full(rows: usize, columns: usize, values: Values, format: impl Into<String>) -> Self {
        let labels = Sides::new(|_| Labels::Numbered(1));
        Self {
            size: Sides([rows, columns]),
            labels,
            origin: Origin::Matrix,
            values,
            places: None,
            offset: Value::ZERO,
            is_pattern: false,
            may_round: false,
            notes: vec![format.into()],
            warnings: Vec::new(),
        }
    }

    /// For data whose rows and columns are the same variables.
    pub fn with_labels(self, labels: Labels) -> Self {
        Self { labels: Sides([labels.clone(), labels]), ..self }
    }

    pub fn warn(&mut self, doubt: impl Display, help: impl Display) {
        self.warnings.push(format!("{doubt}\n  help: {help}"));
    }

    /// Its position in `values`.
    pub fn first_cell(&self) -> usize {
        self.values.len() - self.places.as_ref().map_or_else(|| self.size[Side::X] * self.size[Side::Y], Vec::len)
    }

    /// For data that has every cell: the position in `values` of a row's first.
    pub fn row_start(&self, row: usize) -> usize {
        self.first_cell() + row * self.size[Side::Y]
    }

    /// The positions in `values` of c, or of d. They are empty if the file has neither.
    pub fn linear(&self, side: Side) -> Range<usize> {
        let rows = self.size[Side::X].min(self.first_cell());
        if side == Side::X { 0..rows } else { rows..self.first_cell() }
    }

    /// The row, the column and the position in `values` of each cell that is not zero, in row order.
    pub fn cells(&self) -> impl Iterator<Item = (usize, usize, usize)> + Clone {
        let (first, columns) = (self.first_cell(), self.size[Side::Y]);
        let rows = if self.places.is_none() { self.size[Side::X] } else { 0 };
        let full = (0..rows)
            .flat_map(move |row| (0..columns).map(move |column| (row, column, first + row * columns + column)));
        let listed = self
            .places
            .iter()
            .flatten()
            .zip(first..)
            .map(|(&(row, column), index)| (row as usize, column as usize, index));
        full.chain(listed).filter(|cell| !self.values.is_zero(cell.2))
    }

    /// The position in `values` of a cell that is not zero.
    pub fn find(&self, row: usize, column: usize) -> Option<usize> {
        let position = match &self.places {
            Some(places) => places.binary_search(&(row as u32, column as u32)).ok()?,
            None => row * self.size[Side::Y] + column,
        };
        Some(self.first_cell() + position).filter(|&index| !self.values.is_zero(index))
    }

    /// For each cell below the diagonal of a square matrix: its position in `values`, and that of its mirror image.
    fn mirrored(&self) -> impl Iterator<Item = (usize, Option<usize>)> {
        let below = || self.cells().filter(|cell| cell.0 > cell.1);
        // In the order of their images, one search of a list finds in the cache what the last one read.
        let is_list = self.places.is_some();
        let mut listed = Vec::from_iter(
            below().take_while(|_| is_list).map(|(row, column, index)| (column as u32, row as u32, index)),
        );
        listed.sort_unstable();
        let listed = listed.into_iter().map(|(column, row, index)| (row as usize, column as usize, index));
        listed.chain(below().take_while(move |_| !is_list)).map(|(row, column, index)| (index, self.find(column, row)))
    }

    /// The largest sum of a row or the largest sum of a column, whichever is less.
    pub fn least_largest_line_sum<T: Copy + Default + AddAssign + PartialOrd>(&self, weight: impl Fn(usize) -> T) -> T {
        let mut sums = Sides::new(|side| vec![T::default(); self.size[side]]);
        self.cells().for_each(|(row, column, index)| {
            sums[Side::X][row] += weight(index);
            sums[Side::Y][column] += weight(index);
        });
        let [rows, columns] =
            sums.0.map(|sums| sums.into_iter().fold(T::default(), |most, sum| if sum > most { sum } else { most }));
        if rows < columns { rows } else { columns }
    }

    /// For a list or a graph that leaves some out: which rows and which columns no entry mentions.
    pub fn absent(&self, has_one_set: bool) -> Option<Sides<Vec<bool>>> {
        if self.places.is_none() && has_one_set {
            let vertices = 0..self.size[Side::X];
            let is_joined = |one: usize, other: usize| self.find(one.min(other), one.max(other)).is_some();
            let absent =
                Vec::from_iter(vertices.clone().map(|one| !vertices.clone().any(|other| is_joined(one, other))));
            return absent.contains(&true).then(|| Sides([absent, Vec::new()]));
        }
        let (places, mut absent) = (self.places.as_ref()?, Sides::new(|side| vec![true; self.size[side]]));
        for &(row, column) in places {
            absent[Side::X][row as usize] = false;
            absent[if has_one_set { Side::X } else { Side::Y }][column as usize] = false;
        }
        absent[Side::Y].truncate(if has_one_set { 0 } else { usize::MAX });
        Some(absent).filter(|absent| absent.0.iter().any(|side| side.contains(&true)))
    }

    /// Whether no pair of a square matrix is given in both directions.
    pub fn is_one_way(&self) -> bool {
        self.mirrored().all(|(_, image)| image.is_none())
    }

    /// Whether each cell of a square matrix, off its diagonal, is its mirror image times `sign`.
    pub fn is_symmetric(&self, sign: i8) -> bool {
        if self.places.is_none() && sign > 0 {
            return self.values.are_symmetric(self.size[Side::X]);
        }
        let mirror = |value: Value| if sign < 0 { value.negated() } else { value };
        self.cells().map(|(row, column, _)| row.cmp(&column) as i64).sum::<i64>() == 0
            && self
                .mirrored()
                .all(|(cell, image)| image.is_some_and(|image| self.values.get(image) == mirror(self.values.get(cell))))
    }

    /// These cells of a square matrix, and off the diagonal their mirror images times `sign`.
    pub fn with_mirror_images(&self, cells: impl Iterator<Item = (usize, usize, usize)>, sign: i8) -> Self {
        let both_ways = cells.flat_map(|(row, column, index)| {
            [(row, column, index, 1), (column, row, index, sign)].into_iter().take(1 + usize::from(row != column))
        });
        self.relisted(self.size.clone(), both_ways)
    }

    /// As [`Values::fold`], if it is a whole square matrix with too many cells to gain by listing them.
    pub fn fold(&mut self, factors: [i8; 2]) -> bool {
        const CELLS_FOR_EACH_ENTRY: usize = 8;
        let cells = self.first_cell()..self.values.len();
        let is_dense = || CELLS_FOR_EACH_ENTRY * self.values.count_and_sum(cells.clone()).0 >= cells.len();
        self.places.is_none() && !self.is_pattern && is_dense() && self.values.fold(self.size[Side::X], factors)
    }

    /// Other cells made of these values. Each term is a row, a column, a position in `values` and a factor.
    /// Terms in one place add up, except in a pattern.
    pub fn relisted(&self, size: Sides<usize>, terms: impl Iterator<Item = (usize, usize, usize, i8)>) -> Self {
        // The limits on a file's length and a matrix's cells keep the positions within 32 bits.
        let mut terms: Vec<_> =
            terms.map(|(row, column, index, factor)| ((row as u32, column as u32), index as u32, factor)).collect();
        terms.sort_unstable();
        let (mut places, mut values) = (Vec::new(), Values::default());
        for cell in terms.chunk_by(|a, b| a.0 == b.0) {
            places.push(cell[0].0);
            values.push(match cell {
                _ if self.is_pattern => Value::Exact(cell[0].2.into(), 0),
                [(_, index, 1)] => self.values.get(*index as usize),
                _ => self.values.total(cell.iter().map(|term| (term.1 as usize, term.2.into()))),
            });
        }
        let (labels, notes, warnings) = (self.labels.clone(), self.notes.clone(), self.warnings.clone());
        Self { size, labels, values, places: Some(places), notes, warnings, ..*self }
    }
}

/// Collects a list's entries, in any order and perhaps repeated.
#[derive(Default)]
pub struct Entries {
    pub places: Vec<(u32, u32)>,
    pub values: Values,
}

impl Entries {
    pub fn push(&mut self, row: usize, column: usize, value: Value) {
        self.places.push((row as u32, column as u32));
        self.values.push(value);
    }

    /// Takes the indices to count from 1 unless one of them is 0. Returns where they began.
    pub fn count_from_0(&mut self) -> usize {
        let first = u32::from(self.places.iter().all(|&(row, column)| row.min(column) > 0));
        self.places.iter_mut().for_each(|place| *place = (place.0 - first, place.1 - first));
        first as usize
    }

    /// The rows and columns that the entries need.
    pub fn size(&self) -> [usize; 2] {
        let needed = |[rows, columns]: [usize; 2], &(row, column): &(u32, u32)| {
            [rows.max(row as usize + 1), columns.max(column as usize + 1)]
        };
        self.places.iter().fold([0; 2], needed)
    }

    /// A file may not call for much more memory than its length justifies.
    pub fn most_variables(entries: usize) -> usize {
        (2_000_000 + 20 * entries).min(MOST_VARIABLES)
    }

    pub fn finish(
        self,
        rows: usize,
        columns: usize,
        origin: Origin,
        is_pattern: bool,
        format: impl Into<String>,
    ) -> Result<Data> {
        let (count, most) = (self.places.len(), Self::most_variables(self.places.len()));
        if rows.max(columns) > most {
            let problem = format!(
                "the size {rows}×{columns} is beyond the limit of {most} variables a side for {}",
                counted(count, "edge")
            );
            return Err(Error::input(
                problem,
                "check the size; if the numbers are identifiers, give the edges alone with --format edges",
            ));
        }
        let unsorted =
            Data { origin, is_pattern, places: Some(self.places), ..Data::full(rows, columns, self.values, format) };
        let terms = unsorted
            .places
            .iter()
            .flatten()
            .zip(0..)
            .map(|(&(row, column), index)| (row as usize, column as usize, index, 1));
        let mut data = unsorted.relisted(unsorted.size.clone(), terms);
        if let repeats @ 1.. = count - data.values.len() {
            data.notes.push(format!(
                "{} {}",
                counted(repeats, "repeated edge"),
                if is_pattern { "ignored" } else { "added up" }
            ));
        }
        Ok(data)
    }
}
