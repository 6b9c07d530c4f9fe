//! Joining an MPI world.

use super::connection::Connection;
use super::coordinator::Ranks;
use super::message::RankInfo;
use super::worker::serve;
use crate::engine::Clock;
use crate::error::Result;
use crate::instances::Domain;
use crate::workers::machine::processor;

/// The ranks, on the first. Every other works for it until it has finished, and then gets `None`.
pub fn join(domain: &Domain, threads: Option<usize>) -> Result<Option<Ranks>> {
    let connection = Connection::open()?;
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let allowed_cores = status.lines().find(|line| line.starts_with("Cpus_allowed_list")).unwrap_or_default();
    let info = RankInfo {
        processor: processor(),
        place: format!("{} {allowed_cores}", connection.host()),
        cores: std::thread::available_parallelism().map_or(1, usize::from),
        threads,
    };
    if connection.rank() == 0 {
        return Ranks::gather(connection, info).map(Some);
    }
    serve(&connection, &info, domain).map(|()| None).map_err(|error| {
        let error = error.at(format!("rank {}", connection.rank()));
        // A process that ends without finalising MPI makes the launcher end the other ranks.
        std::mem::forget(connection);
        error
    })
}

/// A warning, if there is cause for one.
pub fn mixed_processors<'a>(processors: impl Iterator<Item = &'a str>, clock: Clock) -> Option<String> {
    let kinds = Vec::from_iter(processors.collect::<std::collections::BTreeSet<_>>());
    (kinds.len() > 1 && clock != Clock::Work).then(|| {
        format!(
            "the ranks have different processors ({}), so equal times buy unequal runs\n  help: add --clock work",
            kinds.join("; ")
        )
    })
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
