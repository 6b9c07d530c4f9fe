//! Components that are ready to run: the problem's own, and the two that every problem has.

use std::cell::Cell;

use super::component::{ComponentInfo, ComponentKind, find_component};
use super::context::Context;
use super::parameter::Parameters;
use super::problem::Problem;
use crate::error::{Error, Result, catch_panic, printable};

#[derive(Clone)]
pub enum Effect<C> {
    Own(C),
    Return,
    Restart,
}

/// A component with its parameters set.
pub struct Action<P: Problem> {
    pub name: String,
    pub effect: Effect<P::Component>,
}

/// Every component of `P`.
pub struct Catalogue<P: Problem> {
    pub infos: Vec<ComponentInfo>,
    effects: Vec<Effect<P::Component>>,
}

pub(crate) fn catalogue<P: Problem>() -> Vec<ComponentInfo> {
    Catalogue::<P>::new(P::components()).infos
}

impl<P: Problem> Catalogue<P> {
    pub fn of(problem: &P) -> Self {
        Self::new(problem.components_of())
    }

    pub fn new(own: Vec<(ComponentInfo, P::Component)>) -> Self {
        let (mut infos, mut effects): (Vec<_>, Vec<_>) =
            own.into_iter().map(|(info, component)| (info, Effect::Own(component))).unzip();
        let ready_made = [
            ("Return", "Goes back to the best solution so far", Effect::Return),
            ("Restart", "Begins again from a new starting solution", Effect::Restart),
        ];
        for (name, summary, effect) in ready_made {
            if !infos.iter().any(|info| info.name.eq_ignore_ascii_case(name)) {
                infos.push(ComponentInfo::new(name, ComponentKind::Mutation, summary));
                effects.push(effect);
            }
        }
        Self { infos, effects }
    }

    pub fn only_restores(&self, info: &ComponentInfo) -> bool {
        find_component(&self.infos, &info.base).is_ok_and(|position| matches!(self.effects[position], Effect::Return))
    }

    /// The component that `info` stands for, with the values that it gives.
    pub fn action(&self, info: &ComponentInfo) -> Result<Action<P>> {
        let mut effect = self.effects[find_component(&self.infos, &info.base)?].clone();
        if let Effect::Own(component) = &mut effect {
            P::set_parameters(component, &Parameters(&info.parameters))
                .map_err(|error| error.at(format!("the component `{}`", info.name)))?;
        }
        Ok(Action { name: info.name.clone(), effect })
    }
}

impl<P: Problem> Action<P> {
    #[inline]
    pub fn apply<'p>(&self, problem: &'p P, state: &mut P::State<'p>, best: &P::Solution, context: &mut Context) {
        match &self.effect {
            Effect::Own(component) => problem.apply_with_best(state, component, best, context),
            Effect::Return => problem.restore(state, best),
            Effect::Restart => *state = problem.start(context),
        }
    }
}

/// The name of the component that is running, for the error if it panics.
pub type Running<'a> = Cell<Option<&'a str>>;

/// Turns a panic in the problem's code into an error that names the component that was running.
pub fn naming_panics<'a, T>(seed: u64, work: impl FnOnce(&Running<'a>) -> T) -> Result<T> {
    let running = Cell::new(None);
    catch_panic(|| work(&running)).map_err(|message| {
        let culprit = running.get().map_or("the problem's code".to_owned(), |name| format!("the component `{name}`"));
        Error::failure(
            printable(&format!("{culprit} panicked with seed {seed}: {message}")),
            "mend it, then go on with --resume if there is a result folder",
        )
    })
}
