//! The components. None depends on an instance's size or scale.

mod anneal;
mod bifurcation;
mod catalogue;
mod elite;
mod groups;
mod lockstep;
mod tabu;
#[cfg(test)]
mod tests;
mod walk;

use super::instance::Instance;
use super::search::replica::AnyReplica;
use crate::engine::Context;
use crate::kernels::bits::Bits;
use catalogue::Move;
pub use catalogue::{Component, catalogue};
use elite::Elite;
use groups::Group;
use walk::Walk;

/// The state of one run on an [`Instance`].
pub struct SearchState<'a> {
    instance: &'a Instance,
    pub(super) replica: AnyReplica<'a>,
    elite: Elite,
    group: Group,
}

impl<'a> SearchState<'a> {
    /// Each variable is 1 with probability one half.
    pub(super) fn random(instance: &'a Instance, context: &mut Context) -> Self {
        let mut replica = instance.replica();
        replica.randomise(&mut context.random);
        replica.settle(context);
        Self { instance, replica, elite: Elite::default(), group: Group::default() }
    }

    /// `best` is the run's best solution so far, if it is known.
    pub(super) fn apply(&mut self, component: &Component, best: Option<&Bits>, context: &mut Context) {
        let (instance, len) = (self.instance, self.instance.variables());
        if len == 0 {
            return;
        }
        let work_before = context.work();
        let walk = &mut Walk { instance, replica: &mut *self.replica, context };
        let episode = component.span.map(|span| walk.episode(span));
        match (component.action, episode) {
            (Move::Descend, _) => walk.replica.descend(),
            (Move::FlipGroup(size), _) => groups::flip_group(walk, size, &mut self.group),
            (Move::ShakeGroup(size), _) => groups::shake_group(walk, size, &mut self.group),
            (Move::Shake(share), _) => {
                for _ in 0..(share * len as f64).ceil() as usize {
                    walk.replica.flip(walk.context.random.below(len));
                }
            }
            (Move::Scramble, _) => walk.replica.randomise(&mut walk.context.random),
            (Move::Anneal(annealing), Some(episode)) => annealing.run(walk, episode, best),
            (Move::Bifurcate(bifurcation), Some(episode)) => bifurcation.run(walk, episode),
            (Move::Tabu(tenure), Some(episode)) => tabu::search(walk, tenure, episode),
            (Move::Recombine(count), Some(episode)) => {
                let parents = self.elite.parents(count, walk.replica.solution(), &mut walk.context.random);
                self.elite.offer(walk.replica.value(), walk.replica.solution());
                if !parents.is_empty() && walk.work_left(episode) >= instance.costs.contraction() {
                    anneal::recombine(walk, &parents, episode);
                }
            }
            (action, None) => unreachable!("{action:?} has a span"),
        }
        if episode.is_some() {
            self.elite.offer(self.replica.value(), self.replica.solution());
        }
        self.replica.settle(context);
        // Their flips are scattered, where those of a sweep find the cache ready.
        if matches!(component.action, Move::Descend | Move::Shake(_) | Move::Scramble) {
            context.charge(context.cost_model().pick(0, context.work() - work_before));
        }
    }
}
