//! Where runs are made: on this machine's threads, or on the ranks of an MPI world.

use clap::ValueEnum;

use super::console::Console;
use super::options::{self, DomainArguments};
use crate::engine::Clock;
use crate::error::Result;
use crate::instances::InstanceCache;
use crate::threads::ThreadPool;
#[cfg(feature = "mpi")]
use crate::workers::cluster::{self, ClusterBackend, Connection, RankInfo, Ranks};
use crate::workers::{Backend, LocalBackend};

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
pub struct Machines {
    /// How many runs to make at once, on each rank [default: one for each core]
    #[arg(long, value_name = "N", value_parser = options::threads())]
    threads: Option<usize>,
    /// Where to make them
    #[arg(long, value_enum, default_value_t)]
    backend: BackendChoice,
}

pub struct Site {
    /// This process's own threads.
    pub workers: ThreadPool,
    #[cfg(feature = "mpi")]
    ranks: Option<Ranks>,
}

impl Machines {
    /// Call it before reading or writing anything: on every rank but the first it works, and never returns.
    pub fn connect<D: DomainArguments>(&self, input: &D, console: &Console) -> Result<Site> {
        let ranks = (self.backend == BackendChoice::Mpi).then(|| self.join::<D>(input, console)).transpose()?;
        #[cfg(not(feature = "mpi"))]
        let None = ranks;
        Ok(Site {
            workers: ThreadPool::new(self.threads)?,
            #[cfg(feature = "mpi")]
            ranks,
        })
    }

    #[cfg(not(feature = "mpi"))]
    fn join<D: DomainArguments>(&self, _: &D, _: &Console) -> Result<std::convert::Infallible> {
        Err(crate::Error::input(
            "this build has no MPI",
            "install Open MPI and libclang (on Debian: openmpi-bin libopenmpi-dev libclang-dev), then build with `--features mpi`",
        ))
    }

    #[cfg(feature = "mpi")]
    fn join<D: DomainArguments>(&self, input: &D, console: &Console) -> Result<Ranks> {
        let connection = Connection::open()?;
        let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
        let info = RankInfo {
            processor: processor(),
            place: format!(
                "{} {}",
                connection.host(),
                status.lines().find(|line| line.starts_with("Cpus_allowed_list")).unwrap_or_default()
            ),
            cores: std::thread::available_parallelism().map_or(1, usize::from),
            threads: self.threads,
        };
        if connection.rank() == 0 {
            return Ranks::gather(connection, info);
        }
        // Rank 0 decides when to stop.
        console.catch_interrupts();
        let given = input.domain();
        let open = move |source: &_, contents, stored: &_| given.resumed(stored)?.reader.read(source, contents);
        let served = cluster::serve(&connection, &info, &D::default_domain().vocabulary, open);
        if let Err(error) = served {
            // Leaving without a goodbye makes the launcher end the other ranks.
            console.note(format!("error: rank {}: {error}", connection.rank()));
            std::process::exit(1);
        }
        drop(connection);
        std::process::exit(0)
    }
}

impl Site {
    /// How many runs are made at once.
    pub fn count(&self) -> usize {
        #[cfg(feature = "mpi")]
        if let Some(ranks) = &self.ranks {
            return ranks.threads().iter().sum();
        }
        self.workers.count()
    }

    #[cfg_attr(not(feature = "mpi"), allow(unused_variables))]
    pub fn into_backend(
        self,
        cache: InstanceCache,
        input: &serde_json::Value,
        clock: Clock,
        console: &Console,
    ) -> Box<dyn Backend> {
        #[cfg(feature = "mpi")]
        if let Some(ranks) = self.ranks {
            if let Some(warning) = mixed_processors(ranks.infos.iter().map(|info| info.processor.as_str()), clock) {
                console.warn(warning);
            }
            return Box::new(ClusterBackend::new(ranks, cache, input));
        }
        Box::new(LocalBackend { workers: self.workers, cache })
    }
}

#[cfg(any(feature = "mpi", test))]
fn mixed_processors<'a>(processors: impl Iterator<Item = &'a str>, clock: Clock) -> Option<String> {
    let kinds = Vec::from_iter(processors.collect::<std::collections::BTreeSet<_>>());
    (kinds.len() > 1 && clock != Clock::Work).then(|| {
        format!(
            "the ranks have different processors ({}), so equal times buy unequal runs\n  help: add --clock work",
            kinds.join("; ")
        )
    })
}

pub fn processor() -> String {
    let description = std::fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let field = |name: &str| {
        description
            .lines()
            .find_map(|line| line.split_once(':').filter(|(key, _)| key.trim() == name))
            .map(|(_, value)| value.trim())
    };
    // Virtual machines give many generations one name.
    match (field("model name"), field("cpu family").zip(field("model"))) {
        (Some(name), Some((family, model))) => format!("{name} (family {family}, model {model})"),
        (name, _) => name.unwrap_or(std::env::consts::ARCH).to_owned(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn different_processors_draw_a_warning_unless_the_clock_counts_work() {
        assert!(mixed_processors(["b", "a", "b"].into_iter(), Clock::Processor).unwrap().contains("(a; b)"));
        assert_eq!(mixed_processors(["a", "b"].into_iter(), Clock::Work), None);
        assert_eq!(mixed_processors(["a", "a"].into_iter(), Clock::Processor), None);
    }
}
