//! BBQP on the command line.

mod convert;
mod generate;
mod subject;
mod verify;

use std::path::Path;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::console::Console;
use super::domain::{Domain, Suite, shown};
use crate::bbqp::suites::{self, Recipe};
use crate::bbqp::{BUILTIN_CONFIGS, Instance, Simd, classic, components};
use crate::config::Vocabulary;
use crate::engine::{Sense, catalogue};
use crate::error::{Error, Result};
use crate::files::bytes;
use crate::formats::Options;
use crate::instances::{InstanceInfo, Solvable, Source};
use crate::model::Model;
use crate::number::Number;

pub struct Bbqp;

/// See [`Suite::held_out`].
const HELD_OUT: [(&str, &str); 4] = [
    ("training", "validation"),
    ("mixed", "mixed-validation"),
    ("medium-training", "medium-validation"),
    ("large-training", "large-validation"),
];

/// See [`Suite::ladder`].
const LADDERS: [(&str, &[&str]); 2] =
    [("medium", &["training", "medium-training"]), ("large", &["training", "medium-training", "large-training"])];

#[derive(clap::Subcommand)]
pub enum Command {
    /// Write an instance of one of the testbed's families
    Generate(generate::Arguments),
    /// Recompute the objective of a solution
    Verify(verify::Arguments),
    /// Write a file as .bbqp, as a QUBO or as a mixed integer program
    Convert(convert::Arguments),
}

impl Command {
    pub fn run(self, console: &Console) -> Result<()> {
        match self {
            Self::Generate(arguments) => arguments.run(console),
            Self::Verify(arguments) => arguments.run(console),
            Self::Convert(arguments) => arguments.run(console),
        }
    }
}

/// Reads a file, and says how.
fn load(path: &Path, options: &Options, console: &Console) -> Result<Model> {
    let model = bytes::load(path)
        .and_then(|contents| Model::read(contents, path, options))
        .map_err(|error| error.at(shown(path)))?;
    console.note(format!("{}: {}", shown(path), model.remark));
    Ok(model)
}

#[derive(Clone, Default, Serialize, Deserialize, clap::Args)]
#[command(next_help_heading = "Instances")]
pub struct Input {
    #[command(flatten)]
    #[serde(flatten)]
    options: Options,
    /// Vector instructions; all give the same results
    #[arg(long, value_name = "auto|avx512|avx2|neon|off", value_parser = simd, default_value = "auto")]
    // A run may be resumed on another processor.
    #[serde(skip)]
    simd: SimdChoice,
}

#[derive(Clone, Copy, Default)]
struct SimdChoice(Option<Simd>);

fn simd(name: &str) -> std::result::Result<SimdChoice, String> {
    let choice = match Simd::ALL.into_iter().find(|level| level.name().eq_ignore_ascii_case(name)) {
        Some(level) => level.require().map(|()| Some(level)),
        None if name.eq_ignore_ascii_case("auto") => Ok(None),
        None => Err(Error::unknown("level", name, &[&["auto"][..], &Simd::ALL.map(Simd::name)].concat())),
    };
    choice.map(SimdChoice).map_err(|error| error.without_place())
}

impl Domain for Bbqp {
    type Input = Input;

    const CONFIGS: &[(&str, &str)] = BUILTIN_CONFIGS;
    const DEFAULT_CONFIG: Option<&str> = Some("best");
    const REFERENCE: Option<&str> = Some("paper-2row");
    const BENCHMARK: Option<&str> = Some("medium");
    const LOCAL_SEARCH: Option<&str> = Some("tabu");

    fn vocabulary() -> Vocabulary {
        Vocabulary { components: catalogue::<Instance>(), algorithms: classic::algorithms() }
    }

    fn pools() -> Vec<(&'static str, Vec<String>)> {
        let [paper, more] = [components::paper(), components::extended()]
            .map(|entries| entries.into_iter().map(|entry| entry.0.name).collect::<Vec<_>>());
        vec![("paper", paper.clone()), ("extended", [paper, more].concat())]
    }

    fn suites() -> Vec<Suite> {
        let instance = |recipe: &Recipe| InstanceInfo {
            name: recipe.name(),
            family: recipe.family.to_string(),
            source: Source::Builtin(recipe.name()),
            checksum: recipe.checksum.clone(),
            sense: Sense::Maximise,
            best_known: Some(Number::Whole(recipe.best_known)),
            length: recipe.length.unwrap_or(1.0),
            size: recipe.cells(),
        };
        suites::all()
            .iter()
            .map(|suite| Suite {
                name: suite.name,
                time: suite.time,
                instances: suite.recipes.iter().map(instance).collect(),
                held_out: HELD_OUT.iter().find(|pair| pair.0 == suite.name).map(|pair| pair.1),
                ladder: LADDERS.iter().find(|pair| pair.0 == suite.name).map_or(&[], |pair| pair.1),
            })
            .collect()
    }

    fn read(source: &Source, contents: Vec<u8>, input: &Input) -> Result<Arc<dyn Solvable>> {
        let mut model = match source {
            Source::Builtin(name) => Model::plain(suites::recipe(name)?.generate()?),
            Source::File(path) => Model::read(contents, path, &input.options)?,
        };
        model
            .instances
            .iter_mut()
            .try_for_each(|instance| instance.set_simd(input.simd.0.unwrap_or_else(Simd::detect)))?;
        Ok(Arc::new(model))
    }

    fn on_this_machine(stored: Input, given: &Input) -> Input {
        Input { simd: given.simd, ..stored }
    }
}
