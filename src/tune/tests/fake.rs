//! An evaluator whose true ranking is known, and a catalogue shaped like the paper's.

use std::cell::{Cell, RefCell};
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use crate::config::Method;
use crate::engine::ComponentKind::{DeterministicClimber, IdempotentClimber, Mutation};
use crate::engine::{Chain, Clock, ComponentInfo, Outcome, Parameter, Random, Sense, Statistics, derive_seed};
use crate::error::Result;
use crate::evaluate::{Backend, Batch, Case, Flow, Source, Trial};
use crate::number::Number;
use crate::tune::{self, Budget, Checkpoint, Genome, Host, Schema, Settings, Space};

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

/// Eight training instances and four held out, whose best-known value is 1000.
pub fn settings(schema: Schema, runs: u64, seed: u64) -> Settings {
    let case = |index: usize| Case {
        name: index.to_string(),
        family: "fake".into(),
        source: Source::Builtin(index.to_string()),
        checksum: index.to_string(),
        sense: Sense::Maximise,
        best_known: Some(Number::Whole(1000)),
        length: 1.0,
    };
    Settings {
        name: "fake".into(),
        space: space(schema),
        budget: Budget::Runs(runs),
        run_time: Some(Duration::from_millis(1)),
        clock: Clock::Work,
        seed,
        generation_size: None,
        cases: (0..12).map(case).collect(),
        training: 8,
        start_from: Vec::new(),
        reference: None,
        input: serde_json::Value::Null,
        sittings: Vec::new(),
    }
}

/// From 0 for the chain that always goes A, C, G, A, up to 3.
pub fn true_loss(chain: &Chain) -> f64 {
    let position = |name| chain.components().iter().position(|info| info.name == name);
    let credit = |(from, to)| match (position(from), position(to)) {
        (Some(from), Some(to)) => {
            0.3 + 0.35 * Outcome::BOTH.map(|outcome| chain.probability(outcome, from, to)).iter().sum::<f64>()
        }
        (Some(_), None) => 0.3,
        _ => 0.0,
    };
    let mistuning: f64 =
        chain.components().iter().flat_map(ComponentInfo::values).map(|size| (size / 5.0).ln().abs() / 20.0).sum();
    mistuning + 3.0 - [("A", "C"), ("C", "G"), ("G", "A")].map(credit).iter().sum::<f64>()
}

/// A run's gap is its chain's [`true_loss`], plus the instance's number, plus noise.
#[derive(Default)]
pub struct Fake {
    /// The fingerprint, the case and the seed of every run.
    pub log: RefCell<Vec<(u64, usize, u64)>>,
    /// Added to every objective.
    bonus: f64,
    pub interrupt_after: Cell<Option<usize>>,
    interrupt: AtomicBool,
}

impl Fake {
    pub fn with_bonus(bonus: f64) -> Self {
        Self { bonus, ..Self::default() }
    }

    pub fn tune(&self, checkpoint: Checkpoint) -> Checkpoint {
        let folder = tempfile::tempdir().unwrap();
        self.interrupt.store(false, Ordering::Relaxed);
        let (listener, started) = (&mut |_| (), Instant::now());
        tune::run(
            checkpoint,
            Host { backend: self, folder: folder.path(), interrupt: &self.interrupt, listener, started },
        )
        .unwrap();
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
            (Genome::of(chain, &catalogue).unwrap().fingerprint(&catalogue), true_loss(chain), chain.components().len())
        };
        let methods: Vec<_> = batch.methods.iter().map(describe).collect();
        for (index, job) in batch.jobs.iter().enumerate() {
            let (fingerprint, loss, components) = methods[job.method];
            let gap = loss + job.case as f64 + Random::new(derive_seed(job.seed, fingerprint)).fraction();
            self.log.borrow_mut().push((fingerprint, job.case, job.seed));
            if self.interrupt_after.get() == Some(self.log.borrow().len()) {
                self.interrupt.store(true, Ordering::Relaxed);
            }
            let trial = Trial {
                objective: Number::Real(1000.0 + self.bonus - 10.0 * gap),
                steps: 1000,
                seconds: 1e-3,
                statistics: Statistics::new(components),
                bound: None,
                trace: Vec::new(),
                answer: None,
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
