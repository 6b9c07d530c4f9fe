//! Configurations: YAML to and from a validated [`Chain`].

mod algorithm;
mod document;
mod keys;
mod matrices;
mod portfolio;
mod read;
mod solver;
#[cfg(test)]
mod tests;
mod write;

use std::path::Path;

use crate::engine::{Chain, Problem, catalogue};
use crate::error::{Result, find_named};
use crate::files;

pub(crate) use algorithm::Algorithm;
use document::Node;
pub use solver::Solver;
pub(crate) use solver::{Method, Vocabulary};

/// The name of the chain that picks any component at random.
pub(crate) const UNIFORM_CHOICE: &str = "uniform-choice";
/// Stages and portfolios are written in the second. Anything else is in the first, which every release reads.
const FORMATS: [u32; 2] = [1, 2];
const LARGEST_FILE: usize = 256 * 1024;

/// A named chain, as stored in a YAML file.
///
/// ```
/// use cmcs::{bbqp::Instance, config::Config, engine::Outcome};
///
/// let config = Config::from_yaml::<Instance>(
///     "components: [FlpX, MutX4]\nM_succ: [[1, 0], [1, 0]]\nM_fail: [[0, 1], [1, 0]]",
/// )?;
/// assert_eq!(config.chain.probability(Outcome::Failure, 0, 1), 1.0);
/// assert!(config.to_yaml().contains("FlpX: {MutX4: 1.0}"));
/// # Ok::<(), cmcs::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Config {
    /// Its name in tables and pictures.
    pub name: String,
    /// Free text, such as how it was made. May be empty.
    pub description: String,
    /// The components and matrices.
    pub chain: Chain,
}

impl Config {
    /// Parses a configuration for the problem `P`.
    ///
    /// # Errors
    /// If the text is not a valid configuration. The error names the row and the cure.
    pub fn from_yaml<P: Problem>(text: &str) -> Result<Self> {
        read::config(&Node::parse(text)?, "unnamed", &catalogue::<P>())
    }

    /// Reads a configuration for the problem `P`. Without a `name` it is named after the file.
    ///
    /// # Errors
    /// If the file cannot be read or is not a valid configuration.
    pub fn load<P: Problem>(path: impl AsRef<Path>) -> Result<Self> {
        read_file(path.as_ref(), |text, stem| read::config(&Node::parse(text)?, stem, &catalogue::<P>()))
    }

    /// One of the problem's [presets](Problem::presets).
    pub(crate) fn builtin<P: Problem>(name: &str) -> Result<Self> {
        let (name, yaml) = *find_named("configuration", name, &P::presets().configs, |entry| entry.0)?;
        Ok(Self { name: name.to_owned(), ..Self::from_yaml::<P>(yaml)? })
    }

    /// YAML with named rows, which reads back as an equal configuration.
    pub fn to_yaml(&self) -> String {
        write::yaml(self)
    }

    /// Writes [`Self::to_yaml`] to a file, whole or not at all.
    ///
    /// # Errors
    /// If the file cannot be written.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        files::write(path.as_ref(), self.to_yaml())
    }
}

/// Passes the file's text and stem to `parse`.
fn read_file<T>(path: &Path, parse: impl FnOnce(&str, &str) -> Result<T>) -> Result<T> {
    let text = files::read_text(path, LARGEST_FILE)?;
    parse(&text, &path.file_stem().unwrap_or_default().to_string_lossy()).map_err(|error| error.at(path.display()))
}
