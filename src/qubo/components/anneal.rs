//! Annealing, and the recombination that it ends with. Each calls the other, on ever smaller instances.

use super::lockstep::Lockstep;
use super::walk::Walk;
use crate::engine::{Context, Episode};
use crate::kernels::bits::Bits;
use crate::kernels::lockstep::REPLICAS;
use crate::qubo::cost::Costs;
use crate::qubo::instance::Instance;
use crate::qubo::search::contraction::Contraction;
use crate::qubo::search::cooling::{Cooling, Schedule};
use crate::qubo::search::population::{Population, PopulationPlan, Separate, evolve};
use crate::qubo::simplify::Simplification;

/// The fields are the parameters of `FlipAnneal`.
#[derive(Clone, Copy, Debug)]
pub struct Annealing {
    pub schedule: Schedule,
    pub plan: PopulationPlan,
    pub merging: f64,
    pub parents: usize,
}

impl Annealing {
    /// The parameters' defaults, which also anneal every contracted instance.
    pub const USUAL: Self = Self {
        schedule: Schedule::USUAL,
        plan: PopulationPlan { sweeps: 2000.0, longest: 15.0, selections: 0.6 },
        merging: 0.4,
        parents: 4,
    };

    /// Leaves the walk at the best solution that it met. If it recombines, the `incumbent` takes part.
    pub fn run(&self, walk: &mut Walk<'_, '_>, episode: Episode, incumbent: Option<&Bits>) {
        let Instance { ref function, costs, sweep_cost, ref profile, .. } = *walk.instance;
        let round = walk.instance.lockstep_cost().min(REPLICAS as f64 * sweep_cost);
        let episode = walk.at_most(episode, self.plan.most_sweeps(function.len()) * round);
        let work = walk.work_left(episode);
        let cooling = Cooling::new(self.schedule, profile);
        let separate = self.plan.replicas(work / sweep_cost);
        let mut population: Box<dyn Population> = match pays_in_lockstep(walk.instance, work, separate) {
            true => Box::new(Lockstep::new(walk.instance, walk.replica.solution(), cooling)),
            false => Box::new(Separate::new(walk.replica, separate as usize, || cooling)),
        };

        // Selection picks whole replicas. Where there are regions it is better to keep them all, and pick region by
        // region, in rounds that each have as long to search as to get ready.
        let affordable = if profile.has_regions { self.merging * work / (2.0 * costs.contraction()) } else { 0.0 };
        let rounds = (affordable as usize).min((population.len() - 1).div_ceil(self.parents));
        let (cooling_time, selections) = match rounds {
            0 => (episode, self.plan.selections(function.len())),
            _ => (walk.at_most(episode, (1.0 - self.merging) * work), 0.0),
        };
        let best = evolve(&mut *population, cooling_time, selections, walk.context);
        walk.climb_from(&best);
        if let Some(incumbent) = incumbent.filter(|_| rounds > 0) {
            walk.move_to_if_better(incumbent);
        }
        for (replicas, rounds_left) in population.ranking().chunks(self.parents).zip((1..=rounds).rev()) {
            let work = walk.work_left(episode);
            if work < costs.contraction() {
                break;
            }
            let part = walk.at_most(episode, work / rounds_left as f64);
            let parents = Vec::from_iter(replicas.iter().map(|&replica| population.solution(replica, walk.context)));
            recombine(walk, &parents, part);
        }
    }
}

/// Whether to anneal in lockstep with this much work, rather than so many separate replicas.
fn pays_in_lockstep(instance: &Instance, work: f64, separate: f64) -> bool {
    // The replicas are worth sweeps this many times slower than those of one, and a little slower than those of several.
    const SLOWDOWN: f64 = 5.0;
    const SLOWDOWN_FOR_EACH: f64 = 1.5;
    // With fewer, one replica that makes more sweeps does better. Recombining gains more than selecting does.
    let fewest_sweeps = if instance.profile.has_regions { 50.0 } else { 200.0 };
    let cost = instance.lockstep_cost();
    cost <= (SLOWDOWN + SLOWDOWN_FOR_EACH * separate) * instance.sweep_cost && work >= fewest_sweeps * cost
}

/// Searches the mixtures of the current solution and the parents, and moves to the best if that is no worse.
pub fn recombine(walk: &mut Walk<'_, '_>, parents: &[Bits], episode: Episode) {
    let Instance { function, costs, .. } = walk.instance;
    if !function.has_headroom() {
        return;
    }
    let before = walk.context.progress();
    let (contraction, contracted) = Contraction::of(function, walk.replica, parents);
    let cost = walk.context.cost_model().pick(costs.contraction(), costs.contraction_to(&Costs::of(&contracted)));
    walk.context.charge(cost as u64);
    if would_overrun(walk.context, before) {
        return;
    }
    let (simplification, simplified) = Simplification::quick(contracted);
    let smaller = Instance::quick(simplified, walk.instance.simd());

    let mut replica = smaller.replica();
    replica.descend();
    if (1..function.len()).contains(&smaller.variables()) {
        let start = replica.solution().clone();
        let inner = &mut Walk { instance: &smaller, replica: &mut *replica, context: walk.context };
        Annealing::USUAL.run(inner, episode, Some(&start));
        inner.move_to_if_better(&start);
    }
    replica.settle(walk.context);
    if replica.value() >= walk.replica.value() {
        contraction.apply(&simplification.expand(replica.solution()), walk.replica);
        walk.replica.descend();
    }
}

/// Simplifying cannot be interrupted, and takes up to half as long again as the contraction that began at `before`.
fn would_overrun(context: &mut Context, before: f64) -> bool {
    const LATEST_END: f64 = 1.05;
    context.must_stop();
    context.progress() + 1.5 * (context.progress() - before) > LATEST_END
}
