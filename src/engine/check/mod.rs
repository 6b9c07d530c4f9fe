//! Tries a problem's code against its promises, since the tuner would exploit any that it breaks.

mod declarations;
#[cfg(test)]
mod tests;
mod waiting;
mod walk;

use std::time::Duration;

use super::action::{Catalogue, naming_panics};
use super::component::ComponentInfo;
use super::problem::Problem;
use crate::error::Result;
pub(crate) use walk::Doubts;
use walk::Walk;

const SEED: u64 = 1;

/// Runs each component a few hundred times on this instance, for two seconds at most. It is meant for unit tests.
///
/// After each step [`Problem::value`] must equal [`Problem::objective`], to a millionth for `f64`, and the component must
/// have kept to its [kind](super::ComponentKind). Passing is evidence, not proof: try instances of several shapes.
///
/// ```
/// # let instance = cmcs::bbqp::Instance::new(&[1, -2], &[0, 0, -1], &[3, -4, 2, -1, 5, 2])?;
/// cmcs::engine::check(&instance)?;
/// # Ok::<(), cmcs::Error>(())
/// ```
///
/// # Errors
/// At the first fault, with the name of the component or the method that has it.
pub fn check<P: Problem>(problem: &P) -> Result<()> {
    let doubts = inspect(problem, &Catalogue::of(problem).infos, Duration::from_secs(2))?;
    doubts.repeats.into_iter().next().map_or(Ok(()), Err)
}

/// Tries these components, and those that polish every run. Each runs once, however short the time.
pub(crate) fn inspect<P: Problem>(problem: &P, components: &[ComponentInfo], time: Duration) -> Result<Doubts> {
    let catalogue = Catalogue::of(problem);
    declarations::check(&catalogue.infos)?;
    let is_tried = |info: &&ComponentInfo| info.polishes() || components.iter().any(|used| used.base == info.base);
    // The walk tries `restore` by itself.
    let tried: Vec<&ComponentInfo> =
        catalogue.infos.iter().filter(is_tried).filter(|info| !catalogue.only_restores(info)).collect();
    naming_panics(SEED, |running| Walk::new(problem, &catalogue, running, SEED)?.run(&tried, time))?
}
