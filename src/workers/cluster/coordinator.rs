//! Rank 0: hands jobs to whichever rank is running low, in chunks that shrink towards the end of a batch.

use std::cell::{Cell, OnceCell, RefCell};
use std::collections::HashSet;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use super::connection::{Connection, decode, pause};
use super::message::{Chunk, JobResult, Message, RankInfo, fewest_queued};
use super::queue::{Task, TaskQueue};
use crate::config::Method;
use crate::error::{Error, Result};
use crate::event::Flow;
use crate::files::bytes;
use crate::instances::{InstanceCache, Source, Trial};
use crate::workers::backend::{Backend, Batch};

const WATCH_INTERVAL: Duration = Duration::from_millis(20);

/// The ranks, which wait for work until this is dropped.
pub struct Ranks {
    connection: Connection,
    pub infos: Vec<RankInfo>,
}

impl Ranks {
    pub fn gather(connection: Connection, own: RankInfo) -> Result<Self> {
        let mut ranks = Self { infos: vec![own; connection.ranks()], connection };
        for _ in 1..ranks.infos.len() {
            let (rank, bytes) = ranks.connection.wait();
            ranks.infos[rank] = decode(&bytes)?;
        }
        Ok(ranks)
    }

    /// For each rank. Unless told otherwise, ranks that share cores divide them.
    pub fn threads(&self) -> Vec<usize> {
        let sharing = |info: &RankInfo| self.infos.iter().filter(|other| other.place == info.place).count();
        self.infos.iter().map(|info| info.threads.unwrap_or_else(|| (info.cores / sharing(info)).max(1))).collect()
    }

    fn tell_all(&self, message: &Message) {
        (1..self.infos.len()).for_each(|rank| self.connection.send(rank, message));
    }
}

impl Drop for Ranks {
    fn drop(&mut self) {
        self.tell_all(&Message::Quit);
    }
}

pub struct ClusterBackend {
    ranks: Ranks,
    threads: Vec<usize>,
    queue: TaskQueue,
    batches: Cell<u64>,
    /// Ranks, and the instances whose files they hold.
    delivered: RefCell<HashSet<(usize, usize)>>,
}

/// A batch in progress.
struct Dispatch<'a> {
    batch: &'a Batch<'a>,
    dispatched: usize,
    /// By rank: the jobs that are out, and the methods that it has.
    out: Vec<usize>,
    known: Vec<HashSet<usize>>,
    texts: Vec<OnceCell<String>>,
    shared: Vec<OnceCell<Arc<Method>>>,
    cancel: Arc<AtomicBool>,
}

impl ClusterBackend {
    pub fn new(ranks: Ranks, cache: InstanceCache, input: &serde_json::Value) -> Result<Self> {
        if cache.instances.iter().any(|info| matches!(info.source, Source::Memory(_))) {
            return Err(Error::input(
                "instances in memory cannot be sent to other ranks",
                "give files, or use threads",
            ));
        }
        let threads = ranks.threads();
        for (rank, &threads) in threads.iter().enumerate().skip(1) {
            ranks
                .connection
                .send(rank, &Message::Begin { threads, instances: cache.instances.clone(), input: input.clone() });
        }
        Ok(Self {
            ranks,
            queue: TaskQueue::new(threads[0], cache),
            threads,
            batches: Cell::new(0),
            delivered: RefCell::default(),
        })
    }

    fn top_up(&self, rank: usize, dispatch: &mut Dispatch<'_>) -> Result<()> {
        // A chunk lasts at most this many seconds, so that a slow rank holds little back.
        const LONGEST_CHUNK: f64 = 0.25;
        let (threads, settings, left) =
            (self.threads[rank], dispatch.batch.settings, dispatch.batch.jobs.len() - dispatch.dispatched);
        if left == 0 || dispatch.out[rank] >= fewest_queued(threads, settings.time) {
            return Ok(());
        }
        let share = (left * threads)
            .div_ceil(2 * self.workers())
            .min((LONGEST_CHUNK / settings.time.as_secs_f64()) as usize * threads)
            .min(2000);
        let count = share.max(threads.saturating_sub(dispatch.out[rank])).clamp(1, left);
        let jobs: Vec<_> = (dispatch.dispatched..dispatch.dispatched + count)
            .map(|index| (index, dispatch.batch.jobs[index]))
            .collect();
        let mut methods = Vec::new();
        for &(index, job) in &jobs {
            let method = &dispatch.batch.methods[job.method];
            if rank == 0 {
                let method = dispatch.shared[job.method].get_or_init(|| Arc::new(method.clone())).clone();
                self.queue.give(Task { index, job, method, settings, cancel: dispatch.cancel.clone() });
                continue;
            }
            self.deliver(rank, job.instance)?;
            if dispatch.known[rank].insert(job.method) {
                methods
                    .push((job.method, dispatch.texts[job.method].get_or_init(|| method.to_yaml("job", "")).clone()));
            }
        }
        if rank > 0 {
            self.ranks
                .connection
                .send(rank, &Message::Run(Chunk { batch: self.batches.get(), settings, methods, jobs }));
        }
        dispatch.dispatched += count;
        dispatch.out[rank] += count;
        Ok(())
    }

    /// Sends an instance's file to a rank that lacks it. A built-in instance is generated there.
    fn deliver(&self, rank: usize, instance: usize) -> Result<()> {
        if let Source::File(path) = &self.queue.cache.instances[instance].source
            && self.delivered.borrow_mut().insert((rank, instance))
        {
            let bytes = bytes::load(path).map_err(|error| error.at(path.display()))?;
            let parts = bytes.chunks(1 << 28);
            self.ranks.connection.send(rank, &Message::File { instance, parts: parts.len() });
            parts.for_each(|part| self.ranks.connection.send_bytes(rank, part));
        }
        Ok(())
    }

    fn collect(&self, dispatch: &mut Dispatch<'_>, patience: Duration) -> Result<Vec<JobResult>> {
        let mut results = self.queue.collect(patience);
        dispatch.out[0] -= results.len();
        while let Some((rank, bytes)) = self.ranks.connection.poll() {
            let more: Vec<JobResult> = decode(&bytes)?;
            dispatch.out[rank] -= more.len();
            results.extend(more);
        }
        Ok(results)
    }
}

impl Backend for ClusterBackend {
    fn workers(&self) -> usize {
        self.threads.iter().sum()
    }

    fn run(&self, batch: &Batch<'_>, watch: &mut dyn FnMut(Vec<(usize, Trial)>) -> Result<Flow>) -> Result<()> {
        self.batches.set(self.batches.get() + 1);
        let (ranks, methods) = (self.threads.len(), batch.methods.len());
        let mut dispatch = Dispatch {
            batch,
            dispatched: 0,
            out: vec![0; ranks],
            known: vec![HashSet::new(); ranks],
            texts: vec![OnceCell::new(); methods],
            shared: vec![OnceCell::new(); methods],
            cancel: Arc::default(),
        };
        let (mut flow, mut unseen) = (Ok(Flow::Continue), Vec::new());
        let (mut watched, mut active) = (Instant::now(), Instant::now());
        loop {
            if matches!(flow, Ok(Flow::Continue)) {
                // Sending big files to many ranks must not keep the watcher waiting.
                let mut in_time = (0..ranks).take_while(|_| watched.elapsed() < 10 * WATCH_INTERVAL);
                flow = in_time.try_for_each(|rank| self.top_up(rank, &mut dispatch)).and(flow);
            }
            if !matches!(flow, Ok(Flow::Continue)) && !dispatch.cancel.swap(true, Ordering::Relaxed) {
                dispatch.dispatched = batch.jobs.len();
                self.ranks.tell_all(&Message::Cancel);
            }
            let is_over = dispatch.out.iter().all(|&jobs| jobs == 0) && dispatch.dispatched == batch.jobs.len();
            if flow.is_ok() && (is_over || watched.elapsed() >= WATCH_INTERVAL) {
                flow = watch(std::mem::take(&mut unseen));
                watched = Instant::now();
            }
            if is_over {
                return flow.map(drop);
            }
            // While jobs are left to dispatch, each rank has some in hand.
            let unhurried = if dispatch.dispatched < batch.jobs.len() {
                (batch.settings.time / 2).min(Duration::from_millis(2))
            } else {
                Duration::ZERO
            };
            for (index, result) in self.collect(&mut dispatch, pause(active).max(unhurried))? {
                active = Instant::now();
                match result {
                    Ok(trial) => unseen.extend(trial.map(|trial| (index, trial))),
                    Err(error) => flow = flow.and(Err(error)),
                }
            }
        }
    }

    fn release(&self, instance: usize) {
        self.queue.cache.release(instance);
        self.delivered.borrow_mut().retain(|held| held.1 != instance);
        self.ranks.tell_all(&Message::Release(instance));
    }
}
