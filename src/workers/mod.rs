//! Where runs are made: on threads, or on the ranks of an MPI world.

mod backend;
#[cfg(feature = "mpi")]
mod cluster;
mod machine;

use crate::engine::Clock;
use crate::error::{Error, Result};
use crate::event::Monitor;
use crate::instances::{Domain, InstanceCache};
use crate::threads::ThreadPool;
use backend::LocalBackend;
pub(crate) use backend::{Backend, Batch, Job, RunSettings};
pub(crate) use machine::processor;

/// Where a tuning or an evaluation makes its runs. The default is a thread for each core, and a number converts to so
/// many threads.
#[derive(Default)]
pub struct Workers {
    threads: Option<usize>,
    #[cfg(feature = "mpi")]
    ranks: Option<cluster::Ranks>,
}

impl From<usize> for Workers {
    fn from(threads: usize) -> Self {
        Self {
            threads: Some(threads),
            #[cfg(feature = "mpi")]
            ranks: None,
        }
    }
}

impl Workers {
    /// The ranks that `mpirun` started, each with so many threads, or else one for each of its cores.
    ///
    /// Call it once, on every rank, before reading or writing anything. The first rank gets the workers. Every other
    /// makes runs until those are dropped, and then gets `None`.
    ///
    /// # Errors
    /// If the build lacks the feature `mpi`, if MPI cannot start, or if this rank fails. The process should then end.
    #[cfg_attr(not(feature = "mpi"), expect(unused_variables))]
    pub fn mpi(domain: &Domain, threads: Option<usize>) -> Result<Option<Self>> {
        #[cfg(feature = "mpi")]
        return Ok(cluster::join(domain, threads)?.map(|ranks| Self { threads, ranks: Some(ranks) }));
        #[cfg(not(feature = "mpi"))]
        Err(Error::input(
            "this build has no MPI",
            "install Open MPI and libclang (on Debian: openmpi-bin libopenmpi-dev libclang-dev), then build with `--features mpi`",
        ))
    }

    /// This process's own threads.
    pub(crate) fn start_threads(&self) -> Result<ThreadPool> {
        if self.threads == Some(0) {
            return Err(Error::input("runs need a thread", "give 1 or more").at("--threads"));
        }
        ThreadPool::new(self.threads)
    }

    /// How many runs are made at once.
    pub(crate) fn count(&self, pool: &ThreadPool) -> usize {
        #[cfg(feature = "mpi")]
        if let Some(ranks) = &self.ranks {
            return ranks.threads().iter().sum();
        }
        pool.count()
    }

    #[cfg_attr(not(feature = "mpi"), expect(unused_variables))]
    pub(crate) fn into_backend(
        self,
        pool: ThreadPool,
        cache: InstanceCache,
        domain: &Domain,
        clock: Clock,
        monitor: &mut Monitor<'_>,
    ) -> Result<Box<dyn Backend>> {
        #[cfg(feature = "mpi")]
        if let Some(ranks) = self.ranks {
            if let Some(warning) = cluster::mixed_processors(ranks.infos.iter().map(|info| &*info.processor), clock) {
                monitor.warn(warning);
            }
            return Ok(Box::new(cluster::ClusterBackend::new(ranks, cache, &domain.reader.options())?));
        }
        Ok(Box::new(LocalBackend { pool, cache }))
    }
}
