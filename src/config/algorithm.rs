//! A problem's own algorithms, which are no Markov chains, and their YAML.

use super::write;
use crate::engine::Parameter;
use crate::error::{Result, find_named};

#[derive(Clone, Debug, PartialEq)]
pub struct Algorithm {
    pub name: &'static str,
    pub summary: &'static str,
    pub parameters: Vec<Parameter>,
    /// Whether it shares one search among several threads, instead of being run once on each.
    pub is_threaded: bool,
}

impl Algorithm {
    pub fn find<'a>(known: &'a [Self], name: &str) -> Result<&'a Self> {
        find_named("algorithm", name.trim(), known, |algorithm| algorithm.name)
    }

    pub fn parameter(&self, name: &str) -> Option<&Parameter> {
        self.parameters.iter().find(|parameter| parameter.name == name)
    }

    pub(super) fn to_yaml(&self, name: &str, description: &str) -> String {
        let mut lines = write::heading(name, description, true);
        lines.push(format!("algorithm: {}", self.name));
        let line = |parameter: &Parameter| {
            format!("{}: {}  # {} ({})", parameter.name, parameter.text(), parameter.summary, parameter.range())
        };
        lines.extend(self.parameters.iter().map(line));
        lines.join("\n") + "\n"
    }
}
