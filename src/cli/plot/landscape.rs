//! `cmcs plot landscape`.

use std::path::PathBuf;
use std::time::Duration;

use super::output::Output;
use crate::Result;
use crate::cli::console::Console;
use crate::cli::evaluate::attended;
use crate::cli::options::{self, ClockChoice, DEFAULT_SEED, DomainArguments};
use crate::cli::workers::WorkerArguments;
use crate::engine::Clock;
use crate::evaluate::Evaluation;
use crate::instances::Instances;
use crate::plot;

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
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    workers: WorkerArguments,
    #[command(flatten)]
    input: D,
}

impl<D: DomainArguments> Arguments<D> {
    pub fn run(self, console: &Console) -> Result<()> {
        let domain = self.input.domain();
        let workers = self.workers.connect(&domain, console)?;
        self.output.check(false, &[&self.file, &self.config])?;
        options::warn_of_hidden_configs([&self.config].into_iter().chain(&self.reference), &domain, console);
        let evaluation = Evaluation::new([domain.solver(&self.config)?], Instances::files(&domain, [&self.file])?)
            .runs(self.runs)
            .time(self.time)
            .seed(self.seed)
            .clock(self.clock.or(Clock::Processor));
        let reference = self.reference.map(|name| domain.solver(name)).transpose()?;
        self.output.save(plot::landscape(&attended(evaluation, workers, console).landscape(reference)?), console)
    }
}
