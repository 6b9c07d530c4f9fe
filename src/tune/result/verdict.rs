//! Whether the winner is better than the reference, and what it would take to tell.

use serde::Serialize;

use crate::evaluate::{Estimate, Moments};
use crate::tune::phases::FEWEST_RUNS;

/// Fewer instances say nothing of others.
const FEWEST_INSTANCES: usize = 3;
/// A difference below this share of the reference's gap is not worth more runs.
const NEGLIGIBLE: f64 = 0.1;
/// An interval must be this much narrower than a difference, to show it four times in five.
const POWER: f64 = 1.4;

/// How the winner compares with the reference.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Finding {
    /// Its gap is lower, by more than the 95% interval.
    Better,
    /// Its gap is higher, by more than the interval.
    Worse,
    /// The interval includes zero, or the runs are too few to give one.
    NotClearlyDifferent,
}

/// What would be enough to tell.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Need {
    /// This many paired runs in all.
    Runs(u64),
    /// This many instances in all.
    Instances(usize),
    /// Both reached the best value in every run.
    HarderInstances,
}

/// The winner against the reference, in paired runs that had no part in choosing it. Gaps are in percent.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Verdict {
    /// Which is better.
    pub finding: Finding,
    /// What would make it clearer, if anything.
    pub need: Option<Need>,
    /// The winner's mean gap.
    pub winner_gap: f64,
    /// The reference's mean gap.
    pub reference_gap: f64,
    /// The winner's gap less the reference's.
    pub difference: Estimate,
    /// The pairs of runs behind it.
    pub runs: u64,
    /// The instances that they were made on.
    pub instances: usize,
}

impl Verdict {
    /// From each instance's family, and the gaps of the winner and the reference in the same runs on it.
    pub(crate) fn new(instances: &[(&str, [Moments; 2])]) -> Option<Self> {
        let differences: Vec<(&str, Moments)> =
            instances.iter().map(|(family, [winner, reference])| (*family, winner.less(reference))).collect();
        let mut difference = Estimate::over_instances(&differences)?;
        let [winner_gap, reference_gap] =
            [0, 1].map(|side| Moments::of(instances.iter().map(|entry| entry.1[side].mean)).mean);
        let runs: f64 = differences.iter().map(|(_, runs)| runs.weight).sum();
        difference.margin = difference.margin.filter(|_| runs >= FEWEST_RUNS);

        let (finding, need) = match difference.margin {
            None => (Finding::NotClearlyDifferent, Some(Need::Runs(FEWEST_RUNS.max(2.0 * runs) as u64))),
            Some(_) if winner_gap.max(reference_gap) == 0.0 => {
                (Finding::NotClearlyDifferent, Some(Need::HarderInstances))
            }
            Some(margin) if difference.mean.abs() > margin => (
                if difference.mean < 0.0 { Finding::Better } else { Finding::Worse },
                (instances.len() < FEWEST_INSTANCES).then_some(Need::Instances(FEWEST_INSTANCES)),
            ),
            Some(margin) if margin <= NEGLIGIBLE * reference_gap => (Finding::NotClearlyDifferent, None),
            Some(margin) => {
                let wanted = difference.mean.abs().max(NEGLIGIBLE * reference_gap) / POWER;
                (Finding::NotClearlyDifferent, Some(need(&differences, runs, margin, wanted)))
            }
        };
        Some(Self {
            finding,
            need,
            winner_gap,
            reference_gap,
            difference,
            runs: runs as u64,
            instances: instances.len(),
        })
    }
}

/// More runs narrow only the part of the margin that comes from seeds. The rest takes more instances.
fn need(differences: &[(&str, Moments)], runs: f64, margin: f64, wanted: f64) -> Need {
    let count = differences.len() as f64;
    let variances: Option<f64> = differences.iter().map(|(_, runs)| Some(runs.variance()? / runs.weight)).sum();
    let of_seeds = variances.map_or(margin.powi(2), |sum| (4.0 * sum / count.powi(2)).min(margin.powi(2)));
    let room = wanted.powi(2) - (margin.powi(2) - of_seeds);
    if room > 0.0 || differences.len() < FEWEST_INSTANCES {
        Need::Runs((runs * (of_seeds / if room > 0.0 { room } else { wanted.powi(2) }).max(2.0)) as u64)
    } else {
        Need::Instances((count * (margin / wanted).powi(2)).ceil() as usize)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::Random;

    /// The reference's gap is 1. The winner's differs by `difference`, and by noise for each instance and each run.
    fn verdict(difference: f64, instances: usize, runs: usize, noise: [f64; 2], random: &mut Random) -> Verdict {
        let instance = |_| {
            let means = [1.0 + difference + noise[0] * random.normal(), 1.0];
            ("family", means.map(|mean| Moments::of((0..runs).map(|_| mean + noise[1] * random.normal()))))
        };
        Verdict::new(&(0..instances).map(instance).collect::<Vec<_>>()).unwrap()
    }

    fn share(finding: Finding, verdict: impl Fn(&mut Random) -> Verdict) -> f64 {
        Moments::of((0..400).map(|seed| f64::from(verdict(&mut Random::new(seed)).finding == finding))).mean
    }

    #[test]
    fn equal_configurations_seldom_differ_and_unequal_ones_do() {
        assert!(share(Finding::NotClearlyDifferent, |random| verdict(0.0, 8, 10, [0.1, 0.5], random)) > 0.92);
        assert!(share(Finding::Better, |random| verdict(-0.5, 8, 10, [0.1, 0.5], random)) > 0.98);
        assert!(share(Finding::Worse, |random| verdict(0.5, 8, 10, [0.1, 0.5], random)) > 0.98);
    }

    #[test]
    fn what_is_lacking_is_named() {
        let need = |instances, runs, noise| verdict(0.0, instances, runs, noise, &mut Random::new(1)).need;
        assert_eq!(need(2, 1, [0.0, 0.0]), Some(Need::Runs(30)));
        assert!(matches!(need(40, 4, [0.0, 2.0]), Some(Need::Runs(1000..))));
        assert!(matches!(need(4, 500, [1.0, 0.1]), Some(Need::Instances(5..))));
        assert_eq!(need(40, 50, [0.01, 0.1]), None);
        assert_eq!(verdict(-0.5, 2, 50, [0.0, 0.1], &mut Random::new(1)).need, Some(Need::Instances(3)));
        let solved = [("family", [Moments::of([0.0; 20]); 2]); 3];
        assert_eq!(Verdict::new(&solved).unwrap().need, Some(Need::HarderInstances));
    }
}
