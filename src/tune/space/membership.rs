//! A schema over a pool of components: which candidates belong.

use serde::{Deserialize, Serialize};

use super::genome::{Genome, Row, WHOLE};
use super::schema::Schema;
use super::values::first_value;
use crate::config::UNIFORM_CHOICE;
use crate::engine::{Chain, ComponentInfo, Outcome, Random};
use crate::error::{Error, Result};
use crate::order::ordered_map;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Space {
    pub schema: Schema,
    /// All of the problem's components, then any further copies of them.
    pub catalogue: Vec<ComponentInfo>,
    /// The positions of those that candidates may use, in order.
    pub pool: Vec<usize>,
}

impl Space {
    pub fn new(schema: Schema, catalogue: Vec<ComponentInfo>, mut pool: Vec<usize>) -> Result<Self> {
        pool.retain(|&id| Some(catalogue[id].name.as_str()) != schema.excluded());
        pool.sort_unstable();
        pool.dedup();
        let space = Self { schema, catalogue, pool };
        for (climbs, what) in [(true, "hill climber"), (false, "mutation")] {
            if space.of_kind(climbs).is_empty() {
                let offered =
                    space.catalogue.iter().filter(|info| info.kind.climbs() == climbs).map(|info| info.name.as_str());
                let help = match offered.collect::<Vec<_>>().join(", ") {
                    none if none.is_empty() => format!("give the problem a {what}"),
                    names => format!("allow one of {names} in --components and --without"),
                };
                return Err(Error::input(format!("the pool of components has no {what}"), help));
            }
        }
        Ok(space)
    }

    /// Lets candidates hold a component as often as `chains` do, and twice if it has parameters.
    pub fn with_copies(mut self, chains: &[&Chain]) -> Self {
        let evolves = !matches!(self.schema, Schema::Vns | Schema::OpProb);
        for id in 0..self.catalogue.len() {
            let (original, is_pooled) = (self.catalogue[id].clone(), evolves && self.pool.contains(&id));
            let parts = chains.iter().flat_map(|chain| chain.parts());
            let uses =
                parts.map(|part| part.chain.components().iter().filter(|info| info.base == original.base).count());
            for number in 2..=uses.fold(1 + usize::from(is_pooled && !original.parameters.is_empty()), usize::max) {
                self.pool.extend(is_pooled.then_some(self.catalogue.len()));
                self.catalogue.push(ComponentInfo { name: format!("{}-{number}", original.base), ..original.clone() });
            }
        }
        self
    }

    /// Gives a component values scattered around its defaults.
    pub fn draw_values(&self, genome: &mut Genome, id: usize, random: &mut Random) {
        let values: Vec<f64> =
            self.catalogue[id].parameters.iter().map(|parameter| first_value(parameter, random)).collect();
        genome.values.extend((!values.is_empty()).then_some((id, values)));
    }

    /// The pool's hill climbers, or its mutations.
    pub fn of_kind(&self, climbs: bool) -> Vec<usize> {
        self.pool.iter().copied().filter(|&id| self.catalogue[id].kind.climbs() == climbs).collect()
    }

    pub fn allows(&self, from: usize, outcome: Outcome, to: usize) -> bool {
        from != to || self.catalogue[from].kind.may_repeat_after(outcome)
    }

    /// A plain candidate in the schema's form. Both of two stages begin alike.
    pub fn completed(&self, plain: Genome) -> Genome {
        /// As in Patel and Karapetyan (2024).
        const SWITCH_AT: f64 = 0.8;
        if self.schema == Schema::TwoStage { plain.clone().followed_by(SWITCH_AT, plain) } else { plain }
    }

    /// A user's configuration as candidates: one for each member, or for each stage if the schema has only one.
    pub fn adopt(&self, chain: &Chain) -> Result<Vec<Genome>> {
        let genome = Genome::of(chain, &self.catalogue)?;
        genome.parts().into_iter().try_for_each(|part| self.require_fit(part))?;
        let candidates = |member: Genome| match (self.schema, &member.exploit) {
            (Schema::TwoStage, Some(_)) => vec![member],
            _ => (0..member.parts().len()).map(|part| self.completed(member.part(part))).collect(),
        };
        Ok(genome.members().into_iter().flat_map(candidates).collect())
    }

    fn require_fit(&self, genome: &Genome) -> Result<()> {
        if let Some(&id) = genome.rows.keys().find(|id| !self.pool.contains(id)) {
            let problem = format!("it uses `{}`, which is not in the pool", self.catalogue[id].name);
            return Err(Error::input(
                problem,
                "allow it in --components and --without, or start from another configuration",
            ));
        }
        if !self.keeps_schema(genome) {
            let problem = format!("it does not fit the schema {}", self.schema);
            return Err(Error::input(
                problem,
                "choose a wider schema, such as cmcs-full, or start from another configuration",
            ));
        }
        Ok(())
    }

    pub fn keeps_schema(&self, genome: &Genome) -> bool {
        let rows = || genome.rows.values().flatten();
        // Prohibited entries are dropped on loading, so they do not count.
        let arcs = |from: usize, outcome| {
            genome.row(from, outcome).keys().filter(|&&to| self.allows(from, outcome, to)).count()
        };
        let is_narrow = genome.rows.keys().all(|&from| {
            Outcome::BOTH.into_iter().all(|outcome| (1..=self.schema.most_arcs()).contains(&arcs(from, outcome)))
        });
        is_narrow
            && match self.schema {
                Schema::Mchh => genome.rows.values().all(|[success, failure]| success == failure),
                Schema::OpProb => {
                    genome.rows.len() <= 4 && rows().all(|row| row == genome.row(genome.start, Outcome::Success))
                }
                Schema::Vns => self.is_vns(genome),
                Schema::Rows(_) | Schema::Reduced | Schema::TwoStage | Schema::Full => true,
            }
    }

    /// A failure passes on, and a success returns to the first, unless the first cannot repeat itself.
    pub fn vns(&self, order: &[usize]) -> Genome {
        let rows = |(position, &id): (usize, &usize)| {
            let next = order[(position + 1) % order.len()];
            let after_success = if self.allows(id, Outcome::Success, order[0]) { order[0] } else { next };
            (id, [after_success, next].map(|to| Row::from([(to, WHOLE)])))
        };
        Genome::new(order[0], ordered_map(order.iter().enumerate().map(rows)))
    }

    fn is_vns(&self, genome: &Genome) -> bool {
        let after_failure = |&id: &usize| genome.row(id, Outcome::Failure).keys().next().copied();
        let order: Vec<usize> =
            std::iter::successors(Some(genome.start), after_failure).take(genome.rows.len()).collect();
        let first_mutation = order.iter().position(|&id| !self.catalogue[id].kind.climbs());
        first_mutation == Some(order.len() - 1) && self.vns(&order) == *genome
    }

    /// Whether the candidate deserves runs: it climbs, and no run of failures can trap it among its climbers.
    pub fn is_viable(&self, genome: &Genome) -> bool {
        let climbs = |id: &usize| self.catalogue[*id].kind.climbs();
        let escapes = |&id: &usize| !genome.reachable(id, &[Outcome::Failure]).iter().all(climbs);
        self.keeps_schema(genome) && genome.rows.keys().any(climbs) && genome.rows.keys().all(escapes)
    }

    /// The reference of a problem that has no other: every component of the pool, equally often.
    pub fn uniform_reference(&self) -> (String, Genome) {
        (UNIFORM_CHOICE.to_owned(), Genome::op_prob(&self.pool.iter().map(|&id| (id, 1.0)).collect::<Vec<_>>()))
    }
}
