//! What the general subcommands need to know about a problem.

use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::config::{Algorithm, Solver, Vocabulary};
use crate::error::{Error, Result, quoted};
use crate::files::bytes;
use crate::instances::{InstanceInfo, Solvable, Source};

pub struct Suite {
    pub name: &'static str,
    /// The usual length of a run on it.
    pub time: Duration,
    pub instances: Vec<InstanceInfo>,
    /// The suite that reports on what was tuned on this one.
    pub held_out: Option<&'static str>,
    /// For a benchmark: the suites that a winner for it is tuned on, smallest first.
    pub ladder: &'static [&'static str],
}

pub trait Domain: 'static {
    /// The options that say how instances are read and run.
    type Input: clap::Args + Clone + Default + Serialize + DeserializeOwned + Send + Sync;

    /// Names and YAML texts.
    const CONFIGS: &[(&str, &str)] = &[];
    /// What `solve` runs unless told otherwise.
    const DEFAULT_CONFIG: Option<&str> = None;
    /// What a tuned winner is compared with.
    const REFERENCE: Option<&str> = None;
    /// The suite that a tuned winner is for, unless told otherwise.
    const BENCHMARK: Option<&str> = None;
    /// What `plot landscape` finds local optima with, unless told otherwise.
    const LOCAL_SEARCH: Option<&str> = None;

    fn vocabulary() -> Vocabulary;

    /// Named sets of components. The first is the tuner's default.
    fn pools() -> Vec<(&'static str, Vec<String>)> {
        vec![("all", Self::vocabulary().components.into_iter().map(|info| info.name).collect())]
    }

    fn suites() -> Vec<Suite> {
        Vec::new()
    }

    /// `contents` are a file's bytes, and are empty for a built-in instance. Errors need not name the file.
    fn read(source: &Source, contents: Vec<u8>, input: &Self::Input) -> Result<Arc<dyn Solvable>>;

    /// The stored options of resumed work, with those of `given` that concern this machine alone.
    fn on_this_machine(stored: Self::Input, _given: &Self::Input) -> Self::Input {
        stored
    }

    fn open(source: &Source, input: &Self::Input) -> Result<Arc<dyn Solvable>> {
        let Source::File(path) = source else { return Self::read(source, Vec::new(), input) };
        bytes::load(path)
            .and_then(|contents| Self::read(source, contents, input))
            .map_err(|error| error.at(shown(path)))
    }

    /// Refuses options that would read the instances of resumed work differently.
    fn resumed_input(stored: &serde_json::Value, given: &Self::Input) -> Result<Self::Input> {
        if ![stored, &serde_json::json!(Self::Input::default())].contains(&&serde_json::json!(given)) {
            return Err(Error::input(
                "resumed work reads its instances as it did at first",
                "leave out the options for reading them",
            ));
        }
        let stored = serde_json::from_value(stored.clone()).map_err(|_| foreign_work())?;
        Ok(Self::on_this_machine(stored, given))
    }

    fn suite(name: &str) -> Result<Suite> {
        let mut suites = Self::suites();
        match suites.iter().position(|suite| suite.name.eq_ignore_ascii_case(name)) {
            Some(position) => Ok(suites.swap_remove(position)),
            None if suites.is_empty() => Err(Error::input(
                "this program has no built-in instances",
                "give files: with --train to tune, otherwise with --instances",
            )),
            None => Err(Error::unknown("suite", name, &suites.iter().map(|suite| suite.name).collect::<Vec<_>>())),
        }
    }

    fn builtin_names() -> Vec<&'static str> {
        Self::CONFIGS
            .iter()
            .map(|entry| entry.0)
            .chain(Self::vocabulary().algorithms.iter().map(|algorithm| algorithm.name))
            .collect()
    }

    fn builtin_yaml(name: &str) -> Result<String> {
        match Self::CONFIGS.iter().find(|(known, _)| known.eq_ignore_ascii_case(name)) {
            Some((_, yaml)) => Ok((*yaml).to_owned()),
            None if Self::builtin_names().is_empty() => {
                Err(Error::input(format!("there is no file {}", quoted(name)), "give a YAML file or a tuning folder"))
            }
            None => Algorithm::find(&Self::vocabulary().algorithms, name)
                .map(|algorithm| algorithm.solver().to_yaml())
                .map_err(|_| Error::unknown("configuration", name, &Self::builtin_names())),
        }
    }

    /// A built-in name, a YAML file, or a result folder, which stands for its winner.
    fn solver(argument: &Path) -> Result<Solver> {
        let vocabulary = Self::vocabulary();
        let is_path = argument.exists() || argument.extension().is_some() || argument.components().count() > 1;
        match Self::builtin_yaml(&argument.to_string_lossy()) {
            Ok(yaml) => Solver::parse(&yaml, "", &vocabulary),
            Err(_) if argument.is_dir() => Solver::load(&argument.join("best.yaml"), &vocabulary),
            Err(_) if is_path => Solver::load(argument, &vocabulary),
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

pub fn foreign_work() -> Error {
    Error::input("this work was begun for another problem", "resume it with the program that began it")
}

/// A file's name in a message.
pub fn shown(path: &Path) -> String {
    if path == Path::new("-") { "standard input".to_owned() } else { path.display().to_string() }
}
