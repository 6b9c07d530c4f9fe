//! The one error type: what went wrong, where, and what to do about it.

use std::fmt::Display;
use std::io;
use std::path::Path;

/// A result whose error is [`Error`].
pub type Result<T> = std::result::Result<T, Error>;

/// Who can put an [`Error`] right.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A file, option or argument is wrong.
    Input,
    /// The input was fine but the work failed, on a full disk for example.
    Failure,
    /// Nobody: a delegate gave a run up when it was asked to stop.
    Cancelled,
}

/// A problem, with its place and its cure.
#[derive(Clone, Debug, thiserror::Error, serde::Serialize, serde::Deserialize)]
#[error("{}{problem}\n  help: {help}", places.iter().rev().map(|place| format!("{place}: ")).collect::<String>())]
pub struct Error {
    kind: ErrorKind,
    /// Innermost first.
    places: Vec<String>,
    problem: String,
    help: String,
}

impl Error {
    /// Whether the input or the surroundings are at fault.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// What is wrong, without its place.
    pub fn problem(&self) -> &str {
        &self.problem
    }

    /// What the user can do about it.
    pub fn help(&self) -> &str {
        &self.help
    }

    /// Bad input: what is wrong, and what the user can do about it.
    ///
    /// ```
    /// let error = cmcs::Error::input("`x` is not a number", "write digits").at("line 3");
    /// assert_eq!(error.to_string(), "line 3: `x` is not a number\n  help: write digits");
    /// ```
    pub fn input(problem: impl Into<String>, help: impl Into<String>) -> Self {
        Self { kind: ErrorKind::Input, places: Vec::new(), problem: problem.into(), help: help.into() }
    }

    /// Work that failed though its input was fine: what happened, and what the user can do about it.
    pub fn failure(problem: impl Into<String>, help: impl Into<String>) -> Self {
        Self { kind: ErrorKind::Failure, ..Self::input(problem, help) }
    }

    /// Names the file, row or option that encloses the places named so far.
    #[must_use]
    pub fn at(mut self, place: impl Display) -> Self {
        self.places.push(place.to_string());
        self
    }

    pub(crate) fn is_at(&self, place: &str) -> bool {
        self.places.iter().any(|own| own == place)
    }

    /// Offers another cure after the first.
    pub(crate) fn or_else_try(self, help: &str) -> Self {
        Self { help: format!("{}; {help}", self.help), ..self }
    }

    pub(crate) fn cancelled() -> Self {
        Self { kind: ErrorKind::Cancelled, ..Self::input("interrupted before the run had a result", "run it again") }
    }

    pub(crate) fn unreadable(cause: &io::Error) -> Self {
        Self::input(format!("cannot read it: {cause}"), "check that the path names a file that you may read")
    }

    pub(crate) fn unwritable(path: &Path, cause: &io::Error) -> Self {
        Self::failure(format!("cannot write it: {cause}"), "check the folder's permissions and free space")
            .at(path.display())
    }

    /// An unknown name, with the nearest known one and the whole choice.
    pub(crate) fn unknown(what: &str, name: &str, known: &[impl AsRef<str>]) -> Self {
        let known: Vec<&str> = known.iter().map(AsRef::as_ref).collect();
        let choice = format!("choose from {}", known.join(", "));
        let help = match nearest(name, &known) {
            Some(guess) => format!("did you mean `{guess}`? Otherwise {choice}"),
            None => choice,
        };
        Self::input(format!("unknown {what} {}", quoted(name)), help)
    }
}

/// `None` in place of the error of a cancelled run.
pub(crate) fn unless_cancelled<T>(result: Result<T>) -> Result<Option<T>> {
    result.map(Some).or_else(|error| if error.kind == ErrorKind::Cancelled { Ok(None) } else { Err(error) })
}

/// The item that has this name, in any case. `what` says what the items are.
pub(crate) fn find_named<'a, T>(what: &str, name: &str, items: &'a [T], name_of: fn(&T) -> &str) -> Result<&'a T> {
    let found = items.iter().find(|item| name_of(item).eq_ignore_ascii_case(name));
    found.ok_or_else(|| Error::unknown(what, name, &Vec::from_iter(items.iter().map(name_of))))
}

fn nearest<'a>(name: &str, known: &[&'a str]) -> Option<&'a str> {
    let name = name.chars().take(64).collect::<String>().to_lowercase();
    let scored = known.iter().rev().map(|&option| (strsim::jaro_winkler(&name, &option.to_lowercase()), option));
    scored.filter(|(likeness, _)| *likeness > 0.75).max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, option)| option)
}

/// The user's text in backticks, shortened and safe for a terminal.
pub(crate) fn quoted(text: &str) -> String {
    const SHOWN: usize = 40;
    let shown = printable(&text.chars().take(SHOWN).collect::<String>());
    format!("`{shown}{}`", if text.chars().nth(SHOWN).is_some() { "…" } else { "" })
}

/// Runs a user's code. The error is the message that it panicked with.
pub(crate) fn catch_panic<T>(work: impl FnOnce() -> T) -> std::result::Result<T, String> {
    std::panic::catch_unwind(std::panic::AssertUnwindSafe(work)).map_err(|panic| {
        let message = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
        printable(message.unwrap_or("no message"))
    })
}

/// Replaces the characters that terminals obey and XML forbids.
pub fn printable(text: &str) -> String {
    text.replace(|c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'), "\u{fffd}")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn places_read_from_the_outside_in() {
        let error = Error::input("is wrong", "mend it").at("line 3").at("a.bbqp");
        assert_eq!(error.to_string(), "a.bbqp: line 3: is wrong\n  help: mend it");
    }

    #[test]
    fn only_a_near_name_is_suggested() {
        let known = ["OptX", "FlpX", "Repair"];
        assert!(Error::unknown("component", "FlipX", &known).to_string().contains("did you mean `FlpX`"));
        assert!(!Error::unknown("component", "zzz", &known).to_string().contains("did you mean"));
    }
}
