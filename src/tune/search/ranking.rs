//! The archive in the surrogate's order, by niche: who breeds, and who climbs.
//!
//! Chains of slow, strong components are easy to find and soon stop improving. Chains of fast ones start worse and end
//! better, and no small step leads from the one kind to the other. So a niche holds the chains of one pace, which
//! compete only with each other until late in the search.

use super::archive::Candidate;
use super::simplification::with_penalty;
use super::surrogate::{Prediction, Surrogate};
use crate::engine::Random;
use crate::evaluate::Baseline;
use crate::order::Order;
use crate::tune::space::Genome;

/// At the start. They close one by one, the worst first.
const NICHES: f64 = 4.0;
/// The share of the search after which one is left.
const NICHES_END: f64 = 0.7;
/// The least difference between the paces of two niches' leaders: a factor of e in the steps of a run.
const NICHE_WIDTH: f64 = 1.0;
/// The mean rank of a parent within its niche.
const PARENT_RANK: f64 = 5.0;
/// How much a lack of runs counts for a candidate that waits for more, in standard errors.
const OPTIMISM: f64 = 0.3;
/// How many runs the surrogate's knowledge of a candidate's neighbours is worth.
const BORROWED_RUNS: f64 = 4.0;

pub struct Ranking<'a> {
    pub candidates: &'a [Candidate],
    pub surrogate: &'a Surrogate<'a>,
    /// Positions among the candidates, best first.
    pub order: Vec<usize>,
    /// The share of the search that is done.
    pub progress: f64,
    /// The pace of each niche's leader, and its members in that order.
    niches: Vec<(f64, Vec<usize>)>,
}

impl<'a> Ranking<'a> {
    pub fn new(candidates: &'a [Candidate], surrogate: &'a Surrogate<'a>, progress: f64, prefers_simple: bool) -> Self {
        let score = |index: usize| {
            let (gap, arcs) = (surrogate.predictions[index].adjusted_gap(), candidates[index].genome.arcs());
            (if prefers_simple { with_penalty(gap, arcs) } else { gap }, arcs)
        };
        let scores: Vec<(f64, usize)> = (0..candidates.len()).map(score).collect();
        let mut order: Vec<usize> = (0..candidates.len()).collect();
        order.order_by(|&a, &b| scores[a].0.total_cmp(&scores[b].0).then(scores[a].1.cmp(&scores[b].1)));

        let open = (1.0 + (NICHES * (1.0 - progress / NICHES_END)).ceil()).clamp(1.0, NICHES) as usize;
        let mut ranking = Self { candidates, surrogate, order: Vec::new(), progress, niches: Vec::new() };
        for pace in order.iter().map(|&index| surrogate.predictions[index].pace()) {
            if ranking.niches.len() < open && ranking.niches.iter().all(|niche| (niche.0 - pace).abs() > NICHE_WIDTH) {
                ranking.niches.push((pace, Vec::new()));
            }
        }
        for &index in &order {
            let niche = ranking.niche_of(&surrogate.predictions[index]);
            ranking.niches[niche].1.push(index);
        }
        Self { order, ..ranking }
    }

    pub fn niches(&self) -> usize {
        self.niches.len()
    }

    pub fn niche_of(&self, prediction: &Prediction) -> usize {
        let distance = |niche: &usize| (self.niches[*niche].0 - prediction.pace()).abs();
        (0..self.niches()).min_by(|a, b| distance(a).total_cmp(&distance(b))).unwrap_or(0)
    }

    /// Those that are good in different ways: the best on each family and on each of some instances, and each niche's leader.
    pub fn specialists(&self, instances: &[usize], baselines: &[Baseline]) -> Vec<&'a Genome> {
        let predictions = &self.surrogate.predictions;
        let best_by = |score: &dyn Fn(usize) -> Option<f64>| {
            self.order.iter().filter_map(|&index| Some((index, score(index)?))).min_by(|a, b| a.1.total_cmp(&b.1))
        };
        let families = 0..predictions.first().map_or(0, |prediction| prediction.scores.len());
        let by_family = families.map(|family| best_by(&|index| Some(predictions[index].scores[family])));
        let gap = |index: usize, instance| {
            Some(self.candidates[index].tally(0)?.gaps(baselines).find(|runs| runs.0 == instance)?.1.mean)
        };
        let by_instance = instances.iter().map(|&instance| best_by(&|index| gap(index, instance)));
        let best = by_family.chain(by_instance).flatten().map(|(index, _)| index);
        best.chain(self.niches.iter().map(|niche| niche.1[0])).map(|index| &self.candidates[index].genome).collect()
    }

    /// A member of the niche, the likelier the better it is.
    pub fn parent(&self, niche: usize, random: &mut Random) -> &'a Candidate {
        let members = &self.niches[niche].1;
        &self.candidates[members[(-PARENT_RANK * (1.0 - random.fraction()).ln()) as usize % members.len()]]
    }

    /// Those to run on a rung, from each niche in turn: its leader, then the best that have had few runs there.
    ///
    /// Only a candidate that has been run on the rung below can climb.
    pub fn entrants(&self, height: usize, count: usize) -> Vec<usize> {
        let hope = |index: usize| {
            let error = self.surrogate.deviation() / (self.candidates[index].runs(height) + BORROWED_RUNS).sqrt();
            (self.surrogate.predictions[index].adjusted_gap() - OPTIMISM * error, index)
        };
        let queue = |(_, members): &(f64, Vec<usize>)| {
            let may_enter = |&index: &usize| height == 0 || self.candidates[index].tally(height - 1).is_some();
            let mut queue: Vec<(f64, usize)> = members.iter().copied().filter(may_enter).map(hope).collect();
            queue.get_mut(1..).unwrap_or_default().order_by(|a, b| a.0.total_cmp(&b.0));
            queue.into_iter().map(|(_, index)| index)
        };
        let mut queues: Vec<_> = self.niches.iter().map(queue).collect();
        (0..queues.len())
            .cycle()
            .take(count * queues.len())
            .filter_map(|niche| queues[niche].next())
            .take(count)
            .collect()
    }
}
