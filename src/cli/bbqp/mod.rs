//! BBQP on the command line.

mod generate;
mod subject;
mod verify;

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::console::Console;
use super::domain::{Domain, Suite};
use crate::bbqp::suites::{self, Member};
use crate::bbqp::{BUILTIN_CONFIGS, Instance, Simd};
use crate::engine::{ComponentInfo, Sense, catalogue};
use crate::error::{Error, Result};
use crate::evaluate::{Case, Source, Subject};
use crate::number::Number;

pub struct Bbqp;

#[derive(clap::Subcommand)]
pub enum Command {
    /// Write an instance of one of the testbed's families
    Generate(generate::Arguments),
    /// Recompute the objective of a solution
    Verify(verify::Arguments),
}

impl Command {
    pub fn run(self, console: &Console) -> Result<()> {
        match self {
            Self::Generate(arguments) => arguments.run(console),
            Self::Verify(arguments) => arguments.run(console),
        }
    }
}

#[derive(Clone, Default, PartialEq, Serialize, Deserialize, clap::Args)]
#[command(next_help_heading = "Instances")]
pub struct Input {
    /// Vector instructions; all give the same results
    #[arg(long, value_name = "auto|avx512|avx2|neon|off", value_parser = simd, default_value = "auto")]
    // A run may be resumed on another processor.
    #[serde(skip)]
    simd: SimdChoice,
}

#[derive(Clone, Copy, Default, PartialEq)]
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
    const DEFAULT_CONFIG: Option<&str> = Some("paper-2row");
    const REFERENCE: Option<&str> = Some("paper-2row");

    fn catalogue() -> Vec<ComponentInfo> {
        catalogue::<Instance>()
    }

    fn pools() -> Vec<(&'static str, Vec<String>)> {
        vec![("paper", Self::catalogue().into_iter().map(|info| info.name).collect())]
    }

    fn suites() -> Vec<Suite> {
        let case = |member: &Member| Case {
            name: member.name(),
            family: member.family.to_string(),
            source: Source::Builtin(member.name()),
            checksum: member.checksum.clone(),
            sense: Sense::Maximise,
            best_known: Some(Number::Whole(member.best_known)),
        };
        suites::all()
            .iter()
            .map(|suite| Suite { name: suite.name, time: suite.time, cases: suite.members.iter().map(case).collect() })
            .collect()
    }

    fn open(source: &Source, input: &Input) -> Result<Arc<dyn Subject>> {
        let mut instance = match source {
            Source::Builtin(name) => suites::member(name)?.generate()?,
            Source::File(path) => Instance::load(path)?,
        };
        instance.set_simd(input.simd.0.unwrap_or_else(Simd::detect))?;
        Ok(Arc::new(instance))
    }
}
