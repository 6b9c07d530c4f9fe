//! Random matrices, which know nothing of the components but their kinds.

use std::collections::BTreeMap;

use super::genome::{Genome, Row, WHOLE, row_of, weights_of};
use super::membership::Space;
use super::schema::Schema;
use crate::engine::{Outcome, Random};
use crate::order::ordered_map;

/// The share of random candidates that have the form of an iterated local search.
const LOCAL_SEARCHES: f64 = 0.6;
/// The others have five to nine components: a chain of fewer seldom has all that it needs.
const FEWEST_COMPONENTS: usize = 5;
const MOST_COMPONENTS: usize = 9;
/// In a local search, the chances that a climber's success may also lead to a mutation, and that a mutation may.
const CLIMBER_BRANCHES: f64 = 0.2;
const MUTATION_BRANCHES: f64 = 0.7;

impl Space {
    /// A row with a few random targets. It is empty if none is allowed.
    pub fn random_row(&self, from: usize, outcome: Outcome, targets: &[usize], random: &mut Random) -> Row {
        let climbs = |id: usize| self.catalogue[id].kind.climbs();
        // Climbing is the likelier sequel to anything but a climber's failure.
        let appeal = |to: usize| if climbs(to) && !(climbs(from) && outcome == Outcome::Failure) { 3.0 } else { 1.0 };
        let targets: Vec<usize> = targets.iter().copied().filter(|&to| self.allows(from, outcome, to)).collect();
        let appeals: Vec<f64> = targets.iter().map(|&to| appeal(to)).collect();
        let arcs = (1 + random.below(self.schema.most_arcs().min(3))).min(targets.len());
        row_of((0..arcs).map(|_| (targets[random.weighted(&appeals)], random.normal().exp())), 2)
    }

    pub fn random_rows(&self, from: usize, targets: &[usize], random: &mut Random) -> [Row; 2] {
        let success = self.random_row(from, Outcome::Success, targets, random);
        let is_tied = self.schema == Schema::Mchh || (!self.catalogue[from].kind.climbs() && random.chance(0.5));
        let failure = if is_tied { success.clone() } else { self.random_row(from, Outcome::Failure, targets, random) };
        [success, failure]
    }

    /// A viable candidate. Not for enumerated schemas.
    pub fn random_genome(&self, random: &mut Random) -> Genome {
        loop {
            let mut genome = if random.chance(LOCAL_SEARCHES) {
                self.random_local_search(random)
            } else {
                self.random_matrices(random)
            };
            if !self.keeps_schema(&genome) {
                continue;
            }
            genome.components().into_iter().for_each(|id| self.draw_values(&mut genome, id, random));
            genome.prune_to_cycle();
            genome.prefer_originals(&self.catalogue);
            if self.is_viable(&genome) {
                return genome;
            }
        }
    }

    fn random_matrices(&self, random: &mut Random) -> Genome {
        let count = FEWEST_COMPONENTS + random.below(MOST_COMPONENTS - FEWEST_COMPONENTS + 1);
        let ids = sample(self.pool.clone(), count, random);
        Genome::new(ids[0], ordered_map(ids.iter().map(|&id| (id, self.random_rows(id, &ids, random)))))
    }

    /// Climbers lead to climbers until one fails, and mutations lead back to them.
    ///
    /// Of chains with only fast components, few but these come near a local optimum.
    fn random_local_search(&self, random: &mut Random) -> Genome {
        let [climbers, mutations] =
            [true, false].map(|climbs| sample(self.of_kind(climbs), [1, 2, 2, 2, 3][random.below(5)], random));
        let row = |main: usize, others: &[usize], chance: f64, random: &mut Random| {
            let other = others[random.below(others.len())];
            let branches = self.schema.most_arcs() > 1 && random.chance(chance);
            row_of([(main, 1.0), (other, if branches { random.normal().exp() } else { 0.0 })], 2)
        };
        let mut rows = BTreeMap::new();
        for (position, &id) in climbers.iter().enumerate() {
            let onward: Vec<usize> =
                climbers.iter().copied().filter(|&to| self.allows(id, Outcome::Success, to)).collect();
            let mutation = mutations[random.below(mutations.len())];
            let after_success =
                row(random.pick(&onward).copied().unwrap_or(mutation), &mutations, CLIMBER_BRANCHES, random);
            let after_failure = climbers.get(position + 1).copied().filter(|_| random.chance(0.5)).unwrap_or(mutation);
            let tied =
                row_of(weights_of(&after_success).into_iter().chain([(after_failure, 0.3 * f64::from(WHOLE))]), 2);
            rows.insert(
                id,
                if self.schema == Schema::Mchh {
                    [tied.clone(), tied]
                } else {
                    [after_success, Row::from([(after_failure, WHOLE)])]
                },
            );
        }
        for &id in &mutations {
            let row = row(climbers[random.below(climbers.len())], &mutations, MUTATION_BRANCHES, random);
            rows.insert(id, [row.clone(), row]);
        }
        Genome::new(climbers[0], rows)
    }
}

/// Up to `count` of the components, in random order.
fn sample(mut ids: Vec<usize>, count: usize, random: &mut Random) -> Vec<usize> {
    random.shuffle(&mut ids);
    ids.truncate(count);
    ids
}
