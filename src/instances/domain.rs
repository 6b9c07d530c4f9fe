//! A problem with its type left out: what its configurations may name, its suites, and how its files are read.

use std::collections::{HashMap, HashSet};
use std::fmt;
use std::path::Path;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use serde_json::Value;

use super::info::{InstanceInfo, Source};
use super::solvable::Solvable;
use crate::config::{Algorithm, Config, Solver, UNIFORM_CHOICE, Vocabulary};
use crate::engine::{Chain, ComponentInfo, Presets};
use crate::error::{Error, Result, quoted};
use crate::files::bytes;
use crate::text::distinct_names;

/// A problem domain: its components, whatever it has built in, and how its files are read.
///
/// [`Domain::of`] makes that of any [`Problem`](crate::engine::Problem), and [`model::domain`](crate::model::domain)
/// that of the `cmcs` command.
#[derive(Clone)]
pub struct Domain {
    /// Tells domains apart.
    pub(crate) name: &'static str,
    pub(crate) vocabulary: Arc<Vocabulary>,
    /// In the order of the vocabulary's catalogues. An instance may be open to the components of several.
    pub(crate) problems: Arc<[Builtins]>,
    /// The problem that is meant until components or instances say otherwise.
    pub(crate) usual: usize,
    /// Those of all its problems, each name once.
    pub(crate) components: Arc<[ComponentInfo]>,
    pub(crate) suites: fn() -> Vec<Suite>,
    pub(crate) reader: Arc<dyn Reader>,
    /// The built-in solvers that have been asked for, by their YAML.
    pub(crate) parsed: Arc<Mutex<HashMap<String, Solver>>>,
}

/// What one of a domain's problems has built in, beside its components.
pub(crate) struct Builtins {
    /// The problem's, for messages.
    pub name: &'static str,
    /// It has at least one pool.
    pub presets: Presets,
    /// The suite that a tuned winner is for, and the one that evaluates it, unless others are asked for.
    pub benchmark: Option<&'static str>,
    pub validation: Option<&'static str>,
}

/// A built-in set of instances.
#[derive(Clone, Debug)]
pub struct Suite {
    /// Such as `medium`.
    pub name: &'static str,
    /// The usual length of a run on it.
    pub time: Duration,
    /// Its members.
    pub instances: Vec<InstanceInfo>,
    /// The suite that reports on what was tuned on this one.
    pub(crate) held_out: Option<&'static str>,
    /// For a benchmark: the suites that a winner for it is tuned on, smallest first.
    pub(crate) ladder: &'static [&'static str],
}

pub(crate) trait Reader: Send + Sync {
    /// From a file's bytes. Errors need not name the file.
    fn read(&self, path: &Path, contents: Vec<u8>) -> Result<Arc<dyn Solvable>>;

    /// The member of a suite that has this name.
    fn generate(&self, _name: &str) -> Result<Arc<dyn Solvable>> {
        Err(foreign_work())
    }

    /// How it reads, as result folders keep it.
    fn options(&self) -> Value;

    /// The reader of work that was begun with these options.
    fn resumed(&self, stored: &Value) -> Result<Arc<dyn Reader>>;
}

impl Domain {
    /// Every component that a configuration may name.
    pub fn components(&self) -> &[ComponentInfo] {
        &self.components
    }

    /// Named sets of components. The first is the tuner's default.
    pub fn pools(&self) -> impl Iterator<Item = (&str, &[String])> {
        self.presets().flat_map(|presets| &presets.pools).map(|(name, components)| (*name, components.as_slice()))
    }

    /// The built-in sets of instances.
    pub fn suites(&self) -> Vec<Suite> {
        (self.suites)()
    }

    /// The suite of this name.
    ///
    /// # Errors
    /// If there is none.
    pub fn suite(&self, name: &str) -> Result<Suite> {
        let mut suites = self.suites();
        match suites.iter().position(|suite| suite.name.eq_ignore_ascii_case(name)) {
            Some(position) => Ok(suites.swap_remove(position)),
            None if suites.is_empty() => Err(Error::input(
                "this program has no built-in instances",
                "give files: with --train to tune, otherwise with --instances",
            )),
            None => Err(Error::unknown("suite", name, &suites.iter().map(|suite| suite.name).collect::<Vec<_>>())),
        }
    }

    /// The names of the built-in configurations and algorithms.
    pub fn solver_names(&self) -> Vec<&'static str> {
        let algorithms = self.vocabulary.algorithms.iter().map(|algorithm| algorithm.name);
        let mut seen = HashSet::new();
        let configs = self.configs().map(|entry| entry.0).chain(self.uniform_choice().map(|_| UNIFORM_CHOICE));
        configs.filter(|name| seen.insert(*name)).chain(algorithms).collect()
    }

    /// The one that solves an instance, unless another is asked for.
    pub fn default_solver_name(&self) -> Option<&'static str> {
        self.builtins().presets.default_config
    }

    /// A built-in solver's YAML as it was written, with its comments.
    ///
    /// # Errors
    /// If there is none of that name.
    pub fn builtin_yaml(&self, name: &str) -> Result<String> {
        let written = self.configs().find(|(known, _)| known.eq_ignore_ascii_case(name));
        let uniform = || self.uniform_choice().filter(|_| UNIFORM_CHOICE.eq_ignore_ascii_case(name));
        match written.map(|(_, yaml)| (*yaml).to_owned()).or_else(|| Some(uniform()?.to_yaml())) {
            Some(yaml) => Ok(yaml),
            None if self.configs().next().is_none() => {
                Err(Error::input(format!("there is no file {}", quoted(name)), "give a YAML file or a tuning folder"))
            }
            None => Algorithm::find(&self.vocabulary.algorithms, name)
                .map(|algorithm| algorithm.solver().to_yaml())
                .map_err(|_| Error::unknown("configuration", name, &self.solver_names())),
        }
    }

    /// The solver of a built-in name, a YAML file, or a tuning folder, which stands for its winner.
    ///
    /// A built-in name comes before a path of that name, which can be written `./best`.
    /// A name that several problems have, such as `best`, stands for that of the instances that it is then run on.
    ///
    /// # Errors
    /// If it is none of those, or the YAML is not valid for this domain.
    pub fn solver(&self, name: impl AsRef<Path>) -> Result<Solver> {
        let (path, text) = (name.as_ref(), name.as_ref().to_string_lossy());
        let is_path = path.exists() || path.extension().is_some() || path.components().count() > 1;
        match self.builtin_yaml(&text) {
            Ok(yaml) => {
                let solver = self.parse_builtin(yaml).map_err(|error| error.at(&text))?;
                // A winner that is built in keeps the tuner's file, with the tuner's name in it.
                let known = self.solver_names().into_iter().find(|known| known.eq_ignore_ascii_case(&text));
                let shared_name = known.filter(|&name| self.configs().filter(|entry| entry.0 == name).count() > 1);
                Ok(Solver { name: known.map_or(solver.name, str::to_owned), shared_name, ..solver })
            }
            Err(_) if path.is_dir() => Solver::load(&path.join("best.yaml"), &self.vocabulary),
            Err(_) if is_path => Solver::load(path, &self.vocabulary),
            Err(unknown) => Err(unknown),
        }
    }

    /// The solver that a YAML text describes. Without a `name` it is called `unnamed`.
    ///
    /// # Errors
    /// If the text is not valid for this domain.
    pub fn solver_from_yaml(&self, text: &str) -> Result<Solver> {
        Solver::parse(text, "unnamed", &self.vocabulary)
    }

    /// [`Self::solver`] for each. Solvers that share a name are called by their paths instead.
    ///
    /// # Errors
    /// As for one.
    pub fn solvers(&self, names: &[impl AsRef<Path>]) -> Result<Vec<Solver>> {
        let mut solvers = names.iter().map(|name| self.solver(name)).collect::<Result<Vec<_>>>()?;
        let distinct = distinct_names(solvers.iter().map(|solver| solver.name.clone()).collect(), names);
        solvers.iter_mut().zip(distinct).for_each(|(solver, name)| solver.name = name);
        Ok(solvers)
    }

    /// The same domain, with another problem as the usual one.
    pub(crate) fn about(&self, problem: usize) -> Self {
        Self { usual: problem, ..self.clone() }
    }

    /// Those of the usual problem.
    pub(crate) fn builtins(&self) -> &Builtins {
        &self.problems[self.usual]
    }

    /// The usual one first.
    pub(crate) fn problem_numbers(&self) -> impl Iterator<Item = usize> + use<> {
        let usual = self.usual;
        std::iter::once(usual).chain((0..self.problems.len()).filter(move |&problem| problem != usual))
    }

    /// Parses each text once, since a portfolio takes longer to parse than a small instance to solve.
    fn parse_builtin(&self, yaml: String) -> Result<Solver> {
        // Never waits: a forked process may have inherited the lock from a thread that it does not have.
        let parsed = || self.parsed.try_lock().ok();
        if let Some(solver) = parsed().and_then(|parsed| parsed.get(&yaml).cloned()) {
            return Ok(solver);
        }
        let solver = Solver::parse(&yaml, "", &self.vocabulary)?;
        if let Some(mut parsed) = parsed() {
            parsed.insert(yaml, solver.clone());
        }
        Ok(solver)
    }

    /// What a tuning on the first pool is set against, if the problem has no reference of its own.
    fn uniform_choice(&self) -> Option<Config> {
        let Presets { pools, reference: None, .. } = &self.builtins().presets else { return None };
        let pool = Vec::from_iter(self.components.iter().filter(|info| pools[0].1.contains(&info.name)).cloned());
        let matrix = vec![vec![1.0 / pool.len() as f64; pool.len()]; pool.len()];
        let chain = Chain::new(pool, [matrix.clone(), matrix]).ok().filter(|chain| !chain.components().is_empty())?;
        Some(Config { name: UNIFORM_CHOICE.to_owned(), description: "Picks any component at random".to_owned(), chain })
    }

    fn presets(&self) -> impl Iterator<Item = &Presets> {
        self.problem_numbers().map(|problem| &self.problems[problem].presets)
    }

    fn configs(&self) -> impl Iterator<Item = &(&'static str, &'static str)> {
        self.presets().flat_map(|presets| &presets.configs)
    }

    pub(crate) fn open(&self, source: &Source) -> Result<Arc<dyn Solvable>> {
        match source {
            Source::Builtin(name) => self.reader.generate(name),
            Source::File(path) => bytes::load(path)
                .and_then(|contents| self.reader.read(path, contents))
                .map_err(|error| error.at(bytes::shown(path))),
            Source::Memory(_) => Err(Error::input(
                "this work was begun on instances that a program built in memory, and one is missing",
                "resume it from that program, with the same instances",
            )),
        }
    }

    /// The domain that reads instances as the stored work did.
    pub(crate) fn resumed(&self, stored: &Value) -> Result<Self> {
        Ok(Self { reader: self.reader.resumed(stored)?, ..self.clone() })
    }
}

impl fmt::Debug for Domain {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "Domain({})", self.name)
    }
}

pub fn foreign_work() -> Error {
    Error::input("this work was begun for another problem", "resume it with the program that began it")
}
