//! A program's arrays, taken over in bulk.

use super::cell::Cell;
use super::data::{Data, Entries, Labels, Origin};
use super::shape::check_shape;
use super::value::Value;
use super::values::Values;
use crate::error::{Error, Result};
use crate::number::Number;
use crate::sides::{Side, Sides};

/// The order of a matrix's cells in an array.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Order {
    /// Row by row, as in C.
    ByRows,
    /// Column by column, as in Fortran.
    ByColumns,
}

/// What the two indices of an entry stand for, which decides what `(i, j)` has to do with `(j, i)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Listing {
    /// The cells of a matrix. A square one may be a graph's, whose edges then count once if it is symmetric.
    Matrix,
    /// A vertex on each side of a bipartite graph.
    TwoSided,
    /// The ends of a graph's edges, each in either direction or in both.
    Edges,
    /// The variables of a polynomial's terms, which all count.
    Terms,
}

/// The numbers of a matrix or a graph, copied from a program's arrays. [`Model::new`](crate::model::Model::new) puts a
/// question to them.
///
/// Floats are exact decimals if up to 15 digits write them all with the same places, so 0.1 is a tenth. For `f32` that is 6.
///
/// ```
/// use cmcs::model::{Model, Order, Question, Weights};
///
/// let weights = Weights::matrix([2, 2], &[0.5, -1.0, -1.0, 0.25], Order::ByRows, None)?.offset(10)?;
/// assert_eq!(Model::new(weights, Question::Qubo)?.solve().run()?.objective(), 8.75.into());
/// # Ok::<(), cmcs::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Weights(pub(crate) Data);

impl Weights {
    /// Every cell of a matrix that has so many rows and columns. `linear` holds the c and d of a BBQP.
    ///
    /// # Errors
    /// If the lengths do not fit the size, or a number is not finite or too large.
    pub fn matrix<C: Cell>(
        size: [usize; 2],
        cells: &[C],
        order: Order,
        linear: Option<[&[Number]; 2]>,
    ) -> Result<Self> {
        let [rows, columns] = size;
        check_shape(rows, columns)?;
        if cells.len() != rows * columns {
            let problem =
                format!("a {rows}×{columns} matrix has {} cells, and {} are given", rows * columns, cells.len());
            return Err(Error::input(problem, "give every cell"));
        }
        let (mut values, lines) = (linear_terms(size, linear)?, if order == Order::ByRows { 1 } else { columns });
        values.append(cells, lines).map_err(|index| match order {
            Order::ByRows => out_of_range(cells[index], index / columns, index % columns),
            Order::ByColumns => out_of_range(cells[index], index % rows, index / rows),
        })?;
        Ok(Self::of::<C>(Data::full(rows, columns, values, "a matrix in memory")))
    }

    /// Each entry's two indices, from 0, and its weight. Repeats add up. `linear` holds the c and d of a BBQP.
    ///
    /// # Errors
    /// If the lengths differ, an entry lies outside the size, or a number is not finite or too large.
    pub fn entries<C: Cell>(
        size: [usize; 2],
        places: Vec<(u32, u32)>,
        weights: &[C],
        listing: Listing,
        linear: Option<[&[Number]; 2]>,
    ) -> Result<Self> {
        let ([rows, columns], mut values) = (size, Values::default());
        let origin = match listing {
            Listing::Matrix => Origin::Matrix,
            Listing::TwoSided => Origin::TwoSided,
            Listing::Edges => Origin::List,
            Listing::Terms => Origin::Terms,
        };
        if matches!(listing, Listing::Edges | Listing::Terms) && (rows != columns || linear.is_some()) {
            let problem = "one set of variables has one size, and no c or d";
            return Err(Error::input(problem, "give a variable's own weight as an entry that names it twice"));
        }
        if places.len() != weights.len() {
            let problem = format!("there are {} places and {} weights", places.len(), weights.len());
            return Err(Error::input(problem, "give a weight for each place"));
        }
        places.iter().try_for_each(|&(row, column)| require_within(size, row as usize, column as usize))?;
        let bad = |index: usize| out_of_range(weights[index], places[index].0 as usize, places[index].1 as usize);
        values.append(weights, 1).map_err(bad)?;
        let mut data = Entries { places, values }.finish(rows, columns, origin, false, "entries in memory")?;
        if linear.is_some() {
            let cells = std::mem::replace(&mut data.values, linear_terms(size, linear)?);
            (0..cells.len()).for_each(|index| data.values.push(cells.get(index)));
        }
        Ok(Self::of::<C>(data))
    }

    /// Adds a constant to the objective of a QUBO or an Ising model.
    ///
    /// # Errors
    /// If it is not finite or too large.
    pub fn offset(self, offset: impl Into<Number>) -> Result<Self> {
        let offset = offset.into();
        let refusal = || Error::input(format!("the offset is {offset}"), FINITE);
        Ok(Self(Data { offset: Value::of_number(offset, true).ok_or_else(refusal)?, ..self.0 }))
    }

    fn of<C: Cell>(data: Data) -> Self {
        Self(Data { labels: Sides::new(|_| Labels::Numbered(0)), may_round: C::IS_FLOAT, ..data })
    }
}

pub(super) const FINITE: &str = "give a finite number up to 1e100";

pub(super) fn require_within([rows, columns]: [usize; 2], row: usize, column: usize) -> Result<()> {
    if row < rows && column < columns {
        return Ok(());
    }
    let problem = format!("the entry ({row}, {column}) lies outside the size {rows}×{columns}");
    Err(Error::input(problem, "count from 0, or correct the size"))
}

fn out_of_range<C: Cell>(cell: C, row: usize, column: usize) -> Error {
    let (shown, help) = match C::IS_FLOAT {
        true => (format!("{:e}", cell.to_f64()), FINITE),
        false => (cell.to_string(), "keep whole numbers below 2^63, or give floats, which are rounded to fit"),
    };
    Error::input(format!("the cell ({row}, {column}) is {shown}"), help)
}

fn linear_terms(size: [usize; 2], linear: Option<[&[Number]; 2]>) -> Result<Values> {
    let mut values = Values::default();
    for (side, terms) in Side::BOTH.into_iter().zip(linear.into_iter().flatten()) {
        let ((name, line), wanted) = ([("c", "row"), ("d", "column")][side as usize], size[side as usize]);
        if terms.len() != wanted {
            let problem = format!("{name} has {} values, and the matrix has {wanted} {line}s", terms.len());
            return Err(Error::input(problem, format!("give one for each {line}")));
        }
        for (index, &term) in terms.iter().enumerate() {
            let refusal = || Error::input(format!("{name}[{index}] is {term}"), FINITE);
            values.push(Value::of_number(term, values.are_exact()).ok_or_else(refusal)?);
        }
    }
    Ok(values)
}
