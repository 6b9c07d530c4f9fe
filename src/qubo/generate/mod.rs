//! Instances of the kinds that public collections have.

mod graphs;
mod models;
pub(crate) mod suites;
#[cfg(test)]
mod tests;

use std::fmt;
use std::str::FromStr;

use super::instance::Instance;
use crate::engine::{Random, derive_seed};
use crate::error::{Error, Result, find_named};

/// A kind of generated instance. Those up to `Geometric` are cuts of graphs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Family {
    /// A random graph with weights of 1.
    RandomGraph,
    /// A random graph with weights of ±1. It is complete unless a degree is given.
    SpinGlass,
    /// Random planar triangulations of the same vertices, one for each 6 of the degree, with weights of 1.
    Planar,
    /// A grid that wraps round, with a dimension for each 2 of the degree, and weights of ±1.
    Torus,
    /// The same with normally distributed weights.
    GaussianTorus,
    /// Near points of a square, with weights over four orders of magnitude, as in frequency assignment.
    Geometric,
    /// A spin glass with fields on a Chimera graph, whose cells of eight are tightly coupled.
    Chimera,
    /// A symmetric matrix of whole numbers from -100 to 100, as in OR-Library. A tenth is filled unless a degree is given.
    Beasley,
    /// The largest independent set of a random graph, with a penalty for each edge.
    IndependentSet,
    /// Four colours for a planar graph, with penalties for two colours on a vertex and for one colour on an edge.
    Colouring,
    /// One of five labels for each item, with profits for labels and for pairs of them, and a large penalty.
    Labelling,
}

impl Family {
    /// Every family.
    pub const ALL: &[Self] = &[
        Self::RandomGraph,
        Self::SpinGlass,
        Self::Planar,
        Self::Torus,
        Self::GaussianTorus,
        Self::Geometric,
        Self::Chimera,
        Self::Beasley,
        Self::IndependentSet,
        Self::Colouring,
        Self::Labelling,
    ];

    fn name(self) -> &'static str {
        match self {
            Self::RandomGraph => "random-graph",
            Self::SpinGlass => "spin-glass",
            Self::Planar => "planar",
            Self::Torus => "torus",
            Self::GaussianTorus => "gaussian-torus",
            Self::Geometric => "geometric",
            Self::Chimera => "chimera",
            Self::Beasley => "beasley",
            Self::IndependentSet => "independent-set",
            Self::Colouring => "colouring",
            Self::Labelling => "labelling",
        }
    }

    /// `None` if its graph has no degree to choose.
    fn usual_degree(self, variables: usize) -> Option<usize> {
        match self {
            Self::RandomGraph | Self::IndependentSet => Some(10),
            Self::SpinGlass => Some(variables),
            Self::Planar => Some(12),
            Self::Torus | Self::GaussianTorus => Some(4),
            Self::Geometric | Self::Labelling => Some(20),
            Self::Beasley => Some(variables.div_ceil(10)),
            Self::Chimera | Self::Colouring => None,
        }
    }
}

impl fmt::Display for Family {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.name())
    }
}

impl FromStr for Family {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        find_named("family", name, Self::ALL, |family| family.name()).copied()
    }
}

/// The instance that these arguments always give. The `degree` is about the mean number of a variable's neighbours.
///
/// ```
/// let instance = cmcs::qubo::generate(cmcs::qubo::Family::Torus, 400, None, 1)?;
/// assert_eq!(instance.variables(), 400);
/// # Ok::<(), cmcs::Error>(())
/// ```
///
/// # Errors
/// If there would be no variables or too many couplings, or if the family has no degree to choose.
pub fn generate(family: Family, variables: usize, degree: Option<usize>, seed: u64) -> Result<Instance> {
    const MOST_ENTRIES: usize = 200_000_000;
    if degree.is_some() && family.usual_degree(variables).is_none() {
        return Err(Error::input(format!("the family {family} has its own degree"), "leave --degree out"));
    }
    let degree = degree.or(family.usual_degree(variables)).unwrap_or(0).min(variables.saturating_sub(1));
    if !(1..=MOST_ENTRIES).contains(&variables.saturating_mul(degree.max(10))) {
        let problem = format!("{variables} variables of degree {degree} are out of range");
        return Err(Error::input(problem, "give from 1 to 20 million, and at most 100 million couplings"));
    }
    // Every argument changes the whole stream, so no two instances of a suite share their numbers.
    let random = &mut Random::new([family as u64, variables as u64, degree as u64].into_iter().fold(seed, derive_seed));
    let sign = |random: &mut Random| 2 * random.below(2) as i64 - 1;
    let terms = match family {
        Family::RandomGraph => models::cut(graphs::random(variables, degree, random), |_| 1, random),
        Family::SpinGlass => models::cut(graphs::random(variables, degree, random), sign, random),
        Family::Planar => models::cut(graphs::planar(variables, degree, random), |_| 1, random),
        Family::Torus => models::cut(graphs::torus(variables, degree), sign, random),
        Family::GaussianTorus => {
            models::cut(graphs::torus(variables, degree), |random| (1e5 * random.normal()) as i64, random)
        }
        Family::Geometric => models::cut(graphs::geometric(variables, degree, random), models::heavy_tailed, random),
        Family::Chimera => models::chimera(variables, random),
        Family::Beasley => models::beasley(variables, degree, random),
        Family::IndependentSet => models::independent_set(variables, degree, random),
        Family::Colouring => models::colouring(variables, random),
        Family::Labelling => models::labelling(variables, degree, random),
    };
    Instance::new(variables, terms)
}
