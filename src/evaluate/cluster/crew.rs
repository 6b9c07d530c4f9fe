//! One rank's threads, fed from a queue while the main thread talks to other ranks.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, Sender};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use super::Outcome;
use crate::config::Method;
use crate::evaluate::{Job, Shelf, Terms};

pub struct Task {
    pub index: usize,
    pub job: Job,
    pub method: Arc<Method>,
    pub terms: Terms,
    pub cancel: Arc<AtomicBool>,
}

/// Its threads end when it is dropped.
pub struct Crew {
    pub shelf: Arc<Shelf>,
    tasks: Sender<Task>,
    outcomes: Receiver<Outcome>,
}

impl Crew {
    pub fn new(threads: usize, shelf: Shelf) -> Self {
        let ((tasks, queue), (report, outcomes)) = (mpsc::channel::<Task>(), mpsc::channel());
        let (shelf, queue) = (Arc::new(shelf), Arc::new(Mutex::new(queue)));
        for _ in 0..threads {
            let (shelf, queue, report) = (shelf.clone(), queue.clone(), report.clone());
            let next = move || queue.lock().unwrap_or_else(PoisonError::into_inner).recv();
            std::thread::spawn(move || {
                while let Ok(Task { index, job, method, terms, cancel }) = next() {
                    let outcome = if cancel.load(Ordering::Relaxed) {
                        Ok(None)
                    } else {
                        job.run(&method, &terms, &shelf, &cancel)
                    };
                    // Nobody listens once the crew is gone.
                    report.send((index, outcome)).ok();
                }
            });
        }
        Self { shelf, tasks, outcomes }
    }

    pub fn give(&self, task: Task) {
        self.tasks.send(task).expect("the threads outlive the crew");
    }

    /// What has finished, waiting up to `patience` for the first.
    pub fn collect(&self, patience: Duration) -> Vec<Outcome> {
        self.outcomes.recv_timeout(patience).into_iter().chain(self.outcomes.try_iter()).collect()
    }
}
