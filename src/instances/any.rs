//! One loaded instance, of any problem.

use std::fmt;
use std::path::Path;
use std::sync::Arc;

use super::domain::Domain;
use super::info::Source;
use super::solvable::Solvable;
use crate::config::Solver;
use crate::error::Result;

/// An instance with its type left out. Any [`Problem`](crate::engine::Problem) or [`Model`](crate::model::Model)
/// converts to one, and clones share it.
#[derive(Clone)]
pub struct AnyInstance {
    pub(crate) domain: Domain,
    pub(crate) solvable: Arc<dyn Solvable>,
}

impl AnyInstance {
    /// Reads a file, or standard input for `-`.
    ///
    /// # Errors
    /// If it cannot be read or is malformed.
    pub fn read(domain: &Domain, path: impl AsRef<Path>) -> Result<Self> {
        Ok(Self { solvable: domain.open(&Source::File(path.as_ref().to_owned()))?, domain: domain.clone() })
    }

    /// Where its solvers are found by name.
    pub fn domain(&self) -> &Domain {
        &self.domain
    }

    /// One line on how the file was read, and on the route that the default solver takes, if there was a choice.
    pub fn remark(&self) -> Option<String> {
        let routes = self.solvable.routes();
        self.domain.remark_on(self.solvable.remark(), &routes, &[routes[0].problem]).expect("it has that route")
    }

    /// The same for another solver.
    ///
    /// # Errors
    /// If that cannot solve this instance.
    pub fn remark_for(&self, solver: &Solver) -> Result<Option<String>> {
        let routes = self.solvable.routes();
        let problem = self.domain.own_problem(solver).unwrap_or(routes[0].problem);
        self.domain.remark_on(self.solvable.remark(), &routes, &[problem])
    }

    /// Why the file may have been misread. A second line of each gives the cure.
    pub fn warnings(&self) -> &[String] {
        self.solvable.warnings()
    }
}

impl From<&Self> for AnyInstance {
    fn from(instance: &Self) -> Self {
        instance.clone()
    }
}

impl fmt::Debug for AnyInstance {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "AnyInstance({})", self.domain.name)
    }
}
