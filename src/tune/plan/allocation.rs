//! How a budget is divided among the phases and the rungs. `results/ladder.md` has the measurements behind the shares.

use super::budget::Budget;
use super::rung::Rung;

/// The shares of the time for the final and for the assessment. The search has the rest.
const FOR_FINAL: f64 = 0.06;
const FOR_ASSESSMENT: f64 = 0.07;
/// The assessment takes up to twice its share to get this many runs, with which most verdicts are clear.
const ASSESSMENT_RUNS: f64 = 1200.0;
/// The search's time on the first and on the top rung, for each unit on a rung between them. The first tells poor
/// candidates from good ones, and says little of which good one is best above.
const FIRST_WEIGHT: f64 = 0.25;
const TOP_WEIGHT: f64 = 1.0;

pub struct Allocation {
    /// The runs of the search, by rung.
    pub search_runs: Vec<f64>,
    pub final_runs: f64,
    pub assessment_runs: f64,
    /// The shares of the budget at which the search begins and ends, and the final ends.
    pub search_begins: f64,
    pub search_ends: f64,
    pub final_ends: f64,
    /// The share that progress is counted from. A search that is reopened goes on, and a portfolio's round begins anew.
    origin: f64,
    /// The share of the time at which the search ends.
    search_time: f64,
}

impl Allocation {
    /// The length of a portfolio's survey, in finals.
    pub const SURVEY: f64 = 2.5;

    /// Divides what is left when the share `spent` is gone.
    pub fn new(budget: Budget, workers: usize, rungs: &[Rung], spent: f64) -> Self {
        // A budget in runs must give the same search on any machine, so it goes by what runs are meant to take.
        let cost = |rung: &Rung| match budget {
            Budget::Time(_) => rung.seconds_each,
            Budget::Runs(_) => rung.run_time.as_secs_f64(),
        };
        let top = &rungs[rungs.len() - 1];
        let weight = |height: usize| match height {
            0 => FIRST_WEIGHT,
            _ if height + 1 == rungs.len() => TOP_WEIGHT,
            _ => 1.0,
        };
        let weights: Vec<f64> = (0..rungs.len()).map(weight).collect();
        // The share of the time, and what a run costs: each rung of the search, then the final and the assessment.
        let parts = |for_assessment: f64| -> Vec<(f64, f64)> {
            let search = (1.0 - FOR_FINAL - for_assessment) / weights.iter().sum::<f64>();
            (weights.iter().zip(rungs).map(|(weight, rung)| (search * weight, cost(rung))))
                .chain([FOR_FINAL, for_assessment].map(|share| (share, cost(top))))
                .collect()
        };
        let seconds = |parts: &[(f64, f64)]| match budget {
            Budget::Time(time) => (1.0 - spent) * time.as_secs_f64() * workers as f64,
            Budget::Runs(runs) => {
                (1.0 - spent) * runs as f64 / parts.iter().map(|(share, cost)| share / cost).sum::<f64>()
            }
        };
        let wanted = ASSESSMENT_RUNS * cost(top) / seconds(&parts(FOR_ASSESSMENT));
        let for_assessment = wanted.clamp(FOR_ASSESSMENT, 2.0 * FOR_ASSESSMENT);
        let parts = parts(for_assessment);
        let runs: Vec<f64> = parts.iter().map(|(share, cost)| seconds(&parts) * share / cost).collect();
        let charges: Vec<f64> = match budget {
            Budget::Time(_) => parts.iter().map(|(share, _)| (1.0 - spent) * share).collect(),
            Budget::Runs(all) => runs.iter().map(|runs| runs / all as f64).collect(),
        };
        let end = |parts: usize| spent + charges[..parts].iter().sum::<f64>();
        Self {
            search_runs: runs[..rungs.len()].to_vec(),
            final_runs: runs[rungs.len()],
            assessment_runs: runs[rungs.len() + 1],
            search_begins: spent,
            search_ends: end(rungs.len()),
            final_ends: end(rungs.len() + 1),
            origin: 0.0,
            search_time: spent + (1.0 - spent) * (1.0 - FOR_FINAL - for_assessment),
        }
    }

    /// One of the `count` equal rounds of a portfolio, which divide the search and the final from the share `begins` on.
    ///
    /// Also returns the share at which the survey after its final ends.
    pub fn round(&self, begins: f64, count: usize) -> (Self, f64) {
        let (search, last) = (self.search_ends - self.search_begins, self.final_ends - self.search_ends);
        let length = ((self.rounds_end() - begins) / count as f64).max(0.0);
        let scale = length / (search + (1.0 + Self::SURVEY) * last);
        let round = Self {
            search_runs: self.search_runs.iter().map(|runs| scale * runs).collect(),
            final_runs: scale * self.final_runs,
            search_begins: begins,
            search_ends: begins + scale * search,
            final_ends: begins + scale * (search + last),
            origin: begins,
            ..*self
        };
        (round, begins + length)
    }

    /// The share at which a portfolio's last round ends. Three tenths of a final are left for the race of whole portfolios.
    pub fn rounds_end(&self) -> f64 {
        self.final_ends - 0.3 * (self.final_ends - self.search_ends)
    }

    /// For that race, if it begins at this share.
    pub fn closing(self, begins: f64) -> Self {
        let search_ends = begins.min(self.rounds_end());
        let final_runs = self.final_runs * (self.final_ends - search_ends) / (self.final_ends - self.search_ends);
        Self { search_ends, final_runs, ..self }
    }

    /// The share of the search that is done when this share of the budget is.
    pub fn search_done(&self, spent: f64) -> f64 {
        (spent - self.origin) / (self.search_ends - self.origin)
    }

    /// How many runs the reference should have had on a rung, for the leader to be shown against.
    pub fn reference_runs(&self, height: usize, spent: f64) -> u64 {
        // It never changes, so a few hundred runs place it well enough.
        const MOST: f64 = 1000.0;
        const SHARE: f64 = 0.03;
        // A quarter of them come at once, and all in the first quarter of the search, so its line settles early.
        const AT_FIRST: f64 = 0.25;
        const PACE: f64 = 3.0;
        (SHARE * self.search_runs[height] * (AT_FIRST + PACE * spent / self.search_ends).min(1.0)).min(MOST) as u64
    }

    /// How far the first rung's smaller instances count in the ranking, from 0 to 1.
    ///
    /// Chosen by a few hundred runs on the top rung alone, winners are often poor on the first. With thousands, the top
    /// rung decides alone.
    pub fn first_rung_say(&self) -> f64 {
        const FEW_RUNS: f64 = 1000.0;
        const DECISIVE_RUNS: f64 = 2000.0;
        // By the whole budget, so that adding a little to a long search does not make it a short one.
        let runs = self.search_runs[self.search_runs.len() - 1] / (1.0 - (self.search_begins - self.origin));
        // Not `clamp`: a budget that is already spent gives 0 / 0, which must count as no say.
        if runs < DECISIVE_RUNS { ((DECISIVE_RUNS - runs) / (DECISIVE_RUNS - FEW_RUNS)).min(1.0) } else { 0.0 }
    }

    /// The share of the time that has passed when this share of the budget has. Late runs are long, so the two may differ.
    pub fn time_gone(&self, spent: f64) -> f64 {
        if spent < self.search_ends {
            spent / self.search_ends * self.search_time
        } else {
            1.0 - (1.0 - spent) / (1.0 - self.search_ends) * (1.0 - self.search_time)
        }
    }
}
