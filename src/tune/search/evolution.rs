//! The search. Each generation scores new children on the first rung, and takes the most promising candidates higher.

use serde::{Deserialize, Serialize};

use super::archive::{self, Candidate};
use super::breeding::{Breeder, MOST_SCREENED};
use super::ranking::Ranking;
use super::record::Tally;
use super::simplification::simplified;
use super::starts::{Start, Starts};
use super::surrogate::{ComponentRates, Surrogate};
use crate::engine::{Random, derive_seed};
use crate::error::Result;
use crate::evaluate::Baseline;
use crate::instances::Trial;
use crate::order::Order;
use crate::threads::ThreadPool;
use crate::tune::plan::{Allocation, Pair, Quota, Rung, Schedule, Settings, Stream, quotas};
use crate::tune::runner::Runner;
use crate::tune::space::Genome;
use crate::workers::Job;

/// Random candidates are mostly poor, so the first generation has this many times the children, with few runs each.
const FIRST_WIDTH: usize = 3;
const MOST_FIRST_RUNS: usize = 10;
/// The share of the search after which chains are simplified. Until then idle parts are something to build on.
const SIMPLIFYING_BEGINS: f64 = 0.6;
/// The surrogate is not trusted on a simpler chain that behaves more differently than this.
const MOST_CHANGE: f64 = 0.3;
/// How many of the leaders are simplified in each generation, besides the children.
const LEADERS_SIMPLIFIED: usize = 5;
/// On how many instances a portfolio looks for the best candidate.
const SPECIALISTS_INSTANCES: usize = 7;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Evolution {
    /// Those that have had runs: best first as the latest generation began, then its children.
    pub archive: Vec<Candidate>,
    /// Those that join the next generation.
    pub waiting: Vec<Candidate>,
    pub breeder: Breeder,
    #[serde(default)]
    pub starts: Starts,
    /// By family.
    pub rates: Vec<ComponentRates>,
    pub generation: u64,
    /// How many have been scored.
    pub candidates: u64,
    /// No new candidate could be found for the latest generation.
    pub exhausted: bool,
}

/// The candidate that led when a generation began.
pub struct Lead {
    /// The rung that the rest is for.
    pub height: usize,
    /// The surrogate's estimate of its gap.
    pub estimate: f64,
    /// What it then achieved.
    pub fresh: Tally,
    pub schedule: Schedule,
    /// For a portfolio. See [`Ranking::specialists`].
    pub specialists: Vec<Genome>,
}

/// What a generation will run.
struct Draft {
    /// The archive's estimates, and its positions best first.
    estimates: Vec<f64>,
    order: Vec<usize>,
    children: Vec<Candidate>,
    /// By rung: positions in the archive, and how instances are drawn.
    rungs: Vec<(Vec<usize>, Schedule)>,
    lead: Option<Lead>,
}

impl Evolution {
    pub fn new(settings: &Settings) -> Self {
        let mut breeder = Breeder::default();
        let mut waiting = settings.start_from.clone();
        waiting.retain(|genome| breeder.admit(genome, &settings.space));
        // So that there is a best so far from the first moment.
        waiting.extend(breeder.random(settings, 1, &mut Random::new(Stream::Breeding.seed(settings.seed, 0))));
        let waiting = waiting.into_iter().map(Candidate::new).collect();
        let rates = vec![ComponentRates::new(&settings.space); settings.families().into_iter().max().unwrap_or(0) + 1];
        Self {
            archive: Vec::new(),
            waiting,
            breeder,
            starts: Starts::default(),
            rates,
            generation: 0,
            candidates: 0,
            exhausted: false,
        }
    }

    /// A new search that counts on from this one.
    pub fn followed_by(&self, mut next: Self) -> Self {
        (next.generation, next.candidates, next.starts.restarts) =
            (self.generation, self.candidates, self.starts.restarts);
        next
    }

    /// Those that have had runs, best first. A later start is compared with the earlier ones only when it ends.
    pub fn best_so_far(&self) -> &[Candidate] {
        self.starts.best().unwrap_or(&self.archive)
    }

    /// Runs one generation. The first has no leader.
    pub fn advance(
        &mut self,
        settings: &Settings,
        rungs: &[Rung],
        allocation: &Allocation,
        runner: &mut Runner<'_>,
        baselines: &mut [Baseline],
    ) -> Result<Option<Lead>> {
        self.generation += 1;
        let start = Start::due(allocation, runner.spent(), settings.generation_size, runner.fewest_jobs());
        self.turn_to(start.as_ref(), settings);
        let share = start.as_ref().map_or(1.0, |start| start.share);
        let runs: Vec<f64> = allocation.search_runs.iter().map(|runs| share * runs).collect();
        let mut quotas = quotas(&runs, settings.generation_size, runner.fewest_jobs());
        if self.archive.is_empty() {
            quotas[0].children *= if settings.generation_size.is_some() { 1 } else { FIRST_WIDTH };
            quotas[0].runs_each = quotas[0].runs_each.min(MOST_FIRST_RUNS);
        }
        let progress = start.map_or(allocation.search_done(runner.spent()), |start| start.progress);
        let mut draft = {
            // The surrogate borrows a copy, since drafting changes `self`.
            let (rates, workers) = (self.rates.clone(), runner.local_workers);
            let surrogate = Surrogate::fit(settings, &rates, rungs, allocation, &self.archive, baselines, workers);
            self.draft(settings, &surrogate, &quotas, progress, baselines, workers)
        };
        self.exhausted = draft.children.is_empty();

        let (known, family_of) = (self.archive.len(), settings.families());
        self.archive.append(&mut draft.children);
        draft.rungs[0].0.splice(..0, known..self.archive.len());
        for (height, (entrants, schedule)) in draft.rungs.iter().enumerate() {
            let seed = derive_seed(Stream::Search.seed(settings.seed, self.generation), height as u64);
            let each = entrants.iter().flat_map(|&index| std::iter::repeat_n(index, quotas[height].runs_each));
            let runs = each.zip(schedule.pairs(seed)).take(runner.runs_left(allocation.search_ends)).collect();
            for (index, pair, trial) in self.run(runs, &rungs[height], allocation.search_ends, runner, baselines)? {
                let candidate = &mut self.archive[index];
                candidate.add(height, self.generation, pair.instance, &trial);
                candidate.statistics.add(&trial.statistics);
                if height == 0 {
                    let rates = &mut self.rates[family_of[pair.instance]];
                    rates.observe(&settings.space, &candidate.genome, &trial.statistics, settings.clock);
                }
                if let Some(lead) = draft.lead.as_mut().filter(|lead| lead.height == height && index == draft.order[0])
                {
                    lead.fresh.add(pair.instance, pair.weight, &trial);
                }
            }
        }

        let mut children = self.archive.split_off(known);
        self.waiting = children.extract_if(.., |child| child.tally(0).is_none()).collect();
        self.candidates += children.len() as u64;
        self.archive.iter_mut().zip(draft.estimates).for_each(|(candidate, gap)| candidate.estimate = Some(gap));
        archive::renew(&mut self.archive, &draft.order, children, baselines);
        Ok(draft.lead)
    }

    /// Replaces the population if this start is a new one, and gathers those of all starts when there is none.
    fn turn_to(&mut self, start: Option<&Start>, settings: &Settings) {
        let Some(start) = start else { return self.starts.merge_into(&mut self.archive) };
        if start.index > self.starts.current && !self.archive.is_empty() {
            self.starts.current = start.index;
            let mut random = Random::new(derive_seed(Stream::Breeding.seed(settings.seed, self.generation), 1));
            // A small schema may have no candidate left to begin with.
            if let Some(first) = self.breeder.random(settings, 1, &mut random).pop() {
                self.starts.end(&mut self.archive);
                self.waiting.push(Candidate::new(first));
            }
        }
    }

    fn draft(
        &mut self,
        settings: &Settings,
        surrogate: &Surrogate<'_>,
        quotas: &[Quota],
        progress: f64,
        baselines: &[Baseline],
        workers: &ThreadPool,
    ) -> Draft {
        let mut random = Random::new(Stream::Breeding.seed(settings.seed, self.generation));
        let simplifies = progress > SIMPLIFYING_BEGINS;
        let ranking = Ranking::new(&self.archive, surrogate, progress, simplifies);

        let mut children = std::mem::take(&mut self.waiting);
        let wanted = quotas[0].children.saturating_sub(children.len());
        if self.archive.is_empty() {
            children.extend(self.breeder.random(settings, wanted, &mut random).into_iter().map(Candidate::new));
        } else {
            let mut bred = self.breeder.children(settings, &ranking, wanted, &mut random, workers);
            if simplifies {
                let leaders = ranking.order.iter().take(LEADERS_SIMPLIFIED.min(wanted.div_ceil(4)));
                bred.splice(..0, leaders.map(|&index| self.archive[index].genome.clone()));
                let (screened, unscreened) = bred.split_at(bred.len().min(MOST_SCREENED));
                let mut simpler = workers.map(screened, |genome| simplified(surrogate, genome, MOST_CHANGE));
                simpler.extend_from_slice(unscreened);
                // A child whose simpler form has been scored already is scored as it is.
                let choose = |(simpler, child): (Genome, Genome)| {
                    [simpler, child].into_iter().find(|genome| self.breeder.admit(genome, &settings.space))
                };
                bred = simpler.into_iter().zip(bred).filter_map(choose).take(wanted).collect();
            } else {
                bred.retain(|child| self.breeder.admit(child, &settings.space));
            }
            children.extend(bred.into_iter().map(Candidate::new));
        }

        let rung = |(height, quota): (usize, &Quota)| {
            let count = quota.returning + quota.children.saturating_sub(children.len());
            (ranking.entrants(height, count), surrogate.schedule(height))
        };
        let (height, estimates) =
            (surrogate.height(), Vec::from_iter(surrogate.predictions.iter().map(|prediction| prediction.gap)));
        let sample = settings.sets[0].sample(SPECIALISTS_INSTANCES);
        let lead = |&leader: &usize| Lead {
            height,
            estimate: estimates[leader],
            fresh: Tally::default(),
            schedule: surrogate.schedule(height),
            specialists: settings
                .portfolio
                .iter()
                .flat_map(|_| ranking.specialists(&sample, baselines))
                .cloned()
                .collect(),
        };
        let (rungs, lead) = (quotas.iter().enumerate().map(rung).collect(), ranking.order.first().map(lead));
        Draft { estimates, order: ranking.order, children, rungs, lead }
    }

    /// Makes the runs, each of a position in the archive on a pair. Returns those that finished.
    fn run(
        &self,
        mut runs: Vec<(usize, Pair)>,
        rung: &Rung,
        until: f64,
        runner: &mut Runner<'_>,
        baselines: &mut [Baseline],
    ) -> Result<Vec<(usize, Pair, Trial)>> {
        let mut entrants: Vec<usize> = runs.iter().map(|run| run.0).collect();
        entrants.sort_unstable();
        entrants.dedup();
        let genomes: Vec<&Genome> = entrants.iter().map(|&index| &self.archive[index].genome).collect();
        // Runs on one instance follow each other, while it is in the processor's cache.
        runs.order_by_key(|(_, pair)| pair.instance);
        let job = |&(index, Pair { instance, seed, .. }): &(usize, Pair)| Job {
            method: entrants.partition_point(|&other| other < index),
            instance,
            seed,
        };
        let trials =
            runner.run(&genomes, &runs.iter().map(job).collect::<Vec<_>>(), rung.run_time, until, baselines)?;
        Ok(runs.into_iter().zip(trials).filter_map(|((index, pair), trial)| Some((index, pair, trial?))).collect())
    }
}
