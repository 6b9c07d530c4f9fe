//! The life of every rank but the first. It reads and writes no file.

use std::collections::HashMap;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use super::crew::{Crew, Task};
use super::link::{Link, decode, pause};
use super::{Introduction, Lot, Order, Outcome, low_water};
use crate::config::{Method, Solver, Vocabulary};
use crate::error::Result;
use crate::evaluate::{Shelf, Source, Subject};

const REPORT_INTERVAL: Duration = Duration::from_millis(100);

/// Works until rank 0 says to quit. `open` gets a source, the bytes if it is a file, and the options for reading it.
pub fn serve(
    link: &Link,
    introduction: &Introduction,
    vocabulary: &Vocabulary,
    open: impl Fn(&Source, Vec<u8>, &serde_json::Value) -> Result<Arc<dyn Subject>> + Send + Sync + 'static,
) -> Result<()> {
    link.send(0, introduction);
    let Order::Begin { threads, cases, input } = decode(&link.wait().1)? else { return Ok(()) };
    let files = Arc::new(Mutex::new(Vec::<(Source, Vec<u8>)>::new()));
    let received = files.clone();
    let mut shelf = Shelf::new(move |source| {
        let bytes = received
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .iter()
            .find(|file| file.0 == *source)
            .map(|file| file.1.clone());
        open(source, bytes.unwrap_or_default(), &input)
    });
    cases.into_iter().for_each(|case| shelf.push(case, None));
    let files = || files.lock().unwrap_or_else(PoisonError::into_inner);
    let mut member = Member {
        crew: Crew::new(threads, shelf),
        threads,
        batch: 0,
        methods: HashMap::new(),
        cancel: Arc::default(),
        unfinished: 0,
        low_water: 0,
    };
    let (mut outcomes, mut reported, mut active): (Vec<Outcome>, _, _) = (Vec::new(), Instant::now(), Instant::now());
    loop {
        while let Some((_, bytes)) = link.poll() {
            active = Instant::now();
            match decode(&bytes)? {
                Order::File { case, parts } => files().push((
                    member.crew.shelf.cases[case].source.clone(),
                    (0..parts).flat_map(|_| link.wait().1).collect(),
                )),
                Order::Run(lot) => member.take(lot, vocabulary)?,
                Order::Cancel => member.cancel.store(true, Ordering::Relaxed),
                Order::Release(case) => {
                    member.crew.shelf.release(case);
                    files().retain(|file| file.0 != member.crew.shelf.cases[case].source);
                }
                Order::Begin { .. } | Order::Quit => return Ok(()),
            }
        }
        let finished =
            member.crew.collect(if member.unfinished > threads { Duration::from_millis(10) } else { pause(active) });
        member.unfinished -= finished.len();
        outcomes.extend(finished);
        if !outcomes.is_empty() && (member.unfinished < member.low_water || reported.elapsed() > REPORT_INTERVAL) {
            link.send(0, &std::mem::take(&mut outcomes));
            (reported, active) = (Instant::now(), Instant::now());
        }
    }
}

struct Member {
    crew: Crew,
    threads: usize,
    batch: u64,
    methods: HashMap<usize, Arc<Method>>,
    cancel: Arc<AtomicBool>,
    unfinished: usize,
    low_water: usize,
}

impl Member {
    fn take(&mut self, Lot { batch, terms, methods, jobs }: Lot, vocabulary: &Vocabulary) -> Result<()> {
        if std::mem::replace(&mut self.batch, batch) != batch {
            (self.methods, self.cancel, self.low_water) =
                (HashMap::new(), Arc::default(), low_water(self.threads, terms.time));
        }
        let mut texts: HashMap<usize, String> = methods.into_iter().collect();
        self.unfinished += jobs.len();
        for (index, job) in jobs {
            // Each is parsed when its first job comes up, so the threads have work meanwhile.
            if let Some(yaml) = texts.remove(&job.method) {
                self.methods.insert(job.method, Arc::new(Solver::parse(&yaml, "", vocabulary)?.method));
            }
            self.crew.give(Task {
                index,
                job,
                method: self.methods[&job.method].clone(),
                terms,
                cancel: self.cancel.clone(),
            });
        }
        Ok(())
    }
}
