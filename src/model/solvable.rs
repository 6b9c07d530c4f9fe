//! Runs a solver on a reduction, and gives the result in the user's terms.

use serde_json::json;

use crate::bbqp::{Instance, classic};
use crate::config::Method;
use crate::engine::{Limits, Run, Search, Sense, Stop, StopReason};
use crate::error::Result;
use crate::formats::{Labels, Question};
use crate::instances::{Request, SolutionView, Solvable, Trial};
use crate::model::{Assignment, Reduction};
use crate::number::Number;
use crate::sides::Side;
use crate::text::count;

impl Solvable for Reduction {
    fn sense(&self) -> Sense {
        self.sense()
    }

    fn checksum(&self) -> String {
        self.checksum()
    }

    fn size(&self) -> usize {
        self.instances[0].stored_weights()
    }

    fn remark(&self) -> Option<String> {
        Some(self.remark.clone()).filter(|remark| !remark.is_empty())
    }

    fn circumstances(&self) -> Vec<(&'static str, String)> {
        vec![("problem", self.question.to_string()), ("simd", self.instances[0].simd().to_string())]
    }

    /// Two instances get half of the run each.
    fn solve(&self, method: &Method, request: &Request) -> Result<Trial> {
        let parts = self.instances.len() as u32;
        let target = request.target.map(|target| self.scale.to_search(target));
        let mut joined: Option<Run<Instance>> = None;
        for (instance, part) in self.instances.iter().zip(0..) {
            let stop = match request.limits.stop {
                Stop::Time(time) => Stop::Time(time / parts),
                Stop::Steps(steps) => {
                    Stop::Steps(steps / u64::from(parts) + u64::from(part < steps % u64::from(parts)))
                }
            };
            let limits = Limits { stop, ..request.limits.clone() };
            let run = match method {
                Method::Chain(chain) => Search { problem: instance, chain, limits, target }.run()?,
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
        run.bound = run.bound.filter(|_| self.scale.is_exact);
        let trial = Trial::of(&run, request, |value| self.scale.to_user(value));
        if self.is_plain() && !request.in_full {
            return Ok(trial);
        }
        let (assignment, objective) = self.decode(&run.solution)?;
        Ok(Trial {
            objective,
            solution: request.in_full.then(|| view(self, &assignment, objective).holding(assignment)),
            ..trial
        })
    }
}

fn view(reduction: &Reduction, assignment: &Assignment, objective: Number) -> SolutionView {
    let mut view = SolutionView::default();
    if let Some(error) = reduction.error_of(objective) {
        view.fields.insert("error".to_owned(), error.into());
        view.lines.push(("error".to_owned(), format!("{error} cells differ from the matrix")));
    }
    let sign = if matches!(reduction.question, Question::PlusMinus | Question::Ising) { " at +1" } else { "" };
    let vectors = match assignment {
        Assignment::Sides(x, y) => vec![("x", "rows", x, Side::X), ("y", "columns", y, Side::Y)],
        Assignment::OneSet(values) => vec![("assignment", "chosen", values, Side::X)],
    };
    for (key, noun, values, side) in vectors {
        view.variables.extend(values.iter().map(|&value| i64::from(value)));
        view.fields.insert(key.to_owned(), values.iter().map(|&value| u8::from(value)).collect());
        let (labels, chosen): (_, Vec<usize>) =
            (&reduction.labels[side], (0..values.len()).filter(|&index| values[index]).collect());
        let label = |&index: &usize| {
            if let Labels::Numbered(first) = labels { json!(first + index) } else { json!(labels.text(index)) }
        };
        view.fields.insert(noun.to_owned(), chosen.iter().map(label).collect());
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
