//! What a component has to hand: the instance, the current solution and the budget.

use crate::engine::{Context, Episode};
use crate::kernels::bits::Bits;
use crate::qubo::cost::charge;
use crate::qubo::instance::Instance;
use crate::qubo::search::replica::Replica;

pub struct Walk<'w, 'a> {
    pub instance: &'a Instance,
    pub replica: &'w mut dyn Replica<'a>,
    pub context: &'w mut Context,
}

impl Walk<'_, '_> {
    /// The next of the run's episodes. It lasts for some sweeps, however little time has gone.
    pub fn episode(&mut self, span: f64) -> Episode {
        const FEWEST_SWEEPS: f64 = 16.0;
        const NANOSECONDS_TO_BEGIN: u64 = 200;
        charge(self.context, NANOSECONDS_TO_BEGIN);
        self.replica.settle(self.context);
        let (episode, least) = (Episode::begin(self.context, span), FEWEST_SWEEPS * self.instance.sweep_cost);
        if self.work_left(episode) < least { self.episode_of(least) } else { episode }
    }

    /// An episode from now on, with time for this much modelled work. Under a step limit, a step is a sweep.
    fn episode_of(&mut self, work: f64) -> Episode {
        Episode::lasting(self.context, self.context.share_of(work, self.instance.sweep_cost))
    }

    /// The rest of the episode, or as much of it as this work takes.
    pub fn at_most(&mut self, episode: Episode, work: f64) -> Episode {
        let work = self.work_left(episode).min(work);
        self.episode_of(work)
    }

    /// The modelled work that the episode still has time for.
    pub fn work_left(&mut self, episode: Episode) -> f64 {
        self.replica.settle(self.context);
        if self.context.must_stop() {
            return 0.0;
        }
        episode.left(self.context) / self.context.share_of(1.0, self.instance.sweep_cost)
    }

    pub fn move_to_if_better(&mut self, solution: &Bits) {
        let (own, value) = (self.replica.solution().clone(), self.replica.value());
        self.replica.move_to(solution);
        if self.replica.value() <= value {
            self.replica.move_to(&own);
        }
    }

    /// Moves to the local optimum above this solution.
    pub fn climb_from(&mut self, solution: &Bits) {
        self.replica.move_to(solution);
        self.replica.descend();
    }
}
