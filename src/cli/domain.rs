//! What the general subcommands need to know about a problem.

use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::config::Solver;
use crate::engine::ComponentInfo;
use crate::error::{Error, Result};
use crate::evaluate::{Case, Source, Subject};

pub struct Suite {
    pub name: &'static str,
    /// The usual length of a run on it.
    pub time: Duration,
    pub cases: Vec<Case>,
}

pub trait Domain: 'static {
    /// The options that say how instances are read and run.
    type Input: clap::Args + Clone + Default + PartialEq + Serialize + DeserializeOwned + Send + Sync;

    /// Names and YAML texts.
    const CONFIGS: &[(&str, &str)];
    /// What `solve` runs unless told otherwise.
    const DEFAULT_CONFIG: Option<&str>;
    /// What a tuned winner is compared with.
    const REFERENCE: Option<&str>;

    fn catalogue() -> Vec<ComponentInfo>;

    /// Named sets of components. The first is the tuner's default.
    fn pools() -> Vec<(&'static str, Vec<String>)>;

    /// `tune` defaults to the one called `training`, and holds out `validation`.
    fn suites() -> Vec<Suite>;

    fn open(source: &Source, input: &Self::Input) -> Result<Arc<dyn Subject>>;

    fn suite(name: &str) -> Result<Suite> {
        let mut suites = Self::suites();
        match suites.iter().position(|suite| suite.name.eq_ignore_ascii_case(name)) {
            Some(position) => Ok(suites.swap_remove(position)),
            None => Err(Error::unknown("suite", name, &suites.iter().map(|suite| suite.name).collect::<Vec<_>>())),
        }
    }

    fn builtin_yaml(name: &str) -> Result<&'static str> {
        match Self::CONFIGS.iter().find(|(known, _)| known.eq_ignore_ascii_case(name)) {
            Some((_, yaml)) => Ok(yaml),
            None => Err(Error::unknown(
                "configuration",
                name,
                &Self::CONFIGS.iter().map(|entry| entry.0).collect::<Vec<_>>(),
            )),
        }
    }

    /// A built-in name, a YAML file, or a result folder, which stands for its winner.
    fn solver(argument: &Path) -> Result<Solver> {
        let catalogue = Self::catalogue();
        let is_path = argument.exists() || argument.extension().is_some() || argument.components().count() > 1;
        match Self::builtin_yaml(&argument.to_string_lossy()) {
            Ok(yaml) => Solver::parse(yaml, "", &catalogue),
            Err(_) if argument.is_dir() => Solver::load(&argument.join("best.yaml"), &catalogue),
            Err(_) if is_path => Solver::load(argument, &catalogue),
            Err(unknown) => Err(unknown),
        }
    }

    /// Solvers that share a name are called by their arguments instead.
    fn solvers(arguments: &[impl AsRef<Path>]) -> Result<Vec<Solver>> {
        let mut solvers =
            arguments.iter().map(|argument| Self::solver(argument.as_ref())).collect::<Result<Vec<_>>>()?;
        let names = distinct(solvers.iter().map(|solver| solver.name.clone()).collect(), arguments);
        solvers.iter_mut().zip(names).for_each(|(solver, name)| solver.name = name);
        Ok(solvers)
    }
}

/// Replaces each name that occurs twice by its path, and numbers those that still do.
pub fn distinct(names: Vec<String>, paths: &[impl AsRef<Path>]) -> Vec<String> {
    let replace_repeats = |names: Vec<String>, replace: &dyn Fn(usize, &str) -> String| {
        let mut counts = std::collections::HashMap::new();
        names.iter().for_each(|name| *counts.entry(name).or_insert(0) += 1);
        names
            .iter()
            .enumerate()
            .map(|(index, name)| if counts[name] > 1 { replace(index, name) } else { name.clone() })
            .collect()
    };
    let by_path = replace_repeats(names, &|index, _| paths[index].as_ref().display().to_string());
    replace_repeats(by_path, &|index, name| format!("{name} ({})", index + 1))
}
