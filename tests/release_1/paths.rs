//! Every public item with its signature. The compiler is the judge.

use std::fmt::{Debug, Display};
use std::ops::RangeInclusive;
use std::path::PathBuf;
use std::process::ExitCode;
use std::str::FromStr;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use cmcs::bbqp::{Component, Family, Instance, SearchState, Simd, Solution, builtin_config, generate};
use cmcs::config::Config;
use cmcs::engine::{
    Chain, Clock, ComponentInfo, ComponentKind, Context, Objective, Outcome, Parameter, Problem, Random, Run, Search,
    Sense, Statistics, Stop, StopReason,
};
use cmcs::{Error, ErrorKind, Result};
use serde::Serialize;
use serde::de::DeserializeOwned;

type Start = Search<'static, Instance>;

const _: [fn() -> ExitCode; 2] = [cmcs::cli::main, cmcs::cli::main_for::<Instance>];

const _: fn(String, String) -> Error = Error::input;
const _: fn(Error, u8) -> Error = Error::at;
const _: fn(&Error) -> ErrorKind = Error::kind;
const _: [ErrorKind; 2] = [ErrorKind::Input, ErrorKind::Failure];

const _: [fn(&str) -> Result<Config>; 2] = [builtin_config, Config::from_yaml::<Instance>];
const _: fn(PathBuf) -> Result<Config> = |path| Config::load::<Instance>(path);
const _: fn(&Config) -> String = Config::to_yaml;
const _: fn(Config) -> (String, String, Chain) = |config| (config.name, config.description, config.chain);

const _: fn(&Chain) -> &[ComponentInfo] = Chain::components;
const _: fn(&Chain, Outcome, usize, usize) -> f64 = Chain::probability;
const _: fn(Outcome) = |(Outcome::Success | Outcome::Failure)| ();
const _: fn(Sense) = |(Sense::Maximise | Sense::Minimise)| ();
const _: [Clock; 3] = [Clock::Wall, Clock::Processor, Clock::Work];
const _: [Stop; 2] = [Stop::Time(Duration::ZERO), Stop::Steps(0)];
const _: [StopReason; 5] =
    [StopReason::Time, StopReason::Steps, StopReason::Target, StopReason::Interrupted, StopReason::Finished];
const _: [ComponentKind; 4] = [
    ComponentKind::IdempotentClimber,
    ComponentKind::DeterministicClimber,
    ComponentKind::RandomClimber,
    ComponentKind::Mutation,
];
const _: fn(String, ComponentKind, String) -> ComponentInfo = ComponentInfo::new;
const _: fn(ComponentInfo, Parameter) -> ComponentInfo = ComponentInfo::with;
const _: fn(&ComponentInfo) -> &str = ComponentInfo::name;
const _: fn(String, f64, RangeInclusive<f64>, String) -> Parameter = Parameter::new;
const _: fn(Parameter) -> Parameter = Parameter::whole;

const _: fn(u64, u64) -> Context = Context::standalone;
const _: fn(&mut Context, u64) = Context::charge;
const _: fn(&Context) -> f64 = Context::progress;
const _: fn(&mut Context) -> bool = Context::must_stop;
const _: fn(&mut Context) -> &mut Random = |context| &mut context.random;
const _: fn(u64) -> Random = Random::new;
const _: fn(&mut Random) -> u64 = Random::bits;
const _: fn(&mut Random, usize) -> usize = Random::below;
const _: fn(&mut Random, f64) -> bool = Random::chance;
const _: fn(&mut Random) -> f64 = Random::fraction;

const _: fn(&'static Instance, &'static Chain, Stop) -> Start = Search::new;
const _: fn(Start, u64) -> Start = Search::seed;
const _: fn(Start, Clock) -> Start = Search::clock;
const _: fn(Start, i64) -> Start = Search::target;
const _: fn(Start, Arc<AtomicBool>) -> Start = Search::interrupt;
const _: fn(&Start) -> Result<Run<Instance>> = Search::run;
const _: fn(Run<Instance>) -> (Solution, i64, u64) = |run| (run.solution, run.objective, run.steps);
const _: fn(Run<Instance>) -> (Duration, StopReason, Statistics) = |run| (run.elapsed, run.stopped_by, run.statistics);
const _: fn(&Statistics, Outcome, usize, usize) -> u64 = Statistics::transitions;
const _: [fn(&Statistics, usize) -> u64; 2] = [Statistics::executions, Statistics::successes];
const _: fn(&Statistics, usize) -> f64 = Statistics::seconds;

const _: fn(&str) -> Result<Instance> = Instance::parse;
const _: fn() -> Vec<(ComponentInfo, Component)> = Instance::components;
const _: fn(&mut Component, &[f64]) = Instance::configure;
const _: for<'a> fn(&'a Instance, &mut Context) -> SearchState<'a> = Instance::start;
const _: fn(&Instance, &mut SearchState<'static>, &Component, &mut Context) = Instance::apply;
const _: fn(&Instance, &SearchState<'static>) -> i64 = Instance::value;
const _: fn(&Instance, &SearchState<'static>, &mut Solution) = Instance::save;
const _: fn(&Instance, &mut SearchState<'static>, &Solution) = Instance::restore;
const _: fn(&Instance, &Solution) -> i64 = Instance::objective;
const _: Sense = Instance::SENSE;

const _: fn(&[i64]) -> Result<Instance> = |numbers| Instance::new(numbers, numbers, numbers);
const _: fn(PathBuf) -> Result<Instance> = Instance::load;
const _: [fn(&Instance) -> usize; 2] = [Instance::rows, Instance::columns];
const _: fn(&Instance) -> Simd = Instance::simd;
const _: fn(&mut Instance, Simd) -> Result<()> = Instance::set_simd;
const _: fn(&Instance, &Solution) -> Result<i64> = Instance::value_of;
const _: fn(&[bool], &[bool]) -> Solution = Solution::new;
const _: fn(&Solution) -> [usize; 2] = |solution| [solution.x().len(), solution.y().len()];
const _: [Simd; 4] = [Simd::Avx512, Simd::Avx2, Simd::Neon, Simd::Off];
const _: fn() -> Simd = Simd::detect;
const _: fn(Simd) -> bool = Simd::is_available;
const _: fn(Family, usize, usize, u64) -> Result<Instance> = generate;
const _: [Family; 8] = [
    Family::Random,
    Family::Biclique,
    Family::MaxInduced,
    Family::MaxCut,
    Family::MatrixFactor,
    Family::SparseCut,
    Family::SparseBiclique,
    Family::DoubledQubo,
];

macro_rules! implements {
    ($bounds:tt: $($type:ty),*) => { $(implements!(@one $bounds $type);)* };
    (@one [$($bounds:tt)*] $type:ty) => {
        const _: () = {
            const fn require<T: $($bounds)*>() {}
            require::<$type>()
        };
    };
}

implements!([Send + Sync + Debug]: Instance);
implements!([Send + Sync]: Context, Start, Run<Instance>);
implements!([Send + Sync + Clone + Debug]: Component, Random, Error);
implements!([Send + Sync + Clone + Debug + PartialEq]: Chain, Config, ComponentInfo, Parameter, Solution, Statistics);
implements!([Copy + Debug + Eq]: Clock, ComponentKind, ErrorKind, Family, Outcome, Sense, Simd, Stop, StopReason);
implements!([Serialize + DeserializeOwned]: Clock, ComponentInfo, ComponentKind, Error, ErrorKind);
implements!([Serialize + DeserializeOwned]: Parameter, Sense, Statistics, Stop);
implements!([Serialize + Default + Eq]: Solution, Clock);
implements!([Display]: Family, Simd, StopReason);
implements!([FromStr<Err = Error>]: Family);
implements!([std::error::Error]: Error);
implements!([Objective]: i64, f64);
