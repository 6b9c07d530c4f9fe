//! Which candidate should run on which instances, from a survey's gaps.

use std::collections::BTreeSet;

use super::regions::{Region, regions};
use crate::engine::{Choice, Feature, Line, Rule};

/// How many standard errors a gain must be. A challenger is the best of many, so it needs more than a member does.
const SURE_OF_A_CHALLENGER: f64 = 3.0;
const SURE_OF_A_MEMBER: f64 = 2.0;
/// The same for a sign test over instances.
const SURE_OF_A_THRESHOLD: f64 = 2.6;

/// A candidate's weighted mean gap on an instance, and the variance of that mean. `None` if it has had no run there.
pub type Loss = Option<(f64, f64)>;

/// Instances are numbered from 0.
pub struct Chooser {
    /// `[candidate][instance]`, with the portfolio's members first.
    losses: Vec<Vec<Loss>>,
    members: usize,
    /// How many of them the portfolio may keep.
    most: usize,
    regions: Vec<Region>,
}

/// Where a candidate would gain over those that run there now, and how much.
pub struct Opening {
    pub instances: Vec<usize>,
    pub gain: f64,
    /// Whether that is beyond noise.
    pub is_sure: bool,
}

impl Chooser {
    /// `features` are by instance.
    pub fn new(losses: Vec<Vec<Loss>>, members: usize, most: usize, features: &[Vec<Feature>]) -> Self {
        Self { losses, members, most, regions: regions(features) }
    }

    /// The rule with the least loss, and the member that it gives each instance.
    pub fn rule(&self) -> (Rule, Vec<usize>) {
        let fitted = (0..self.members).map(|last| self.rule_ending_in(last));
        let cost = |(rule, chosen): &(Rule, Vec<usize>)| {
            let loss: f64 =
                chosen.iter().enumerate().map(|(instance, &member)| self.loss_or_worst(member, instance)).sum();
            loss * (1.0 + 0.01 * rule.0.iter().map(|line| line.conditions.len()).sum::<usize>() as f64)
        };
        fitted.min_by(|a, b| cost(a).total_cmp(&cost(b))).expect("there is a member")
    }

    /// Puts the line that gains most at the top, again and again.
    fn rule_ending_in(&self, last: usize) -> (Rule, Vec<usize>) {
        let (mut lines, mut chosen) = (Vec::<(&Region, usize)>::new(), vec![last; self.losses[0].len()]);
        for _ in 0..self.most {
            let used = BTreeSet::from_iter(lines.iter().map(|line| line.1).chain([last]));
            let allowed = (0..self.members).filter(|member| used.len() < self.most || used.contains(member));
            let offers =
                allowed.filter_map(|member| Some((member, self.best_region(member, &chosen, SURE_OF_A_MEMBER)?)));
            let Some((member, (region, _))) = offers.max_by(|a, b| a.1.1.total_cmp(&b.1.1)) else { break };
            region.instances.iter().for_each(|&instance| chosen[instance] = member);
            lines.insert(0, (region, member));
        }
        // Later lines may have left an earlier one nothing to decide.
        let decides = |position: usize| {
            let is_taken = |instance| lines[..position].iter().any(|line| line.0.instances.contains(instance));
            !lines[position].0.instances.iter().all(is_taken)
        };
        let line = |(region, member): (&Region, usize)| Line {
            conditions: region.conditions.clone(),
            choice: Choice::Use(member),
        };
        let kept = (0..lines.len()).filter(|&position| decides(position)).map(|position| line(lines[position]));
        (Rule(kept.chain(Rule::always(Choice::Use(last)).0).collect()), chosen)
    }

    /// For each instance, the member that a perfect trial would choose, among those that together gain most.
    pub fn best_members(&self) -> Vec<usize> {
        let count = self.losses[0].len();
        let best = |among: &[usize], instance| {
            let losses = among.iter().map(|&member| (member, self.loss_or_worst(member, instance)));
            losses.min_by(|a, b| a.1.total_cmp(&b.1)).expect("there is a member")
        };
        let loss = |among: &Vec<usize>| (0..count).map(|instance| best(among, instance).1).sum::<f64>();
        let mut all = Vec::from_iter(0..self.members);
        // The one that is missed least leaves first.
        while all.len() > self.most {
            let without = (0..all.len()).map(|place| [&all[..place], &all[place + 1..]].concat());
            all = without.min_by(|a, b| loss(a).total_cmp(&loss(b))).expect("there is a member");
        }
        (0..count).map(|instance| best(&all, instance).0).collect()
    }

    /// Where the candidate gains most: on a region over the `chosen` members, or else instance by instance over the `best`.
    pub fn opening(&self, candidate: usize, chosen: &[usize], best: &[usize]) -> Opening {
        if let Some((region, gain)) = self.best_region(candidate, chosen, SURE_OF_A_CHALLENGER) {
            return Opening { instances: region.instances.clone(), gain, is_sure: true };
        }
        let gains = self.gains(candidate, best);
        let instances =
            Vec::from_iter((0..gains.len()).filter(|&instance| gains[instance].0 > gains[instance].1.sqrt()));
        let (gain, variance) = total(&gains, &instances);
        // Chosen for being a standard error ahead, an instance is half as much again ahead by chance alone.
        let luck: f64 = instances.iter().map(|&instance| 1.5 * gains[instance].1.sqrt()).sum();
        let is_sure = instances.len() > 1 && gain - luck > SURE_OF_A_CHALLENGER * variance.sqrt();
        Opening { instances, gain: (gain - luck).max(0.1 * gain), is_sure }
    }

    /// A candidate's loss on these instances.
    pub fn loss(&self, candidate: usize, instances: &[usize]) -> f64 {
        instances.iter().map(|&instance| self.loss_or_worst(candidate, instance)).sum()
    }

    fn loss_or_worst(&self, candidate: usize, instance: usize) -> f64 {
        let worst =
            || self.losses.iter().filter_map(|losses| losses[instance]).fold(0.0, |worst, loss| loss.0.max(worst));
        self.losses[candidate][instance].map_or_else(worst, |loss| loss.0)
    }

    /// By instance, with variances.
    fn gains(&self, candidate: usize, chosen: &[usize]) -> Vec<(f64, f64)> {
        let gain = |(instance, &member): (usize, &usize)| {
            let both =
                self.losses[member][instance].zip(self.losses[candidate][instance]).filter(|_| member != candidate);
            both.map_or((0.0, 0.0), |(old, new)| (old.0 - new.0, old.1 + new.1))
        };
        chosen.iter().enumerate().map(gain).collect()
    }

    fn best_region(&self, candidate: usize, chosen: &[usize], sureness: f64) -> Option<(&Region, f64)> {
        let gains = self.gains(candidate, chosen);
        let sure = self.regions.iter().filter_map(|region| {
            let (gain, variance) = total(&gains, &region.instances);
            // A threshold amid the values must also gain on most of its instances, and not by a few alone.
            let is_general = || {
                let ahead = region
                    .instances
                    .iter()
                    .map(|&instance| gains[instance].0)
                    .filter(|&gain| gain != 0.0)
                    .map(f64::signum);
                let (count, lead) =
                    ahead.fold((0.0, 0.0), |(count, lead): (f64, f64), sign| (count + 1.0, lead + sign));
                lead >= SURE_OF_A_THRESHOLD * count.sqrt()
            };
            (gain > sureness * variance.sqrt() && (region.is_natural || is_general()))
                .then_some((region, gain * region.appeal))
        });
        sure.max_by(|a, b| a.1.total_cmp(&b.1))
    }
}

fn total(gains: &[(f64, f64)], instances: &[usize]) -> (f64, f64) {
    instances.iter().fold((0.0, 0.0), |sum, &instance| (sum.0 + gains[instance].0, sum.1 + gains[instance].1))
}
