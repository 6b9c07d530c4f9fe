//! `cmcs tune` and `cmcs report`.

use std::path::PathBuf;
use std::time::Duration;

use super::console::Console;
use super::options::{self, ClockChoice, DEFAULT_SEED, DomainArguments, Given};
use super::outputs::{DEFAULT_FOLDER, shell_word};
use super::workers::WorkerArguments;
use crate::Result;
use crate::config::Solver;
use crate::engine::Clock;
use crate::evaluate::BestKnown;
use crate::instances::Domain;
use crate::text::printable;
use crate::tune::{Budget, Schema, Tuned, Tuner};

const EXAMPLES: &str = "\
Examples:
  cmcs tune --schema cmcs-2row --budget 4h --out first
  cmcs tune --resume first --budget 8h
  cmcs tune --budget 4h --for large --for-time 1s
  cmcs tune --budget 1h --problem qubo
  cmcs tune --budget 4h --portfolio 4 --components extended --train varied
  cmcs tune --budget 10m --train my-files/ --without Repair
  cmcs tune --budget 20000runs --clock work --seed 7      (the same winner everywhere)";

const FIXED_BY_CHECKPOINT: [&str; 17] = [
    "portfolio",
    "best_known",
    "reference",
    "schema",
    "out",
    "seed",
    "name",
    "components",
    "without",
    "start_from",
    "train",
    "validate",
    "goal",
    "for_time",
    "run_time",
    "clock",
    "generation_size",
];

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments<D: DomainArguments> {
    /// The kind of configuration to design (see `list schemas`)
    #[arg(long, value_parser = options::parsed::<Schema>, default_value = "cmcs-2row")]
    schema: Schema,
    /// Design up to so many chains that complement each other, and a rule that chooses among them [default: 1]
    #[arg(long, value_name = "N", value_parser = options::count_up_to(8))]
    portfolio: Option<usize>,
    /// The whole effort: a duration such as 4h, or a count such as 20000runs
    #[arg(long, value_parser = options::parsed::<Budget>, required_unless_present = "resume")]
    budget: Option<Budget>,
    /// A new folder for the results [default: a new one under cmcs-runs]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Go on with the run in this folder; --budget may raise its total
    #[arg(long, value_name = "DIR", conflicts_with_all = FIXED_BY_CHECKPOINT)]
    resume: Option<PathBuf>,
    /// Where the files of the resumed work are now, if they did not move with its folder
    #[arg(long, value_name = "PATH", num_args = 1.., requires = "resume")]
    files_in: Vec<PathBuf>,
    /// The seed of all random choices
    #[arg(long, value_name = "N", default_value_t = DEFAULT_SEED)]
    seed: u64,
    /// The winner's name [default: tuned-SCHEMA]
    #[arg(long)]
    name: Option<String>,
    /// The pool: named pools or components (see `list components`) [default: the problem's first pool]
    #[arg(long, value_name = "A,B,C", value_delimiter = ',')]
    components: Vec<String>,
    /// Leave these out of the pool
    #[arg(long, value_name = "A,B,C", value_delimiter = ',')]
    without: Vec<String>,
    /// Put these configurations in the first generation
    #[arg(long, value_name = "CONFIG", num_args = 1..)]
    start_from: Vec<PathBuf>,
    /// Compare the winner with this configuration [default: paper-2row for BBQP, annealing for QUBO, or else a uniform choice of components]
    #[arg(long, value_name = "CONFIG")]
    reference: Option<PathBuf>,
    /// The instances that the winner is for: a suite, files or folders [default: the problem's medium suite, or those of --train]
    #[arg(long = "for", value_name = "SUITE|PATH", num_args = 1..)]
    goal: Vec<PathBuf>,
    /// The run length that it is for; the budget decides how near the ladder gets [default: the suite's, or 1s]
    #[arg(long, value_name = "DURATION", value_parser = options::duration)]
    for_time: Option<Duration>,
    /// Suites, files or folders to score every candidate on first [default: the problem's training suite, or the files of --for]
    #[arg(long, value_name = "SUITE|PATH", num_args = 1..)]
    train: Vec<PathBuf>,
    /// Those to report the result on [default: the top suite's twin, or a fifth of your files held out]
    #[arg(long, value_name = "SUITE|PATH", num_args = 1..)]
    validate: Vec<PathBuf>,
    /// A table of instance names and the values to measure their gaps from
    #[arg(long, value_name = "FILE")]
    best_known: Option<PathBuf>,
    /// One rung, with runs of this length; auto builds a ladder of sizes and lengths
    #[arg(long, value_name = "auto|DURATION", value_parser = run_time, default_value = "auto")]
    run_time: RunTime,
    /// What run lengths are measured in
    #[arg(long, value_enum, default_value_t)]
    clock: ClockChoice,
    /// New candidates in each generation [default: by the budget and the workers]
    #[arg(long, value_name = "N", value_parser = options::count_up_to(20_000))]
    generation_size: Option<usize>,
    /// Do not first try a problem's components for wrong values
    #[arg(long, hide = !D::IS_CHECKED)]
    no_check: bool,
    #[command(flatten)]
    workers: WorkerArguments,
    #[command(flatten)]
    input: D,
}

#[derive(Clone, Copy)]
struct RunTime(Option<Duration>);

fn run_time(text: &str) -> std::result::Result<RunTime, String> {
    (!text.eq_ignore_ascii_case("auto")).then(|| options::duration(text)).transpose().map(RunTime)
}

impl<D: DomainArguments> Arguments<D> {
    pub fn run(self, console: &Console) -> Result<()> {
        let domain = self.input.domain();
        let workers = self.workers.connect(&domain, console)?;
        options::warn_of_hidden_configs(self.start_from.iter().chain(&self.reference), &domain, console);
        let tuner = match &self.resume {
            Some(folder) => Tuner::resume(folder, options::places(&domain, &self.files_in)?),
            None => self.tuner(&domain)?,
        };
        let words = std::iter::once(console.program()).chain(console.arguments.iter().skip(1).map(shell_word));
        let tuned = (tuner.given(self.budget, Tuner::budget))
            .command(words.collect::<Vec<_>>().join(" "))
            .check(!self.no_check)
            .workers(workers)
            .interrupt(console.interrupt_flag())
            .observe(|event| console.observe(event))
            .run()?;
        console.end_progress();
        if let Some(folder) = tuned.folder().filter(|_| !tuned.is_finished()) {
            let resume = format!("{} tune --resume {}", console.program(), shell_word(folder));
            console.warn(format!("interrupted; the best so far is written\n  help: go on with `{resume}`"));
        }
        tuned.caveats().into_iter().for_each(|caveat| console.note(caveat));
        console.print(tuned)
    }

    fn tuner<'a>(&self, domain: &Domain) -> Result<Tuner<'a>> {
        // An error then names the argument.
        let start = |path: &PathBuf| -> Result<Solver> {
            let mut solver = domain.solver(path)?;
            solver.name = path.display().to_string();
            Ok(solver)
        };
        Ok(Tuner::new(options::instances(domain, &self.train)?)
            .goal(options::instances(domain, &self.goal)?)
            .validate(options::instances(domain, &self.validate)?)
            .schema(self.schema)
            .seed(self.seed)
            .components(&self.components)
            .without(&self.without)
            .clock(self.clock.or(Clock::Processor))
            .start_from(self.start_from.iter().map(start).collect::<Result<Vec<_>>>()?)
            .given(self.reference.as_ref().map(|name| domain.solver(name)).transpose()?, Tuner::reference)
            .given(self.best_known.as_ref().map(BestKnown::read).transpose()?, Tuner::best_known)
            .given(self.portfolio, Tuner::portfolio)
            .given(self.name.as_ref(), Tuner::name)
            .given(self.for_time, Tuner::goal_time)
            .given(self.run_time.0, Tuner::run_time)
            .given(self.generation_size, Tuner::generation_size)
            .folder_under(DEFAULT_FOLDER)
            .given(self.out.as_ref(), Tuner::folder))
    }
}

#[derive(clap::Args)]
#[command(after_help = "Example:\n  cmcs report first")]
pub struct ReportArguments {
    /// A folder that `tune` wrote, or is writing
    #[arg(value_name = "DIR")]
    folder: PathBuf,
}

impl ReportArguments {
    pub fn run(self, console: &Console) -> Result<()> {
        let report = Tuned::load(&self.folder)?.write_report(&self.folder)?;
        console.print(printable(&report.to_string_lossy()) + "\n")
    }
}
