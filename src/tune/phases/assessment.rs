//! Runs that report on the winner, and had no part in choosing it.

use serde::{Deserialize, Serialize};

use super::final_round::Final;
use crate::engine::Random;
use crate::error::Result;
use crate::evaluate::{Baseline, FamilyCounts, Moments};
use crate::order::Order;
use crate::tune::plan::{Pair, Rung, Schedule, Settings, Stream};
use crate::tune::runner::Runner;
use crate::tune::search::Record;
use crate::tune::space::{Genome, Space};

/// Fewer paired runs give a verdict no interval worth trusting: gaps are far from normal.
pub const FEWEST_RUNS: f64 = 30.0;
/// The share of the runs for ablations and the other finalists.
const FOR_THE_OTHERS: f64 = 0.35;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Role {
    Finalist,
    Reference,
    /// The winner with a component removed. See [`component_numbers`].
    Without(usize),
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Assessment {
    /// The winner and the reference, then the others.
    pub entrants: Vec<(Role, Record)>,
    /// How many pairs the others run. The rest of the budget goes to the verdict.
    pub shared_pairs: u64,
    /// The winner as it stood after those pairs, so that the others are compared with it on the same seeds.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub winner_on_shared: Option<Record>,
    /// Of the winner and of the reference.
    #[serde(default)]
    pub families: [FamilyCounts; 2],
}

impl Assessment {
    /// With the winner's ablations and the other finalists, as far as `runs` allow.
    pub fn new(last_round: &Final, settings: &Settings, rung: &Rung, runs: f64) -> Self {
        // A smaller sample of the instances says nothing.
        const FEWEST_PAIRS: usize = 20;
        let entrant = |role, genome: &Genome| (role, Record::new(genome.clone()));
        let (winner, others) = (&last_round.finalists[0].record, &last_round.finalists[1..]);
        let mut entrants =
            vec![entrant(Role::Finalist, &winner.genome), entrant(Role::Reference, &settings.reference.1)];
        let ablations = ablations(winner, &settings.space).map(|(id, genome)| entrant(Role::Without(id), &genome));
        let others = others.iter().map(|finalist| entrant(Role::Finalist, &finalist.record.genome));
        let pairs_among = |entrants: usize| (FOR_THE_OTHERS * runs) as usize / (entrants - 2).max(1);
        for group in [ablations.collect::<Vec<_>>(), others.collect()] {
            if pairs_among(entrants.len() + group.len()) >= settings.sets[rung.set].assessed().len().min(FEWEST_PAIRS) {
                entrants.extend(group);
            }
        }
        Self {
            shared_pairs: pairs_among(entrants.len()) as u64,
            entrants,
            winner_on_shared: None,
            families: Default::default(),
        }
    }

    /// How many pairs the verdict is sure of, from this many runs.
    pub fn pairs_from(runs: f64) -> f64 {
        (1.0 - FOR_THE_OTHERS) * runs / 2.0
    }

    /// How many pairs a new winner must be able to get, to take this one's place. `None` if this has no verdict to lose.
    pub fn pairs_to_replace(&self) -> Option<f64> {
        const ENOUGH: f64 = 300.0;
        let pairs = self.winner().runs as f64;
        (pairs >= FEWEST_RUNS).then_some((pairs / 2.0).clamp(FEWEST_RUNS, ENOUGH))
    }

    pub fn winner(&self) -> &Record {
        &self.entrants[0].1
    }

    /// The winner's runs on the pairs that `other` has run.
    pub fn winner_beside(&self, other: &Record) -> &Record {
        self.winner_on_shared.as_ref().filter(|shared| shared.runs == other.runs).unwrap_or(self.winner())
    }

    /// Whether more runs would add to a verdict on this winner.
    pub fn can_judge(&self, winner: &Genome) -> bool {
        self.winner().genome == *winner && self.entrants.iter().any(|(role, _)| *role == Role::Reference)
    }

    /// Plays one round. Returns whether there is time for another.
    pub fn advance(
        &mut self,
        settings: &Settings,
        rung: &Rung,
        training: &Schedule,
        runner: &mut Runner<'_>,
        baselines: &mut [Baseline],
    ) -> Result<bool> {
        // This bounds what a checkpoint holds of an unfinished round.
        const MOST_PAIRS: u64 = 200;
        let done = self.winner().runs;
        if done == self.shared_pairs {
            self.winner_on_shared = Some(self.winner().clone());
        }
        let (entrants, count) = match self.shared_pairs.saturating_sub(done) {
            0 => (&mut self.entrants[..2], MOST_PAIRS),
            left => (&mut self.entrants[..], left.min(MOST_PAIRS)),
        };
        let pair =
            |(instance, index)| Pair { instance, seed: Stream::Assessment.seed(settings.seed, index), weight: 1.0 };
        let schedule = like(training, settings, rung);
        let later = schedule.pairs(Stream::Assessment.seed(settings.seed, u64::MAX)).map(|pair| pair.instance);
        let instances = first_turn(settings, rung).into_iter().chain(later);
        let pairs: Vec<Pair> = instances.zip(0..).skip(done as usize).take(count as usize).map(pair).collect();
        let genomes: Vec<&Genome> = entrants.iter().map(|(_, record)| &record.genome).collect();
        let trials = runner.play(&genomes, &pairs, rung.run_time, 1.0, baselines)?;
        entrants.iter_mut().zip(&trials).for_each(|((_, record), trials)| record.add(&pairs, trials));
        for (families, trials) in self.families.iter_mut().zip(&trials) {
            let family = |pair: &Pair| &settings.instances[pair.instance].family;
            pairs.iter().zip(trials).for_each(|(pair, trial)| families.add(family(pair), &trial.statistics));
        }
        Ok(trials[0].len() == pairs.len())
    }
}

/// Every instance once, mixed so that a turn cut short is still a fair sample.
fn first_turn(settings: &Settings, rung: &Rung) -> Vec<usize> {
    let mut instances = settings.sets[rung.set].assessed().to_vec();
    Random::new(Stream::Assessment.seed(settings.seed, u64::MAX)).shuffle(&mut instances);
    let family = |position: usize| &settings.instances[instances[position]].family;
    let mut order: Vec<usize> = (0..instances.len()).collect();
    order.order_by_key(|&position| (0..position).filter(|&earlier| family(earlier) == family(position)).count());
    order.into_iter().map(|position| instances[position]).collect()
}

/// Draws an assessed instance as often as `training` draws one of its family: the more, the more its gaps vary.
fn like(training: &Schedule, settings: &Settings, rung: &Rung) -> Schedule {
    let frequency = |instance: usize| {
        let of_family = training
            .shares()
            .filter(|(other, _)| settings.instances[*other].family == settings.instances[instance].family);
        let shares = Moments::of(of_family.map(|(_, share)| share));
        if shares.weight > 0.0 { shares.mean } else { 1.0 / training.shares().count() as f64 }
    };
    Schedule::new(settings.sets[rung.set].assessed().iter().map(|&instance| (instance, frequency(instance))))
}

/// For each of the chain's components: its place in the catalogue, counting on through a copy of that for each part.
pub fn component_numbers(genome: &Genome, space: &Space) -> Vec<usize> {
    let numbers = |(part, plain): (usize, &Genome)| {
        plain.components().into_iter().map(move |id| part * space.catalogue.len() + id)
    };
    genome.parts().into_iter().enumerate().flat_map(numbers).collect()
}

/// The components that the winner can run without, each with what is left.
fn ablations(winner: &Record, space: &Space) -> impl Iterator<Item = (usize, Genome)> {
    let ablate = |(position, number): (usize, usize)| {
        let (part, id) = (number / space.catalogue.len(), number % space.catalogue.len());
        let success_rate =
            winner.statistics.successes(position) as f64 / winner.statistics.executions(position).max(1) as f64;
        let plain = winner.genome.part(part).bypassing(id, success_rate, &space.catalogue)?;
        Some((number, winner.genome.with_part(part, plain)))
    };
    component_numbers(&winner.genome, space).into_iter().enumerate().filter_map(ablate)
}
