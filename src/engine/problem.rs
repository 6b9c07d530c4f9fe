//! What the engine needs to know about a problem.

use std::fmt::{Debug, Display};

use serde::{Deserialize, Serialize};

use super::component::ComponentInfo;
use super::parameter::Parameters;
use super::presets::Presets;
use super::{Context, Feature};
use crate::error::{Error, Result};

/// An instance of an optimisation problem, shared by every run on it.
///
/// `examples/plant_location.rs` implements it for a whole problem.
pub trait Problem: Send + Sync + Sized {
    /// Tells [`apply`](Self::apply) which component to run, and holds any parameters.
    type Component: Clone;
    /// A solution without the search's bookkeeping. The default is an empty buffer for [`save`](Self::save).
    type Solution: Clone + Default + Send;
    /// The objective's type: `i64` or `f64`.
    type Value: Objective;
    /// The current solution of one run, with whatever makes moves fast. It may borrow the instance.
    type State<'a>
    where
        Self: 'a;

    /// Whether more or less is better.
    const SENSE: Sense = Sense::Maximise;

    /// Reads an instance from the text of a file. A problem whose instances are built in memory needs none.
    ///
    /// # Errors
    /// If the text is malformed. [`Error::input`](crate::Error::input) makes such an error.
    fn parse(_text: &str) -> Result<Self> {
        Err(Error::input("this problem has no file format", "implement `Problem::parse`, or build instances in memory"))
    }

    /// The components that a configuration may name. Polishing follows this order.
    ///
    /// Every problem also has `Return`, which goes back to the best solution so far, and `Restart`, which begins again
    /// from [`Self::start`], unless it has its own of that name.
    fn components() -> Vec<(ComponentInfo, Self::Component)>;

    /// Those that this instance is searched with. Implement it, and let [`Self::components`] be empty, if they are known
    /// only at run time, as for a problem that is written in another language. The instances of one piece of work must agree.
    fn components_of(&self) -> Vec<(ComponentInfo, Self::Component)> {
        Self::components()
    }

    /// Gives a component the values of its parameters, before each run.
    ///
    /// # Errors
    /// If it asks for a parameter that the component does not declare.
    fn set_parameters(component: &mut Self::Component, parameters: &Parameters<'_>) -> Result<()> {
        Self::configure(component, &parameters.values());
        Ok(())
    }

    /// The same by position, in the order of declaration. It is called unless [`Self::set_parameters`] is implemented.
    fn configure(_component: &mut Self::Component, _values: &[f64]) {}

    /// Pools and configurations that can be asked for by name.
    fn presets() -> Presets {
        Presets::default()
    }

    /// A starting state.
    fn start(&self, context: &mut Context) -> Self::State<'_>;

    /// Runs one component once.
    fn apply(&self, state: &mut Self::State<'_>, component: &Self::Component, context: &mut Context);

    /// What the search calls. Implement it for components that need the run's best solution so far, to recombine with
    /// it, and pass the others on to [`Self::apply`].
    #[inline]
    fn apply_with_best(
        &self,
        state: &mut Self::State<'_>,
        component: &Self::Component,
        _best: &Self::Solution,
        context: &mut Context,
    ) {
        self.apply(state, component, context);
    }

    /// The current objective. It is asked for after every step, so keep it in the state.
    fn value(&self, state: &Self::State<'_>) -> Self::Value;

    /// Copies the current solution into `solution`.
    fn save(&self, state: &Self::State<'_>, solution: &mut Self::Solution);

    /// Goes back to a saved solution.
    fn restore(&self, state: &mut Self::State<'_>, solution: &Self::Solution);

    /// The objective worked out from scratch. It is the only value that is ever reported.
    fn objective(&self, solution: &Self::Solution) -> Self::Value;

    /// Figures that tell kinds of instance apart, for a portfolio's rule to choose a chain by. Each run of a portfolio
    /// asks, so they should be quick or kept. Without any, a portfolio chooses by a short trial of each chain.
    fn features(&self) -> Vec<Feature> {
        Vec::new()
    }

    /// A hash of the instance's data, by which resumed work recognises an instance that was built in memory.
    ///
    /// Without it, that goes by the objectives of a few starts, and of a few steps too if all starts are alike.
    fn fingerprint(&self) -> Option<u64> {
        None
    }

    /// How far apart two solutions are, for landscapes. Without it, that is the number of places at which their JSON
    /// differs, which suits vectors of variables but not permutations or sets.
    fn solution_distance(&self, _first: &Self::Solution, _second: &Self::Solution) -> Option<f64> {
        None
    }
}

/// A number that can be an objective value: `i64` or `f64`.
pub trait Objective: Copy + PartialOrd + Debug + Display + Send + Sync + sealed::Convert {}

impl Objective for i64 {}
impl Objective for f64 {}

pub(crate) mod sealed {
    use super::Sense;

    pub trait Convert {
        fn to_f64(self) -> f64;
        /// The exact value, if the type holds only whole numbers.
        fn to_whole(self) -> Option<i64>;
        fn at_least_as_good_as(target: f64, sense: Sense) -> Self;
    }

    impl Convert for i64 {
        fn to_f64(self) -> f64 {
            self as f64
        }

        fn to_whole(self) -> Option<i64> {
            Some(self)
        }

        fn at_least_as_good_as(target: f64, sense: Sense) -> Self {
            (if sense == Sense::Maximise { target.ceil() } else { target.floor() }) as i64
        }
    }

    impl Convert for f64 {
        fn to_f64(self) -> f64 {
            self
        }

        fn to_whole(self) -> Option<i64> {
            None
        }

        fn at_least_as_good_as(target: f64, _: Sense) -> Self {
            target
        }
    }
}

/// The direction of optimisation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Sense {
    /// More is better.
    Maximise,
    /// Less is better.
    Minimise,
}

impl Sense {
    /// Whether `new` is strictly better than `old`.
    #[inline]
    pub(crate) fn improves<V: PartialOrd>(self, new: V, old: V) -> bool {
        match self {
            Self::Maximise => new > old,
            Self::Minimise => new < old,
        }
    }
}
