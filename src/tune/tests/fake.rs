//! An evaluator whose true ranking is known, and a catalogue shaped like the paper's.

use std::cell::{Cell, RefCell};
use std::ops::Range;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use crate::config::Method;
use crate::engine::ComponentKind::{DeterministicClimber, IdempotentClimber, Mutation};
use crate::engine::{
    Chain, Choice, Clock, ComponentInfo, CostModel, Feature, Member, Outcome, Parameter, Random, Sense, Statistics,
    derive_seed,
};
use crate::error::Result;
use crate::event::{Event, Flow, Monitor};
use crate::instances::{InstanceInfo, Source, Trial};
use crate::number::Number;
use crate::tune::checkpoint::Checkpoint;
use crate::tune::driver;
use crate::tune::plan::{Budget, InstanceSet, Settings};
use crate::tune::space::{Genome, Schema, Space};
use crate::workers::{Backend, Batch};

pub fn space(schema: Schema) -> Space {
    let kinds = [[IdempotentClimber; 2], [DeterministicClimber; 2]].concat().into_iter().chain([Mutation; 5]);
    let names = ["A", "B", "C", "D", "Repair", "F", "G", "H", "I"];
    let catalogue = names.into_iter().zip(kinds).map(|(name, kind)| ComponentInfo::new(name, kind, "")).collect();
    Space::new(schema, catalogue, (0..9).collect()).unwrap()
}

/// The same, but `G` has a parameter, whose best value is 5.
pub fn space_with_parameter(schema: Schema) -> Space {
    let mut space = space(schema);
    space.catalogue[6].parameters.push(Parameter::new("size", 0.5, 0.01..=100.0, ""));
    space.with_copies(&[])
}

pub fn set(training: Range<usize>, held_out: Range<usize>, size: f64) -> InstanceSet {
    let (training, held_out) = (training.collect(), held_out.collect());
    InstanceSet { training, held_out, training_suite: None, held_out_suite: None, size }
}

/// Eight training instances and four held out, whose best-known value is 1000.
pub fn settings(schema: Schema, runs: u64, seed: u64) -> Settings {
    let instance = |index: usize| InstanceInfo {
        name: index.to_string(),
        family: "fake".into(),
        source: Source::Builtin(index.to_string()),
        checksum: index.to_string(),
        sense: Sense::Maximise,
        best_known: Some(Number::Whole(1000)),
        length: 1.0,
        size: 1,
        routes: Vec::new(),
        remark: None,
    };
    Settings {
        name: "fake".into(),
        space: space(schema),
        portfolio: None,
        budget: Budget::Runs(runs),
        run_time: Some(Duration::from_millis(1)),
        goal_time: None,
        clock: Clock::Work,
        cost_model: CostModel::default(),
        seed,
        generation_size: None,
        instances: (0..24).map(instance).collect(),
        sets: vec![set(0..8, 8..12, 1.0)],
        start_from: Vec::new(),
        reference: space(schema).uniform_reference(),
        input: serde_json::Value::Null,
        invocations: Vec::new(),
    }
}

/// The same below a second set, of instances that are five times the size, for runs of up to a second.
///
/// On those, the best value of `G`'s parameter is 0.05.
pub fn settings_with_ladder(runs: u64, seed: u64) -> Settings {
    let mut settings = settings(Schema::Rows(2), runs, seed);
    settings.sets.push(InstanceSet { training_suite: Some("large".into()), ..set(FIRST_LARGE..20, 20..24, 5.0) });
    Settings { run_time: None, goal_time: Some(Duration::from_secs(1)), ..settings }
}

pub const FIRST_LARGE: usize = 12;

/// From 0 for the chain that always goes A, C, G, A, up to 3.
pub fn true_loss(chain: &Chain) -> f64 {
    loss(chain, 5.0, &GOOD)
}

const GOOD: [&str; 3] = ["A", "C", "G"];
/// The best cycle for the odd instances when there are two kinds, and that for a second stage.
const REVERSED: [&str; 3] = ["A", "G", "C"];
const OTHER: [&str; 3] = ["B", "D", "H"];

pub fn other_loss(chain: &Chain) -> f64 {
    loss(chain, 5.0, &OTHER)
}

fn loss(chain: &Chain, best_size: f64, cycle: &[&str; 3]) -> f64 {
    let position = |name| chain.components().iter().position(|info| info.name == name);
    let credit = |(from, to)| match (position(from), position(to)) {
        (Some(from), Some(to)) => {
            0.3 + 0.35 * Outcome::BOTH.map(|outcome| chain.probability(outcome, from, to)).iter().sum::<f64>()
        }
        (Some(_), None) => 0.3,
        _ => 0.0,
    };
    let mistuning: f64 = chain
        .components()
        .iter()
        .flat_map(ComponentInfo::values)
        .map(|size| (size / best_size).ln().abs() / 20.0)
        .sum();
    mistuning + 3.0 - [0, 1, 2].map(|place| credit((cycle[place], cycle[(place + 1) % 3]))).iter().sum::<f64>()
}

/// A run's gap is its chain's [`true_loss`], plus the instance's number, plus noise.
#[derive(Default)]
pub struct Fake {
    /// The fingerprint, the instance and the seed of every run.
    pub log: RefCell<Vec<(u64, usize, u64)>>,
    pub warnings: RefCell<Vec<String>>,
    /// Added to every objective.
    pub bonus: f64,
    /// No run is shorter than this many seconds.
    pub shortest: f64,
    /// Whether odd instances want another chain than even ones, and whether a feature then tells them apart.
    pub has_two_kinds: bool,
    pub has_features: bool,
    pub interrupt_after: Cell<Option<usize>>,
    pub interrupt: Arc<AtomicBool>,
}

impl Fake {
    fn features(&self, instance: usize) -> Vec<Feature> {
        let (useless, telling) = ((instance * 7 % 5) as f64, (1 + 99 * (instance % 2) + instance) as f64);
        if self.has_features {
            vec![Feature::new("useless", useless), Feature::new("telling", telling)]
        } else {
            Vec::new()
        }
    }

    /// A trial finds the best member, and costs a little. A second stage is best from 60% on.
    pub fn loss(&self, chain: &Chain, instance: usize) -> f64 {
        let (cycle, size) = (
            if self.has_two_kinds && instance % 2 == 1 { &REVERSED } else { &GOOD },
            [5.0, 0.05][instance / FIRST_LARGE],
        );
        let Some(portfolio) = chain.portfolio() else { return loss(chain, size, cycle) };
        let of_member = |&member: &usize| match &portfolio.members[member] {
            Member { first, exploit: None, .. } => loss(first, size, cycle),
            Member { first, exploit: Some((share, second)), .. } => {
                loss(first, size, cycle) + other_loss(second) + 3.0 * (share - 0.6).abs()
            }
        };
        let choice = portfolio.rule.choose(&self.features(instance)).unwrap();
        let for_trials = if let Choice::Try(_, share) = choice { (share - 0.3).abs() + 0.05 } else { 0.0 };
        choice.members().iter().map(of_member).fold(f64::INFINITY, f64::min) + for_trials
    }

    pub fn tune(&self, checkpoint: Checkpoint) -> Checkpoint {
        let folder = tempfile::tempdir().unwrap();
        self.interrupt.store(false, Ordering::Relaxed);
        let observer = |event| {
            if let Event::Warning(warning) = event {
                self.warnings.borrow_mut().push(warning);
            }
        };
        let monitor = &mut Monitor { observer: Some(Box::new(observer)), interrupt: self.interrupt.clone() };
        driver::run(checkpoint, self, Some(folder.path()), monitor, Instant::now()).unwrap();
        Checkpoint::load(folder.path()).unwrap()
    }
}

impl Backend for Fake {
    fn workers(&self) -> usize {
        1
    }

    fn run(&self, batch: &Batch<'_>, watch: &mut dyn FnMut(Vec<(usize, Trial)>) -> Result<Flow>) -> Result<()> {
        let catalogue = space_with_parameter(Schema::Full).catalogue;
        let fingerprint =
            |method: &Method| Genome::of(method.chain().unwrap(), &catalogue).unwrap().fingerprint(&catalogue);
        let fingerprints: Vec<_> = batch.methods.iter().map(fingerprint).collect();
        for (index, job) in batch.jobs.iter().enumerate() {
            let (fingerprint, chain) = (fingerprints[job.method], batch.methods[job.method].chain().unwrap());
            let (features, components) = (self.features(job.instance), chain.components().len());
            let (loss, seconds) =
                (self.loss(chain, job.instance), batch.settings.time.as_secs_f64().max(self.shortest));
            let gap = loss + job.instance as f64 + Random::new(derive_seed(job.seed, fingerprint)).fraction();
            self.log.borrow_mut().push((fingerprint, job.instance, job.seed));
            if self.interrupt_after.get() == Some(self.log.borrow().len()) {
                self.interrupt.store(true, Ordering::Relaxed);
            }
            let trial = Trial {
                objective: Number::Real(1000.0 + self.bonus - 10.0 * gap),
                steps: 1000,
                seconds,
                work_seconds: seconds,
                statistics: Statistics::new(components),
                chain_name: None,
                features,
                bound: None,
                trace: Vec::new(),
                solution: None,
                stopped_by: None,
            };
            if watch(vec![(index, trial)])? == Flow::Stop {
                break;
            }
        }
        Ok(())
    }

    fn release(&self, _: usize) {}
}
