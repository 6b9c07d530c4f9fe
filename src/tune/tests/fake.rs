//! An evaluator whose true ranking is known, and a catalogue shaped like the paper's.

use std::cell::{Cell, RefCell};
use std::ops::Range;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use crate::config::Method;
use crate::engine::ComponentKind::{DeterministicClimber, IdempotentClimber, Mutation};
use crate::engine::{
    Chain, Clock, ComponentInfo, CostModel, Outcome, Parameter, Random, Sense, Statistics, derive_seed,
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
    loss(chain, 5.0)
}

fn loss(chain: &Chain, best_size: f64) -> f64 {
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
    mistuning + 3.0 - [("A", "C"), ("C", "G"), ("G", "A")].map(credit).iter().sum::<f64>()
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
    pub interrupt_after: Cell<Option<usize>>,
    pub interrupt: Arc<AtomicBool>,
}

impl Fake {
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
        let describe = |method: &Method| {
            let chain = method.chain().unwrap();
            let losses = [true_loss(chain), loss(chain, 0.05)];
            (Genome::of(chain, &catalogue).unwrap().fingerprint(&catalogue), losses, chain.components().len())
        };
        let methods: Vec<_> = batch.methods.iter().map(describe).collect();
        for (index, job) in batch.jobs.iter().enumerate() {
            let (fingerprint, losses, components) = methods[job.method];
            let (loss, seconds) =
                (losses[job.instance / FIRST_LARGE], batch.settings.time.as_secs_f64().max(self.shortest));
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
                chosen: None,
                features: Vec::new(),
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
