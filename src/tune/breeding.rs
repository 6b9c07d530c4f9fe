//! New candidates, none of which has been scored before.

use std::collections::{HashSet, VecDeque};

use serde::{Deserialize, Serialize};

use super::enumeration::Enumeration;
use super::genome::Genome;
use super::mutation::{Mutation, Offspring};
use super::record::Record;
use super::{Settings, Space};
use crate::engine::Random;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Breeder {
    /// The fingerprints of the latest candidates, oldest first.
    seen: VecDeque<u64>,
    /// The same, for looking up. It is rebuilt after loading.
    #[serde(skip)]
    index: HashSet<u64>,
    /// How much of an enumerated schema's list has been taken.
    pub listed: u64,
}

impl Breeder {
    /// Keeps memory flat. It is more than four hours on a desktop score.
    const REMEMBERED: usize = 1 << 18;

    /// Says whether the candidate is new, and remembers it.
    pub fn admit(&mut self, genome: &Genome, space: &Space) -> bool {
        if self.index.is_empty() {
            self.index.extend(&self.seen);
        }
        let fingerprint = genome.fingerprint(&space.catalogue);
        if !self.index.insert(fingerprint) {
            return false;
        }
        self.seen.push_back(fingerprint);
        if self.seen.len() > Self::REMEMBERED {
            self.seen.pop_front().map(|oldest| self.index.remove(&oldest));
        }
        true
    }

    /// Children of `parents`. Fewer than `count` means that few are left to find.
    pub fn brood(
        &mut self,
        settings: &Settings,
        parents: &[&Record],
        count: usize,
        random: &mut Random,
    ) -> Vec<Genome> {
        const ATTEMPTS: usize = 100;
        let space = &settings.space;
        let enumeration = Enumeration::new(space);
        let mut brood = Vec::new();
        let mut failures = 0;
        while brood.len() < count {
            let is_stuck = failures >= ATTEMPTS;
            let child = match &enumeration {
                Some(list) if !is_stuck && brood.len() % 2 == 1 => {
                    random.pick(parents).and_then(|parent| list.neighbour(&parent.genome, random))
                }
                Some(list) if self.listed < list.size() => {
                    self.listed += 1;
                    Some(list.candidate(self.listed - 1, settings.seed))
                }
                None if !is_stuck && !parents.is_empty() => offspring(space, parents, random),
                None if failures < 10 * ATTEMPTS => Some(space.random_genome(random)),
                _ => break,
            };
            match child.filter(|child| space.is_viable(child) && self.admit(child, space)) {
                Some(child) => {
                    brood.push(child);
                    failures = 0;
                }
                None => failures += 1,
            }
        }
        brood
    }
}

fn offspring(space: &Space, parents: &[&Record], random: &mut Random) -> Option<Genome> {
    const CROSSOVER: f64 = 0.25;
    const ONE_MORE_MUTATION: f64 = 0.4;
    let parent = random.pick(parents)?;
    let has_parameters = parent.genome.rows.keys().any(|&id| !space.catalogue[id].parameters.is_empty());
    let mut child = Offspring::of(space, &parent.genome, &parent.statistics);
    if random.chance(CROSSOVER) {
        child.cross(&random.pick(parents)?.genome, random);
    } else {
        child.mutate(Mutation::draw(has_parameters, random), random)?;
    }
    while random.chance(ONE_MORE_MUTATION) {
        child.mutate(Mutation::draw(has_parameters, random), random)?;
    }
    child.finish()
}
