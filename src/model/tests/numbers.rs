//! Digits that are kept, and claims that rest on them.

use std::time::Duration;

use super::reading::quietly;
use crate::Number;
use crate::engine::Random;
use crate::formats::{Question, Value};
use crate::model::{Assignment, Export, Model};

fn solved(model: &Model, solver: &str) -> crate::solve::Answer {
    model.solve().config(model.domain().solver(solver).unwrap()).time(Duration::from_secs(60)).run().unwrap()
}

/// Floats with all their digits, over several orders of magnitude.
fn floats(count: usize, seed: u64) -> Vec<f64> {
    let mut random = Random::new(seed);
    (0..count)
        .map(|_| (random.bits() as i64 as f64 / 9e18).powi(3) * f64::from(u8::from(random.below(5) > 0)))
        .collect()
}

#[test]
fn costs_count_beside_a_penalty() {
    // Exactly one of six is to be chosen.
    let costs = floats(6, 1);
    let cell = |at: usize| if at.is_multiple_of(7) { costs[at / 7] * 1e-3 - 2e7 } else { 2e7 };
    let model = Model::from_matrix(6, 6, (0..36).map(cell), Question::Qubo).unwrap();
    let least = (0..6).map(|chosen| cell(7 * chosen)).fold(0.0, f64::min);
    assert_eq!(solved(&model, "enumerate").objective().to_f64(), least);
    let penalised =
        floats(36, 2).into_iter().enumerate().map(|(at, cost)| if at < 24 { -2e7 } else { cost.abs() * 1e-3 });
    let model = Model::from_matrix(6, 6, penalised.clone(), Question::Bbqp).unwrap();
    assert!(model.remark().contains("rounds"));
    let positive: f64 = penalised.filter(|&cost| cost > 0.0).sum();
    assert!((solved(&model, "enumerate").objective().to_f64() - positive).abs() < 1e-9);
}

#[test]
fn tiny_decimals_are_exact() {
    let model = Model::from_matrix(2, 2, [3e-19, -1e-19, 4e-25, 2e-19], Question::Bbqp).unwrap();
    let answer = solved(&model, "enumerate");
    assert!(answer.is_optimal() && answer.objective() == 4.000004e-19.into(), "{answer}");
}

#[test]
fn a_bound_with_the_same_nearest_float_proves_nothing() {
    let reduction = quietly("1000000000000000.01,0,0,0\n0,0,0,0.01\n", "");
    let scale = &reduction.bbqp().unwrap().scale;
    let found = Value::Exact(100_000_000_000_000_001, 2);
    assert_eq!(scale.to_user(100_000_000_000_000_002), found.to_number());
    assert!(scale.bound_beside(100_000_000_000_000_002, found) > found.to_number());
    assert_eq!(scale.bound_beside(100_000_000_000_000_001, found), found.to_number());
    assert!(Number::Whole((1 << 53) + 1) > Number::Real(2f64.powi(53)) && Number::Real(3.0) == Number::Whole(3));
}

#[test]
fn an_export_has_the_original_weights_and_their_optimum() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("exported.bbqp");
    let cells = floats(25, 3);
    Model::from_matrix(5, 5, cells.clone(), Question::Bbqp).unwrap().export(Export::Bbqp, &path).unwrap();
    let text = std::fs::read_to_string(&path).unwrap();
    let written = text.lines().skip(4).flat_map(str::split_whitespace).map(|weight| weight.parse::<f64>().unwrap());
    assert_eq!(Vec::from_iter(written), cells);

    let upper = || (0..25).map(|at| if at / 5 <= at % 5 { cells[at] } else { 0.0 });
    let path_graph = || (0..25).map(|at| if at % 6 < 2 { cells[at] } else { 0.0 });
    for &question in Question::ALL.iter().filter(|&&question| question != Question::RankOne) {
        for cells in [Vec::from_iter(upper()), path_graph().collect()] {
            let model = Model::from_matrix(5, 5, cells, question).unwrap();
            assert!(model.remark().contains("rounds"));
            let comment = model.export(Export::Bbqp, &path).unwrap();
            let v = solved(&Model::read(&path, Question::Bbqp).unwrap(), "enumerate").objective().to_f64();
            let (factor, constant) = comment.rsplit_once(" is ").unwrap().1.split_once('v').unwrap();
            let number = |text: &str| text.replace([' ', '*'], "").parse::<f64>().ok();
            let theirs = number(factor).unwrap_or(1.0) * v + number(constant).unwrap_or(0.0);
            assert!((theirs - solved(&model, "enumerate").objective().to_f64()).abs() < 1e-14, "{question}");
        }
    }
}

#[test]
fn a_variable_without_an_entry_is_never_chosen() {
    for question in [Question::MaxCut, Question::Ising, Question::Qubo, Question::Bbqp, Question::PlusMinus] {
        let model = Model::from_entries(40, 40, [(3, 7, -2), (7, 30, 5), (3, 30, -1)], question).unwrap();
        for solver in ["best", "paper-2row", "trivial"] {
            let answer = model.solve().config(model.domain().solver(solver).unwrap()).steps(50).run().unwrap();
            let (x, y) = match answer.solution().unwrap() {
                Assignment::Sides(x, y) => (x, y),
                Assignment::OneSet(values) => (values.clone(), values),
            };
            assert!((0..40).all(|at| [3, 7, 30].contains(&at) || !(x[at] || y[at])), "{question} {solver}");
        }
    }
}
