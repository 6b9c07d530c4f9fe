//! Rank 0: deals jobs to whichever rank is running low, in lots that shrink towards the end of a batch.

use std::cell::{Cell, OnceCell, RefCell};
use std::collections::HashSet;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use super::crew::{Crew, Task};
use super::link::{Link, decode, pause};
use super::{Introduction, Lot, Order, Outcome, low_water};
use crate::bytes;
use crate::config::Method;
use crate::error::Result;
use crate::evaluate::{Backend, Batch, Flow, Shelf, Source, Trial};

const WATCH_INTERVAL: Duration = Duration::from_millis(20);

/// The ranks, which wait for work until this is dropped.
pub struct Roster {
    link: Link,
    pub members: Vec<Introduction>,
}

impl Roster {
    pub fn gather(link: Link, own: Introduction) -> Result<Self> {
        let mut roster = Self { members: vec![own; link.ranks()], link };
        for _ in 1..roster.members.len() {
            let (rank, bytes) = roster.link.wait();
            roster.members[rank] = decode(&bytes)?;
        }
        Ok(roster)
    }

    /// For each rank. Unless told otherwise, ranks that share cores divide them.
    pub fn threads(&self) -> Vec<usize> {
        let sharing = |member: &Introduction| self.members.iter().filter(|other| other.place == member.place).count();
        self.members
            .iter()
            .map(|member| member.threads.unwrap_or_else(|| (member.cores / sharing(member)).max(1)))
            .collect()
    }

    fn tell_all(&self, order: &Order) {
        (1..self.members.len()).for_each(|rank| self.link.send(rank, order));
    }
}

impl Drop for Roster {
    fn drop(&mut self) {
        self.tell_all(&Order::Quit);
    }
}

pub struct Cluster {
    roster: Roster,
    threads: Vec<usize>,
    crew: Crew,
    batches: Cell<u64>,
    /// Ranks, and the cases whose files they hold.
    delivered: RefCell<HashSet<(usize, usize)>>,
}

/// A batch in progress.
struct Deal<'a> {
    batch: &'a Batch<'a>,
    dealt: usize,
    /// By rank: the jobs that are out, and the methods that it has.
    out: Vec<usize>,
    known: Vec<HashSet<usize>>,
    texts: Vec<OnceCell<String>>,
    shared: Vec<OnceCell<Arc<Method>>>,
    cancel: Arc<AtomicBool>,
}

impl Cluster {
    pub fn new(roster: Roster, shelf: Shelf, input: &serde_json::Value) -> Self {
        let threads = roster.threads();
        for (rank, &threads) in threads.iter().enumerate().skip(1) {
            roster.link.send(rank, &Order::Begin { threads, cases: shelf.cases.clone(), input: input.clone() });
        }
        Self {
            roster,
            crew: Crew::new(threads[0], shelf),
            threads,
            batches: Cell::new(0),
            delivered: RefCell::default(),
        }
    }

    fn top_up(&self, rank: usize, deal: &mut Deal<'_>) -> Result<()> {
        // A lot lasts at most this many seconds, so that a slow rank holds little back.
        const LONGEST_LOT: f64 = 0.25;
        let (threads, terms, left) = (self.threads[rank], deal.batch.terms, deal.batch.jobs.len() - deal.dealt);
        if left == 0 || deal.out[rank] >= low_water(threads, terms.time) {
            return Ok(());
        }
        let share = (left * threads)
            .div_ceil(2 * self.workers())
            .min((LONGEST_LOT / terms.time.as_secs_f64()) as usize * threads)
            .min(2000);
        let count = share.max(threads.saturating_sub(deal.out[rank])).clamp(1, left);
        let jobs: Vec<_> = (deal.dealt..deal.dealt + count).map(|index| (index, deal.batch.jobs[index])).collect();
        let mut methods = Vec::new();
        for &(index, job) in &jobs {
            let method = &deal.batch.methods[job.method];
            if rank == 0 {
                let method = deal.shared[job.method].get_or_init(|| Arc::new(method.clone())).clone();
                self.crew.give(Task { index, job, method, terms, cancel: deal.cancel.clone() });
                continue;
            }
            self.deliver(rank, job.case)?;
            if deal.known[rank].insert(job.method) {
                methods.push((job.method, deal.texts[job.method].get_or_init(|| method.to_yaml("job", "")).clone()));
            }
        }
        if rank > 0 {
            self.roster.link.send(rank, &Order::Run(Lot { batch: self.batches.get(), terms, methods, jobs }));
        }
        deal.dealt += count;
        deal.out[rank] += count;
        Ok(())
    }

    /// Sends a case's file to a rank that lacks it. A built-in instance is generated there.
    fn deliver(&self, rank: usize, case: usize) -> Result<()> {
        if let Source::File(path) = &self.crew.shelf.cases[case].source
            && self.delivered.borrow_mut().insert((rank, case))
        {
            let bytes = bytes::load(path).map_err(|error| error.at(path.display()))?;
            let parts = bytes.chunks(1 << 28);
            self.roster.link.send(rank, &Order::File { case, parts: parts.len() });
            parts.for_each(|part| self.roster.link.send_bytes(rank, part));
        }
        Ok(())
    }

    fn collect(&self, deal: &mut Deal<'_>, patience: Duration) -> Result<Vec<Outcome>> {
        let mut outcomes = self.crew.collect(patience);
        deal.out[0] -= outcomes.len();
        while let Some((rank, bytes)) = self.roster.link.poll() {
            let more: Vec<Outcome> = decode(&bytes)?;
            deal.out[rank] -= more.len();
            outcomes.extend(more);
        }
        Ok(outcomes)
    }
}

impl Backend for Cluster {
    fn workers(&self) -> usize {
        self.threads.iter().sum()
    }

    fn run(&self, batch: &Batch<'_>, watch: &mut dyn FnMut(Vec<(usize, Trial)>) -> Result<Flow>) -> Result<()> {
        self.batches.set(self.batches.get() + 1);
        let (ranks, methods) = (self.threads.len(), batch.methods.len());
        let mut deal = Deal {
            batch,
            dealt: 0,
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
                flow = in_time.try_for_each(|rank| self.top_up(rank, &mut deal)).and(flow);
            }
            if !matches!(flow, Ok(Flow::Continue)) && !deal.cancel.swap(true, Ordering::Relaxed) {
                deal.dealt = batch.jobs.len();
                self.roster.tell_all(&Order::Cancel);
            }
            let is_over = deal.out.iter().all(|&jobs| jobs == 0) && deal.dealt == batch.jobs.len();
            if flow.is_ok() && (is_over || watched.elapsed() >= WATCH_INTERVAL) {
                flow = watch(std::mem::take(&mut unseen));
                watched = Instant::now();
            }
            if is_over {
                return flow.map(drop);
            }
            // While jobs are left to deal, each rank has some in hand.
            let unhurried = if deal.dealt < batch.jobs.len() {
                (batch.terms.time / 2).min(Duration::from_millis(2))
            } else {
                Duration::ZERO
            };
            for (index, outcome) in self.collect(&mut deal, pause(active).max(unhurried))? {
                active = Instant::now();
                match outcome {
                    Ok(trial) => unseen.extend(trial.map(|trial| (index, trial))),
                    Err(error) => flow = flow.and(Err(error)),
                }
            }
        }
    }

    fn release(&self, case: usize) {
        self.crew.shelf.release(case);
        self.delivered.borrow_mut().retain(|held| held.1 != case);
        self.roster.tell_all(&Order::Release(case));
    }
}
