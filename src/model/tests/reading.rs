//! Reads a text as the command would, for the tests of formats.

use std::path::Path;

use crate::formats::{Options, Pairs};
use crate::model::{Assignment, Reduction};
use crate::sides::Side;
use crate::{ErrorKind, Result};

/// `flags` are words such as `qubo`, `bipartite` and `header=no`.
pub fn read(contents: impl Into<Vec<u8>>, flags: &str) -> Result<Reduction> {
    let mut options = Options::default();
    for flag in flags.split_whitespace() {
        match flag.split_once('=').unwrap_or((flag, "")) {
            ("format", name) => options.format = Some(name.parse()?),
            ("pairs", name) => options.pairs = Some(name.parse::<Pairs>()?),
            ("columns", list) => options.columns = Some(list.to_owned()),
            ("header", answer) => options.header = Some(answer == "yes"),
            ("row-labels", answer) => options.row_labels = Some(answer == "yes"),
            ("totals", answer) => options.totals = Some(answer == "yes"),
            ("bipartite", _) => options.bipartite = true,
            ("unipartite", _) => options.unipartite = true,
            ("maximize", _) => options.maximize = true,
            ("minimize", _) => options.minimize = true,
            (question, _) => options.problem = Some(question.parse()?),
        }
    }
    Reduction::read(contents.into(), Path::new("-"), &options)
}

/// The matrix of a BBQP.
pub fn cells(reduction: &Reduction) -> Vec<Vec<i64>> {
    let instance = &reduction.bbqp().unwrap().instances[0];
    (0..instance.rows()).map(|row| instance.line(Side::X, row)).collect()
}

/// By brute force, for a question with one set of so many variables.
pub fn optimum(reduction: &Reduction, variables: usize) -> f64 {
    let value =
        |code: u32| reduction.value(&Assignment::OneSet((0..variables).map(|bit| code >> bit & 1 == 1).collect()));
    let values = (0..1 << variables).map(|code| value(code).unwrap());
    values.reduce(|best, other| if reduction.sense().improves(other, best) { other } else { best }).unwrap().to_f64()
}

#[track_caller]
pub fn quietly(contents: impl Into<Vec<u8>> + Clone, flags: &str) -> Reduction {
    let reduction = with_warnings(contents.clone(), flags);
    assert_eq!(reduction.warnings, [""; 0], "{}", String::from_utf8_lossy(&contents.into()));
    reduction
}

#[track_caller]
pub fn warning(contents: &str, flags: &str, words: &str) -> Reduction {
    let reduction = with_warnings(contents, flags);
    assert!(reduction.warnings.concat().contains(words), "{contents}: {:?}", reduction.warnings);
    reduction
}

#[track_caller]
fn with_warnings(contents: impl Into<Vec<u8>> + Clone, flags: &str) -> Reduction {
    read(contents.clone(), flags)
        .unwrap_or_else(|error| panic!("{}: {error}", String::from_utf8_lossy(&contents.into())))
}

#[track_caller]
pub fn assert_refused(contents: impl Into<Vec<u8>> + Clone, flags: &str, words: &str) {
    let shown = String::from_utf8_lossy(&contents.clone().into()).into_owned();
    let error = read(contents, flags).err().expect(&shown);
    assert!(error.kind() == ErrorKind::Input && error.to_string().contains(words), "{shown}: {error}");
}
