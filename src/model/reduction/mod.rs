//! Puts a user's question to a file's data as a BBQP, and gives the answer back in the user's terms.

mod graph;
mod matrix;
mod objective;
mod quadratic;
mod scale;

use std::hash::Hasher;
use std::path::Path;

use scale::Integers;

use super::assignment::Assignment;
use crate::bbqp::quadratic::Placement;
use crate::bbqp::{Instance, Solution};
use crate::engine::Sense;
use crate::error::{Error, Result};
use crate::formats::{self, Data, Labels, Options, Question, Value};
use crate::number::Number;
use crate::sides::{Side, Sides};
use crate::text::count;
pub use scale::Scale;

pub struct Reduction {
    pub question: Question,
    /// The best of their optima answers the question. There is one, except for the cut norm.
    pub instances: Vec<Instance>,
    pub scale: Scale,
    /// Where the variables went, if the question has one set of them.
    placement: Option<Placement>,
    /// The user's numbers, from which every objective is recomputed. `None` if the instance holds them exactly.
    data: Option<Data>,
    pub labels: Sides<Labels>,
    /// One line on how the file was read.
    pub remark: String,
}

impl Reduction {
    /// An instance that is its own question.
    pub fn plain(instance: Instance) -> Self {
        Self {
            question: Question::Bbqp,
            instances: vec![instance],
            scale: Scale::IDENTITY,
            placement: None,
            data: None,
            labels: Sides::new(|_| Labels::Numbered(1)),
            remark: String::new(),
        }
    }

    pub fn read(contents: Vec<u8>, name: &Path, options: &Options) -> Result<Self> {
        formats::read(contents, name, options).and_then(|(data, options)| Self::new(data, &options))
    }

    pub fn new(data: Data, options: &Options) -> Result<Self> {
        let question = options.problem.unwrap_or(Question::Bbqp);
        check(&data, question, options)?;
        let (mut data, has_one_set) = graph::arrange(data, question, options)?;
        let weights = Integers::of(&data, question)?;
        let mut scale =
            Scale { exponent: weights.exponent, constant: data.offset, is_exact: weights.is_exact, ..Scale::IDENTITY };
        let (instances, placement) = if has_one_set {
            let maximises = question != Question::Qubo || options.maximize;
            let (instance, placement) = quadratic::instance(&weights, question, maximises, &mut scale)?;
            (vec![instance], Some(placement))
        } else {
            (matrix::instances(&weights, question, &mut scale)?, None)
        };
        let mut notes = std::mem::take(&mut data.notes);
        let [rows, columns] = data.size.0.map(|len| count(len as u64));
        let (size, goal) = match (has_one_set, question, scale.sign) {
            (false, ..) => (format!("{rows}×{columns}"), ""),
            (true, Question::Qubo, sign) => {
                (format!("{rows} variables"), if sign > 0 { ", maximising" } else { ", minimising" })
            }
            (true, ..) => (format!("{rows} vertices"), ""),
        };
        let how = notes.join(", ");
        notes = vec![format!("read as {how}"), format!("{question} on {size}{goal}")];
        notes.extend(placement.as_ref().map(|placement| placement.describe().to_owned()));
        notes.extend(instances[0].is_sparse().then(|| "stored sparsely".to_owned()));
        notes.extend((!scale.is_exact).then(|| {
            format!(
                "the search rounds weights to multiples of 1e{}, and the objective is recomputed from the originals",
                scale.exponent
            )
        }));
        let is_plain =
            matches!(question, Question::Bbqp | Question::MaxInduced) && !has_one_set && scale == Scale::IDENTITY;
        let labels = data.labels.clone();
        Ok(Self {
            question,
            instances,
            scale,
            placement,
            data: (!is_plain).then_some(data),
            labels,
            remark: notes.join("; "),
        })
    }

    /// Whether the instance's values are the user's, as they stand.
    pub fn is_plain(&self) -> bool {
        self.data.is_none()
    }

    pub fn sense(&self) -> Sense {
        if self.scale.sign > 0 { Sense::Maximise } else { Sense::Minimise }
    }

    /// A plain instance has the same checksum in every format, and so keeps its best-known value.
    pub fn checksum(&self) -> String {
        let own = self.instances[0].checksum();
        if self.data.is_none() {
            return own;
        }
        let mut hasher = twox_hash::XxHash64::with_seed(0);
        hasher.write(format!("{own} {} {}", self.question, self.scale.formula()).as_bytes());
        format!("{:016x}", hasher.finish())
    }

    /// The answer that a solution of one of the instances stands for. It is always feasible.
    pub fn decode(&self, solution: &Solution) -> Result<(Assignment, Number)> {
        let (x, y): (Vec<bool>, Vec<bool>) = (solution.x().collect(), solution.y().collect());
        let candidates = match (&self.placement, &self.data) {
            (Some(placement), _) => placement.assignments(x, y).into_iter().map(Assignment::OneSet).collect(),
            (None, Some(data)) if self.question == Question::Biclique => {
                vec![objective::largest_biclique_within(data, x, y)]
            }
            (None, _) => vec![Assignment::Sides(x, y)],
        };
        let valued = candidates
            .into_iter()
            .map(|assignment| self.value(&assignment).map(|value| (assignment, value)))
            .collect::<Result<Vec<_>>>()?;
        Ok(valued
            .into_iter()
            .reduce(|best, other| if self.sense().improves(other.1, best.1) { other } else { best })
            .expect("there is a candidate"))
    }

    /// The objective from the original numbers, by the problem's own definition.
    pub fn value(&self, assignment: &Assignment) -> Result<Number> {
        let size =
            self.data.as_ref().map_or_else(|| Sides::new(|side| self.instances[0].len(side)), |data| data.size.clone());
        match (assignment, &self.data, self.placement.is_some()) {
            (Assignment::Sides(x, y), None, _) => self.instances[0].value_of(&Solution::new(x, y)).map(Number::Whole),
            (Assignment::Sides(x, y), Some(data), false) if [x.len(), y.len()] == size.0 => {
                objective::of_sides(data, self.question, x, y)
            }
            (Assignment::OneSet(values), Some(data), true) if values.len() == size[Side::X] => {
                Ok(objective::of_assignment(data, self.question, values))
            }
            (_, _, has_one_set) => {
                let [rows, columns] = size.0;
                let wanted = if has_one_set {
                    format!("an `assignment` of {rows} values")
                } else {
                    format!("{rows} values of `x` and {columns} of `y`")
                };
                Err(Error::input(
                    format!("{} on this file needs {wanted}", self.question),
                    "give the file and the --problem that the solution was found for",
                ))
            }
        }
    }

    /// For a rank-one approximation: in how many cells it differs from the matrix.
    pub fn error_of(&self, objective: Number) -> Option<i64> {
        let ones = self.data.as_ref().filter(|_| self.question == Question::RankOne)?.cells().count();
        Some(ones as i64 - objective.to_f64() as i64)
    }

    /// One instance whose optimum answers the question, if `instances` has two.
    pub fn joined_instance(&self) -> Option<Result<Instance>> {
        (self.instances.len() > 1).then(|| matrix::bordered(&self.instances[0]))
    }
}

fn check(data: &Data, question: Question, options: &Options) -> Result<()> {
    if data.size.0.contains(&0) {
        return Err(Error::input("holds no cells", "give at least one row and one column of numbers"));
    }
    if (options.maximize || options.minimize) && question != Question::Qubo {
        let is_its_way = options.minimize == (question == Question::Ising);
        if !is_its_way {
            return Err(Error::input(
                format!("{question} has a fixed direction"),
                "leave out --maximize and --minimize, or negate the weights",
            ));
        }
    }
    if data.offset != Value::ZERO && question != Question::Qubo {
        let help = "leave out --problem, or add --format gset to read the entries alone";
        return Err(Error::input(format!("has an offset, which {question} has no place for"), help));
    }
    let has_linear_terms =
        Side::BOTH.into_iter().flat_map(|side| data.linear(side)).any(|index| !data.values.is_zero(index));
    if has_linear_terms && (options.binary || !matches!(question, Question::Bbqp | Question::MaxInduced)) {
        return Err(Error::input(
            format!("has values in c or d, which {question} has no place for"),
            "leave out --problem and --binary, or give the matrix alone",
        ));
    }
    Ok(())
}
