//! Puts a user's question to a file's data as a BBQP or a QUBO, and gives the answer back in the user's terms.

mod forms;
mod graph;
mod integers;
mod matrix;
mod objective;
mod program;
mod quadratic;
mod scale;

use std::path::Path;
use std::sync::OnceLock;

use integers::Integers;

use super::assignment::Assignment;
use crate::bbqp::{Instance, Simd, Solution};
use crate::engine::Sense;
use crate::error::{Error, Result};
use crate::formats::{self, Data, Labels, Options, Question, Value};
use crate::number::Number;
use crate::qubo;
use crate::sides::{Side, Sides};
use crate::text::count;
pub use forms::{BbqpForm, QuboForm};
pub use program::Program;
pub use scale::Scale;

pub struct Reduction {
    pub question: Question,
    pub qubo: Option<QuboForm>,
    /// Beside a QUBO it is made only when it is needed, since doubling takes several times the memory.
    bbqp: OnceLock<Result<BbqpForm>>,
    pub simd: Simd,
    /// The user's numbers, from which every objective is recomputed. `None` if the instance holds them exactly.
    data: Option<Data>,
    pub labels: Sides<Labels>,
    /// The variables that a list has no entry for. An answer leaves them at 0.
    absent: Option<Sides<Vec<bool>>>,
    /// One line on how the file was read.
    pub remark: String,
    pub warnings: Vec<String>,
}

impl Reduction {
    /// An instance that is its own question.
    pub fn plain(instance: Instance) -> Self {
        Self {
            question: Question::Bbqp,
            qubo: None,
            simd: instance.simd(),
            bbqp: Ok(BbqpForm { instances: vec![instance], scale: Scale::IDENTITY, placement: None }).into(),
            data: None,
            absent: None,
            labels: Sides::new(|_| Labels::Numbered(1)),
            remark: String::new(),
            warnings: Vec::new(),
        }
    }

    /// As the file that the instance writes would be read, and the options that would read it.
    pub fn of_qubo(instance: &qubo::Instance) -> Result<(Self, Options)> {
        let options = match instance.is_cut() {
            true => Question::MaxCut.into(),
            false => Options { maximize: true, ..Question::Qubo.into() },
        };
        let entries = instance.entries().into_iter().map(|(first, second, weight)| (first, second, weight.into()));
        let data = formats::memory::entries(instance.variables(), instance.variables(), entries, &options)?;
        Ok((Self::new(data, &options)?, options))
    }

    pub fn read(contents: Vec<u8>, name: &Path, options: &Options) -> Result<Self> {
        formats::read(contents, name, options).and_then(|(data, options)| Self::new(data, &options))
    }

    pub fn new(data: Data, options: &Options) -> Result<Self> {
        let question = options.problem.unwrap_or(Question::Bbqp);
        check(&data, question, options)?;
        let (data, has_one_set) = graph::arrange(data, question, options)?;
        let (weights, [rows, columns]) = (Integers::of(&data, question)?, data.size.0.map(|len| count(len as u64)));
        let mut notes = vec![format!("read as {}", data.notes.join(", "))];
        let (qubo, bbqp, is_plain) = if has_one_set {
            let maximises = question != Question::Qubo || options.maximize;
            notes.push(match question {
                Question::Qubo => {
                    format!("qubo on {rows} variables, {}", if maximises { "maximising" } else { "minimising" })
                }
                _ => format!("{question} on {rows} vertices"),
            });
            (Some(QuboForm::new(&weights, question, maximises)), OnceLock::new(), false)
        } else {
            let form = BbqpForm::of_sides(&weights, question)?;
            notes.push(format!("{question} on {rows}×{columns}"));
            notes.extend(form.instances[0].is_sparse().then(|| "stored sparsely".to_owned()));
            let is_plain = matches!(question, Question::Bbqp | Question::MaxInduced) && form.scale == Scale::IDENTITY;
            (None, Ok(form).into(), is_plain)
        };
        notes.extend((!weights.is_exact).then(|| {
            format!(
                "the search rounds weights to multiples of 1e{}, and the objective is recomputed from the originals",
                weights.exponent
            )
        }));
        let (labels, remark, warnings) = (data.labels.clone(), notes.join("; "), data.warnings.clone());
        Ok(Self {
            question,
            qubo,
            bbqp,
            simd: Simd::detect(),
            absent: data.absent(has_one_set),
            data: (!is_plain).then_some(data),
            labels,
            remark,
            warnings,
        })
    }

    pub fn set_simd(&mut self, simd: Simd) -> Result<()> {
        self.simd = simd;
        self.qubo.iter_mut().try_for_each(|form| form.instance.set_simd(simd))?;
        let forms = self.bbqp.get_mut().into_iter().flatten();
        forms.flat_map(|form| &mut form.instances).try_for_each(|instance| instance.set_simd(simd))
    }

    /// Every question has this form. Making it can fail only where there is a QUBO too.
    pub fn bbqp(&self) -> Result<&BbqpForm> {
        let made = self.bbqp.get_or_init(|| {
            let (qubo, weights) = self.qubo_and_weights().expect("the others have it from the start");
            BbqpForm::of_one_set(&weights, self.question, qubo.maximises, self.simd)
        });
        made.as_ref().map_err(Clone::clone)
    }

    fn qubo_and_weights(&self) -> Option<(&QuboForm, Integers<'_>)> {
        Some((self.qubo.as_ref()?, Integers::of(self.data.as_ref()?, self.question).expect("they fitted before")))
    }

    /// The form of a question about rows and columns.
    fn only_bbqp(&self) -> &BbqpForm {
        self.bbqp().expect("it has it from the start")
    }

    /// Whether the instance's values are the user's, as they stand.
    pub fn is_plain(&self) -> bool {
        self.data.is_none()
    }

    fn scale(&self) -> &Scale {
        self.qubo.as_ref().map_or_else(|| &self.only_bbqp().scale, |qubo| &qubo.scale)
    }

    pub fn sense(&self) -> Sense {
        if self.scale().sign > 0 { Sense::Maximise } else { Sense::Minimise }
    }

    /// About how many numbers a search reads.
    pub fn size(&self) -> usize {
        let of_qubo = |qubo: &QuboForm| qubo.instance.variables() + 2 * qubo.instance.function.couplings;
        self.qubo.as_ref().map_or_else(|| self.only_bbqp().instances[0].stored_weights(), of_qubo)
    }

    /// A plain instance has the same checksum in every format, and so keeps its best-known value.
    pub fn checksum(&self) -> String {
        match self.qubo_and_weights() {
            Some((qubo, weights)) => qubo.checksum(&weights, self.question),
            None => self.only_bbqp().checksum((!self.is_plain()).then_some(self.question)),
        }
    }

    /// Whether release 1 gave it this checksum. That was of the BBQP form, and of weights with fewer digits.
    pub fn had_in_release_1(&self, checksum: &str) -> bool {
        let rounded = self.data.as_ref().and_then(|data| Integers::of_release_1(data, self.question));
        let is_its = |form: &BbqpForm| form.checksum(Some(self.question)) == checksum;
        match (rounded, &self.qubo) {
            (None, None) => false,
            (None, Some(_)) => self.bbqp().is_ok_and(is_its),
            (Some(weights), Some(qubo)) => {
                BbqpForm::of_one_set(&weights, self.question, qubo.maximises, self.simd).as_ref().is_ok_and(is_its)
            }
            (Some(weights), None) => BbqpForm::of_sides(&weights, self.question).as_ref().is_ok_and(is_its),
        }
    }

    /// The BBQP to give to another solver. It has the user's weights, even if the search rounds them.
    pub fn program(&self) -> Result<Program<'_>> {
        match &self.data {
            Some(data) if !self.scale().is_exact => {
                Ok(Program::of_data(data, self.question, self.qubo.as_ref().map(|qubo| qubo.maximises)))
            }
            _ => Program::of_form(self.bbqp()?),
        }
    }

    /// The answer with its absent variables at 0, and the sum of its terms.
    pub fn completed(&self, mut assignment: Assignment) -> Result<(Assignment, Value)> {
        let vectors = match &mut assignment {
            Assignment::Sides(x, y) => vec![x, y],
            Assignment::OneSet(values) => vec![values],
        };
        for (values, absent) in vectors.into_iter().zip(self.absent.iter().flat_map(|absent| &absent.0)) {
            values.iter_mut().zip(absent).for_each(|(value, is_absent)| *value &= !is_absent);
        }
        self.terms(&assignment).map(|terms| (assignment, terms))
    }

    /// The answer that a solution of one of the BBQP instances stands for, as [`Self::completed`]. It is always feasible.
    pub fn decode(&self, solution: &Solution) -> Result<(Assignment, Value)> {
        let (x, y): (Vec<bool>, Vec<bool>) = (solution.x().collect(), solution.y().collect());
        let candidates = match (&self.bbqp()?.placement, &self.data) {
            (Some(placement), _) => placement.assignments(x, y).into_iter().map(Assignment::OneSet).collect(),
            (None, Some(data)) if self.question == Question::Biclique => {
                vec![objective::largest_biclique_within(data, x, y)]
            }
            (None, _) => vec![Assignment::Sides(x, y)],
        };
        let valued = candidates.into_iter().map(|assignment| self.completed(assignment)).collect::<Result<Vec<_>>>()?;
        Ok(valued
            .into_iter()
            .reduce(|best, other| {
                if other.1.exceeds(best.1) == (self.sense() == Sense::Maximise) && other.1 != best.1 {
                    other
                } else {
                    best
                }
            })
            .expect("there is a candidate"))
    }

    /// The objective from the original numbers, by the problem's own definition.
    pub fn value(&self, assignment: &Assignment) -> Result<Number> {
        self.terms(assignment).map(|terms| self.with_offset(terms))
    }

    pub fn with_offset(&self, terms: Value) -> Number {
        terms.plus(self.data.as_ref().map_or(Value::ZERO, |data| data.offset)).to_number()
    }

    /// The rows and the columns of the data. One set of variables has as many as there are rows.
    pub fn lengths(&self) -> Sides<usize> {
        let of_plain = || Sides::new(|side| self.only_bbqp().instances[0].len(side));
        self.data.as_ref().map_or_else(of_plain, |data| data.size.clone())
    }

    fn terms(&self, assignment: &Assignment) -> Result<Value> {
        let size = self.lengths();
        match (assignment, &self.data, self.qubo.is_some()) {
            (Assignment::Sides(x, y), None, _) => {
                self.only_bbqp().instances[0].value_of(&Solution::new(x, y)).map(|whole| Value::Exact(whole, 0))
            }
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
