//! One rank's threads, fed from a queue while the main thread talks to other ranks.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, Sender};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use super::message::JobResult;
use crate::config::Method;
use crate::instances::InstanceCache;
use crate::workers::backend::{Job, RunSettings};

pub struct Task {
    pub index: usize,
    pub job: Job,
    pub method: Arc<Method>,
    pub settings: RunSettings,
    pub cancel: Arc<AtomicBool>,
}

/// Its threads end when it is dropped.
pub struct TaskQueue {
    pub cache: Arc<InstanceCache>,
    tasks: Sender<Task>,
    results: Receiver<JobResult>,
}

impl TaskQueue {
    pub fn new(threads: usize, cache: InstanceCache) -> Self {
        let ((tasks, queue), (report, results)) = (mpsc::channel::<Task>(), mpsc::channel());
        let (cache, queue) = (Arc::new(cache), Arc::new(Mutex::new(queue)));
        for _ in 0..threads {
            let (cache, queue, report) = (cache.clone(), queue.clone(), report.clone());
            let next = move || queue.lock().unwrap_or_else(PoisonError::into_inner).recv();
            std::thread::spawn(move || {
                while let Ok(Task { index, job, method, settings, cancel }) = next() {
                    let result = if cancel.load(Ordering::Relaxed) {
                        Ok(None)
                    } else {
                        job.run(&method, &settings, &cache, &cancel)
                    };
                    // Nobody listens once the queue is gone.
                    report.send((index, result)).ok();
                }
            });
        }
        Self { cache, tasks, results }
    }

    pub fn give(&self, task: Task) {
        self.tasks.send(task).expect("the threads outlive the queue");
    }

    /// What has finished, waiting up to `patience` for the first.
    pub fn collect(&self, patience: Duration) -> Vec<JobResult> {
        self.results.recv_timeout(patience).into_iter().chain(self.results.try_iter()).collect()
    }
}
