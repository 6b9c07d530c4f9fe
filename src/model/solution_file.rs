//! Solution files: JSON with `format`, `objective`, and `x` and `y` or `assignment`.

use std::path::Path;

use serde::Deserialize;

use super::Choice;
use crate::error::{Error, Result};
use crate::files;
use crate::formats::{Options, Question};
use crate::number::Number;

/// The output of `solve --json` reads as one too, since other keys are passed over.
#[derive(Deserialize)]
pub struct SolutionFile {
    /// What the file claims.
    pub objective: Option<Number>,
    /// How the instance was read.
    input: Option<Options>,
    problem: Option<Question>,
    x: Option<Vec<i64>>,
    y: Option<Vec<i64>>,
    assignment: Option<Vec<i64>>,
}

const CURE: &str = "give a file that `cmcs solve -o` wrote";

impl SolutionFile {
    pub fn load(path: &Path) -> Result<Self> {
        files::read_json(path, 1, "a solution", CURE)
    }

    pub fn options(&self) -> Options {
        self.input.clone().unwrap_or(Options { problem: self.problem, ..Options::default() })
    }

    pub fn choice(&self) -> Result<Choice> {
        let bits = |name: &str, values: &[i64]| match values.iter().position(|value| !(0..=1).contains(value)) {
            Some(at) => {
                Err(Error::input(format!("value {} of `{name}` is {}", at + 1, values[at]), "use only 0 and 1"))
            }
            None => Ok(values.iter().map(|&value| value == 1).collect()),
        };
        match (&self.x, &self.y, &self.assignment) {
            (Some(x), Some(y), None) => Ok(Choice::Sides(bits("x", x)?, bits("y", y)?)),
            (None, None, Some(assignment)) => Ok(Choice::Assignment(bits("assignment", assignment)?)),
            _ => Err(Error::input("needs either `x` and `y`, or `assignment`", CURE)),
        }
    }
}
