//! The options that say where runs are made.

use clap::ValueEnum;

use super::console::Console;
use super::options;
use crate::Result;
use crate::instances::Domain;
use crate::workers::Workers;

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub enum BackendChoice {
    /// This machine's cores
    #[default]
    Threads,
    /// The ranks that mpirun started, each with its threads
    Mpi,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Workers")]
pub struct WorkerArguments {
    /// How many runs to make at once, on each rank [default: one for each core]
    #[arg(long, value_name = "N", value_parser = options::threads())]
    threads: Option<usize>,
    /// Where to make them
    #[arg(long, value_enum, default_value_t)]
    backend: BackendChoice,
}

impl WorkerArguments {
    /// Call it before reading or writing anything: on every rank but the first it works, and never returns.
    pub fn connect(&self, domain: &Domain, console: &Console) -> Result<Workers> {
        if self.backend == BackendChoice::Threads {
            return Ok(self.threads.map(Workers::from).unwrap_or_default());
        }
        // Rank 0 decides when the others stop.
        console.catch_interrupts();
        Ok(Workers::mpi(domain, self.threads)?.unwrap_or_else(|| std::process::exit(0)))
    }
}
