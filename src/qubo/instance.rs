//! An instance: a function, and what searches on it share.

use std::fmt;
use std::sync::OnceLock;

use super::cost::Costs;
use super::function::{Function, add_up};
use super::search::layout::{Layout, Precision};
use super::search::profile::Profile;
use super::search::replica::{self, AnyReplica, Replica};
use super::search::swaps::NANOSECONDS_FOR_A_TRIAL;
use super::solution::Solution;
use crate::error::{Error, Result};
use crate::formats::{MOST_VARIABLES, check_magnitude};
use crate::kernels::Simd;

/// A QUBO instance with integer weights, to be maximised.
///
/// A search on it takes it as it is. A [`Model`](crate::model::Model) of it simplifies it first.
pub struct Instance {
    pub(crate) function: Function,
    pub(super) costs: Costs,
    /// The cost of a usual sweep of one replica.
    pub(super) sweep_cost: f64,
    pub(super) profile: Profile,
    pub(super) precision: Precision,
    layout: OnceLock<Layout>,
    simd: Simd,
}

impl Instance {
    /// The sum of `w x_i x_j` over the terms `(i, j, w)`, counting from 0. A term with `i = j` is linear, and repeats add up.
    ///
    /// # Errors
    /// If there are no variables or too many, a term names one beyond them, or the weights' magnitudes sum to 2⁶² or more.
    pub fn new(variables: usize, terms: impl IntoIterator<Item = (usize, usize, i64)>) -> Result<Self> {
        function_of(variables, terms).map(|function| Self::of(function, Simd::detect()))
    }

    pub(crate) fn of(function: Function, simd: Simd) -> Self {
        Self::profiled(function, simd, Profile::of)
    }

    /// One that is searched within a step.
    pub(super) fn quick(function: Function, simd: Simd) -> Self {
        Self::profiled(function, simd, Profile::quick)
    }

    fn profiled(function: Function, simd: Simd, profile: fn(&Function, &mut dyn Replica<'_>) -> Profile) -> Self {
        let costs = Costs::of(&function);
        let profile = profile(&function, &mut *replica::empty(&function, costs, simd));
        let (precision, sweep_cost) = (Precision::of(&function, &profile), costs.sweep(&function, profile.mobility));
        let trials = if profile.swaps.is_some() { function.len() } else { 0 };
        let sweep_cost = sweep_cost + (trials as u64 * NANOSECONDS_FOR_A_TRIAL) as f64;
        Self { precision, sweep_cost, function, costs, profile, layout: OnceLock::new(), simd }
    }

    /// How many there are.
    pub fn variables(&self) -> usize {
        self.function.len()
    }

    /// The instructions that searches on this instance use: the processor's fastest, unless changed.
    pub fn simd(&self) -> Simd {
        self.simd
    }

    /// Makes searches on this instance use `level`.
    ///
    /// # Errors
    /// If the processor lacks it.
    pub fn set_simd(&mut self, level: Simd) -> Result<()> {
        level.require()?;
        self.simd = level;
        Ok(())
    }

    /// The objective by plain summation, sharing no code with the search.
    ///
    /// # Errors
    /// If the solution's length is not the instance's.
    pub fn value_of(&self, solution: &Solution) -> Result<i64> {
        if solution.0.len() != self.variables() {
            let problem =
                format!("the solution has {} values, but the instance has {}", solution.0.len(), self.variables());
            return Err(Error::input(problem, "give the instance that the solution was found for"));
        }
        Ok(self.function.value(&solution.0))
    }

    /// Whether its objective is the weight of a cut.
    pub fn is_cut(&self) -> bool {
        let mut entries = Vec::new();
        self.function.linear.iter().enumerate().all(|(variable, linear)| {
            let weights = self.function.row(variable, &mut entries).iter().map(|entry| entry.1);
            weights.clone().all(|weight| weight % 2 == 0) && weights.sum::<i64>() == -2 * linear
        })
    }

    /// The edges of its graph if it [is a cut](Self::is_cut), and otherwise its terms, the linear ones first.
    pub(crate) fn entries(&self) -> Vec<(usize, usize, i64)> {
        let (is_cut, linear) = (self.is_cut(), self.function.linear.iter().enumerate());
        let mut entries =
            Vec::from_iter(linear.filter(|_| !is_cut).map(|(variable, &weight)| (variable, variable, weight)));
        self.function.for_each_coupling(|first, second, weight| {
            entries.push((first as usize, second as usize, if is_cut { -weight / 2 } else { weight }));
        });
        entries
    }

    /// With every variable at 0.
    pub(super) fn replica(&self) -> AnyReplica<'_> {
        replica::empty(&self.function, self.costs, self.simd)
    }

    /// That of a sweep, which is infinite if the lockstep kernel cannot make the instance's moves or count its entries.
    pub(super) fn lockstep_cost(&self) -> f64 {
        let suits = self.profile.swaps.is_none() && u32::try_from(2 * self.function.couplings).is_ok();
        if suits { self.precision.cost(&self.function) } else { f64::INFINITY }
    }

    /// It is a second copy of the weights, so it is made only when a run has the time to use it.
    pub(super) fn layout(&self) -> &Layout {
        self.layout.get_or_init(|| Layout::of(&self.function, &self.profile, self.precision))
    }
}

impl fmt::Debug for Instance {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "Instance({} variables)", self.variables())
    }
}

/// See [`Instance::new`].
pub fn function_of(variables: usize, terms: impl IntoIterator<Item = (usize, usize, i64)>) -> Result<Function> {
    if !(1..=MOST_VARIABLES).contains(&variables) {
        return Err(Error::input(
            format!("there are {variables} variables"),
            format!("give from 1 to {MOST_VARIABLES}"),
        ));
    }
    let (mut linear, mut couplings, mut magnitude) = (vec![0; variables], Vec::new(), 0);
    for (first, second, weight) in terms {
        if first.max(second) >= variables {
            let problem = format!("the term ({first}, {second}) lies outside the {variables} variables");
            return Err(Error::input(problem, "count from 0, or correct the number of variables"));
        }
        magnitude += u128::from(weight.unsigned_abs());
        check_magnitude(magnitude)?;
        if first == second {
            linear[first] += weight;
        } else {
            couplings.push(([first.min(second) as u32, first.max(second) as u32], weight));
        }
    }
    add_up(&mut couplings);
    Ok(Function::new(0, linear, &|visit| {
        couplings.iter().for_each(|&([first, second], weight)| visit(first, second, weight));
    }))
}
