//! New candidates, none of which has been scored before. Many are bred, and the surrogate picks the few that are run.

use std::collections::{HashSet, VecDeque};

use serde::{Deserialize, Serialize};

use super::ranking::Ranking;
use super::surrogate::Prediction;
use crate::engine::{Random, Statistics};
use crate::order::Order;
use crate::text::significant;
use crate::threads::ThreadPool;
use crate::tune::plan::Settings;
use crate::tune::space::{Enumeration, Genome, Mutation, Offspring, Space};

/// How many are bred for each that is run.
const PROPOSALS: usize = 20;
/// The rest of a larger generation are run as they were bred, since the surrogate would take longer over them than their runs.
pub const MOST_SCREENED: usize = 100;
/// The share of them that are drawn at random, in case the niches hold no ancestor of the best.
const IMMIGRANTS: f64 = 0.15;
/// The chances that a child begins with a graft or a crossover, and then of each further mutation.
const GRAFT: f64 = 0.15;
const CROSSOVER: f64 = 0.2;
const ONE_MORE_MUTATION: f64 = 0.4;
/// What a child gains by behaving unlike the leaders, in standard deviations of a run for each unit of distance.
const NOVELTY: f64 = 0.4;
/// Beyond this distance from them it gains no more.
const MOST_NOVEL: f64 = 0.5;
const LEADERS: usize = 60;
/// Two children that behave more alike than this would teach the surrogate the same thing.
const SIBLING_DISTANCE: f64 = 0.25;
/// For this share of a search, two stages change together: one good chain is found sooner than two.
const STAGES_PART: f64 = 0.4;
/// After that, the chances that a child only switches at another time, and that a stage is taken from another candidate.
const RETIMING: f64 = 0.15;
const BORROWED_STAGE: f64 = 0.15;
/// How often drawing may fail in a row before there is taken to be nothing left.
const ATTEMPTS: usize = 1000;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Breeder {
    /// The fingerprints of the latest candidates, oldest first.
    seen: VecDeque<u64>,
    /// The same, for looking up. It is rebuilt after loading.
    #[serde(skip)]
    index: HashSet<u64>,
    /// How far an enumerated schema's list has been gone through. It starts again after the end.
    listed: u64,
}

struct Proposal {
    genome: Genome,
    prediction: Prediction,
    /// The predicted gap, less the gain for novelty.
    hope: f64,
    niche: usize,
}

impl Breeder {
    /// Keeps memory flat. A candidate older than this may be scored again.
    const REMEMBERED: usize = 1 << 17;

    fn is_new(&mut self, genome: &Genome, space: &Space) -> bool {
        if self.index.is_empty() {
            self.index.extend(&self.seen);
        }
        !self.index.contains(&genome.fingerprint(&space.catalogue))
    }

    /// Says whether the candidate is new, and remembers it.
    pub fn admit(&mut self, genome: &Genome, space: &Space) -> bool {
        if !self.is_new(genome, space) {
            return false;
        }
        let fingerprint = genome.fingerprint(&space.catalogue);
        self.index.insert(fingerprint);
        self.seen.push_back(fingerprint);
        if self.seen.len() > Self::REMEMBERED {
            self.seen.pop_front().map(|oldest| self.index.remove(&oldest));
        }
        true
    }

    /// Candidates that owe nothing to earlier ones. Fewer than `count` means that few are left to find.
    pub fn random(&mut self, settings: &Settings, count: usize, random: &mut Random) -> Vec<Genome> {
        let list = Enumeration::new(&settings.space);
        let next = |_| {
            let genome = self.draw(settings, list.as_ref(), random)?;
            self.admit(&genome, &settings.space).then_some(genome)
        };
        (0..count).map_while(next).collect()
    }

    fn draw(&mut self, settings: &Settings, list: Option<&Enumeration<'_>>, random: &mut Random) -> Option<Genome> {
        let space = &settings.space;
        (0..ATTEMPTS).find_map(|_| {
            let genome = match list {
                Some(list) => {
                    self.listed += 1;
                    list.candidate((self.listed - 1) % list.size(), settings.seed)
                }
                None => space.random_genome(random),
            };
            Some(genome)
                .filter(|genome| space.is_viable(genome))
                .map(|genome| space.completed(genome))
                .filter(|genome| self.is_new(genome, space))
        })
    }

    /// The most promising of many children, an equal number for each niche. They have yet to be admitted.
    pub fn children(
        &mut self,
        settings: &Settings,
        ranking: &Ranking<'_>,
        count: usize,
        random: &mut Random,
        workers: &ThreadPool,
    ) -> Vec<Genome> {
        let (space, list) = (&settings.space, Enumeration::new(&settings.space));
        let first = random.below(ranking.niches());
        let turns = |count: usize| (first..first + count).map(|turn| turn % ranking.niches());
        let screened = count.min(MOST_SCREENED);
        let orders: Vec<(usize, u64)> =
            turns(screened * PROPOSALS + count - screened).map(|niche| (niche, random.bits())).collect();
        let bred =
            workers.map(&orders, |&(niche, seed)| breed(space, list.as_ref(), ranking, niche, &mut Random::new(seed)));

        let (mut genomes, mut proposed, mut can_draw) = (Vec::new(), HashSet::new(), true);
        for child in bred {
            let mut child = child.filter(|child| self.is_new(child, space));
            if child.is_none() && can_draw {
                child = self.draw(settings, list.as_ref(), random);
                // A list that comes round again has no more to give.
                let is_repeated =
                    |child: &Genome| list.is_some() && proposed.contains(&child.fingerprint(&space.catalogue));
                can_draw = child.as_ref().is_some_and(|child| !is_repeated(child));
            }
            genomes.extend(child.filter(|child| proposed.insert(child.fingerprint(&space.catalogue))));
        }
        let unscreened =
            genomes.split_off(genomes.len().saturating_sub(count - screened).max(screened).min(genomes.len()));
        let mut proposals = workers.map(&genomes, |genome| Proposal::new(genome, ranking));
        proposals.order_by(|a, b| a.hope.total_cmp(&b.hope));

        let mut chosen: Vec<Proposal> = Vec::new();
        for niche in turns(screened.min(proposals.len())) {
            let stands_apart = |proposal: &Proposal| {
                chosen.iter().all(|sibling| sibling.prediction.distance(&proposal.prediction) > SIBLING_DISTANCE)
            };
            let best = proposals.iter().position(|proposal| proposal.niche == niche && stands_apart(proposal));
            chosen.push(proposals.remove(best.unwrap_or(0)));
        }
        chosen.into_iter().map(|proposal| proposal.genome).chain(unscreened).collect()
    }
}

impl Proposal {
    fn new(genome: &Genome, ranking: &Ranking<'_>) -> Self {
        let surrogate = ranking.surrogate;
        let prediction = surrogate.predict(genome);
        let distances =
            ranking.order.iter().take(LEADERS).map(|&leader| surrogate.predictions[leader].distance(&prediction));
        let hope = prediction.adjusted_gap() - NOVELTY * surrogate.deviation() * distances.fold(MOST_NOVEL, f64::min);
        Self { genome: genome.clone(), hope, niche: ranking.niche_of(&prediction), prediction }
    }
}

/// `None` leaves the place to a candidate that is drawn.
fn breed(
    space: &Space,
    list: Option<&Enumeration<'_>>,
    ranking: &Ranking<'_>,
    niche: usize,
    random: &mut Random,
) -> Option<Genome> {
    let parent = ranking.parent(niche, random);
    if let Some(list) = list {
        return list.neighbour(&parent.genome, random).filter(|child| random.chance(0.5) && space.is_viable(child));
    }
    if random.chance(IMMIGRANTS) {
        return None;
    }
    let other = &ranking.parent(random.below(ranking.niches()), random).genome;
    let varied = |part: usize, random: &mut Random| {
        let statistics = parent.statistics.part(parent.genome.range_of(part));
        varied(space, &parent.genome.part(part), &statistics, &other.part(part), random)
    };
    let Some(exploit) = &parent.genome.exploit else { return varied(0, random) };
    if ranking.progress < STAGES_PART && parent.genome.part(0).rows == exploit.genome.rows {
        return varied(0, random).map(|child| space.completed(child));
    }
    if random.chance(RETIMING) {
        let odds = exploit.switch_at / (1.0 - exploit.switch_at) * random.normal().exp();
        let switch_at = significant(odds / (1.0 + odds), 2).clamp(0.05, 0.98);
        return Some(parent.genome.part(0).followed_by(switch_at, exploit.genome.clone()));
    }
    let part = random.below(2);
    let stage = if random.chance(BORROWED_STAGE) { other.part(random.below(2)) } else { varied(part, random)? };
    Some(parent.genome.with_part(part, stage))
}

/// A child of a plain candidate, which may take after the `other`.
fn varied(
    space: &Space,
    parent: &Genome,
    statistics: &Statistics,
    other: &Genome,
    random: &mut Random,
) -> Option<Genome> {
    const TRIES: usize = 10;
    let has_parameters = parent.rows.keys().any(|&id| !space.catalogue[id].parameters.is_empty());
    (0..TRIES).find_map(|_| {
        let mut child = Offspring::of(space, parent, statistics);
        if random.chance(GRAFT) {
            child.graft(other, random)?;
        } else if random.chance(CROSSOVER) {
            child.cross(other, random);
        } else {
            child.mutate(Mutation::draw(has_parameters, random), random)?;
        }
        while random.chance(ONE_MORE_MUTATION) {
            child.mutate(Mutation::draw(has_parameters, random), random)?;
        }
        child.finish().filter(|child| child != parent)
    })
}
