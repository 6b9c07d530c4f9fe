//! Which candidate should run on which instances, from a survey's gaps.

use crate::engine::{Choice, Comparison, Condition, Feature, Line, Rule};
use crate::text::significant;

/// How many standard errors a gain must be. A challenger is the best of many, so it needs more than a member does.
const SURE_OF_A_CHALLENGER: f64 = 3.0;
const SURE_OF_A_MEMBER: f64 = 2.0;
/// The share of a gain that a second condition must add.
const FOR_A_SECOND_CONDITION: f64 = 0.07;
/// What a threshold in the widest gap between values is preferred by. It is likelier to hold for other instances.
const FOR_A_WIDE_GAP: f64 = 0.06;
/// Of all features together, since every pair is tried.
const MOST_THRESHOLDS: usize = 64;

/// A candidate's weighted mean gap on an instance, and the variance of that mean. `None` if it has had no run there.
pub type Loss = Option<(f64, f64)>;

/// The instances that one line of a rule could pick out.
struct Region {
    conditions: Vec<Condition>,
    instances: Vec<usize>,
    /// What a gain on it is multiplied by.
    appeal: f64,
}

/// Instances are numbered from 0.
pub struct Chooser {
    /// `[candidate][instance]`, with the portfolio's members first.
    losses: Vec<Vec<Loss>>,
    members: usize,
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
    pub fn new(losses: Vec<Vec<Loss>>, members: usize, features: &[Vec<Feature>]) -> Self {
        Self { losses, members, regions: regions(features) }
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
        for _ in 0..self.members {
            let offers = (0..self.members)
                .filter_map(|member| Some((member, self.best_region(member, &chosen, SURE_OF_A_MEMBER)?)));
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

    /// For each instance, the member that a perfect trial would choose.
    pub fn best_members(&self) -> Vec<usize> {
        let best = |instance| {
            (0..self.members)
                .min_by(|&a, &b| self.loss_or_worst(a, instance).total_cmp(&self.loss_or_worst(b, instance)))
        };
        (0..self.losses[0].len()).filter_map(best).collect()
    }

    /// Where the candidate gains most over the `chosen` members: on a region if it can, or else instance by instance.
    pub fn opening(&self, candidate: usize, chosen: &[usize]) -> Opening {
        if let Some((region, gain)) = self.best_region(candidate, chosen, SURE_OF_A_CHALLENGER) {
            return Opening { instances: region.instances.clone(), gain, is_sure: true };
        }
        let gains = self.gains(candidate, &self.best_members());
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
            (gain > sureness * variance.sqrt()).then_some((region, gain * region.appeal))
        });
        sure.max_by(|a, b| a.1.total_cmp(&b.1))
    }
}

fn total(gains: &[(f64, f64)], instances: &[usize]) -> (f64, f64) {
    instances.iter().fold((0.0, 0.0), |sum, &instance| (sum.0 + gains[instance].0, sum.1 + gains[instance].1))
}

/// Those of one condition or two, on the features that every instance has. A region has two instances or more.
fn regions(features: &[Vec<Feature>]) -> Vec<Region> {
    let values_of = |name: &str| {
        let value = |own: &Vec<Feature>| own.iter().find(|feature| feature.name == name).map(|feature| feature.value);
        features.iter().map(value).collect::<Option<Vec<f64>>>().filter(|_| Feature::is_name(name))
    };
    let shared =
        Vec::from_iter(features[0].iter().filter_map(|feature| Some((&feature.name, values_of(&feature.name)?))));
    let mut single = Vec::new();
    for (name, values) in &shared {
        for (threshold, width) in thresholds(values, (MOST_THRESHOLDS / shared.len()).max(2)) {
            for comparison in [Comparison::Below, Comparison::Above] {
                let condition = Condition { feature: name.to_string(), comparison, threshold };
                let instances = (0..values.len()).filter(|&instance| condition.holds_for(values[instance])).collect();
                single.push(Region {
                    conditions: vec![condition],
                    instances,
                    appeal: 1.0 - FOR_A_WIDE_GAP * (1.0 - width),
                });
            }
        }
    }
    let both = |first: &Region, second: &Region| Region {
        conditions: [&first.conditions[..], &second.conditions].concat(),
        instances: first
            .instances
            .iter()
            .copied()
            .filter(|instance| second.instances.binary_search(instance).is_ok())
            .collect(),
        appeal: first.appeal * second.appeal * (1.0 - FOR_A_SECOND_CONDITION),
    };
    let pairs = (0..single.len()).flat_map(|second| (0..second).map(move |first| (first, second)));
    let pairs = Vec::from_iter(pairs.map(|(first, second)| both(&single[first], &single[second])));
    single.into_iter().chain(pairs).filter(|region| (2..features.len()).contains(&region.instances.len())).collect()
}

/// Round numbers between the values: in the widest gaps, and evenly spaced. Each comes with its gap's width, from 0 to 1.
fn thresholds(values: &[f64], most: usize) -> Vec<(f64, f64)> {
    let mut sorted = values.to_vec();
    sorted.sort_by(f64::total_cmp);
    sorted.dedup();
    let between = |pair: &[f64]| {
        let (low, high) = (pair[0], pair[1]);
        let middle = if low > 0.0 { low.sqrt() * high.sqrt() } else { low / 2.0 + high / 2.0 };
        let round = (1..16).map(|digits| significant(middle, digits)).find(|&round| low < round && round < high)?;
        Some((round, (high - low) / (high.abs() + low.abs())))
    };
    let mut all = Vec::from_iter(sorted.windows(2).filter_map(between));
    let spaced = Vec::from_iter((0..most / 2).filter_map(|place| all.get((2 * place + 1) * all.len() / most).copied()));
    all.sort_by(|a, b| b.1.total_cmp(&a.1));
    all.truncate(most.div_ceil(2));
    spaced.into_iter().for_each(|threshold| all.extend((!all.contains(&threshold)).then_some(threshold)));
    all
}
