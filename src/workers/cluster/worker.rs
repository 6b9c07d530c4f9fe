//! What every rank but the first does. It reads and writes no file.

use std::collections::HashMap;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use super::connection::{Connection, decode, pause};
use super::message::{Chunk, JobResult, Message, RankInfo, fewest_queued};
use super::queue::{Task, TaskQueue};
use crate::config::{Method, Solver, Vocabulary};
use crate::error::Result;
use crate::instances::{Domain, InstanceCache, Source};

const REPORT_INTERVAL: Duration = Duration::from_millis(100);

/// Works until rank 0 says to quit.
pub fn serve(connection: &Connection, info: &RankInfo, domain: &Domain) -> Result<()> {
    connection.send(0, info);
    let Message::Begin { threads, instances, input } = decode(&connection.wait().1)? else { return Ok(()) };
    let files = Arc::new(Mutex::new(Vec::<(Source, Vec<u8>)>::new()));
    let (received, resumed) = (files.clone(), domain.resumed(&input));
    let mut cache = InstanceCache::new(move |source| {
        let domain = resumed.as_ref().map_err(Clone::clone)?;
        let Source::File(path) = source else { return domain.open(source) };
        let files = received.lock().unwrap_or_else(PoisonError::into_inner);
        let bytes = files.iter().find(|file| file.0 == *source).map(|file| file.1.clone());
        drop(files);
        domain.reader.read(path, bytes.unwrap_or_default())
    });
    instances.into_iter().for_each(|instance| cache.push(instance, None));
    let files = || files.lock().unwrap_or_else(PoisonError::into_inner);
    let mut worker = Worker {
        queue: TaskQueue::new(threads, cache),
        threads,
        batch: 0,
        methods: HashMap::new(),
        cancel: Arc::default(),
        unfinished: 0,
        fewest_queued: 0,
    };
    let (mut results, mut reported, mut active): (Vec<JobResult>, _, _) = (Vec::new(), Instant::now(), Instant::now());
    loop {
        while let Some((_, bytes)) = connection.poll() {
            active = Instant::now();
            match decode(&bytes)? {
                Message::File { instance, parts } => files().push((
                    worker.queue.cache.instances[instance].source.clone(),
                    (0..parts).flat_map(|_| connection.wait().1).collect(),
                )),
                Message::Run(chunk) => worker.take(chunk, &domain.vocabulary)?,
                Message::Cancel => worker.cancel.store(true, Ordering::Relaxed),
                Message::Release(instance) => {
                    worker.queue.cache.release(instance);
                    files().retain(|file| file.0 != worker.queue.cache.instances[instance].source);
                }
                Message::Begin { .. } | Message::Quit => return Ok(()),
            }
        }
        let finished =
            worker.queue.collect(if worker.unfinished > threads { Duration::from_millis(10) } else { pause(active) });
        worker.unfinished -= finished.len();
        results.extend(finished);
        if !results.is_empty() && (worker.unfinished < worker.fewest_queued || reported.elapsed() > REPORT_INTERVAL) {
            connection.send(0, &std::mem::take(&mut results));
            (reported, active) = (Instant::now(), Instant::now());
        }
    }
}

struct Worker {
    queue: TaskQueue,
    threads: usize,
    batch: u64,
    methods: HashMap<usize, Arc<Method>>,
    cancel: Arc<AtomicBool>,
    unfinished: usize,
    fewest_queued: usize,
}

impl Worker {
    fn take(&mut self, Chunk { batch, settings, methods, jobs }: Chunk, vocabulary: &Vocabulary) -> Result<()> {
        if std::mem::replace(&mut self.batch, batch) != batch {
            (self.methods, self.cancel, self.fewest_queued) =
                (HashMap::new(), Arc::default(), fewest_queued(self.threads, settings.time));
        }
        let mut texts: HashMap<usize, String> = methods.into_iter().collect();
        self.unfinished += jobs.len();
        for (index, job) in jobs {
            // Each is parsed when its first job comes up, so the threads have work meanwhile.
            if let Some(yaml) = texts.remove(&job.method) {
                self.methods.insert(job.method, Arc::new(Solver::parse(&yaml, "", vocabulary)?.method));
            }
            self.queue.give(Task {
                index,
                job,
                method: self.methods[&job.method].clone(),
                settings,
                cancel: self.cancel.clone(),
            });
        }
        Ok(())
    }
}
