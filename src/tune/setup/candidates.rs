//! From the components and configurations that the user names to the space that is searched.

use crate::config::Solver;
use crate::engine::find_component;
use crate::error::{Error, Result, quoted};
use crate::instances::Domain;
use crate::tune::space::{Genome, Schema, Space};

#[derive(Default, PartialEq)]
pub struct Choices {
    pub schema: Option<Schema>,
    pub components: Vec<String>,
    pub without: Vec<String>,
    pub start_from: Vec<Solver>,
    pub reference: Option<Solver>,
}

/// The fields are those of [`Settings`](crate::tune::plan::Settings).
pub struct Candidates {
    pub space: Space,
    pub start_from: Vec<Genome>,
    pub reference: (String, Genome),
}

impl Choices {
    /// The problem that the components and configurations are for, unless they leave that open. Where they are of
    /// several, it is the first that has the most of them, and the others are refused later.
    pub fn problem(&self, domain: &Domain) -> Option<usize> {
        let votes = |problem: usize| {
            let (catalogue, pools) = (&domain.vocabulary.catalogues[problem], &domain.problems[problem].presets.pools);
            let words = self.components.iter().chain(&self.without);
            let words =
                words.filter(|word| find_pool(pools, word).is_some() || find_component(catalogue, word).is_ok());
            let solvers = self.start_from.iter().chain(&self.reference);
            words.count() + solvers.filter(|solver| domain.own_problem(solver) == Some(problem)).count()
        };
        let votes = Vec::from_iter((0..domain.problems.len()).map(votes));
        let most = votes.iter().max().filter(|&most| votes.iter().any(|other| other < most))?;
        votes.iter().position(|own| own == most)
    }

    /// For the domain's usual problem.
    pub fn candidates(&self, domain: &Domain) -> Result<Candidates> {
        let adapted = |solver: &Solver| {
            let solver = domain.adapted(solver, domain.usual)?;
            if domain.vocabulary.problem_of(&solver.method) != domain.usual && solver.method.chain().is_some() {
                return Err(other_problem(&solver.name, domain));
            }
            Ok(solver)
        };
        let solvers = self.start_from.iter().map(adapted).collect::<Result<Vec<_>>>()?;
        let starts = solvers.iter().map(Solver::chain).collect::<Result<Vec<_>>>()?;
        let reference = match &self.reference {
            None => domain.builtins().presets.reference.map(|name| domain.solver(name)).transpose()?,
            Some(given) => Some(adapted(given)?),
        };
        let reference_chain = reference.as_ref().map(Solver::chain).transpose()?;
        let space = self.space(domain)?.with_copies(&starts.iter().copied().chain(reference_chain).collect::<Vec<_>>());
        let adopt = |(chain, solver): (_, &Solver)| space.adopt(chain).map_err(|error| error.at(&solver.name));
        let start_from = starts.into_iter().zip(&solvers).map(adopt).collect::<Result<Vec<_>>>()?.concat();
        let reference = match reference.as_ref().zip(reference_chain) {
            Some((solver, chain)) => (solver.name.clone(), Genome::of(chain, &space.catalogue)?),
            None => space.uniform_reference(),
        };
        Ok(Candidates { space, start_from, reference })
    }

    fn space(&self, domain: &Domain) -> Result<Space> {
        let (catalogue, pools) = (&domain.vocabulary.catalogues[domain.usual], &domain.builtins().presets.pools);
        let resolve = |words: &[String], option: &str| {
            let expand = |word: &String| find_pool(pools, word).map_or(vec![word.clone()], <[_]>::to_vec);
            let known: Vec<&str> =
                pools.iter().map(|pool| pool.0).chain(catalogue.iter().map(|info| info.name.as_str())).collect();
            let refusal = |name: &str| {
                let is_known = find_component(domain.components(), name).is_ok()
                    || domain.pools().any(|pool| pool.0.eq_ignore_ascii_case(name.trim()));
                if is_known { other_problem(name, domain) } else { Error::unknown("component", name, &known) }
            };
            let find = |name: String| find_component(catalogue, &name).map_err(|_| refusal(&name).at(option));
            words.iter().flat_map(expand).map(find).collect::<Result<Vec<usize>>>()
        };
        let mut pool =
            resolve(if self.components.is_empty() { &pools[0].1 } else { &self.components }, "--components")?;
        let unwanted = resolve(&self.without, "--without")?;
        pool.retain(|id| !unwanted.contains(id));
        Space::new(self.schema.unwrap_or(Schema::Rows(2)), catalogue.to_vec(), pool)
    }
}

fn find_pool<'p>(pools: &'p [(&str, Vec<String>)], word: &str) -> Option<&'p [String]> {
    pools.iter().find(|pool| pool.0.eq_ignore_ascii_case(word.trim())).map(|pool| &pool.1[..])
}

fn other_problem(name: &str, domain: &Domain) -> Error {
    let problem =
        format!("{} is for another problem than {}, which is being tuned", quoted(name), domain.builtins().name);
    Error::input(problem, "keep to the components of one problem; `list components` shows their pools")
}
