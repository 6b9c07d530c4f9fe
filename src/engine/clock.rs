//! Time limits, and timing components without reading a clock at every step.

use std::time::{Duration, Instant};

use serde::{Deserialize, Serialize};

/// The kind of time that a run is charged for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Clock {
    /// Time as it passes.
    #[default]
    Wall,
    /// Time that the run's thread spends on a processor, so other programs do not shorten the run.
    /// Outside Unix this is wall time.
    Processor,
    /// Time according to a fixed cost model (see [`Context::charge`](super::Context::charge)).
    /// One seed then gives one result on every processor.
    Work,
}

pub(super) struct Stopwatch {
    started: Instant,
    thread_time_at_start: Option<Duration>,
    /// Wall time known to have gone to other programs.
    lost: Duration,
    last_compared: Instant,
}

impl Stopwatch {
    pub fn start(clock: Clock) -> Self {
        let thread_time_at_start = (clock != Clock::Wall).then(thread_time).flatten();
        let started = Instant::now();
        Self { started, thread_time_at_start, lost: Duration::ZERO, last_compared: started }
    }

    pub fn elapsed(&self) -> Duration {
        match self.thread_time_at_start.and_then(|start| thread_time()?.checked_sub(start)) {
            Some(spent) => spent,
            None => self.started.elapsed(),
        }
    }

    /// The time spent, or more if the thread has lately been off the processor.
    pub fn estimate(&self, now: Instant) -> Duration {
        (now - self.started).saturating_sub(self.lost)
    }

    /// Thread time takes a system call, so it is consulted seldom until the cheap wall clock has run out.
    pub fn has_passed(&mut self, limit: Duration, now: Instant) -> bool {
        if self.estimate(now) < limit && now - self.last_compared < Duration::from_micros(250) {
            return false;
        }
        self.last_compared = now;
        let spent = self.elapsed();
        self.lost = (now - self.started).saturating_sub(spent);
        spent >= limit
    }
}

#[cfg(unix)]
fn thread_time() -> Option<Duration> {
    rustix::time::clock_gettime(rustix::time::ClockId::ThreadCPUTime).try_into().ok()
}

// Windows counts thread time in 15 ms ticks, longer than a training run.
#[cfg(not(unix))]
fn thread_time() -> Option<Duration> {
    None
}

/// Picks which executions of one component are timed: all of a slow one's, few of a fast one's.
#[derive(Clone)]
pub(super) struct Sampler {
    countdown: u32,
    /// How many executions the next sample stands for.
    stride: u32,
    represented: f64,
    seconds: f64,
}

impl Sampler {
    /// The aim for the time that a component runs between two looks at the clock.
    const SECONDS_BETWEEN_SAMPLES: f64 = 10e-6;
    const LONGEST_STRIDE: u32 = 64;

    pub fn new() -> Self {
        Self { countdown: 1, stride: 1, represented: 0.0, seconds: 0.0 }
    }

    #[inline]
    pub fn is_due(&mut self) -> bool {
        self.countdown -= 1;
        self.countdown == 0
    }

    pub fn record(&mut self, taken: Duration) {
        self.represented += f64::from(self.stride);
        self.seconds += taken.as_secs_f64() * f64::from(self.stride);
        let wanted = (Self::SECONDS_BETWEEN_SAMPLES / self.mean_seconds()) as u32;
        self.stride = wanted.clamp(1, (2 * self.stride).min(Self::LONGEST_STRIDE));
        self.countdown = self.stride;
    }

    pub fn mean_seconds(&self) -> f64 {
        self.seconds / self.represented.max(1.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn samples_among_10_000(taken: Duration) -> (usize, f64) {
        let mut sampler = Sampler::new();
        let samples = (0..10_000).filter(|_| sampler.is_due().then(|| sampler.record(taken)).is_some()).count();
        (samples, sampler.mean_seconds())
    }

    #[test]
    fn slow_components_are_always_timed_and_fast_ones_seldom() {
        assert_eq!(samples_among_10_000(Duration::from_millis(1)).0, 10_000);
        let (samples, mean) = samples_among_10_000(Duration::from_nanos(100));
        assert!((150..170).contains(&samples), "{samples}");
        assert!((mean - 100e-9).abs() < 1e-12);
    }

    #[test]
    #[cfg(unix)]
    fn the_processor_clock_stands_still_while_the_thread_is_off_the_processor() {
        let limit = Duration::from_millis(50);
        let [mut wall, mut processor] = [Clock::Wall, Clock::Processor].map(Stopwatch::start);
        std::thread::sleep(limit);
        assert!(wall.has_passed(limit, Instant::now()));
        assert!(!processor.has_passed(limit, Instant::now()));
    }
}
