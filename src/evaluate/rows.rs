//! The figures of a comparison. Their fields are the keys of its JSON.

use serde::Serialize;

use crate::number::Number;

/// One run.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct RunRow<'a> {
    /// The solver's name.
    pub config: &'a str,
    /// The instance's name.
    pub instance: &'a str,
    /// Every solver gets the same seeds.
    pub seed: u64,
    /// What it found.
    pub objective: Number,
    /// What the gap is measured from.
    pub best_known: Option<Number>,
    /// In percent.
    pub gap: f64,
    /// Component executions, polishing not counted.
    pub steps: u64,
    /// For search and polishing.
    pub seconds: f64,
    /// When it last improved, on the evaluation's clock.
    pub seconds_to_best: f64,
    /// Whether it proved its result optimal.
    pub optimal: bool,
}

/// One solver, over all instances.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct SummaryRow<'a> {
    /// Its name.
    pub config: &'a str,
    /// Like the two after it, over the instances that every solver has run on.
    pub mean_gap: Option<f64>,
    /// The largest of the instances' mean gaps.
    pub max_gap: Option<f64>,
    /// Half the width of the mean gap's 95% interval.
    pub mean_gap_margin: Option<f64>,
    /// Instances on which no rival has a lower mean gap.
    pub best_results: usize,
    /// From 1 for the best. It takes two solvers and two instances.
    pub mean_rank: Option<f64>,
    /// Instances on which some run proved its result optimal.
    pub proven: usize,
    /// Over its runs.
    pub mean_seconds_to_best: f64,
    /// Over its runs.
    pub mean_steps: f64,
}

/// Two solvers' mean gaps, paired by instance.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct PairRow<'a> {
    /// One solver's name.
    pub first: &'a str,
    /// The other's.
    pub second: &'a str,
    /// Instances on which the first has the lower gap.
    pub wins: usize,
    /// Those on which the second has.
    pub losses: usize,
    /// The rest.
    pub ties: usize,
    /// The two-sided p of the sign test.
    pub sign_p: f64,
    /// That of Wilcoxon's signed-rank test.
    pub wilcoxon_p: f64,
    /// The sign test's, with Holm's correction for all the pairs.
    pub sign_p_holm: f64,
    /// Wilcoxon's, likewise.
    pub wilcoxon_p_holm: f64,
}
