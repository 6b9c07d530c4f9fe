//! The search: each generation, new candidates race the elites on fresh pairs.

use std::ops::Range;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::breeding::Breeder;
use super::calibration::Calibration;
use super::enumeration::Enumeration;
use super::genome::Genome;
use super::ledger::Ledger;
use super::par::Par;
use super::population::{Member, Population};
use super::race::{Race, Standings, Track, variance_on};
use super::record::{Record, Tally};
use super::schedule::{Pair, Schedule, Stream};
use super::{Budget, Event, FINALISTS, SEARCH_ENDS, Settings};
use crate::engine::Random;
use crate::error::Result;
use crate::evaluate::{Baseline, Moments, Trial};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Evolution {
    population: Population,
    /// The best of populations that collapsed.
    retired: Vec<Record>,
    /// Candidates that join the next race.
    waiting: Vec<Genome>,
    pub breeder: Breeder,
    pub schedule: Schedule,
    par: Par,
    pub generation: u64,
    pub candidates: u64,
    pub restarts: u64,
    /// The generation that began this population, and the latest whose leader had a new design.
    founded: u64,
    renewed: u64,
    /// No new candidate can be found.
    pub exhausted: bool,
}

impl Evolution {
    pub fn new(settings: &Settings) -> Self {
        let mut breeder = Breeder::default();
        let mut waiting = settings.start_from.clone();
        waiting.retain(|genome| breeder.admit(genome, &settings.space));
        // So that there is a best so far from the first moment.
        waiting.extend(breeder.brood(settings, &[], 1, &mut Random::new(Stream::Breeding.seed(settings.seed, 0))));
        Self {
            population: Population::default(),
            retired: Vec::new(),
            waiting,
            breeder,
            schedule: Schedule::new(settings.training),
            par: Par::new(settings.training),
            generation: 0,
            candidates: 0,
            restarts: 0,
            founded: 0,
            renewed: 0,
            exhausted: false,
        }
    }

    /// The most promising candidates, best first. There is always one.
    pub fn contenders(&self, baselines: &[Baseline]) -> Vec<Record> {
        let living: Vec<Record> = self
            .population
            .members
            .iter()
            .take(FINALISTS - self.retired.len())
            .map(|member| member.record.clone())
            .collect();
        // A young population's leader owes much to luck, so it needs runs as well as a lead to pass a retired one.
        let is_ahead = |old: &Record| {
            living.first().is_none_or(|new| old.gap(baselines) < new.gap(baselines) || new.runs < old.runs / 4)
        };
        let (ahead, behind): (Vec<Record>, Vec<Record>) = self.retired.iter().cloned().partition(is_ahead);
        let mut all = [ahead, living, behind].concat();
        if all.is_empty() {
            all.extend(self.waiting.iter().take(FINALISTS).cloned().map(Record::new));
        }
        all
    }

    /// Runs one generation. Returns what the leader, chosen beforehand, achieved in it.
    pub fn advance(
        &mut self,
        settings: &Settings,
        calibration: &Calibration,
        ledger: &mut Ledger<'_>,
        baselines: &mut [Baseline],
    ) -> Result<Tally> {
        self.generation += 1;
        let progress = ledger.spent() / SEARCH_ENDS;
        let mut race = self.plan(settings, calibration, progress, ledger.workers());
        let parents: Vec<&Record> =
            self.population.members[..race.elites].iter().map(|member| &member.record).collect();
        let mut random = Random::new(Stream::Breeding.seed(settings.seed, self.generation));
        let mut challengers = std::mem::take(&mut self.waiting);
        challengers.extend(self.breeder.brood(
            settings,
            &parents,
            race.challengers.saturating_sub(challengers.len()),
            &mut random,
        ));
        self.exhausted = challengers.is_empty();
        race.challengers = challengers.len();

        let mut heat = Heat {
            genomes: parents.iter().map(|parent| parent.genome.clone()).chain(challengers).collect(),
            pairs: self.schedule.pairs(race.depth, Stream::Race.seed(settings.seed, self.generation)),
            trials: vec![Vec::new(); race.elites + race.challengers],
            population: self.population.clone(),
            elites: race.elites,
            run_time: calibration.run_time,
            ledger,
            baselines,
        };
        let standings = race.run(&mut heat)?;
        let mut fresh = Tally::default();
        for &pacer in standings.pacers.iter().take(1) {
            heat.pairs.iter().zip(&heat.trials[pacer]).for_each(|(pair, trial)| fresh.add(pair, trial));
        }
        let handicaps = self.learn_instances(&standings, &heat);
        self.select(&heat, &handicaps, niches(progress));

        if Enumeration::new(&settings.space).is_none() && self.has_collapsed(race.places, progress) {
            ledger.tell(Event::Note(format!(
                "generation {}: the population has collapsed, so the search restarts",
                self.generation
            )));
            self.restart(baselines);
        }
        Ok(fresh)
    }

    /// Sizes a race to the budget. Races deepen as the differences left to find shrink.
    fn plan(&self, settings: &Settings, calibration: &Calibration, progress: f64, workers: usize) -> Race {
        let runs = settings.budget.runs(calibration.seconds_each, workers) * SEARCH_ENDS;
        let root = runs.sqrt();
        let places = (root / 60.0).clamp(4.0, 6.0) as usize;
        // A budget in runs must give the same search on any number of workers.
        let to_fill = if let Budget::Runs(_) = settings.budget { 0 } else { workers };
        let mut challengers =
            settings.generation_size.unwrap_or(((root / 4.0).clamp(16.0, 64.0) as usize).max(to_fill));
        let mut first = (root / 50.0).clamp(3.0, 32.0) as usize;
        let mut depth = (root / 4.0 * (0.3 + progress)).clamp(16.0, 512.0) as usize;
        if let Some(list) = Enumeration::new(&settings.space) {
            first = (runs / (5.0 * list.size() as f64)).clamp(3.0, 64.0) as usize;
            depth = depth.max(8 * first);
        } else if self.population.members.is_empty() {
            // Random candidates are mostly poor, so a first generation is wide.
            challengers *= 3;
        }
        Race { elites: places.min(self.population.members.len()), challengers, places, first, depth }
    }

    /// Notes how the instances behave. Returns the pairs' handicaps, from before the heat if there was a before.
    fn learn_instances(&mut self, standings: &Standings, heat: &Heat<'_, '_>) -> Vec<f64> {
        let earlier = (heat.elites > 0).then(|| self.par.handicaps(&heat.pairs, heat.baselines));
        let depth = standings.lengths.iter().copied().max().unwrap_or(0);
        for (index, pair) in heat.pairs[..depth].iter().enumerate() {
            if let Some(variance) = variance_on(heat, &standings.pacers, index) {
                self.schedule.observe(pair.case, variance / pair.weight.powi(2));
            }
            for &pacer in &standings.pacers {
                self.par.observe(pair.case, heat.trials[pacer][index].objective.to_f64(), &heat.baselines[pair.case]);
            }
        }
        earlier.unwrap_or_else(|| self.par.handicaps(&heat.pairs, heat.baselines))
    }

    /// Adds the heat's evidence, and keeps the best.
    fn select(&mut self, heat: &Heat<'_, '_>, handicaps: &[f64], niches: usize) {
        const MEMORY: f64 = 0.95;
        let members = &mut self.population.members;
        let reserves = members.split_off(heat.elites);
        members.extend(
            heat.genomes[heat.elites..]
                .iter()
                .map(|genome| Member { record: Record::new(genome.clone()), costs: Moments::default() }),
        );
        for (entrant, member) in members.iter_mut().enumerate() {
            member.record.add(&heat.pairs, &heat.trials[entrant]);
            member.costs.fade(MEMORY);
            (0..heat.trials[entrant].len())
                .for_each(|pair| member.costs.add(heat.cost(entrant, pair) - handicaps[pair], 1.0));
        }
        self.waiting =
            members.extract_if(.., |member| member.record.runs == 0).map(|member| member.record.genome).collect();
        self.candidates += (members.len() - heat.elites) as u64;
        members.extend(reserves);
        self.population.cull(niches);
        if heat.elites == 0 || !self.population.members[0].record.genome.has_arcs_of(&heat.genomes[0]) {
            self.renewed = self.generation;
        }
    }

    /// One design has long led, the more so if the elites are copies of it, and there is time to grow another.
    fn has_collapsed(&self, places: usize, progress: f64) -> bool {
        let members = &self.population.members;
        let alike = members
            .iter()
            .take(places)
            .filter(|elite| elite.record.genome.has_arcs_of(&members[0].record.genome))
            .count();
        let patience = if 2 * alike > places { 20 } else { 40 };
        let generations_left = self.generation as f64 * (1.0 / progress - 1.0);
        self.generation - self.renewed >= patience && generations_left > (self.generation - self.founded) as f64
    }

    fn restart(&mut self, baselines: &[Baseline]) {
        self.retired
            .extend(std::mem::take(&mut self.population).members.into_iter().take(1).map(|member| member.record));
        self.retired.sort_by(|a, b| a.gap(baselines).total_cmp(&b.gap(baselines)));
        self.retired.truncate(FINALISTS / 2);
        self.restarts += 1;
        self.founded = self.generation;
    }
}

/// How many paces are kept alive: four at first, and one for the last half of the search.
fn niches(progress: f64) -> usize {
    1 + (4.0 * (1.0 - progress / 0.7)) as usize
}

/// One generation's runs.
struct Heat<'a, 'l> {
    /// The elites, then the challengers.
    genomes: Vec<Genome>,
    pairs: Vec<Pair>,
    /// `[entrant][pair]`.
    trials: Vec<Vec<Trial>>,
    population: Population,
    elites: usize,
    run_time: Duration,
    ledger: &'a mut Ledger<'l>,
    baselines: &'a mut [Baseline],
}

impl Track for Heat<'_, '_> {
    fn run(&mut self, entrants: &[usize], pairs: Range<usize>) -> Result<usize> {
        let genomes: Vec<&Genome> = entrants.iter().map(|&entrant| &self.genomes[entrant]).collect();
        let trials = self.ledger.play(&genomes, &self.pairs[pairs], self.run_time, SEARCH_ENDS, self.baselines)?;
        let finished = trials[0].len();
        entrants.iter().zip(trials).for_each(|(&entrant, trials)| self.trials[entrant].extend(trials));
        Ok(finished)
    }

    fn cost(&self, entrant: usize, pair: usize) -> f64 {
        let Pair { case, weight, .. } = self.pairs[pair];
        weight * self.baselines[case].gap(self.trials[entrant][pair].objective.to_f64())
    }

    fn allowance(&self, challenger: usize) -> f64 {
        self.population.allowance(
            Moments::of(self.trials[challenger].iter().map(|trial| trial.statistics.all_executions() as f64)).mean,
            self.elites,
        )
    }
}
