//! `cmcs plot landscape`.

use std::path::PathBuf;
use std::time::Duration;

use crate::cli::console::Console;
use crate::cli::options::{self, ClockChoice, DEFAULT_SEED, DomainArguments};
use crate::cli::site::Machines;
use crate::cli::{evaluate, instances, outputs};
use crate::config::Method;
use crate::engine::{Clock, Limits, Stop, StopReason};
use crate::error::{Error, Result};
use crate::evaluate::{Comparison, Experiment, curves};
use crate::instances::{Request, SolutionView};
use crate::plot::{Format, landscape};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  cmcs plot landscape my.bbqp --config flip-float --runs 500 -o landscape.svg")]
pub struct Arguments<D: DomainArguments> {
    /// The instance
    file: PathBuf,
    /// What finds the local optima; a multi-start algorithm makes one start in each run
    #[arg(long, default_value = D::LOCAL_SEARCH, required = D::LOCAL_SEARCH.is_none())]
    config: PathBuf,
    /// What finds the solution that distances and gaps are measured from, in fifty times --time
    #[arg(long, value_name = "CONFIG", default_value = D::default_domain().default_solver_name())]
    reference: Option<PathBuf>,
    /// How many to find
    #[arg(long, value_name = "N", value_parser = options::count_up_to(100_000), default_value_t = 1000)]
    runs: usize,
    /// The longest that a run may take
    #[arg(long, value_name = "DURATION", value_parser = options::duration, default_value = "100ms")]
    time: Duration,
    /// The seed that the runs' seeds come from
    #[arg(long, value_name = "N", default_value_t = DEFAULT_SEED)]
    seed: u64,
    /// What --time is measured in
    #[arg(long, value_enum, default_value_t)]
    clock: ClockChoice,
    /// The picture: .svg or .png
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    #[command(flatten)]
    machines: Machines,
    #[command(flatten)]
    input: D,
}

impl<D: DomainArguments> Arguments<D> {
    pub fn run(self, console: &Console) -> Result<()> {
        let site = self.machines.connect::<D>(&self.input, console)?;
        Format::of(&self.output)?;
        outputs::check_file(&self.output, &[&self.file, &self.config])?;
        let mut solver = D::default_domain().solver(&self.config)?;
        if let Method::Algorithm(algorithm) = &mut solver.method {
            algorithm
                .parameters
                .iter_mut()
                .filter(|parameter| parameter.name == "multi_start")
                .for_each(|parameter| parameter.value = 0.0);
        }
        let mut cache = instances::cache([], &self.input.domain());
        instances::add::<D>(&mut cache, std::slice::from_ref(&self.file), &self.input, &site.workers, console)?;
        let [instance] = &cache.instances[..] else {
            return Err(Error::input("a landscape is that of one instance", "give one file").at(self.file.display()));
        };
        let title = format!("Landscape of {} under {}", instance.name, solver.name);
        let clock = self.clock.or(Clock::Processor);
        let experiment = Experiment {
            solvers: vec![solver],
            instances: cache.instances.clone(),
            runs: self.runs,
            seed: self.seed,
            time: self.time,
            clock,
        };
        let reference = |config: &PathBuf| {
            let limits = Limits { clock, ..Limits::new(Stop::Time(self.time.saturating_mul(50)), self.seed) };
            cache.get(0)?.solve(
                &D::default_domain().solver(config)?.method,
                &Request { limits, target: None, threads: 1, in_full: true },
            )
        };
        let reference = self.reference.as_ref().map(reference).transpose()?;
        let backend = site.into_backend(cache, &self.input.domain().reader.options(), clock, console);
        let (mut finished, mut found) = (Vec::new(), Vec::new());
        evaluate::carry_out(&experiment, &*backend, &mut finished, console, |runs| {
            let variables =
                |answer: &SolutionView| SolutionView { variables: answer.variables.clone(), ..SolutionView::default() };
            found.extend(runs.iter().filter_map(|run| {
                Some((run.job, run.trial.objective.to_f64(), variables(run.trial.solution.as_ref()?)))
            }));
            Ok(())
        })?;
        found.sort_by_key(|run| run.0);
        let cut_short = finished.iter().filter(|run| run.trial.stopped_by == Some(StopReason::Time)).count();
        if cut_short > 0 && experiment.solvers[0].method.chain().is_none() {
            console
                .warn(format!("{cut_short} of the runs ran out of time before a local optimum\n  help: raise --time"));
        }
        let mut baseline = Comparison::new(&experiment, &finished).baselines.swap_remove(0);
        let reference = reference.and_then(|trial| {
            baseline.observe(trial.objective);
            Some((trial.objective.to_f64(), trial.solution?))
        });
        let candidates = found
            .iter()
            .map(|(_, value, answer)| (*value, answer))
            .chain(reference.iter().map(|(value, answer)| (*value, answer)));
        let best = candidates.min_by(|a, b| baseline.gap(a.0).total_cmp(&baseline.gap(b.0)));
        let points = found
            .iter()
            .filter_map(|(_, value, answer)| Some((curves::distance(answer, best?.1) as f64, baseline.gap(*value))));
        landscape::scatter(&title, &points.collect::<Vec<_>>()).save(&self.output)
    }
}
