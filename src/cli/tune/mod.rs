//! `cmcs tune` and `cmcs report`.

mod report;
mod results;
mod sets;
mod setup;
mod verdict;

use std::path::PathBuf;
use std::time::Duration;

use super::console::Console;
use super::options::{self, ClockChoice, DEFAULT_SEED, DomainArguments};
use super::outputs::{self, shell_word};
use super::workers::WorkerArguments;
use crate::error::{Result, printable};
use crate::files::Folder;
use crate::text;
use crate::tune::{self, Budget, Checkpoint, Event, Host, Phase, Progress, Schema, Standing};
pub use results::activity;

const EXAMPLES: &str = "\
Examples:
  cmcs tune --schema cmcs-2row --budget 4h --out first
  cmcs tune --resume first --budget 8h
  cmcs tune --budget 4h --for large --for-time 1s
  cmcs tune --budget 10m --train my-files/ --without Repair
  cmcs tune --budget 20000runs --clock work --seed 7      (the same winner everywhere)";

const FIXED_BY_CHECKPOINT: [&str; 15] = [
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
    /// The whole effort: a duration such as 4h, or a count such as 20000runs
    #[arg(long, value_parser = options::parsed::<Budget>, required_unless_present = "resume")]
    budget: Option<Budget>,
    /// A new folder for the results [default: a new one under cmcs-runs]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Go on with the run in this folder; --budget may raise its total
    #[arg(long, value_name = "DIR", conflicts_with_all = FIXED_BY_CHECKPOINT)]
    resume: Option<PathBuf>,
    /// The seed of all random choices
    #[arg(long, value_name = "N", default_value_t = DEFAULT_SEED)]
    seed: u64,
    /// The winner's name [default: tuned-SCHEMA]
    #[arg(long)]
    name: Option<String>,
    /// The pool: named pools or components (see `list components`) [default: the first pool]
    #[arg(long, value_name = "A,B,C", value_delimiter = ',')]
    components: Vec<String>,
    /// Leave these out of the pool
    #[arg(long, value_name = "A,B,C", value_delimiter = ',')]
    without: Vec<String>,
    /// Put these configurations in the first generation
    #[arg(long, value_name = "CONFIG", num_args = 1..)]
    start_from: Vec<PathBuf>,
    /// Compare the winner with this configuration [default: the published one, or else a uniform choice of components]
    #[arg(long, value_name = "CONFIG")]
    reference: Option<PathBuf>,
    /// The instances that the winner is for: a suite, files or folders [default: medium, or those of --train]
    #[arg(long = "for", value_name = "SUITE|PATH", num_args = 1..)]
    goal: Vec<PathBuf>,
    /// The run length that it is for; the budget decides how near the ladder gets [default: the suite's, or 1s]
    #[arg(long, value_name = "DURATION", value_parser = options::duration)]
    for_time: Option<Duration>,
    /// Suites, files or folders to score every candidate on first [default: training, or the files of --for]
    #[arg(long, value_name = "SUITE|PATH", num_args = 1..)]
    train: Vec<PathBuf>,
    /// Those to report the result on [default: the top suite's twin, or a fifth of your files held out]
    #[arg(long, value_name = "SUITE|PATH", num_args = 1..)]
    validate: Vec<PathBuf>,
    /// One rung, with runs of this length; auto builds a ladder of sizes and lengths
    #[arg(long, value_name = "auto|DURATION", value_parser = run_time, default_value = "auto")]
    run_time: RunTime,
    /// What run lengths are measured in
    #[arg(long, value_enum, default_value_t)]
    clock: ClockChoice,
    /// New candidates in each generation [default: by the budget and the workers]
    #[arg(long, value_name = "N", value_parser = options::count_up_to(20_000))]
    generation_size: Option<usize>,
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
        let workers = self.workers.connect(&self.input.domain(), console)?;
        let pool = workers.start_threads()?;
        let (checkpoint, cache, folder) = match &self.resume {
            Some(path) => self.restore(path, workers.count(&pool), console)?,
            None => self.begin(&pool, workers.count(&pool), console)?,
        };
        let backend = workers.into_backend(
            pool,
            cache,
            &self.input.domain().resumed(&checkpoint.settings.input)?,
            checkpoint.settings.clock,
            &mut console.monitor(),
        )?;
        let mut listener = |event| match event {
            Event::Note(note) => console.note(note),
            Event::Warning(warning) => console.warn(warning),
            Event::Progress(progress) => console.progress(progress.done, &describe(&progress)),
        };
        console.catch_interrupts();
        let host = Host {
            backend: &*backend,
            folder: folder.path(),
            interrupt: &console.interrupt_flag(),
            listener: &mut listener,
            started: console.started,
        };
        let checkpoint = tune::run(checkpoint, host)?;
        console.end_progress();
        let summary = checkpoint.summary()?;
        results::write(folder.path(), &checkpoint.settings, &summary)?;
        if summary.phase != Phase::Done {
            let resume = format!("{} tune --resume {}", outputs::program(), shell_word(folder.path()));
            console.warn(format!("interrupted; the best so far is written\n  help: go on with `{resume}`"));
        }
        report::caveats(&checkpoint.settings, &summary).into_iter().for_each(|caveat| console.note(caveat));
        let winner = summary.finalists[0].config.to_yaml();
        let verdict = verdict::lines(&checkpoint.settings, &summary).join("\n");
        console.print(format!(
            "{verdict}\n\n{winner}\n{}",
            results::listing(folder.path(), &checkpoint.settings, &summary)
        ))
    }
}

/// Short enough to follow the bar on a line of 80 columns.
fn describe(progress: &Progress) -> String {
    let phase = match progress.phase {
        Phase::Calibration => return "calibrating".to_owned(),
        Phase::Search => format!("{} tried", text::count(progress.candidates)),
        Phase::Final => "final".to_owned(),
        Phase::Assessment | Phase::Done => "assessing".to_owned(),
    };
    match progress.standing {
        Some(Standing { leader, reference: Some(reference) }) => {
            format!("{phase}; leader {leader:.3}%, reference {reference:.3}%")
        }
        Some(Standing { leader, .. }) => format!("{phase}; leader {leader:.3}%"),
        None => phase,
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
        let checkpoint = Checkpoint::load(&self.folder)?;
        results::write(&self.folder, &checkpoint.settings, &checkpoint.summary()?)?;
        console.print(printable(&self.folder.join(results::REPORT).to_string_lossy()) + "\n")
    }
}

type Prepared = (Checkpoint, crate::instances::InstanceCache, Folder);
