//! Solution files: JSON with `format`, `objective`, `x` and `y`.

use std::path::Path;

use serde::Deserialize;

use crate::bbqp::Solution;
use crate::error::{Error, Result};
use crate::files;

/// The output of `solve --json` reads as one too, since other keys are passed over.
#[derive(Deserialize)]
struct SolutionFile {
    objective: Option<i64>,
    x: Vec<u8>,
    y: Vec<u8>,
}

/// The solution, and the objective that the file claims for it.
pub fn load(path: &Path) -> Result<(Solution, Option<i64>)> {
    let file: SolutionFile = files::read_json(path, "a solution", "give a file that `cmcs solve -o` wrote")?;
    let bits = |name: &str, values: &[u8]| match values.iter().position(|&value| value > 1) {
        Some(at) => Err(Error::input(format!("value {} of `{name}` is {}", at + 1, values[at]), "use only 0 and 1")
            .at(path.display())),
        None => Ok(values.iter().map(|&value| value == 1).collect::<Vec<_>>()),
    };
    Ok((Solution::new(&bits("x", &file.x)?, &bits("y", &file.y)?), file.objective))
}
