//! `cmcs solve`.

use std::path::PathBuf;
use std::sync::atomic::Ordering;
use std::time::{Duration, Instant};

use super::console::Console;
use super::domain::{Domain, shown};
use super::options::{self, ClockChoice, DEFAULT_SEED};
use super::outputs;
use crate::config::{Method, Solver};
use crate::engine::{Clock, Limits, Stop, StopReason, derive_seed};
use crate::error::{Error, Result, quoted};
use crate::instances::{Request, Solvable, Source, Trial};
use crate::number::Number;
use crate::threads::ThreadPool;
use crate::{files, text};

const EXAMPLES: &str = "\
Examples:
  cmcs solve my.bbqp
  cmcs solve my.bbqp --config first/best.yaml --time 10s --threads 4 -o solution.json
  cmcs solve plants.csv --problem biclique
  zcat graph.txt.gz | cmcs solve - --problem max-cut
  cmcs solve my.bbqp --steps 100000 --seed 7 --json";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments<D: Domain> {
    /// The instance, or - for standard input
    file: PathBuf,
    /// A YAML file or a built-in name
    #[arg(long, default_value = D::DEFAULT_CONFIG, required = D::DEFAULT_CONFIG.is_none())]
    config: PathBuf,
    /// How long to search
    #[arg(long, value_name = "DURATION", value_parser = options::duration, default_value = "1s")]
    time: Duration,
    /// Stop after this many steps on each thread instead
    #[arg(long, value_name = "N", conflicts_with = "time")]
    steps: Option<u64>,
    /// Stop early at a solution that is this good
    #[arg(long, value_name = "VALUE", allow_hyphen_values = true, value_parser = number)]
    target: Option<Number>,
    /// The seed of the random numbers
    #[arg(long, value_name = "N", default_value_t = DEFAULT_SEED)]
    seed: u64,
    /// Search on this many cores, and keep the best result
    #[arg(long, value_name = "N", value_parser = options::threads(), default_value_t = 1)]
    threads: usize,
    /// What --time is measured in
    #[arg(long, value_enum, default_value_t)]
    clock: ClockChoice,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    /// Also write the solution to this file
    #[arg(short, long, value_name = "SOLUTION")]
    output: Option<PathBuf>,
    #[command(flatten)]
    input: D::Input,
}

fn number(text: &str) -> std::result::Result<Number, String> {
    let real = || text.parse().ok().filter(|real: &f64| real.is_finite()).map(Number::Real);
    text.parse().ok().map(Number::Whole).or_else(real).ok_or_else(|| format!("{} is not a number", quoted(text)))
}

impl<D: Domain> Arguments<D> {
    pub fn run(self, console: &Console) -> Result<()> {
        let solver = D::solver(&self.config)?;
        if let Some(output) = &self.output {
            outputs::check_file(output, &[&self.file, &self.config])?;
        }
        let solvable = D::open(&Source::File(self.file.clone()), &self.input)?;
        if let Some(remark) = solvable.remark() {
            console.note(format!("{}: {remark}", shown(&self.file)));
        }
        console.catch_interrupts();
        let trial = self.search(&*solvable, &solver, console)?;
        // Printed first, so that a full disk does not lose the solution.
        let printed = console.print(self.report(&*solvable, &solver, &trial));
        let mut solution = trial.solution_file();
        solution["input"] = serde_json::json!(self.input);
        self.output.as_ref().map_or(Ok(()), |output| files::write_json(output, &solution)).and(printed)
    }

    /// Independent searches, one on each thread, unless the algorithm shares one. The first has the user's seed.
    fn search(&self, solvable: &dyn Solvable, solver: &Solver, console: &Console) -> Result<Trial> {
        let stop = self.steps.map_or(Stop::Time(self.time), Stop::Steps);
        let is_shared = matches!(&solver.method, Method::Algorithm(algorithm) if algorithm.is_threaded);
        let (searches, threads) = if is_shared { (1, self.threads) } else { (self.threads, 1) };
        let search = |thread: usize, cancel: &std::sync::Arc<std::sync::atomic::AtomicBool>| {
            let seed = if thread == 0 { self.seed } else { derive_seed(self.seed, thread as u64) };
            let limits = Limits { stop, seed, clock: self.clock.or(Clock::Wall), interrupt: Some(cancel.clone()) };
            let trial =
                solvable.solve(&solver.method, &Request { limits, target: self.target, threads, in_full: true })?;
            if trial.stopped_by == Some(StopReason::Target) {
                cancel.store(true, Ordering::Relaxed);
            }
            Ok(trial)
        };
        let (mut trials, started) = (Vec::new(), Instant::now());
        ThreadPool::new(Some(searches))?.run(searches, search, |finished| {
            trials.extend(finished);
            if self.steps.is_none() && self.time > Duration::from_secs(3) {
                console.progress(started.elapsed().div_duration_f64(self.time), || "searching".to_owned());
            }
            Ok(console.flow())
        })?;
        trials.sort_by_key(|(thread, _)| *thread);
        let combine = |first: Trial, second: Trial| {
            let (steps, seconds) = (first.steps + second.steps, first.seconds.max(second.seconds));
            let stopped_by =
                if second.stopped_by == Some(StopReason::Target) { second.stopped_by } else { first.stopped_by };
            Trial {
                steps,
                seconds,
                stopped_by,
                ..if solvable.sense().improves(second.objective, first.objective) { second } else { first }
            }
        };
        trials
            .into_iter()
            .map(|(_, trial)| trial)
            .reduce(combine)
            .ok_or_else(|| Error::failure("interrupted before the search began", "run it again"))
    }

    fn report(&self, solvable: &dyn Solvable, solver: &Solver, trial: &Trial) -> String {
        let stopped_by = trial.stopped_by.unwrap_or(StopReason::Finished).to_string();
        let answer = trial.answer.clone().unwrap_or_default();
        if self.json {
            let mut report = serde_json::json!({
                            "objective": trial.objective,
                            "optimal": trial.is_optimal(),
                            "steps": trial.steps,
                            "seconds": trial.seconds,
                            "stopped_by": stopped_by,
                            "config": solver.name,
                            "seed": self.seed,
            "input": self.input,
            });
            if let Some(bound) = trial.bound {
                report["bound"] = serde_json::json!(bound);
            }
            let circumstances = solvable.circumstances().into_iter().map(|(key, value)| (key.to_owned(), value.into()));
            circumstances.chain(answer.fields).for_each(|(key, value)| report[key] = value);
            return format!("{report}\n");
        }
        let mut table = text::Table::new(2, ["objective".to_owned(), trial.objective.to_string()]);
        if let Some(bound) = trial.bound {
            table.push([
                "bound".to_owned(),
                format!("{bound}{}", if trial.is_optimal() { ", so this is optimal" } else { "" }),
            ]);
        }
        answer.lines.into_iter().for_each(|line| table.push(<[String; 2]>::from(line)));
        table.push([
            "steps",
            &format!("{} in {}", text::count(trial.steps), text::duration(Duration::from_secs_f64(trial.seconds))),
        ]);
        table.push(["stopped by", &stopped_by]);
        table.push(["config", &format!("{}, seed {}", solver.name, self.seed)]);
        solvable.circumstances().into_iter().for_each(|(key, value)| table.push([key, &value]));
        table.plain()
    }
}
