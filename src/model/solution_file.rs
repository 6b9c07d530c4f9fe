//! Solution files: JSON with `format`, `objective`, and `x` and `y` or `assignment`.

use std::path::Path;

use serde::Deserialize;

use super::Assignment;
use crate::error::{Error, Result};
use crate::files;
use crate::formats::{Options, Question};
use crate::number::Number;

/// What [`Answer::save`](crate::solve::Answer::save) or `cmcs solve -o` wrote, or `cmcs solve --json` printed.
#[derive(Clone, Debug, Deserialize)]
pub struct SolutionFile {
    /// What the file claims.
    pub objective: Option<Number>,
    input: Option<Options>,
    problem: Option<Question>,
    x: Option<Vec<Bit>>,
    y: Option<Vec<Bit>>,
    assignment: Option<Vec<Bit>>,
}

/// Other programs write a bit as `1.0` or `true` too.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(untagged, expecting = "a value of a variable is not 0, 1, true or false")]
enum Bit {
    Number(f64),
    Truth(bool),
}

const CURE: &str = "give a file that `cmcs solve -o` wrote";

impl SolutionFile {
    /// Reads one.
    ///
    /// # Errors
    /// If the file cannot be read or is malformed.
    pub fn load(path: impl AsRef<Path>) -> Result<Self> {
        files::read_json(path.as_ref(), 1, "a solution", CURE)
    }

    /// How its instance was read.
    pub fn options(&self) -> Options {
        self.input.clone().unwrap_or(Options { problem: self.problem, ..Options::default() })
    }

    /// The solution.
    ///
    /// # Errors
    /// If the file has none, or a value is not 0 or 1.
    pub fn assignment(&self) -> Result<Assignment> {
        let bits = |name: &str, values: &[Bit]| {
            let bit = |(value, number): (&Bit, usize)| match *value {
                Bit::Truth(truth) => Ok(truth),
                Bit::Number(bit) if bit == 0.0 || bit == 1.0 => Ok(bit == 1.0),
                Bit::Number(other) => {
                    Err(Error::input(format!("value {number} of `{name}` is {other}"), "use only 0 and 1"))
                }
            };
            values.iter().zip(1..).map(bit).collect::<Result<Vec<bool>>>()
        };
        match (&self.x, &self.y, &self.assignment) {
            (Some(x), Some(y), None) => Ok(Assignment::Sides(bits("x", x)?, bits("y", y)?)),
            (None, None, Some(assignment)) => Ok(Assignment::OneSet(bits("assignment", assignment)?)),
            _ => Err(Error::input("needs either `x` and `y`, or `assignment`", CURE)),
        }
    }
}
