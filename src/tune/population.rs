//! The candidates that are kept between generations.
//!
//! Chains of slow, strong components are easy to find and soon stop improving. Chains of fast ones
//! start worse and end better. So the best of each pace is kept, whatever its rank, until late on.

use serde::{Deserialize, Serialize};

use super::FINALISTS;
use super::record::Record;
use crate::evaluate::Moments;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Member {
    pub record: Record,
    /// Estimates of its mean gap, one from each run. Old ones fade, in case the machine's speed drifts.
    pub costs: Moments,
}

/// Whether two candidates make as many steps in a run, to within a factor of e.
fn share_a_niche(first_steps: f64, second_steps: f64) -> bool {
    (first_steps.max(1.0) / second_steps.max(1.0)).ln().abs() < 1.0
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Population {
    /// The best of each niche, then the others, each group best first. The leading ones are the elites.
    pub members: Vec<Member>,
    niches: usize,
}

impl Population {
    /// Keeps the best members, and among them the best of up to `niches` niches.
    pub fn cull(&mut self, niches: usize) {
        let mut variances: Vec<(f64, f64)> =
            self.members.iter().filter_map(|member| Some((member.costs.weight, member.costs.variance()?))).collect();
        variances.sort_by(|a, b| b.0.total_cmp(&a.0));
        let noise = variances.iter().take(3).map(|(_, variance)| *variance).reduce(f64::min).unwrap_or(0.0);
        // A member with few runs must lead by more, since the best of many challengers is usually a lucky one.
        const CAUTION: f64 = 1.5;
        let cautious = |member: &Member| member.costs.mean + CAUTION * (noise / member.costs.weight).sqrt();
        self.members.sort_by(|a, b| cautious(a).total_cmp(&cautious(b)));

        let mut paces: Vec<f64> = Vec::new();
        let (leaders, others): (Vec<Member>, Vec<Member>) = self.members.drain(..).partition(|member| {
            let steps = member.record.mean_steps();
            let leads = paces.len() < niches && !paces.iter().any(|&pace| share_a_niche(pace, steps));
            paces.extend(leads.then_some(steps));
            leads
        });
        self.niches = leaders.len();
        self.members = leaders.into_iter().chain(others).take(FINALISTS).collect();
    }

    /// How far behind the elites' mean a challenger of this pace may be, and still earn a place.
    pub fn allowance(&self, steps: f64, elites: usize) -> f64 {
        let leaders = &self.members[..self.niches.min(elites)];
        let Some(rival) =
            leaders.iter().find(|leader| share_a_niche(leader.record.mean_steps(), steps)).or(leaders.last())
        else {
            return 0.0;
        };
        rival.costs.mean - Moments::of(self.members[..elites].iter().map(|elite| elite.costs.mean)).mean
    }
}
