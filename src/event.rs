//! What long work tells its caller, and how the caller stops it.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

/// What an observer is told. The library itself never prints.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Event {
    /// The input is checked and the runs begin. From now on there is something to save.
    Started,
    /// A fact for the log, such as how a file was read.
    Note(String),
    /// Something that may spoil the result. A second line may give the cure.
    Warning(String),
    /// It comes many times a second.
    Progress(Progress),
}

/// How far the work has come.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Progress {
    /// The share that is done, from 0 to 1.
    pub done: f64,
    /// A few words, to follow a bar on a line of 80 columns.
    pub status: String,
    /// In tuning, the leader's mean gap on the highest rung that has had runs.
    pub leader_gap: Option<f64>,
    /// The reference's, on the same rung.
    pub reference_gap: Option<f64>,
}

impl Progress {
    pub(crate) fn new(done: f64, status: String) -> Self {
        Self { done: done.clamp(0.0, 1.0), status, leader_gap: None, reference_gap: None }
    }
}

/// Whether work may go on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Flow {
    Continue,
    Stop,
}

/// The caller's observer and interrupt flag.
#[derive(Default)]
pub(crate) struct Monitor<'a> {
    pub observer: Option<Box<dyn FnMut(Event) + 'a>>,
    pub interrupt: Arc<AtomicBool>,
}

impl Monitor<'_> {
    pub fn tell(&mut self, event: Event) {
        if let Some(observer) = &mut self.observer {
            observer(event);
        }
    }

    pub fn note(&mut self, text: impl Into<String>) {
        self.tell(Event::Note(text.into()));
    }

    pub fn warn(&mut self, text: impl Into<String>) {
        self.tell(Event::Warning(text.into()));
    }

    pub fn flow(&self) -> Flow {
        if self.interrupt.load(Ordering::Relaxed) { Flow::Stop } else { Flow::Continue }
    }
}

/// `observe` and `interrupt`, for a builder that has a `monitor` of the given lifetime.
macro_rules! monitor_methods {
    ($lifetime:lifetime) => {
        /// Passes notes, warnings and progress to `observer`, on the calling thread.
        pub fn observe(mut self, observer: impl FnMut($crate::Event) + $lifetime) -> Self {
            self.monitor.observer = Some(Box::new(observer));
            self
        }

        /// Stops soon after `flag` becomes true, with the result so far.
        pub fn interrupt(mut self, flag: std::sync::Arc<std::sync::atomic::AtomicBool>) -> Self {
            self.monitor.interrupt = flag;
            self
        }
    };
}
pub(crate) use monitor_methods;
