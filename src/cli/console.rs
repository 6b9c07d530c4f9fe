//! The terminal: results on stdout, everything else on stderr, and Ctrl-C.

use std::cell::Cell;
use std::ffi::OsString;
use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

use super::{outputs, signals};
use crate::{Error, Result};
use crate::{Event, text};

const BAR_LENGTH: f64 = 1000.0;

pub struct Console {
    /// The program's name first.
    pub arguments: Vec<OsString>,
    started: Instant,
    interrupted: Arc<AtomicBool>,
    is_catching: Cell<bool>,
    bar: ProgressBar,
    has_terminal: bool,
    /// When progress was first reported and last shown, each with the share then done.
    first: Cell<Option<(Instant, f64)>>,
    shown: Cell<Option<(Instant, f64)>>,
}

impl Console {
    pub fn new(arguments: Vec<OsString>) -> Self {
        let style =
            ProgressStyle::with_template("{bar:12} {percent:>3}% {prefix}{wide_msg}").expect("the template is valid");
        let bar =
            ProgressBar::with_draw_target(Some(BAR_LENGTH as u64), ProgressDrawTarget::hidden()).with_style(style);
        let has_terminal = io::stderr().is_terminal() && !ProgressDrawTarget::stderr().is_hidden();
        Self {
            arguments,
            started: Instant::now(),
            interrupted: Arc::default(),
            is_catching: Cell::new(false),
            bar,
            has_terminal,
            first: Cell::new(None),
            shown: Cell::new(None),
        }
    }

    /// The program's name, as the user would type it.
    pub fn program(&self) -> String {
        let stem = self.arguments.first().and_then(|path| Path::new(path).file_stem());
        outputs::shell_word(stem.unwrap_or("cmcs".as_ref()))
    }

    /// From now on Ctrl-C, SIGTERM and a hang-up ask the work to stop. Before this there is nothing to save.
    pub fn catch_interrupts(&self) {
        if self.is_catching.replace(true) {
            return;
        }
        if let Err(cause) = signals::catch(self.interrupt_flag()) {
            self.warn(format!("Ctrl-C will end the work without writing results: {cause}"));
        }
    }

    pub fn interrupt_flag(&self) -> Arc<AtomicBool> {
        self.interrupted.clone()
    }

    pub fn is_interrupted(&self) -> bool {
        self.interrupted.load(Ordering::Relaxed)
    }

    /// A reader that has closed the pipe wants no more, which is no error.
    pub fn print(&self, text: impl Display) -> Result<()> {
        self.write(&text.to_string()).or_else(unprinted)
    }

    /// For results that exist nowhere else. If the terminal or the pipe has closed, their `json` goes to a file.
    pub fn print_or_keep(&self, text: &str, json: impl FnOnce() -> String) -> Result<()> {
        let Err(cause) = self.write(text) else { return Ok(()) };
        match outputs::keep_unprinted(&json()) {
            Ok(path) => self.warn(format!("the results could not all be printed, and are kept in {}", path.display())),
            Err(cause) => self.warn(format!("the results could neither be printed nor kept in a file: {cause}")),
        }
        unprinted(cause)
    }

    fn write(&self, text: &str) -> io::Result<()> {
        self.end_progress();
        let mut out = io::stdout().lock();
        out.write_all(text.as_bytes()).and_then(|()| out.flush())
    }

    pub fn note(&self, line: impl Display) {
        // With stderr gone there is nowhere to complain.
        self.bar.suspend(|| writeln!(io::stderr(), "{line}").ok());
    }

    /// Says how a file was read, and why that may be wrong.
    pub fn remark(&self, path: &Path, remark: &str, warnings: &[String]) {
        let name = if path == Path::new("-") { Path::new("standard input") } else { path };
        self.note(format!("{}: {remark}", name.display()));
        warnings.iter().for_each(|warning| self.warn(format!("{}: {warning}", name.display())));
    }

    /// Shows what the library reports.
    pub fn observe(&self, event: Event) {
        match event {
            Event::Started => self.catch_interrupts(),
            Event::Note(note) => self.note(note),
            Event::Warning(warning) => self.warn(warning),
            Event::Progress(progress) => self.progress(progress.done, &progress.status),
            #[allow(
                unreachable_patterns,
                reason = "outside the crate, where a test builds this module, there may be more"
            )]
            _ => {}
        }
    }

    pub fn warn(&self, line: impl Display) {
        self.note(format!("warning: {line}"));
    }

    /// A bar on a terminal. Elsewhere a line for each tenth of the work, and at least one a minute.
    pub fn progress(&self, share: f64, message: &str) {
        let first = self.first.get().unwrap_or((Instant::now(), share));
        self.first.set(Some(first));
        let (last, last_share) = self.shown.get().unwrap_or((self.started, 0.0));
        let waited = last.elapsed().as_secs_f64();
        let is_due = if self.has_terminal {
            waited >= 0.1
        } else {
            waited >= 60.0 || (waited >= 2.0 && share >= last_share + 0.1)
        };
        if !is_due {
            return;
        }
        // An evaluation gives its own estimate, from the length of its runs.
        let left =
            if message.ends_with(" left") { String::new() } else { time_left(first.0.elapsed(), first.1, share) + " " };
        if self.has_terminal {
            if self.shown.get().is_none() {
                self.bar.set_draw_target(ProgressDrawTarget::stderr());
            }
            self.bar.set_prefix(left);
            self.bar.set_message(message.to_owned());
            self.bar.set_position((share * BAR_LENGTH) as u64);
        } else {
            self.note(format!("{:3.0}% {left}{message}", 100.0 * share.min(1.0)));
        }
        self.shown.set(Some((Instant::now(), share)));
    }

    pub fn end_progress(&self) {
        self.bar.finish_and_clear();
    }
}

fn unprinted(cause: io::Error) -> Result<()> {
    if cause.kind() == io::ErrorKind::BrokenPipe {
        return Ok(());
    }
    Err(Error::failure(format!("cannot write it: {cause}"), "check the free space where it goes").at("standard output"))
}

/// Such as `4m10s left`, at the pace of the `elapsed` time in which the share done has grown from `from` to `share`.
fn time_left(elapsed: Duration, from: f64, share: f64) -> String {
    match Duration::try_from_secs_f64((elapsed.as_secs_f64() * (1.0 - share).max(0.0) / (share - from)).round()) {
        Ok(left) if share > from => format!("{} left", text::duration(left.max(Duration::from_secs(1)))),
        _ => "starting".to_owned(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_time_left_allows_for_work_that_was_done_before_resuming() {
        let minute = Duration::from_secs(60);
        assert_eq!(time_left(minute, 0.0, 0.25), "3m left");
        assert_eq!(time_left(minute, 0.5, 0.75), "1m left");
        assert_eq!(time_left(minute, 0.5, 0.5), "starting");
    }
}
