//! Each problem is written out as a file, reduced, solved exactly, and compared with brute force on its definition.

use std::path::Path;
use std::time::Duration;

use proptest::prelude::*;

use crate::bbqp::classic;
use crate::config::{Algorithm, Method};
use crate::engine::testing::seeded;
use crate::engine::{Limits, Stop};
use crate::formats::{Format, Options, Question};
use crate::instances::{Request, Solvable};
use crate::model::Reduction;
use crate::qubo;

type Matrix = Vec<Vec<i64>>;

fn matrices() -> impl Strategy<Value = Matrix> {
    let cell = || prop_oneof![Just(0), -3..=3i64, -500..=500i64];
    (1..=6usize, 1..=6usize)
        .prop_flat_map(move |(rows, columns)| prop::collection::vec(prop::collection::vec(cell(), columns), rows))
}

fn cells(matrix: &Matrix) -> impl Iterator<Item = (usize, usize, i64)> + Clone {
    matrix.iter().enumerate().flat_map(|(i, row)| row.iter().enumerate().map(move |(j, &weight)| (i, j, weight)))
}

/// With `places` of its digits behind the point.
fn text(matrix: &Matrix, places: i32) -> String {
    let line = |row: &Vec<i64>| row.iter().map(|weight| format!("{weight}e-{places}")).collect::<Vec<_>>().join(" ");
    matrix.iter().map(line).collect::<Vec<_>>().join("\n")
}

fn bit(code: u32, index: usize) -> i64 {
    i64::from(code >> index & 1)
}

fn spin(code: u32, index: usize) -> i64 {
    2 * bit(code, index) - 1
}

fn answer(matrix: &Matrix, places: i32, question: Question, maximize: bool) -> i64 {
    let (format, header, row_labels) = (Some(Format::Matrix), Some(false), Some(false));
    let options = Options { problem: Some(question), maximize, format, header, row_labels, ..Options::default() };
    let reduction = Reduction::read(text(matrix, places).into_bytes(), Path::new("-"), &options).unwrap();
    let (algorithms, limits) = (classic::algorithms(), Limits::new(Stop::Time(Duration::from_secs(3600)), 1));
    let enumerate = Algorithm::find(&algorithms, "enumerate").unwrap();
    let form = reduction.bbqp().unwrap();
    let runs = form.instances.iter().map(|instance| classic::run(instance, enumerate, &limits, None, 1).unwrap());
    let best = runs.max_by_key(|run| run.objective).unwrap();
    let value = reduction.with_offset(reduction.decode(&best.solution).unwrap().1);
    assert_eq!(form.scale.to_user(best.objective).to_f64(), value.to_f64(), "{question}");
    if let Some(form) = &reduction.qubo {
        // So few variables are always simplified away.
        let request = Request::new(limits, false);
        let trial = reduction.solve(&Method::Chain(qubo::builtin_config("best").unwrap().chain), &request).unwrap();
        assert_eq!((form.instance.variables(), trial.objective, trial.bound), (0, value, Some(value)), "{question}");
    }
    (value.to_f64() * 10f64.powi(places)).round() as i64
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn problems_on_rows_and_columns_equal_brute_force(matrix in matrices(), places in 0..4) {
        let (rows, columns) = (matrix.len(), matrix[0].len());
        let best = |value: &dyn Fn(u32, u32) -> i64| (0..1 << rows).flat_map(|x| (0..1 << columns).map(move |y| value(x, y))).max().unwrap();
        let block = |x, y| cells(&matrix).filter(move |&(i, j, _)| bit(x, i) * bit(y, j) == 1).map(|cell| cell.2);
        let signed = |x, y| cells(&matrix).map(|(i, j, weight)| weight * spin(x, i) * spin(y, j)).sum();
        for (question, expected) in [
            (Question::Bbqp, best(&|x, y| block(x, y).sum())),
            (Question::MaxInduced, best(&|x, y| block(x, y).sum())),
            (Question::PlusMinus, best(&signed)),
            (Question::CutNorm, best(&|x, y| block(x, y).sum::<i64>().abs())),
            (Question::Biclique, best(&|x, y| if block(x, y).any(|weight| weight == 0) { 0 } else { block(x, y).sum() })),
        ] {
            prop_assert_eq!(answer(&matrix, places, question, false), expected, "{}", question);
        }
        let pattern = matrix.iter().map(|row| row.iter().map(|&weight| i64::from(weight != 0)).collect()).collect();
        let covered = best(&|x, y| block(x, y).map(|weight| if weight == 0 { -1 } else { 1 }).sum());
        prop_assert_eq!(answer(&pattern, 0, Question::RankOne, false), covered);
    }

    #[test]
    fn problems_on_one_set_of_variables_equal_brute_force(source in matrices(), places in 0..4, is_bipartite: bool) {
        let size = source.len().min(source[0].len());
        let weight = |i: usize, j: usize| if is_bipartite && i != j && i % 2 == j % 2 { 0 } else { source[i.min(j)][i.max(j)] };
        let matrix: Matrix = (0..size).map(|i| (0..size).map(|j| weight(i, j)).collect()).collect();
        let values = |term: &dyn Fn(u32, usize, usize) -> i64| -> Vec<i64> {
            (0..1 << size).map(|code| cells(&matrix).map(|(i, j, weight)| weight * term(code, i, j)).sum()).collect()
        };
        let cuts = values(&|code, i, j| i64::from(i < j && bit(code, i) != bit(code, j)));
        let energies = values(&|code, i, j| if i == j { spin(code, i) } else { i64::from(i < j) * spin(code, i) * spin(code, j) });
        let products = values(&|code, i, j| bit(code, i) * bit(code, j));
        for (question, maximize, expected) in [
            (Question::MaxCut, false, cuts.iter().max()),
            (Question::Ising, false, energies.iter().min()),
            (Question::Qubo, false, products.iter().min()),
            (Question::Qubo, true, products.iter().max()),
        ] {
            prop_assert_eq!(answer(&matrix, places, question, maximize), *expected.unwrap(), "{}", question);
        }
    }
}
