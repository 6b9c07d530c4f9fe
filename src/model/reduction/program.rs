//! The BBQP that a question reduces to, with decimal weights, as it is exported.

use std::ops::Deref;

use super::forms::BbqpForm;
use super::quadratic;
use super::scale::Scale;
use crate::bbqp::Instance;
use crate::bbqp::quadratic::{positions, two_colouring};
use crate::error::Result;
use crate::formats::{Data, Question, Value};
use crate::sides::Side::{X, Y};
use crate::sides::Sides;

/// Digits, and the power of ten to multiply them by.
pub type Weight = (i64, i32);

pub struct Program<'a> {
    pub linear: Sides<Vec<Weight>>,
    pub scale: Scale,
    cells: Cells<'a>,
}

enum Cells<'a> {
    Searched(Box<dyn Deref<Target = Instance> + 'a>),
    /// Each row's entries in order, and the weight of the cells that have none.
    Original(Vec<Vec<(usize, Value)>>, Value),
}

impl<'a> Program<'a> {
    /// The instance that is searched, whose weights must be exact.
    pub(super) fn of_form(form: &'a BbqpForm) -> Result<Self> {
        let instance: Box<dyn Deref<Target = Instance>> = match form.joined_instance().transpose()? {
            Some(joined) => Box::new(Box::new(joined)),
            None => Box::new(&form.instances[0]),
        };
        let linear =
            Sides::new(|side| instance.linear[side].iter().map(|&weight| (weight, form.scale.exponent)).collect());
        Ok(Self { linear, scale: form.scale.clone(), cells: Cells::Searched(instance) })
    }

    /// The same reductions on the user's own numbers. `maximises` is given if there is one set of variables.
    pub(super) fn of_data(data: &Data, question: Question, maximises: Option<bool>) -> Self {
        let Terms { linear, mut rows, background, scale } = match maximises {
            Some(maximises) => Terms::of_one_set(data, question, maximises),
            None => Terms::of_sides(data, question),
        };
        rows.iter_mut().for_each(|row| row.sort_by_key(|entry| entry.0));
        let linear = Sides(linear.0.map(|side| side.into_iter().map(Value::to_decimal).collect()));
        Self { linear, scale, cells: Cells::Original(rows, background) }
    }

    /// Whether the cells that the data leaves out have a weight.
    pub fn has_background(&self) -> bool {
        match &self.cells {
            Cells::Searched(instance) => instance.has_background(),
            Cells::Original(_, background) => *background != Value::ZERO,
        }
    }

    /// Every cell of a row.
    pub fn row(&self, row: usize) -> Vec<Weight> {
        match &self.cells {
            Cells::Searched(instance) => {
                instance.line(X, row).into_iter().map(|weight| (weight, self.scale.exponent)).collect()
            }
            Cells::Original(rows, background) => {
                let mut cells = vec![background.to_decimal(); self.linear[Y].len()];
                rows[row].iter().for_each(|&(column, weight)| cells[column] = weight.to_decimal());
                cells
            }
        }
    }

    /// The cells of a row that are not zero, each with its column.
    pub fn entries(&self, row: usize) -> Vec<(usize, Weight)> {
        let entries: Vec<_> = match &self.cells {
            Cells::Searched(instance) => instance
                .row_entries(row)
                .into_iter()
                .map(|(column, weight)| (column, (weight, self.scale.exponent)))
                .collect(),
            Cells::Original(..) if self.has_background() => self.row(row).into_iter().enumerate().collect(),
            Cells::Original(rows, _) => {
                rows[row].iter().map(|&(column, weight)| (column, weight.to_decimal())).collect()
            }
        };
        entries.into_iter().filter(|(_, weight)| weight.0 != 0).collect()
    }
}

struct Terms {
    linear: Sides<Vec<Value>>,
    rows: Vec<Vec<(usize, Value)>>,
    background: Value,
    scale: Scale,
}

fn times(value: Value, factor: i64) -> Value {
    value.times(Value::Exact(factor, 0))
}

fn add(sum: &mut Value, value: Value, factor: i64) {
    *sum = sum.plus(times(value, factor));
}

fn cells(data: &Data) -> impl Iterator<Item = (usize, usize, Value)> + Clone {
    data.cells().map(|(row, column, index)| (row, column, data.values.get(index)))
}

impl Terms {
    fn empty(size: &Sides<usize>) -> Self {
        let linear = Sides::new(|side| vec![Value::ZERO; size[side]]);
        Self { linear, rows: vec![Vec::new(); size[X]], background: Value::ZERO, scale: Scale::IDENTITY }
    }

    /// As in [`super::matrix`].
    fn of_sides(data: &Data, question: Question) -> Self {
        let (mut terms, mut negated_sums) = (Self::empty(&data.size), Self::empty(&data.size).linear);
        for side in [X, Y] {
            terms.linear[side]
                .iter_mut()
                .zip(data.linear(side))
                .for_each(|(term, index)| *term = data.values.get(index));
        }
        for (row, column, weight) in cells(data) {
            terms.rows[row].push((column, times(weight, if question == Question::PlusMinus { 2 } else { 1 })));
            add(&mut negated_sums[X][row], weight, -1);
            add(&mut negated_sums[Y][column], weight, -1);
        }
        let total = data.values.total(data.cells().map(|cell| (cell.2, 1)));
        match question {
            Question::PlusMinus => {
                (terms.linear, terms.scale.multiplier, terms.scale.constant) = (negated_sums, 2, total)
            }
            Question::CutNorm => {
                terms.rows.iter_mut().zip(&negated_sums[X]).for_each(|(row, &sum)| row.push((data.size[Y], sum)));
                terms.rows.push(negated_sums[Y].iter().copied().chain([total]).enumerate().collect());
                terms.linear.0.iter_mut().for_each(|side| side.push(Value::ZERO));
            }
            Question::Biclique => {
                let line = data.least_largest_line_sum(|index| data.values.get(index).to_f64().abs());
                terms.background = Value::Float(-2.0 * line);
            }
            _ => {}
        }
        terms
    }

    /// As in [`quadratic`], then in [`crate::bbqp::quadratic`].
    fn of_one_set(data: &Data, question: Question, maximises: bool) -> Self {
        let [of_loop, of_end, of_product] = quadratic::factors(question, maximises);
        let mut linear = vec![Value::ZERO; data.size[X]];
        for (first, second, weight) in cells(data) {
            add(&mut linear[first], weight, if first == second { of_loop } else { of_end });
            add(&mut linear[second], weight, if first == second { 0 } else { of_end });
        }
        let pairs = cells(data)
            .filter(|cell| cell.0 != cell.1)
            .map(|(first, second, weight)| (first, second, times(weight, of_product)));
        let mut terms = Self::coloured(&linear, pairs.clone()).unwrap_or_else(|| Self::doubled(linear, pairs));
        terms.scale.constant = data.offset;
        terms.scale.sign = if question == Question::Ising || !maximises { -1 } else { 1 };
        if question == Question::Ising {
            let at_minus_one = data.cells().map(|(first, second, index)| (index, if first == second { -1 } else { 1 }));
            (terms.scale.multiplier, terms.scale.constant) = (2, data.values.total(at_minus_one).plus(data.offset));
        }
        terms
    }

    fn coloured(linear: &[Value], pairs: impl Iterator<Item = (usize, usize, Value)> + Clone) -> Option<Self> {
        let sides = two_colouring(linear.len(), pairs.clone().map(|pair| (pair.0, pair.1)))?;
        let (positions, size) = positions(&sides);
        let mut terms = Self::empty(&Sides::new(|side| size[side].max(1)));
        (0..linear.len()).for_each(|variable| terms.linear[sides[variable]][positions[variable]] = linear[variable]);
        for (first, second, weight) in pairs {
            let (row, column) = if sides[first] == X { (first, second) } else { (second, first) };
            terms.rows[positions[row]].push((positions[column], weight));
        }
        Some(terms)
    }

    /// Each variable's penalty is half of its total coupling.
    fn doubled(mut linear: Vec<Value>, pairs: impl Iterator<Item = (usize, usize, Value)>) -> Self {
        let (mut rows, mut totals) = (vec![Vec::new(); linear.len()], vec![Value::ZERO; linear.len()]);
        for (first, second, weight) in pairs {
            for (row, column) in [(first, second), (second, first)] {
                rows[row].push((column, weight));
                add(&mut totals[row], weight, if weight.to_f64() < 0.0 { -1 } else { 1 });
            }
        }
        for (variable, total) in totals.into_iter().enumerate() {
            rows[variable].push((variable, total));
            add(&mut linear[variable], total.times(Value::Exact(5, 1)), -1);
        }
        let scale = Scale { divisor: 2, ..Scale::IDENTITY };
        Self { linear: Sides([linear.clone(), linear]), rows, background: Value::ZERO, scale }
    }
}
