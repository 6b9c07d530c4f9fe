//! The signals that ask the work to stop.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

/// The first signal sets the flag, and a later one ends the process.
pub fn catch(interrupted: Arc<AtomicBool>) -> Result<(), ctrlc::Error> {
    static FIRST: OnceLock<Instant> = OnceLock::new();
    let handler = move || {
        interrupted.store(true, Ordering::Relaxed);
        // Launchers forward a signal that the process got already, so only a later one means "at once".
        if FIRST.get_or_init(Instant::now).elapsed() > Duration::from_secs(2) {
            std::process::exit(130);
        }
    };
    keeping_ignored(|| ctrlc::set_handler(handler))
}

/// ctrlc catches all three signals, even the hang-up that `nohup` has set to be ignored.
#[cfg(unix)]
#[allow(unsafe_code, reason = "the standard library cannot tell how a signal is handled")]
fn keeping_ignored<T>(install: impl FnOnce() -> T) -> T {
    let is_ignored = |&signal: &libc::c_int| {
        // SAFETY: zeros are a valid `sigaction`, and without a new action the call only fills it in.
        unsafe {
            let mut action: libc::sigaction = std::mem::zeroed();
            libc::sigaction(signal, std::ptr::null(), &mut action) == 0 && action.sa_sigaction == libc::SIG_IGN
        }
    };
    let ignored = Vec::from_iter([libc::SIGHUP, libc::SIGINT, libc::SIGTERM].into_iter().filter(is_ignored));
    let installed = install();
    for signal in ignored {
        // SAFETY: ignoring a signal runs no code.
        unsafe { libc::signal(signal, libc::SIG_IGN) };
    }
    installed
}

#[cfg(not(unix))]
fn keeping_ignored<T>(install: impl FnOnce() -> T) -> T {
    install()
}
