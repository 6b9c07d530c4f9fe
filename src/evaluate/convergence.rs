//! How the gaps of an experiment's runs fell with time.

use super::comparison::Comparison;
use super::statistics::{Estimate, Moments};
use crate::instances::Trial;

/// Each solver's name and curve.
pub fn convergence(comparison: &Comparison) -> Vec<(&str, Vec<(f64, Estimate)>)> {
    let solvers = comparison.experiment.solvers.iter().enumerate();
    solvers.map(|(index, solver)| (solver.name.as_str(), curve(comparison, index))).collect()
}

/// One solver's mean gap at times that are evenly spaced on a logarithmic scale, and last that of the runs' results.
///
/// A gap counts as at most 100%, so that a random start under a big penalty does not swamp the rest.
fn curve(comparison: &Comparison, solver: usize) -> Vec<(f64, Estimate)> {
    const POINTS: i32 = 80;
    const DECADES: f64 = 4.0;
    let experiment = &comparison.experiment;
    let gap_at = |instance: usize, trial: &Trial, seconds: f64, is_result: bool| {
        let value = if is_result {
            Some(trial.objective.to_f64())
        } else {
            trial
                .trace
                .iter()
                .rfind(|point| point.0 <= seconds * experiment.instances[instance].length)
                .map(|point| point.1)
        };
        value.map_or(100.0, |value| comparison.baselines[instance].gap(value).clamp(0.0, 100.0))
    };
    let point = |index: i32| {
        let seconds = experiment.time.as_secs_f64()
            * 10f64.powf(DECADES * f64::from((index - POINTS).min(0)) / f64::from(POINTS));
        let gaps = |instance: usize| {
            Moments::of(
                comparison.cells[instance][solver]
                    .iter()
                    .map(|(_, trial)| gap_at(instance, trial, seconds, index > POINTS)),
            )
        };
        let instances: Vec<_> = comparison
            .complete_instances()
            .map(|instance| (experiment.instances[instance].family.as_str(), gaps(instance)))
            .collect();
        Some((seconds, Estimate::over_instances(&instances)?))
    };
    let points: Vec<_> = (0..=POINTS + 1).filter_map(point).collect();
    let first_result = points.iter().position(|(_, gap)| gap.mean < 100.0).unwrap_or(0);
    points[first_result.saturating_sub(1)..].to_vec()
}
