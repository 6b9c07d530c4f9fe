//! `cmcs evaluate`.

use std::path::PathBuf;
use std::time::Duration;

use super::console::Console;
use super::options::{self, ClockChoice, DEFAULT_SEED, DomainArguments, Given};
use super::outputs::{DEFAULT_FOLDER, shell_word};
use super::workers::WorkerArguments;
use crate::Result;
use crate::config::Solver;
use crate::engine::Clock;
use crate::evaluate::{BestKnown, Evaluation};
use crate::instances::{Domain, Instances};
use crate::workers::Workers;

const EXAMPLES: &str = "\
Examples:
  cmcs evaluate first/best.yaml paper-2row --suite medium-validation --time 100ms --runs 4
  cmcs evaluate paper-vns paper-2row --suite medium --out medium
  cmcs evaluate --resume medium
  cmcs evaluate paper-2row --instances my-files/ --time 100ms --json";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments<D: DomainArguments> {
    /// YAML files or built-in names
    #[arg(value_name = "CONFIG", required_unless_present = "resume")]
    configs: Vec<PathBuf>,
    /// Keep each run as it finishes, and the tables, in this new folder
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Go on with the evaluation in this folder
    #[arg(long, value_name = "DIR", conflicts_with_all = ["configs", "out", "suite", "instances", "time", "runs", "seed", "clock", "best_known"])]
    resume: Option<PathBuf>,
    /// Where the files of the resumed work are now, if they did not move with its folder
    #[arg(long, value_name = "PATH", num_args = 1.., requires = "resume")]
    files_in: Vec<PathBuf>,
    /// Print one JSON object, with every run
    #[arg(long, group = "style")]
    json: bool,
    /// Print CSV, with a row for every run
    #[arg(long, group = "style")]
    csv: bool,
    /// Print the tables as Markdown
    #[arg(long, group = "style")]
    markdown: bool,
    /// Print the tables as LaTeX
    #[arg(long, group = "style")]
    latex: bool,
    #[command(flatten)]
    runs: RunOptions<D>,
}

/// Which runs to make.
#[derive(clap::Args)]
pub struct RunOptions<D: DomainArguments> {
    /// A built-in suite of instances [default: validation, or qubo-validation]
    #[arg(long, value_name = "NAME")]
    suite: Option<String>,
    /// Instance files, or folders of them
    #[arg(long, value_name = "PATH", num_args = 1.., conflicts_with = "suite")]
    pub instances: Vec<PathBuf>,
    /// A table of instance names and the values to measure their gaps from
    #[arg(long, value_name = "FILE")]
    pub best_known: Option<PathBuf>,
    /// The length of each run [default: the suite's own (see `list suites`); 1s for files]
    #[arg(long, value_name = "DURATION", value_parser = options::duration)]
    time: Option<Duration>,
    /// Runs of each configuration on each instance [default: 1; 3 for a convergence plot]
    #[arg(long, value_name = "N", value_parser = options::count_up_to(1_000_000))]
    runs: Option<usize>,
    /// The seed that the runs' seeds come from
    #[arg(long, value_name = "N", default_value_t = DEFAULT_SEED)]
    seed: u64,
    /// What --time is measured in
    #[arg(long, value_enum, default_value_t)]
    clock: ClockChoice,
    #[command(flatten)]
    workers: WorkerArguments,
    #[command(flatten)]
    input: D,
}

impl<D: DomainArguments> RunOptions<D> {
    pub fn connect(&self, console: &Console) -> Result<(Domain, Workers)> {
        let domain = self.input.domain();
        let workers = self.workers.connect(&domain, console)?;
        Ok((domain, workers))
    }

    /// Whether the user said on what, how long or how often to run.
    pub fn are_chosen(&self) -> bool {
        self.suite.is_some() || !self.instances.is_empty() || self.time.is_some() || self.runs.is_some()
    }

    pub fn evaluation<'a>(&self, solvers: Vec<Solver>, domain: &Domain, default_runs: usize) -> Result<Evaluation<'a>> {
        let instances = match &self.suite {
            Some(name) => Instances::suite(domain, name)?,
            None => options::instances(domain, &self.instances)?,
        };
        // Whatever --instances names, even a suite, is run for the time of files.
        let time = self.time.or((!self.instances.is_empty()).then_some(Duration::from_secs(1)));
        Ok(Evaluation::new(solvers, instances)
            .given(time, Evaluation::time)
            .given(self.best_known.as_ref().map(BestKnown::read).transpose()?, Evaluation::best_known)
            .runs(self.runs.unwrap_or(default_runs))
            .seed(self.seed)
            .clock(self.clock.or(Clock::Processor)))
    }
}

/// The evaluation on these workers, shown on the terminal.
pub fn attended<'a>(evaluation: Evaluation<'a>, workers: Workers, console: &'a Console) -> Evaluation<'a> {
    evaluation.workers(workers).interrupt(console.interrupt_flag()).observe(|event| console.observe(event))
}

impl<D: DomainArguments> Arguments<D> {
    pub fn run(self, console: &Console) -> Result<()> {
        let (domain, workers) = self.runs.connect(console)?;
        options::warn_of_hidden_configs(&self.configs, &domain, console);
        let evaluation = match &self.resume {
            Some(folder) => Evaluation::resume(folder, options::places(&domain, &self.files_in)?),
            None => self.runs.evaluation(domain.solvers(&self.configs)?, &domain, 1)?,
        };
        let evaluation = evaluation.given(self.out.as_ref(), Evaluation::folder).records_in(DEFAULT_FOLDER);
        let comparison = attended(evaluation, workers, console).run()?;
        let ((made, planned), folder) = (comparison.run_counts(), self.resume.as_ref().or(self.out.as_ref()));
        if made < planned {
            let resume = |folder| {
                format!("\n  help: go on with `{} evaluate --resume {}`", console.program(), shell_word(folder))
            };
            let help = folder.map_or(String::new(), resume);
            console.warn(format!("interrupted after {made} of {planned} runs{help}"));
        }
        let text = if self.json {
            comparison.to_json() + "\n"
        } else if self.csv {
            comparison.to_csv()
        } else if self.markdown {
            comparison.to_markdown()
        } else if self.latex {
            comparison.to_latex()
        } else {
            comparison.to_string()
        };
        if folder.is_some() {
            console.print(text)
        } else {
            console.print_or_keep(&text, || comparison.to_json() + "\n")
        }
    }
}
