//! Discrete simulated bifurcation (Goto and others, 2021).

use super::walk::Walk;
use crate::engine::{Context, Episode, Random};
use crate::kernels::WORD;
use crate::kernels::lockstep::REPLICAS;
use crate::kernels::sweeps::{Oscillators, TimeStep};
use crate::qubo::search::population::{Motion, PopulationPlan, Separate, evolve};
use crate::qubo::search::replica::Replica;

/// The fields are the parameters of `Bifurcate`.
#[derive(Clone, Copy, Debug)]
pub struct Bifurcation {
    pub step: f64,
    pub spring: f64,
    pub plan: PopulationPlan,
}

impl Bifurcation {
    pub fn run(&self, walk: &mut Walk<'_, '_>, episode: Episode) {
        // The spread of the first momenta.
        const MOMENTUM: f32 = 0.1;
        let (variables, sweep) = (walk.instance.variables(), walk.instance.sweep_cost);
        let episode = walk.at_most(episode, self.plan.most_sweeps(variables) * REPLICAS as f64 * sweep);
        let count = self.plan.replicas(walk.work_left(episode) / sweep);
        // The paper's coupling constant, for gains, whose couplings are twice those of spins.
        let force = self.step / walk.instance.profile.norm;
        let first =
            TimeStep { length: self.step as f32, force: force as f32, spring: (self.step * self.spring) as f32 };
        let words = variables.div_ceil(WORD);
        let mut population = Separate::new(walk.replica, count as usize, || {
            let mut swing = Swing { first, oscillators: vec![Oscillators::AT_REST; words] };
            swing.push(MOMENTUM, &mut walk.context.random);
            swing
        });
        let best = evolve(&mut population, episode, self.plan.selections(variables), walk.context);
        walk.climb_from(&best);
    }
}

#[derive(Clone)]
struct Swing {
    /// The spring weakens from this to nothing.
    first: TimeStep,
    oscillators: Vec<Oscillators>,
}

impl Swing {
    /// Adds up to this much to each momentum, or takes it away.
    fn push(&mut self, most: f32, random: &mut Random) {
        self.oscillators.iter_mut().for_each(|word| word.push(most, || random.bits()));
    }
}

impl Motion for Swing {
    fn sweep(&mut self, replica: &mut dyn Replica<'_>, gone: f64, _: &mut Context) {
        replica.oscillate(
            &mut self.oscillators,
            TimeStep { spring: self.first.spring * (1.0 - gone) as f32, ..self.first },
        );
    }

    /// The motion is chaotic, so a small push is enough.
    fn diverge(&mut self, random: &mut Random) {
        self.push(0.005, random);
    }
}
