//! BBQP as the engine sees it. Storage is chosen here, once for each run.

use super::components::{self, Component, Move};
use super::configs::CONFIGS;
use super::gains::{Dense, Gains, Penalised, Sparse};
use super::search::State;
use super::weights::{Storage, Weights};
use super::{Instance, Solution};
use crate::engine::{ComponentInfo, Context, CostModel, Feature, Presets, Problem};
use crate::error::Result;
use crate::kernels::{Lane, Width};
use crate::sides::Sides;

/// The state of one run on an [`Instance`].
pub struct SearchState<'a> {
    pub(super) inner: Box<dyn AnyState + 'a>,
    value: i64,
}

/// A [`State`] with its storage type hidden, at the price of one indirect call for each step.
pub(super) trait AnyState {
    /// Returns the new objective.
    fn apply(&mut self, instance: &Instance, component: &Component, context: &mut Context) -> i64;
    fn solution(&self) -> &Solution;
    fn erased(&mut self) -> &mut State<dyn Gains + '_>;
}

impl<G: Gains> AnyState for State<G> {
    fn apply(&mut self, instance: &Instance, component: &Component, context: &mut Context) -> i64 {
        component.apply(instance, self, context);
        self.charge(self.surcharges().step);
        self.settle(context);
        self.remember();
        self.value()
    }

    fn solution(&self) -> &Solution {
        self.solution()
    }

    fn erased(&mut self) -> &mut State<dyn Gains + '_> {
        self
    }
}

impl Instance {
    /// The all-zero state, with the narrowest sums that cannot overflow.
    pub(super) fn empty_state(&self, model: CostModel) -> Box<dyn AnyState + '_> {
        // The first model charges for the work that dense storage does.
        if let (Storage::Penalised(matrix), CostModel::Second) = (&self.storage, model) {
            match &matrix.weights {
                Width::I8(weights) => return self.state_with(Penalised::new(self, matrix, weights)),
                Width::I16(weights) => return self.state_with(Penalised::new(self, matrix, weights)),
                _ => {}
            }
        }
        self.empty_state_with_all_gains(model)
    }

    /// The same for a search that reads every gain at each step, which penalised storage has to count out one by one.
    pub(super) fn empty_state_with_all_gains(&self, model: CostModel) -> Box<dyn AnyState + '_> {
        let (matrix, largest_gain) = match &self.storage {
            Storage::Sparse(matrix) => return self.state_with(Sparse::new(self, matrix, model)),
            Storage::Penalised(matrix) => matrix.whole(&self.linear),
            Storage::Dense(matrix, largest_gain) => (matrix, *largest_gain),
        };
        let (fits_i16, fits_i32) = (largest_gain <= i16::MAX.into(), largest_gain <= i32::MAX.into());
        match matrix {
            Width::I8(weights) if fits_i16 => self.dense_state::<_, i16>(weights, model),
            Width::I8(weights) if fits_i32 => self.dense_state::<_, i32>(weights, model),
            Width::I8(weights) => self.dense_state::<_, i64>(weights, model),
            Width::I16(weights) if fits_i16 => self.dense_state::<_, i16>(weights, model),
            Width::I16(weights) if fits_i32 => self.dense_state::<_, i32>(weights, model),
            Width::I16(weights) => self.dense_state::<_, i64>(weights, model),
            Width::I32(weights) if fits_i32 => self.dense_state::<_, i32>(weights, model),
            Width::I32(weights) => self.dense_state::<_, i64>(weights, model),
            Width::I64(weights) => self.dense_state::<_, i64>(weights, model),
        }
    }

    fn dense_state<'a, W: Lane, S: Lane>(
        &'a self,
        weights: &'a Weights<W>,
        model: CostModel,
    ) -> Box<dyn AnyState + 'a> {
        self.state_with(Dense::<W, S>::new(self, weights, model))
    }

    fn state_with<'a>(&self, gains: impl Gains + 'a) -> Box<dyn AnyState + 'a> {
        Box::new(State::new(gains, &Sides([self.rows(), self.columns()])))
    }
}

impl Problem for Instance {
    type Component = Component;
    type Solution = Solution;
    type Value = i64;
    type State<'a> = SearchState<'a>;

    /// The text is that of a `.bbqp` file of whole numbers.
    fn parse(text: &str) -> Result<Self> {
        Self::from_text(text)
    }

    fn components() -> Vec<(ComponentInfo, Component)> {
        let entry = |(info, action): (ComponentInfo, Move)| {
            let values = info.values();
            (info, Component { action, values })
        };
        [components::paper(), components::extended(), components::starts()].into_iter().flatten().map(entry).collect()
    }

    fn configure(component: &mut Component, values: &[f64]) {
        component.values = values.to_vec();
    }

    fn presets() -> Presets {
        let [paper, more] = [components::paper(), components::extended()]
            .map(|entries| entries.into_iter().map(|entry| entry.0.name).collect::<Vec<_>>());
        let presets = Presets::default().pool("paper", &paper).pool("extended", [paper, more].concat());
        let presets = CONFIGS.iter().fold(presets, |presets, (name, yaml)| presets.config(name, yaml));
        presets.default_config("best").reference("paper-2row")
    }

    /// Each variable is 1 with probability one half.
    fn start(&self, context: &mut Context) -> SearchState<'_> {
        let mut inner = self.empty_state(context.cost_model());
        let value = inner.apply(self, &Component { action: Move::Random, values: Vec::new() }, context);
        SearchState { inner, value }
    }

    #[inline]
    fn apply(&self, state: &mut SearchState<'_>, component: &Component, context: &mut Context) {
        state.value = state.inner.apply(self, component, context);
    }

    #[inline]
    fn value(&self, state: &SearchState<'_>) -> i64 {
        state.value
    }

    fn save(&self, state: &SearchState<'_>, solution: &mut Solution) {
        solution.copy_from(state.inner.solution());
    }

    fn restore(&self, state: &mut SearchState<'_>, solution: &Solution) {
        let inner = state.inner.erased();
        inner.move_to(solution);
        state.value = inner.value();
    }

    fn objective(&self, solution: &Solution) -> i64 {
        self.sum_terms(solution)
    }

    fn features(&self) -> Vec<Feature> {
        self.own_features().list()
    }
}
