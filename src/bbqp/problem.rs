//! BBQP as the engine sees it. Storage is chosen here, once for each run.

use super::components::{self, Move};
use super::dense::Dense;
use super::kernels::Lane;
use super::matrix::{Weights, Width};
use super::state::{Gains, State};
use super::{Instance, Side, Sides, Solution};
use crate::engine::{self, ComponentInfo, Context, Problem};

/// A BBQP component, as listed by [`Problem::components`].
#[derive(Clone, Debug)]
pub struct Component(pub(super) Move);

/// The state of one run on an [`Instance`].
pub struct SearchState<'a> {
    pub(super) inner: Box<dyn AnyState + 'a>,
    value: i64,
}

/// A [`State`] with its storage type hidden, at the price of one indirect call for each step.
pub(super) trait AnyState {
    /// Returns the new objective, as does `move_to`.
    fn apply(&mut self, component: Move, context: &mut Context) -> i64;
    fn move_to(&mut self, solution: &Solution) -> i64;
    fn solution(&self) -> &Solution;
    #[cfg(test)]
    fn gain(&self, side: Side, index: usize) -> i64;
}

impl<G: Gains> AnyState for State<G> {
    fn apply(&mut self, component: Move, context: &mut Context) -> i64 {
        component.apply(self, context);
        self.settle(context);
        self.value()
    }

    fn move_to(&mut self, solution: &Solution) -> i64 {
        self.move_to(solution);
        self.value()
    }

    fn solution(&self) -> &Solution {
        self.solution()
    }

    #[cfg(test)]
    fn gain(&self, side: Side, index: usize) -> i64 {
        self.gain(side, index)
    }
}

impl Instance {
    /// The all-zero state, with the narrowest sums that cannot overflow.
    fn empty_state(&self) -> Box<dyn AnyState + '_> {
        let fits_i16 = self.largest_gain <= i16::MAX.into();
        let fits_i32 = self.largest_gain <= i32::MAX.into();
        match &self.matrix {
            Width::I8(weights) if fits_i16 => self.dense_state::<_, i16>(weights),
            Width::I8(weights) if fits_i32 => self.dense_state::<_, i32>(weights),
            Width::I8(weights) => self.dense_state::<_, i64>(weights),
            Width::I16(weights) if fits_i16 => self.dense_state::<_, i16>(weights),
            Width::I16(weights) if fits_i32 => self.dense_state::<_, i32>(weights),
            Width::I16(weights) => self.dense_state::<_, i64>(weights),
            Width::I32(weights) if fits_i32 => self.dense_state::<_, i32>(weights),
            Width::I32(weights) => self.dense_state::<_, i64>(weights),
            Width::I64(weights) => self.dense_state::<_, i64>(weights),
        }
    }

    fn dense_state<'a, W: Lane, S: Lane>(&'a self, weights: &'a Weights<W>) -> Box<dyn AnyState + 'a> {
        Box::new(State::new(Dense::<W, S>::new(self, weights), &Sides([self.rows(), self.columns()])))
    }
}

impl Problem for Instance {
    type Component = Component;
    type Solution = Solution;
    type Value = i64;
    type State<'a> = SearchState<'a>;

    fn components() -> Vec<(ComponentInfo, Component)> {
        components::paper().into_iter().map(|(info, component)| (info, Component(component))).collect()
    }

    /// Each variable is 1 with probability one half.
    fn start(&self, context: &mut Context) -> SearchState<'_> {
        let mut inner = self.empty_state();
        let value = inner.apply(Move::Restart, context);
        SearchState { inner, value }
    }

    fn objective(&self, solution: &Solution) -> i64 {
        self.sum_terms(solution)
    }
}

impl engine::State<Instance> for SearchState<'_> {
    #[inline]
    fn apply(&mut self, component: &Component, context: &mut Context) {
        self.value = self.inner.apply(component.0, context);
    }

    #[inline]
    fn value(&self) -> i64 {
        self.value
    }

    fn save(&self, solution: &mut Solution) {
        let current = self.inner.solution();
        for side in Side::BOTH {
            solution.sides[side].copy_from(&current.sides[side]);
        }
    }

    fn restore(&mut self, solution: &Solution) {
        self.value = self.inner.move_to(solution);
    }
}
