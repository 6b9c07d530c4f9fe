//! Runs numbered tasks on so many threads, while the calling thread watches.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};
use std::time::Duration;

use rayon::prelude::*;

use crate::error::{Error, Result};
use crate::event::Flow;

pub struct ThreadPool {
    count: usize,
    /// Started on first use, since a short search would spend longer on these threads than on its work.
    for_maps: OnceLock<Option<rayon::ThreadPool>>,
}

fn too_many(cause: impl std::fmt::Display) -> Error {
    Error::failure(format!("cannot start the threads: {cause}"), "ask for fewer with --threads")
}

impl ThreadPool {
    const WATCH_INTERVAL: Duration = Duration::from_millis(20);

    /// Without a count, one thread for each core.
    pub fn new(threads: Option<usize>) -> Result<Self> {
        if let Some(count @ 1..) = threads {
            return Ok(Self { count, for_maps: OnceLock::new() });
        }
        let pool = rayon::ThreadPoolBuilder::new().build().map_err(too_many)?;
        Ok(Self { count: pool.current_num_threads(), for_maps: Some(pool).into() })
    }

    pub fn count(&self) -> usize {
        self.count
    }

    /// For work that is too quick to need watching. The results keep the items' order.
    pub fn map<I: Sync, T: Send>(&self, items: &[I], work: impl Fn(&I) -> T + Sync) -> Vec<T> {
        match self.for_maps.get_or_init(|| rayon::ThreadPoolBuilder::new().num_threads(self.count).build().ok()) {
            Some(pool) => pool.install(|| items.par_iter().map(&work).collect()),
            None => items.iter().map(work).collect(),
        }
    }

    /// Starts the tasks in order. `watch` gets the newly finished ones, or none, many times a second.
    ///
    /// After an error or a [`Flow::Stop`] no task starts, and the flag that running ones hold is raised.
    pub fn run<T: Send>(
        &self,
        tasks: usize,
        work: impl Fn(usize, &Arc<AtomicBool>) -> Result<T> + Sync,
        mut watch: impl FnMut(Vec<(usize, T)>) -> Result<Flow>,
    ) -> Result<()> {
        let (next, cancel, finished) = (AtomicUsize::new(0), Arc::new(AtomicBool::new(false)), Mutex::new(Vec::new()));
        let lock = || finished.lock().unwrap_or_else(PoisonError::into_inner);
        let work_through = || {
            while !cancel.load(Ordering::Relaxed) {
                let task = next.fetch_add(1, Ordering::Relaxed);
                if task >= tasks {
                    break;
                }
                let result = work(task, &cancel);
                lock().push(result.map(|value| (task, value)));
            }
        };
        // On rayon's threads, a component's own use of rayon would be confined to this pool.
        std::thread::scope(|scope| {
            // Nothing is sent: the channel closes when the last worker ends, and until then this thread sleeps.
            let (alive, ended) = mpsc::channel::<()>();
            for alive in vec![alive; self.count().min(tasks)] {
                let worker = move || {
                    work_through();
                    drop(alive);
                };
                if let Err(cause) = std::thread::Builder::new().spawn_scoped(scope, worker) {
                    cancel.store(true, Ordering::Relaxed);
                    return Err(too_many(cause));
                }
            }
            loop {
                let is_over = ended.recv_timeout(Self::WATCH_INTERVAL) == Err(RecvTimeoutError::Disconnected);
                let results = std::mem::take(&mut *lock());
                let flow = results.into_iter().collect::<Result<_>>().and_then(&mut watch);
                if !matches!(flow, Ok(Flow::Continue)) {
                    cancel.store(true, Ordering::Relaxed);
                }
                if is_over || flow.is_err() {
                    return flow.map(|_| ());
                }
            }
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_task_is_reported_once() {
        let mut seen = Vec::new();
        let watch = |results| {
            seen.extend(results);
            Ok(Flow::Continue)
        };
        ThreadPool::new(Some(3)).unwrap().run(500, |task, _| Ok(2 * task), watch).unwrap();
        seen.sort_unstable();
        assert_eq!(seen, (0..500).map(|task| (task, 2 * task)).collect::<Vec<_>>());
    }

    #[test]
    fn an_error_cancels_the_running_tasks() {
        let work = |task, cancel: &Arc<AtomicBool>| {
            while task != 1 && !cancel.load(Ordering::Relaxed) {
                std::thread::yield_now();
            }
            if task == 1 { Err(Error::input("broken", "")) } else { Ok(()) }
        };
        let error = ThreadPool::new(Some(2)).unwrap().run(usize::MAX / 2, work, |_| Ok(Flow::Continue)).unwrap_err();
        assert!(error.to_string().starts_with("broken"));
    }

    #[test]
    fn a_task_s_own_use_of_rayon_has_every_core() {
        let work = |_, _: &_| Ok(rayon::current_num_threads());
        let mut seen = Vec::new();
        let watch = |finished| {
            seen.extend(finished);
            Ok(Flow::Continue)
        };
        ThreadPool::new(Some(rayon::current_num_threads() + 1)).unwrap().run(1, work, watch).unwrap();
        assert_eq!(seen, [(0, rayon::current_num_threads())]);
    }
}
