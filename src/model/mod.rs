//! The user's question (a cut, a biclique, a ground state...) about the user's data, and the answer in the user's terms.
//!
//! ```no_run
//! use cmcs::model::{Model, Question};
//!
//! println!("{}", Model::read("plants.csv", Question::Biclique)?.solve().run()?);
//! # Ok::<(), cmcs::Error>(())
//! ```

mod assignment;
mod domain;
mod export;
mod reduction;
mod solution_file;
mod solvable;
mod suites;
#[cfg(test)]
mod tests;
mod vocabulary;

use std::fmt;
use std::path::Path;
use std::sync::Arc;

use crate::bbqp::{Instance, Simd};
use crate::error::{Error, Result};
use crate::files::bytes;
use crate::formats;
use crate::instances::{AnyInstance, Domain};
use crate::number::Number;
use crate::qubo;
use crate::solve::Solve;

pub use crate::formats::{Cell, Format, Labels, Listing, Options, Order, Pairs, Question, Weights};
pub use assignment::Assignment;
pub use domain::domain;
pub use export::Export;
pub(crate) use reduction::Reduction;
pub use solution_file::SolutionFile;

/// A question about a matrix or a graph, ready to be solved. Clones share it.
///
/// Wherever it takes [`Options`], a [`Question`] will do.
#[derive(Clone)]
pub struct Model {
    reduction: Arc<Reduction>,
    options: Options,
    remark: String,
}

impl Model {
    /// Reads a file in any of the [`Format`]s, or standard input for `-`.
    ///
    /// # Errors
    /// If it cannot be read, is malformed or ambiguous, or does not suit the question.
    pub fn read(path: impl AsRef<Path>, options: impl Into<Options>) -> Result<Self> {
        let (path, options) = (path.as_ref(), options.into());
        let reduction = bytes::load(path).and_then(|contents| Reduction::read(contents, path, &options));
        Ok(Self::of(reduction.map_err(|error| error.at(bytes::shown(path)))?, options))
    }

    /// From a matrix's cells, row by row.
    ///
    /// # Errors
    /// If there are not `rows` times `columns` finite numbers, or they do not suit the question.
    pub fn from_matrix(
        rows: usize,
        columns: usize,
        cells: impl IntoIterator<Item: Into<Number>>,
        options: impl Into<Options>,
    ) -> Result<Self> {
        Self::new(Weights(formats::memory::matrix(rows, columns, cells.into_iter().map(Into::into))?), options)
    }

    /// From the row, the column and the weight of each cell that is not zero, counting from 0. Repeats add up.
    ///
    /// For max-cut, Ising and QUBO, each is an edge or a term, and counts once.
    ///
    /// # Errors
    /// If an entry lies outside the size or is not finite, or they do not suit the question.
    pub fn from_entries<W: Into<Number>>(
        rows: usize,
        columns: usize,
        entries: impl IntoIterator<Item = (usize, usize, W)>,
        options: impl Into<Options>,
    ) -> Result<Self> {
        let options = options.into();
        let entries = entries.into_iter().map(|(row, column, weight)| (row, column, weight.into()));
        Self::new(Weights(formats::memory::entries(rows, columns, entries, &options)?), options)
    }

    /// From a program's arrays. For large ones it is the fastest way.
    ///
    /// # Errors
    /// If they do not suit the question.
    pub fn new(Weights(data): Weights, options: impl Into<Options>) -> Result<Self> {
        let options = options.into();
        options.check()?;
        if data.offset != formats::Value::ZERO && !matches!(options.problem, Some(Question::Qubo | Question::Ising)) {
            return Err(Error::input("only a QUBO or an Ising model has an offset", "leave it out, or give --problem"));
        }
        Ok(Self::of(Reduction::new(data, &options)?, options))
    }

    fn of(reduction: Reduction, options: Options) -> Self {
        let mut model = Self { reduction: Arc::new(reduction), options, remark: String::new() };
        model.remark = AnyInstance::from(&model).remark().unwrap_or_default();
        model
    }

    /// What is asked, which a file may have settled.
    pub fn question(&self) -> Question {
        self.reduction.question
    }

    /// What the variables are called, for each of an [`Assignment`]'s vectors. Those of arrays are numbered from 0.
    pub fn labels(&self) -> &[Labels] {
        &self.reduction.labels.0[..if self.reduction.qubo.is_some() { 1 } else { 2 }]
    }

    /// How many variables each of those vectors has.
    pub fn lengths(&self) -> Vec<usize> {
        self.reduction.lengths().0[..self.labels().len()].to_vec()
    }

    /// One line on how the data was read, and on the route that the default solver takes.
    pub fn remark(&self) -> &str {
        &self.remark
    }

    /// The same without the route.
    pub fn reading(&self) -> &str {
        &self.reduction.remark
    }

    /// Whether exact simplification has left nothing to search, so that every seed gives the same solution.
    pub fn is_solved(&self) -> bool {
        self.reduction.qubo.as_ref().is_some_and(|qubo| qubo.instance.variables() == 0)
    }

    /// Why the data may have been misread. A second line of each gives the cure.
    pub fn warnings(&self) -> &[String] {
        &self.reduction.warnings
    }

    /// Where its other solvers are found by name.
    pub fn domain(&self) -> Domain {
        domain(&self.options, Simd::detect())
    }

    /// A search with the default solver.
    pub fn solve<'a>(&self) -> Solve<'a> {
        Solve::new(self)
    }

    /// A search by branch and bound. If it ends within its [time](Solve::time), one second by default, the answer is
    /// proven optimal; otherwise it has a bound. It has neither if the weights had to be rounded, as [`Self::remark`] says.
    pub fn prove<'a>(&self) -> Solve<'a> {
        self.solve().config(self.domain().solver("branch-and-bound").expect("it is built in"))
    }

    /// The objective from the original numbers, by the question's own definition.
    ///
    /// # Errors
    /// If the assignment has another shape, or is not feasible.
    pub fn value(&self, assignment: &Assignment) -> Result<Number> {
        self.reduction.value(assignment)
    }

    /// Writes it for another solver. Returns a line on how that file's optimum gives this one's.
    ///
    /// # Errors
    /// If the file cannot be written, or would be too large.
    pub fn export(&self, form: Export, path: impl AsRef<Path>) -> Result<String> {
        export::write(&self.reduction, form, path.as_ref())
    }
}

impl From<Instance> for Model {
    fn from(instance: Instance) -> Self {
        Self::of(Reduction::plain(instance), Options::default())
    }
}

/// As a max-cut problem if it [is a cut](qubo::Instance::is_cut), and otherwise as a QUBO to maximise. It fails if the
/// weights are so large that a reduction could overflow.
impl TryFrom<&qubo::Instance> for Model {
    type Error = Error;

    fn try_from(instance: &qubo::Instance) -> Result<Self> {
        Reduction::of_qubo(instance).map(|(reduction, options)| Self::of(reduction, options))
    }
}

impl From<&Model> for AnyInstance {
    fn from(model: &Model) -> Self {
        Self { domain: model.domain(), solvable: model.reduction.clone() }
    }
}

impl From<Model> for AnyInstance {
    fn from(model: Model) -> Self {
        Self::from(&model)
    }
}

impl fmt::Debug for Model {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "Model({})", self.remark())
    }
}
