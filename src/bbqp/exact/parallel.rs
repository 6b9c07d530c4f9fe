//! Shares an exact search among threads, within the run's limits.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicI64, AtomicU64};
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use crate::bbqp::search::Walk;
use crate::sides::Side;

/// So many nodes, or assignments, count as one step.
pub const NODES_IN_A_STEP: u64 = 256;

/// The best values found for a table's rows.
pub struct SharedBest {
    value: AtomicI64,
    rows: Mutex<Vec<bool>>,
}

impl SharedBest {
    pub fn new(value: i64, rows: Vec<bool>) -> Self {
        Self { value: value.into(), rows: rows.into() }
    }

    #[inline]
    pub fn value(&self) -> i64 {
        self.value.load(Relaxed)
    }

    pub fn rows(&self) -> Vec<bool> {
        self.rows.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }

    #[cold]
    pub fn offer(&self, value: i64, rows: Vec<bool>) {
        let mut kept = self.rows.lock().unwrap_or_else(PoisonError::into_inner);
        if self.value.fetch_max(value, Relaxed) < value {
            *kept = rows;
        }
    }
}

/// A task calls this after each step, and gives up when it says false.
pub type Tick<'a> = &'a mut dyn FnMut() -> bool;

pub struct ParallelSearch<'a, 'w> {
    pub walk: &'a mut Walk<'w>,
    pub threads: usize,
    pub side: Side,
    pub order: &'a [usize],
    /// For the whole problem.
    pub shared: &'a SharedBest,
    /// The shared best's value when the walk last saw it.
    pub shown: i64,
}

impl ParallelSearch<'_, '_> {
    /// Offers the shared best as the run's best, if it is new.
    pub fn offer_best(&mut self) {
        if std::mem::replace(&mut self.shown, self.shared.value()) < self.shown {
            let (state, side) = (&mut self.walk.state, self.side);
            let wrong = self
                .order
                .iter()
                .zip(self.shared.rows())
                .filter(|(index, value)| state.is_set(side, **index) != *value);
            let wrong: Vec<u32> = wrong.map(|(&index, _)| index as u32).collect();
            state.flip_all(side, &wrong);
            state.optimise(side.other());
            self.walk.offer();
        }
    }

    /// Runs the numbered tasks, each of which says whether it finished. Returns whether all did.
    pub fn run(&mut self, tasks: u64, nanoseconds_a_step: u64, work: impl Fn(u64, Tick<'_>) -> bool + Sync) -> bool {
        let (next, helpers_steps, is_cancelled) =
            (AtomicU64::new(0), AtomicU64::new(0), AtomicBool::new(self.walk.is_over()));
        let work_through = |tick: Tick<'_>| loop {
            let task = next.fetch_add(1, Relaxed);
            if task >= tasks || is_cancelled.load(Relaxed) || !work(task, tick) {
                return task >= tasks;
            }
        };
        let help = || {
            work_through(&mut || {
                helpers_steps.fetch_add(1, Relaxed);
                !is_cancelled.load(Relaxed)
            })
        };
        std::thread::scope(|scope| {
            let helpers: Vec<_> = (1..tasks.min(self.threads as u64)).map(|_| scope.spawn(help)).collect();
            let mut lead = || {
                self.walk.context.charge(nanoseconds_a_step);
                (0..helpers_steps.swap(0, Relaxed)).for_each(|_| _ = self.walk.step());
                self.offer_best();
                !is_cancelled.fetch_or(!self.walk.step(), Relaxed)
            };
            let has_finished = work_through(&mut lead);
            while !helpers.iter().all(|helper| helper.is_finished()) {
                is_cancelled.fetch_or(self.walk.context.must_stop(), Relaxed);
                std::thread::sleep(Duration::from_micros(100));
            }
            helpers.into_iter().fold(has_finished, |all, helper| all & helper.join().unwrap_or(false))
        })
    }
}
