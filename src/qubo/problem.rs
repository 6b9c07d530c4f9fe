//! QUBO as the engine sees it.

use super::components::{self, Component, SearchState};
use super::configs::CONFIGS;
use super::instance::Instance;
use super::solution::Solution;
use crate::engine::{ComponentInfo, Context, Feature, Parameters, Presets, Problem};
use crate::error::Result;

impl Problem for Instance {
    type Component = Component;
    type Solution = Solution;
    type Value = i64;
    type State<'a> = SearchState<'a>;

    fn components() -> Vec<(ComponentInfo, Component)> {
        components::catalogue()
    }

    fn set_parameters(component: &mut Component, parameters: &Parameters<'_>) -> Result<()> {
        *component = component.with(parameters)?;
        Ok(())
    }

    fn presets() -> Presets {
        let names = components::catalogue().into_iter().map(|(info, _)| info.name);
        let presets = Presets::default().pool("qubo", names.chain(["Return".to_owned()]));
        let presets = CONFIGS.iter().fold(presets, |presets, (name, yaml)| presets.config(name, yaml));
        presets.default_config("best").reference("annealing")
    }

    fn start(&self, context: &mut Context) -> SearchState<'_> {
        SearchState::random(self, context)
    }

    fn apply(&self, state: &mut SearchState<'_>, component: &Component, context: &mut Context) {
        state.apply(component, None, context);
    }

    fn apply_with_best(
        &self,
        state: &mut SearchState<'_>,
        component: &Component,
        best: &Solution,
        context: &mut Context,
    ) {
        state.apply(component, Some(&best.0), context);
    }

    fn value(&self, state: &SearchState<'_>) -> i64 {
        state.replica.value()
    }

    fn save(&self, state: &SearchState<'_>, solution: &mut Solution) {
        solution.0.copy_from(state.replica.solution());
    }

    fn restore(&self, state: &mut SearchState<'_>, solution: &Solution) {
        state.replica.move_to(&solution.0);
    }

    fn objective(&self, solution: &Solution) -> i64 {
        self.function.value(&solution.0)
    }

    fn features(&self) -> Vec<Feature> {
        let (variables, profile) = (self.variables() as f64, &self.profile);
        vec![
            Feature::new("variables", variables),
            Feature::new("degree", 2.0 * self.function.couplings as f64 / variables.max(1.0)),
            Feature::new("loss-ratio", profile.typical_loss / profile.small_loss),
            Feature::new("swaps", profile.swaps.is_some().into()),
            Feature::new("regions", profile.has_regions.into()),
        ]
    }
}
