//! Finds components whose work is done by other threads or processes, which the processor clock does not see.

use crate::engine::Clock;
use crate::engine::clock::Stopwatch;

/// How often a component has run, and how often it then waited.
#[derive(Clone, Default)]
pub struct Waits {
    executions: u32,
    waits: u32,
}

impl Waits {
    pub fn observe(&mut self, execute: impl FnOnce()) {
        // Other programs on a busy machine seldom take so much of a thread's time.
        const SLOWDOWN: u32 = 4;
        let (before, [processor, wall]) = (sleeps(), [Clock::Processor, Clock::Wall].map(Stopwatch::start));
        execute();
        let is_idle = wall.elapsed() > SLOWDOWN * processor.elapsed();
        self.executions += 1;
        self.waits += u32::from(before.zip(sleeps()).map_or(is_idle, |(before, after)| after > before));
    }

    /// A component that does all its own work may still sleep now and then, for a page of memory.
    pub fn are_usual(&self) -> bool {
        2 * self.waits > self.executions
    }
}

/// How often this thread has given up the processor of its own accord. Only Linux tells.
fn sleeps() -> Option<u64> {
    let status = std::fs::read_to_string("/proc/thread-self/status").ok()?;
    status.lines().find_map(|line| line.strip_prefix("voluntary_ctxt_switches:")?.trim().parse().ok())
}
