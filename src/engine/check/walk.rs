//! A random walk over a problem's components, with the objective recomputed after every step.

use std::collections::VecDeque;
use std::time::{Duration, Instant};

use super::waiting::Waits;
use crate::engine::action::{Action, Catalogue, Running};
use crate::engine::{ComponentInfo, ComponentKind, Context, Convert, Limits, Parameter, Problem, Random, Stop};
use crate::error::{Error, Result};

/// Every component runs once in a round.
const ROUNDS: f64 = 250.0;
/// In every other round, a climber runs until it fails or this often, so that local optima are tried too.
const MOST_REPEATS: usize = 50;
/// What a component that asks `must_stop` is given.
const TIME_FOR_A_STEP: Duration = Duration::from_millis(10);
/// The last rounds, or this share of the time, each begin with `restore`. A fault that shows only then is likely its.
const RESTORING: f64 = 0.2;
/// Rounding errors may add up to this share of the objective, and this share of the largest one that the walk has passed.
const TOLERANCE: f64 = 1e-6;
const TOLERANCE_OF_LARGEST: f64 = 1e-11;
/// How many steps back the cause of a wrong value is looked for.
const REMEMBERED: usize = 32;

/// What does not make results wrong, but may make them poor.
#[derive(Clone, Debug, Default, serde::Serialize, serde::Deserialize)]
pub(crate) struct Doubts {
    /// Climbers that gain by a repeat which their kind rules out.
    pub repeats: Vec<Error>,
    /// The components that wait for other threads or processes.
    pub waiting: Vec<String>,
}

/// A step that can be taken again.
struct PastStep<'c, P: Problem> {
    info: &'c ComponentInfo,
    action: Action<P>,
    seed: u64,
    from: P::Solution,
}

pub struct Walk<'p, 'c, 'r, P: Problem> {
    problem: &'p P,
    catalogue: &'c Catalogue<P>,
    running: &'r Running<'c>,
    random: Random,
    deadline: Instant,
    has_restored: bool,
    state: P::State<'p>,
    best: (P::Value, P::Solution),
    largest: f64,
    latest: VecDeque<PastStep<'c, P>>,
}

fn context(seed: u64) -> Context {
    Context::new(&Limits::new(Stop::Time(TIME_FOR_A_STEP), seed))
}

fn saved<P: Problem>(problem: &P, state: &P::State<'_>) -> P::Solution {
    let mut solution = P::Solution::default();
    problem.save(state, &mut solution);
    solution
}

impl<'p, 'c, 'r, P: Problem> Walk<'p, 'c, 'r, P> {
    pub fn new(problem: &'p P, catalogue: &'c Catalogue<P>, running: &'r Running<'c>, seed: u64) -> Result<Self> {
        let (deadline, state) = (Instant::now(), problem.start(&mut context(seed)));
        let best = (problem.value(&state), saved(problem, &state));
        let (random, latest) = (Random::new(seed), VecDeque::new());
        let mut walk = Self {
            problem,
            catalogue,
            running,
            random,
            deadline,
            has_restored: false,
            state,
            best,
            largest: 0.0,
            latest,
        };
        walk.note_size();
        match walk.mismatch(&walk.state) {
            Some(mismatch) => {
                Err(Error::failure(format!("after `start`, {mismatch}"), "mend `start`, `save` or `objective`"))
            }
            None => Ok(walk),
        }
    }

    pub fn run(mut self, components: &[&'c ComponentInfo], time: Duration) -> Result<Doubts> {
        let (mut waits, mut repeats) = (vec![Waits::default(); components.len()], vec![None; components.len()]);
        let (mut order, start) = (Vec::from_iter(0..components.len()), self.best.1.clone());
        for (restores, share) in [(false, 1.0 - RESTORING), (true, RESTORING)] {
            self.deadline = Instant::now() + time.mul_f64(share);
            for round in 0..(share * ROUNDS) as usize {
                if restores {
                    self.restore(&if round % 2 == 0 { start.clone() } else { self.best.1.clone() })?;
                }
                self.random.shuffle(&mut order);
                for &index in &order {
                    if (round == 0 && !restores) || Instant::now() < self.deadline {
                        let fault = self.try_component(components[index], round, &mut waits[index])?;
                        repeats[index] = repeats[index].take().or(fault);
                    }
                }
                if Instant::now() >= self.deadline {
                    break;
                }
            }
        }
        let waiting = components.iter().zip(waits).filter(|(_, waits)| waits.are_usual());
        Ok(Doubts {
            repeats: repeats.into_iter().flatten().collect(),
            waiting: waiting.map(|(info, _)| info.name.clone()).collect(),
        })
    }

    /// Returns the fault, if it gains by a repeat that its kind rules out.
    fn try_component(&mut self, info: &'c ComponentInfo, round: usize, waits: &mut Waits) -> Result<Option<Error>> {
        let mut varied = info.clone();
        if round > 0 {
            varied.parameters.iter_mut().for_each(|parameter| parameter.value = any_value(parameter, &mut self.random));
        }
        let mut gained = self.step(info, &varied, waits)?;
        let climbs_on = round % 2 == 1 && info.kind.climbs() && info.kind != ComponentKind::IdempotentClimber;
        for _ in 0..MOST_REPEATS {
            if climbs_on && gained == Some(true) && Instant::now() < self.deadline {
                gained = self.step(info, &varied, waits)?;
            }
        }
        let (kind, when, cure) = match (info.kind, gained) {
            (ComponentKind::IdempotentClimber, Some(_)) => {
                ("an idempotent", "when run twice in a row", "DeterministicClimber")
            }
            (ComponentKind::DeterministicClimber, Some(false)) => {
                ("a deterministic", "straight after it failed", "RandomClimber")
            }
            _ => return Ok(None),
        };
        Ok((self.step(info, &varied, waits)? == Some(true)).then(|| {
            Error::failure(
                format!("the component `{}` is declared {kind} climber, but improved {when}", info.name),
                format!("declare it a `{cure}`, so that it may follow itself; or, if it moves on ties or rounding errors, let it move only for a clear gain"),
            )
        }))
    }

    /// Runs `info` with the values of `varied`. Returns whether it clearly gained, or `None` if it ran out of time.
    fn step(&mut self, info: &'c ComponentInfo, varied: &ComponentInfo, waits: &mut Waits) -> Result<Option<bool>> {
        let (problem, before) = (self.problem, self.problem.value(&self.state));
        self.running.set(Some(&info.name));
        let step = PastStep {
            info,
            action: self.catalogue.action(varied)?,
            seed: self.random.bits(),
            from: saved(problem, &self.state),
        };
        let mut context = context(step.seed);
        waits.observe(|| step.action.apply(problem, &mut self.state, &self.best.1, &mut context));
        self.running.set(None);
        self.latest.push_front(step);
        self.latest.truncate(REMEMBERED);
        self.note_size();

        let with: Vec<String> = varied.parameters.iter().map(|one| format!("{} = {}", one.name, one.text())).collect();
        let with = if with.is_empty() { String::new() } else { format!(" (with {})", with.join(", ")) };
        let culprit = format!("the component `{}`{with}", info.name);
        if let Some(mismatch) = self.mismatch(&self.state) {
            return Err(self.blame(&culprit, &mismatch));
        }
        let after = problem.value(&self.state);
        let has_changed = self.differ(before, after);
        if info.kind.climbs() && has_changed && P::SENSE.improves(before, after) {
            return Err(Error::failure(
                format!("{culprit} is declared a climber, but worsened the objective from {before} to {after}"),
                "mend it, declare it a `Mutation`, or check `Problem::SENSE`",
            ));
        }
        if P::SENSE.improves(after, self.best.0) {
            self.best = (after, saved(problem, &self.state));
        }
        Ok((!context.has_stopped()).then_some(has_changed && P::SENSE.improves(after, before)))
    }

    /// The latest step gave a wrong value, but an earlier one may have spoilt what it relies on. So ever more of them
    /// are taken again from a fresh state, until the fault comes back.
    fn blame(&self, culprit: &str, mismatch: &str) -> Error {
        if self.has_restored {
            return Error::failure(
                format!("`restore` seems to leave the state out of date: after it and then {culprit}, {mismatch}"),
                "make `restore` set all that the state keeps; if it does, mend that component",
            );
        }
        for (age, first) in self.latest.iter().enumerate() {
            let mut state = self.problem.start(&mut context(0));
            self.problem.restore(&mut state, &first.from);
            for step in self.latest.range(..=age).rev() {
                step.action.apply(self.problem, &mut state, &self.best.1, &mut context(step.seed));
            }
            match self.mismatch(&state) {
                None => continue,
                Some(_) if age == 0 => break,
                Some(_) => {
                    let earlier = &first.info.name;
                    return Error::failure(
                        format!(
                            "the component `{earlier}` leaves the state out of date: after it and then {culprit}, {mismatch}"
                        ),
                        format!("make `{earlier}` update all that the state keeps"),
                    );
                }
            }
        }
        Error::failure(format!("after {culprit}, {mismatch}"), "mend how it updates the value in the state")
    }

    fn restore(&mut self, solution: &P::Solution) -> Result<()> {
        self.has_restored = true;
        self.problem.restore(&mut self.state, solution);
        let (value, objective) = (self.problem.value(&self.state), self.problem.objective(solution));
        let lost = self
            .differ(value, objective)
            .then(|| format!("`value` gives {value}, but the saved solution's `objective` is {objective}"));
        lost.or_else(|| self.mismatch(&self.state)).map_or(Ok(()), |mismatch| {
            Err(Error::failure(format!("after `restore`, {mismatch}"), "make `restore` set all that the state keeps"))
        })
    }

    fn mismatch(&self, state: &P::State<'_>) -> Option<String> {
        let (value, objective) = (self.problem.value(state), self.problem.objective(&saved(self.problem, state)));
        self.differ(value, objective).then(|| format!("`value` gives {value}, but `objective` gives {objective}"))
    }

    fn differ(&self, first: P::Value, second: P::Value) -> bool {
        let [one, other] = [first, second].map(Convert::to_f64);
        let tolerance = TOLERANCE * one.abs().min(other.abs()) + TOLERANCE_OF_LARGEST * self.largest;
        let is_rounding = first.to_whole().is_none() && (one - other).abs() <= tolerance;
        first != second && !is_rounding
    }

    fn note_size(&mut self) {
        let size = self.problem.value(&self.state).to_f64().abs();
        self.largest = self.largest.max(if size.is_finite() { size } else { 0.0 });
    }
}

/// Any of the choices, or a number from the default to one end of the range. Extremes may be slow, so they are rare.
fn any_value(parameter: &Parameter, random: &mut Random) -> f64 {
    let Parameter { value, least, most, is_whole, ref choices, .. } = *parameter;
    if !choices.is_empty() {
        return random.below(choices.len()) as f64;
    }
    let (end, share) = (if random.chance(0.5) { least } else { most }, random.fraction().powi(3));
    let drawn = if least > 0.0 { value * (end / value).powf(share) } else { value + (end - value) * share };
    if is_whole { drawn.round() } else { drawn }.clamp(least, most)
}
