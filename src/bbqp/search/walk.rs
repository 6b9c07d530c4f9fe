//! What an algorithm of many steps has to hand: the instance, the state and the budget.

use super::state::{BestSoFar, State};
use crate::bbqp::Instance;
use crate::bbqp::gains::Gains;
use crate::engine::{Context, Incumbent};

pub struct Walk<'a> {
    pub instance: &'a Instance,
    pub state: &'a mut State<dyn Gains + 'a>,
    pub context: &'a mut Context,
    /// Present when the walk is the whole run. Within a component, the engine counts steps and keeps the best.
    pub incumbent: Option<&'a mut Incumbent<Instance>>,
}

impl Walk<'_> {
    /// Pays for the work so far, and says whether the run must end.
    #[inline]
    pub fn is_over(&mut self) -> bool {
        self.state.settle(self.context);
        self.context.must_stop_cheaply()
    }

    /// Offers the current solution as the run's best.
    pub fn offer(&mut self) {
        // So that an improvement is dated after the work that found it.
        self.is_over();
        if let Some(incumbent) = &mut self.incumbent {
            incumbent.offer(self.state.value(), self.context, |solution| solution.copy_from(self.state.solution()));
        }
    }

    /// Ends a step, and says whether another may follow.
    pub fn step(&mut self) -> bool {
        if self.incumbent.is_some() && !self.context.has_stopped() {
            self.context.count_step();
        }
        self.offer();
        !self.context.has_stopped()
    }

    /// Shows `best` the current solution, and says whether it is the best that it has seen.
    #[inline]
    pub fn show(&self, best: &mut BestSoFar) -> bool {
        best.offer(self.state.solution(), self.state.value())
    }

    /// Says whether `search` raised the objective.
    pub fn improves_by(&mut self, search: impl FnOnce(&mut Self)) -> bool {
        let before = self.state.value();
        search(self);
        self.state.value() > before
    }
}
