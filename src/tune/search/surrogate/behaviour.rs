//! What a chain will do on one family of instances, worked out without running it.
//!
//! Chains that look different often behave alike, and one rare arc can change everything. So candidates are compared by
//! how often each row of their matrices is used, and by where their time goes.

use serde::{Deserialize, Serialize};

use crate::engine::{Clock, Outcome, Statistics};
use crate::linear::Square;
use crate::tune::space::{Genome, Space, WHOLE, offsets_from_default};

/// A row's feature is this power of its share of the steps, so that rare rows count.
const POWER: f64 = 0.35;
/// The weights of a component's share of the time, and of its parameters, beside those of its rows.
const TIME_WEIGHT: f64 = 0.7;
const PARAMETER_WEIGHT: f64 = 2.0;
/// The weight of the time at which a second stage takes over.
const SWITCH_WEIGHT: f64 = 0.8;

/// A mean that follows its latest observations, and their weight. A checkpoint holds thousands, so it has no names.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
struct Average(f32, f32);

impl Average {
    /// About how many observations it remembers, so that it moves on with the population.
    const MEMORY: f32 = 200.0;

    fn or(self, default: f64) -> f64 {
        if self.1 > 0.0 { f64::from(self.0) } else { default }
    }

    fn add(&mut self, value: f64, weight: f64) {
        self.1 = (self.1 + weight as f32).min(Self::MEMORY);
        self.0 += (value as f32 - self.0) * weight as f32 / self.1;
    }
}

/// What runs have shown of the components. They are numbered by their place in the pool.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct ComponentRates {
    /// The chance that a component succeeds.
    success: Vec<Average>,
    /// The same after each component and outcome: `[from][outcome][to]`, flattened.
    success_after: Vec<Average>,
    /// The logarithm of the share of a run that one execution takes.
    cost: Vec<Average>,
}

#[derive(Clone)]
pub struct Behaviour {
    /// Chains whose features are close have close gaps.
    pub features: Vec<f32>,
    /// The logarithm of the steps in a run.
    pub pace: f64,
}

impl ComponentRates {
    pub fn new(space: &Space) -> Self {
        let count = space.pool.len();
        let averages = |count| vec![Average::default(); count];
        Self { success: averages(count), success_after: averages(2 * count * count), cost: averages(count) }
    }

    pub fn observe(&mut self, space: &Space, genome: &Genome, statistics: &Statistics, clock: Clock) {
        for (part, share) in genome.shares().into_iter().enumerate() {
            self.observe_stage(space, genome.parts()[part], &statistics.part(genome.range_of(part)), share, clock);
        }
    }

    /// The stage had this share of the run.
    fn observe_stage(&mut self, space: &Space, genome: &Genome, statistics: &Statistics, share: f64, clock: Clock) {
        // So many executions make half an observation.
        const HALF_TRUSTED: f64 = 5.0;
        // The weight with which a component's usual success rate starts off each way into it.
        const USUAL_WEIGHT: f64 = 0.3;
        let places = places(space, genome);
        let time = |position| match clock {
            Clock::Work => statistics.work_seconds(position),
            _ => statistics.seconds(position),
        };
        let whole_time = (0..places.len()).map(time).sum::<f64>() / share;
        for (position, &to) in places.iter().enumerate().filter(|(position, _)| statistics.executions(*position) > 0) {
            let executions = statistics.executions(position) as f64;
            let rate = statistics.successes(position) as f64 / executions;
            let trust = executions / (executions + HALF_TRUSTED);
            if time(position) > 0.0 {
                self.cost[to].add((time(position) / whole_time / executions).ln(), trust);
            }
            self.success[to].add(rate, trust);

            // A run counts successes by component only, so each way in takes its share of the surprise.
            let way_in = |(source, outcome): (usize, Outcome)| {
                let share = statistics.transitions(outcome, source, position) as f64 / executions;
                (share > 0.0).then(|| (self.cell(places[source], outcome, to), share))
            };
            let ways: Vec<(usize, f64)> = rows(places.len()).filter_map(way_in).collect();
            let usual = self.success[to].or(rate);
            let expected: f64 = ways.iter().map(|&(cell, share)| share * self.success_after[cell].or(usual)).sum();
            for (cell, share) in ways {
                let average = &mut self.success_after[cell];
                if average.1 == 0.0 {
                    average.add(usual, USUAL_WEIGHT);
                }
                average.add(average.or(usual) + rate - expected, share * trust);
                average.0 = average.0.clamp(0.0, 1.0);
            }
        }
    }

    pub fn behaviour(&self, space: &Space, genome: &Genome) -> Behaviour {
        let Some(exploit) = &genome.exploit else { return self.stage_behaviour(space, genome) };
        let (mut features, mut steps) = (vec![(SWITCH_WEIGHT * exploit.switch_at) as f32], 0.0);
        for (stage, share) in genome.parts().into_iter().zip(genome.shares()) {
            // A short stage counts for more than its time. The squares of the weights sum to 1, as for a single chain.
            let (own, weight) = (self.stage_behaviour(space, stage), (0.25 + share / 2.0).sqrt() as f32);
            features.extend(own.features.iter().map(|feature| weight * feature));
            steps += share * own.pace.exp();
        }
        Behaviour { features, pace: steps.ln() }
    }

    fn stage_behaviour(&self, space: &Space, genome: &Genome) -> Behaviour {
        // A component that has never run is taken to fit into a run about a thousand times.
        const UNKNOWN_COST: f64 = -7.0;
        let (ids, places, traffic) = (genome.components(), places(space, genome), self.traffic(space, genome));
        let times: Vec<f64> = (places.iter().enumerate())
            .map(|(position, &place)| {
                (traffic[2 * position] + traffic[2 * position + 1]) * self.cost[place].or(UNKNOWN_COST).exp()
            })
            .collect();
        let time_for_a_step: f64 = times.iter().sum();

        let width = |place: usize| {
            let parameters = space.catalogue[space.pool[place]].parameters.iter();
            3 + parameters.map(|parameter| parameter.choices.len().max(1)).sum::<usize>()
        };
        let mut features = vec![0.0; (0..space.pool.len()).map(width).sum()];
        for (position, &place) in places.iter().enumerate() {
            let [successes, failures] = [0, 1].map(|outcome| traffic[2 * position + outcome].powf(POWER));
            let time = (times[position] / time_for_a_step).sqrt();
            let parameters = &space.catalogue[ids[position]].parameters;
            let values = parameters.iter().enumerate().flat_map(|(index, parameter)| {
                let value = genome.values.get(&ids[position]).map_or(parameter.value, |values| values[index]);
                // A component that hardly runs makes its parameters matter little.
                offsets_from_default(parameter, value).map(|offset| PARAMETER_WEIGHT * time.sqrt() * offset)
            });
            let own = [successes, failures, TIME_WEIGHT * time].into_iter().chain(values);
            features[(0..place).map(width).sum()..].iter_mut().zip(own).for_each(|(slot, value)| *slot = value as f32);
        }
        Behaviour { features, pace: -time_for_a_step.ln() }
    }

    /// The share of the steps that use each row: the stationary distribution over (component, outcome).
    pub fn traffic(&self, space: &Space, genome: &Genome) -> Vec<f64> {
        // Each step starts afresh with this chance, so there is one answer even if the chain has two closed parts.
        const RESTART: f64 = 1e-5;
        // No outcome is ruled out, since a chain that is stuck on paper is seldom so in a run.
        const LEAST_CHANCE: f64 = 0.003;
        let (ids, places) = (genome.components(), places(space, genome));
        let mut balance = Square::diagonal(2 * ids.len(), 1.0);
        for (from, outcome) in rows(ids.len()) {
            for (target, &weight) in genome.row(ids[from], outcome) {
                let Some(to) = ids.iter().position(|id| id == target) else { continue };
                let usual = self.success[places[to]].or(0.5);
                let success = self.success_after[self.cell(places[from], outcome, places[to])].or(usual);
                let (success, chance) =
                    (success.clamp(LEAST_CHANCE, 1.0 - LEAST_CHANCE), f64::from(weight) / f64::from(WHOLE));
                let row = 2 * from + outcome as usize;
                balance[(2 * to, row)] -= (1.0 - RESTART) * chance * success;
                balance[(2 * to + 1, row)] -= (1.0 - RESTART) * chance * (1.0 - success);
            }
        }
        let start = Vec::from_iter((0..2 * ids.len()).map(|row| f64::from(row < 2)));
        let visits = match balance.factors() {
            Some(factors) => factors.solve(start),
            None => start,
        };
        let total: f64 = visits.iter().sum();
        visits.iter().map(|visits| (visits / total).max(0.0)).collect()
    }

    fn cell(&self, from: usize, outcome: Outcome, to: usize) -> usize {
        (2 * from + outcome as usize) * self.success.len() + to
    }
}

fn rows(components: usize) -> impl Iterator<Item = (usize, Outcome)> {
    (0..components).flat_map(|from| Outcome::BOTH.map(|outcome| (from, outcome)))
}

/// Where each of the candidate's components stands in the pool.
fn places(space: &Space, genome: &Genome) -> Vec<usize> {
    genome.components().iter().map(|id| space.pool.partition_point(|other| other < id)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::bbqp::{Family, Instance, generate};
    use crate::engine::{Random, Search, Stop, catalogue};
    use crate::evaluate::Moments;
    use crate::tune::Schema;

    #[test]
    fn the_traffic_and_pace_of_an_untried_chain_are_near_those_of_its_runs() {
        let space = Space::new(Schema::Rows(2), catalogue::<Instance>(), (0..9).collect()).unwrap();
        let instance = generate(Family::MaxCut, 60, 100, 1).unwrap();
        let (mut rates, mut random) = (ComponentRates::new(&space), Random::new(1));
        let mut errors = Vec::new();
        for _ in 0..400 {
            let genome = space.random_genome(&mut random);
            let (chain, stop) =
                (genome.chain(&space.catalogue).unwrap(), Stop::Time(std::time::Duration::from_micros(300)));
            let run = Search::new(&instance, &chain, stop).clock(Clock::Work).run().unwrap();
            let uses = |(position, outcome)| {
                (0..genome.rows.len()).map(|to| run.statistics.transitions(outcome, position, to)).sum::<u64>()
            };
            let measured = rows(genome.rows.len()).map(|row| uses(row) as f64 / run.steps as f64);
            let misplaced: f64 = measured.zip(rates.traffic(&space, &genome)).map(|(a, b)| (a - b).abs() / 2.0).sum();
            errors.push([misplaced, (rates.behaviour(&space, &genome).pace - (run.steps as f64).ln()).abs()]);
            rates.observe(&space, &genome, &run.statistics, Clock::Work);
        }
        let [misplaced, pace] = [0, 1].map(|kind| Moments::of(errors[300..].iter().map(|error| error[kind])).mean);
        assert!(misplaced < 0.15 && pace < 0.45, "{misplaced} {pace}");
    }
}
