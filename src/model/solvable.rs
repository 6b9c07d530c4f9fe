//! Runs a solver on a reduction, and gives the result in the user's terms.

use super::reduction::{BbqpForm, QuboForm};
use super::vocabulary::{BBQP, QUBO, VOCABULARY};
use crate::bbqp::{Instance, classic};
use crate::config::{Algorithm, Method};
use crate::engine::{Chain, Limits, Random, Run, Search, Sense, Stop, StopReason};
use crate::error::{Error, Result};
use crate::formats::{Labels, Question, Value};
use crate::instances::{Field, Metric, Request, Route, SolutionView, Solvable, Trial};
use crate::model::{Assignment, Reduction};
use crate::number::Number;
use crate::qubo;
use crate::sides::Side;
use crate::text::count;

impl Solvable for Reduction {
    fn sense(&self) -> Sense {
        self.sense()
    }

    fn checksum(&self) -> String {
        self.checksum()
    }

    fn once_had(&self, checksum: &str) -> Result<bool> {
        match self.had_in_release_1(checksum) {
            true if self.with_offset(Value::ZERO) != 0.into() => Err(Error::input(
                "the release that began this work left the file's offset out of every objective",
                "start afresh, or delete the line of the offset to go on without it",
            )),
            matches => Ok(matches),
        }
    }

    fn routes(&self) -> Vec<Route> {
        let Some(qubo) = &self.qubo else { return vec![Route::to(BBQP)] };
        let mut routes = vec![
            Route { problem: QUBO, phrase: Some(qubo.describe()) },
            Route { problem: BBQP, phrase: Some(qubo.describe_as_bbqp().to_owned()) },
        ];
        routes.rotate_left(usize::from(qubo.is_better_as_bbqp()));
        routes
    }

    fn size(&self) -> usize {
        self.size()
    }

    fn remark(&self) -> Option<String> {
        Some(self.remark.clone()).filter(|remark| !remark.is_empty())
    }

    fn warnings(&self) -> &[String] {
        &self.warnings
    }

    fn circumstances(&self) -> Vec<(&'static str, String)> {
        vec![("problem", self.question.to_string()), ("simd", self.simd.to_string())]
    }

    fn metric(&self) -> Option<Metric<'_>> {
        Some(if is_mirrored(self) { Metric::Mirrored } else { Metric::Variables })
    }

    fn solve(&self, method: &Method, request: &Request) -> Result<Trial> {
        let start = request.start::<Assignment>()?;
        start.iter().try_for_each(|start| self.value(start).map(drop)).map_err(|error| error.at("the start"))?;
        let (trial, scale, bound, (assignment, terms)) = match (method, &self.qubo) {
            (Method::Chain(chain), Some(form)) if VOCABULARY.problem_of(method) == QUBO => {
                let run = search_qubo(form, chain, request, start)?;
                let assignment = Assignment::OneSet(form.simplification.expand(&run.solution.0).iter().collect());
                let trial = Trial::of(&run, request, |value| form.scale.to_user(value));
                (trial, &form.scale, run.bound, self.completed(assignment)?)
            }
            _ => {
                let form = self.bbqp()?;
                let run = search_bbqp(form, method, request, start)?;
                let trial = Trial::of(&run, request, |value| form.scale.to_user(value));
                if self.is_plain() && !request.in_full {
                    return Ok(trial);
                }
                (trial, &form.scale, run.bound, self.decode(&run.solution)?)
            }
        };
        let objective = self.with_offset(terms);
        Ok(Trial {
            objective,
            bound: bound.map(|bound| scale.bound_beside(bound, terms)),
            solution: request.in_full.then(|| view(self, &assignment, objective).holding(assignment)),
            ..trial
        })
    }
}

/// Whether flipping every variable changes nothing, as in a cut. A sample also tells that of a cut written as a BBQP.
fn is_mirrored(reduction: &Reduction) -> bool {
    const SAMPLES: usize = 20;
    let (lengths, mut random) = (reduction.lengths(), Random::new(0));
    (0..SAMPLES).all(|_| {
        let sides = Side::BOTH.map(|side| Vec::from_iter((0..lengths[side]).map(|_| random.fraction() < 0.5)));
        let value = |is_flipped: bool| {
            let [x, y] = sides.each_ref().map(|side| Vec::from_iter(side.iter().map(|&value| value != is_flipped)));
            let of_one_set = reduction.value(&Assignment::OneSet(x.clone()));
            of_one_set.or_else(|_| reduction.value(&Assignment::Sides(x, y))).ok()
        };
        value(false).is_some_and(|plain| value(true) == Some(plain))
    })
}

fn search_qubo(
    form: &QuboForm,
    chain: &Chain,
    request: &Request,
    start: Option<Assignment>,
) -> Result<Run<qubo::Instance>> {
    let (problem, target) = (&form.instance, request.target.map(|target| form.scale.to_search(target)));
    let is_solved = problem.variables() == 0;
    // With nothing left to search there is no use in waiting for the time to pass.
    let ends_at_once = is_solved && matches!(request.limits.stop, Stop::Time(_));
    let stop = if ends_at_once { Stop::Steps(1) } else { request.limits.stop };
    let start = start.map(|start| qubo::Solution(form.simplification.restrict(start.vectors()[0])));
    let mut run = Search { problem, chain, limits: Limits { stop, ..request.limits.clone() }, target, start }.run()?;
    if ends_at_once && run.stopped_by == StopReason::Steps {
        run.stopped_by = StopReason::Finished;
    }
    run.bound = (is_solved && form.scale.is_exact).then_some(run.objective);
    Ok(run)
}

/// Two instances get half of the run each.
fn search_bbqp(
    form: &BbqpForm,
    method: &Method,
    request: &Request,
    start: Option<Assignment>,
) -> Result<Run<Instance>> {
    let parts = form.instances.len() as u32;
    let target = request.target.map(|target| form.scale.to_search(target));
    let start = start.map(|start| form.solution_of(&start));
    let mut joined: Option<Run<Instance>> = None;
    for (instance, part) in form.instances.iter().zip(0..) {
        let stop = match request.limits.stop {
            Stop::Time(time) => Stop::Time(time / parts),
            Stop::Steps(steps) => Stop::Steps(steps / u64::from(parts) + u64::from(part < steps % u64::from(parts))),
        };
        let limits = Limits { stop, ..request.limits.clone() };
        let run = match method {
            Method::Chain(chain) => Search { problem: instance, chain, limits, target, start: start.clone() }.run()?,
            Method::Algorithm(Algorithm { name, .. }) if start.is_some() => {
                let help = "leave out the start, or give a configuration that has matrices";
                return Err(Error::input(format!("`{name}` makes its own start"), help));
            }
            Method::Algorithm(algorithm) => classic::run(instance, algorithm, &limits, target, request.threads)?,
        };
        let so_far = joined.take().into_iter().fold(run, |later, earlier| earlier.followed_by(later));
        let run = joined.insert(so_far);
        if run.stopped_by == StopReason::Target && part + 1 < u64::from(parts) {
            run.bound = None;
            break;
        }
    }
    let mut run = joined.expect("a reduction has an instance");
    run.bound = run.bound.filter(|_| form.scale.is_exact);
    Ok(run)
}

fn view(reduction: &Reduction, assignment: &Assignment, objective: Number) -> SolutionView {
    let mut view = SolutionView::default();
    if let Some(error) = reduction.error_of(objective) {
        view.fields.insert("error".to_owned(), Field::Other(error.into()));
        view.lines.push(("error".to_owned(), format!("{error} cells differ from the matrix")));
    }
    let sign = if matches!(reduction.question, Question::PlusMinus | Question::Ising) { " at +1" } else { "" };
    let vectors = match assignment {
        Assignment::Sides(x, y) => vec![("x", "rows", x, Side::X), ("y", "columns", y, Side::Y)],
        Assignment::OneSet(values) => vec![("assignment", "chosen", values, Side::X)],
    };
    for (key, noun, values, side) in vectors {
        view.variables.extend(values.iter().map(|&value| i64::from(value)));
        view.fields.insert(key.to_owned(), Field::Counts(values.iter().map(|&value| value.into()).collect()));
        let (labels, chosen): (_, Vec<usize>) =
            (&reduction.labels[side], (0..values.len()).filter(|&index| values[index]).collect());
        let named = match labels {
            Labels::Numbered(first) => Field::Counts(chosen.iter().map(|index| (first + index) as u32).collect()),
            Labels::Named(names) => Field::Other(chosen.iter().map(|&index| names[index].as_str()).collect()),
        };
        view.fields.insert(noun.to_owned(), named);
        view.lines.push((format!("{noun}{sign}"), listing(&chosen, values.len(), labels)));
    }
    view
}

fn listing(chosen: &[usize], all: usize, labels: &Labels) -> String {
    const SHOWN: usize = 40;
    let mut names: Vec<String> = chosen.iter().take(SHOWN).map(|&index| labels.text(index)).collect();
    names.extend((chosen.len() > SHOWN).then(|| "… (--json and -o give all)".to_owned()));
    format!(
        "{} of {}{}{}",
        count(chosen.len() as u64),
        count(all as u64),
        if names.is_empty() { "" } else { ": " },
        names.join(", ")
    )
}
