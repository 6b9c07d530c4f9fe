//! Matches solvers with instances, in a domain that has several problems.

use std::collections::BTreeSet;

use super::domain::Domain;
use super::info::InstanceInfo;
use super::solvable::Route;
use crate::config::Solver;
use crate::error::{Error, Result};
use crate::event::Monitor;
use crate::text;

impl Domain {
    /// Of the problems that all these instances can be solved as, the one that is best for the most.
    pub(crate) fn problem_for<'r>(&self, instances: impl Iterator<Item = &'r [Route]> + Clone) -> usize {
        let is_open = |problem: &usize| instances.clone().all(|routes| route(routes, *problem).is_some());
        let others = |problem: &usize| instances.clone().filter(|routes| routes[0].problem != *problem).count();
        self.problem_numbers().filter(is_open).min_by_key(others).unwrap_or(self.usual)
    }

    /// The solver, or if it goes by a name that problems share, that of this problem.
    pub(crate) fn adapted(&self, solver: &Solver, problem: usize) -> Result<Solver> {
        let Some(name) = solver.shared_name else { return Ok(solver.clone()) };
        Ok(Solver { name: solver.name.clone(), ..self.about(problem).solver(name)? })
    }

    /// The problem that the solver is for, unless its instances decide that.
    pub(crate) fn own_problem(&self, solver: &Solver) -> Option<usize> {
        solver.shared_name.is_none().then(|| self.vocabulary.problem_of(&solver.method))
    }

    /// The domain whose usual suites are for solvers of these problems. They are its own, unless one of those comes
    /// later: the components of the first problem solve any instance, and the others only their own.
    pub(crate) fn with_suites_for(&self, problems: impl IntoIterator<Item = usize>) -> Self {
        self.about(problems.into_iter().fold(self.usual, usize::max))
    }

    /// An instance's route to this problem, or why it has none.
    pub(crate) fn route_to<'r>(&self, routes: &'r [Route], problem: usize) -> Result<&'r Route> {
        route(routes, problem).ok_or_else(|| {
            let [own, wanted] = [routes[0].problem, problem].map(|problem| self.problems[problem].name);
            Error::input(
                format!("was read as a {own}, which {wanted} components cannot solve"),
                format!("use components for {own}, or say with --problem what else the file holds"),
            )
        })
    }

    /// The remark on how an instance was read, with the routes that it takes to these problems.
    ///
    /// # Errors
    /// If it has no route to one of them.
    pub(crate) fn remark_on(
        &self,
        remark: Option<String>,
        routes: &[Route],
        problems: &[usize],
    ) -> Result<Option<String>> {
        let phrase = |&problem: &usize| {
            let taken = self.route_to(routes, problem)?;
            let whose = || format!("for {} solvers, ", self.problems[problem].name);
            Ok(taken.phrase.as_ref().map(|phrase| if problems.len() > 1 { whose() + phrase } else { phrase.clone() }))
        };
        let phrases = problems.iter().filter_map(|problem| phrase(problem).transpose()).collect::<Result<Vec<_>>>()?;
        Ok(remark.map(|remark| [&[remark][..], &phrases].concat().join("; ")))
    }

    /// Says how each file was read and will be solved, and how many others take a route that is not their best.
    /// Fails if an instance cannot be solved as one of the problems.
    pub(crate) fn announce(
        &self,
        instances: &[InstanceInfo],
        problems: impl Iterator<Item = usize>,
        monitor: &mut Monitor<'_>,
    ) -> Result<()> {
        let problems = Vec::from_iter(BTreeSet::from_iter(problems));
        for InstanceInfo { name, remark, routes, .. } in instances {
            let (place, remark) = remark.clone().map_or((name.clone(), None), |(file, remark)| (file, Some(remark)));
            if let Some(remark) = self.remark_on(remark, routes, &problems).map_err(|error| error.at(&place))? {
                monitor.note(format!("{place}: {remark}"));
            }
        }
        for &problem in &problems {
            let diverted =
                instances.iter().filter(|instance| instance.remark.is_none() && instance.routes[0].problem != problem);
            let mut phrases =
                Vec::from_iter(diverted.filter_map(|instance| route(&instance.routes, problem)?.phrase.as_ref()));
            phrases.sort_unstable();
            for alike in phrases.chunk_by(PartialEq::eq) {
                let (count, name) = (text::counted(alike.len(), "instance"), self.problems[problem].name);
                monitor.note(format!("{count}: for {name} solvers, {}", alike[0]));
            }
        }
        Ok(())
    }
}

fn route(routes: &[Route], problem: usize) -> Option<&Route> {
    routes.iter().find(|route| route.problem == problem)
}
