use std::time::Duration;

use proptest::prelude::*;

use super::{algorithms, partition, run};
use crate::bbqp::testing::{Naive, SideValues, assignment};
use crate::bbqp::weights::MatrixBuilder;
use crate::bbqp::{Family, Instance, generate};
use crate::config::{Method, Solver, Vocabulary};
use crate::engine::testing::seeded;
use crate::engine::{Clock, Limits, Run, Stop, StopReason};
use crate::kernels::bits::Bits;
use crate::sides::Side::{self, X, Y};

/// `settings` is an algorithm's name, then any more lines of YAML. The work clock ends the run.
fn solve(instance: &Instance, settings: &str, micros: u64, seed: u64) -> Run<Instance> {
    let vocabulary = Vocabulary { catalogues: vec![Vec::new()], algorithms: algorithms() };
    let solver = Solver::parse(&format!("algorithm: {settings}"), "test", &vocabulary).unwrap();
    let Method::Algorithm(algorithm) = solver.method else { unreachable!() };
    let limits = Limits { clock: Clock::Work, ..Limits::new(Stop::Time(Duration::from_micros(micros)), seed) };
    run(instance, &algorithm, &limits, None, 1).unwrap()
}

const AMPLE: u64 = 10_000_000;

/// The value after flipping these variables and optimising the other side.
fn floated(naive: &Naive, values: &SideValues, side: Side, flips: &[usize]) -> i64 {
    let mut values = values.clone();
    flips.iter().for_each(|&index| values[side][index] ^= true);
    naive.optimise(&mut values, side.other());
    naive.value(&values)
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn every_algorithm_reports_its_own_solution(naive in Naive::up_to(7, 7), storage in 0..2usize, seed: u64) {
        let (instance, optimum) = (&naive.in_each_storage()[storage], naive.optimum());
        for algorithm in algorithms() {
            let run = solve(instance, algorithm.name, 200, seed);
            prop_assert_eq!(run.objective, naive.value(&assignment(&run.solution)), "{}", algorithm.name);
            prop_assert!(run.bound.is_none_or(|bound| bound >= optimum));
        }
    }

    #[test]
    fn local_searches_end_in_their_local_optima(naive in Naive::up_to(14, 20), seed: u64) {
        let instance = naive.instance();
        let ends = |settings: &str| {
            let run = solve(&instance, &format!("{settings}\nstart: random\nmulti_start: false"), AMPLE, seed);
            (assignment(&run.solution), run.objective)
        };
        for name in ["alternating", "ls", "vnd", "vnd-exhaustive", "flip-float", "hybrid"] {
            let (values, value) = ends(name);
            prop_assert!(Side::BOTH.into_iter().all(|side| floated(&naive, &values, side, &[]) == value), "{name}");
        }
        for (name, side) in [("flip", X), ("vnd", X), ("vnd-exhaustive", X), ("flip-float", X), ("flip-float", Y), ("hybrid", Y)] {
            let (values, value) = ends(name);
            prop_assert!((0..naive.len(side)).all(|index| floated(&naive, &values, side, &[index]) <= value), "{name}");
        }
        let (values, value) = ends("exhaustive-portions\nk: 2");
        for first in 0..naive.len(X) {
            prop_assert!((0..first).all(|second| floated(&naive, &values, X, &[first, second]) <= value));
        }
    }

    #[test]
    fn portions_and_clusters_of_single_rows_are_exact(naive in Naive::up_to(7, 7), seed: u64) {
        for (settings, micros) in [("exhaustive-portions\nk: 7", AMPLE), ("random-portions\nk: 7", 1000), ("clustering-row-merge\nk: 7", AMPLE)] {
            prop_assert_eq!(solve(&naive.instance(), settings, micros, seed).objective, naive.optimum(), "{}", settings);
        }
    }

    #[test]
    fn greedy_meets_its_ratio(mut naive in Naive::up_to(8, 6)) {
        naive.linear[Y].fill(0);
        let ratio = (naive.len(X) as i64 - 1).max(1);
        prop_assert!(solve(&naive.instance(), "greedy", AMPLE, 1).objective * ratio >= naive.optimum());
    }

    #[test]
    fn each_merge_loses_the_least_weight(samples in prop::collection::vec(any::<[bool; 9]>(), 1..12)) {
        let solutions: Vec<Bits> = samples.iter().map(|sample| Bits::from(&sample[..])).collect();
        let agreement = |a: u32, b: u32| samples.iter().filter(|sample| sample[a as usize] == sample[b as usize]).count();
        let weight = |rows: &[u32]| rows.len() * rows.iter().flat_map(|&a| rows.iter().map(move |&b| agreement(a, b))).min().unwrap();
        let total = |clusters: &[Vec<u32>]| clusters.iter().map(|rows| weight(rows)).sum::<usize>();
        for count in 1..9 {
            let [before, after] = [count + 1, count].map(|count| partition::greedy(&solutions, count, |_| false).unwrap());
            let loss = |a: &Vec<u32>, b: &Vec<u32>| weight(a) + weight(b) - weight(&[&a[..], b].concat());
            let least = (0..=count).flat_map(|a| (0..a).map(move |b| (a, b))).map(|(a, b)| loss(&before[a], &before[b])).min();
            prop_assert_eq!((after.len(), Some(total(&before) - total(&after))), (count, least));
        }
    }
}

#[test]
fn greedy_gets_exactly_its_ratio_on_the_sharp_example() {
    for rows in [3, 5, 12] {
        // The first row is worth 1 and shuts out every other, each of which is worth 1 too.
        let cell = |row, column| {
            if row == column {
                1
            } else if row == 0 {
                -(rows as i64)
            } else {
                0
            }
        };
        let q: Vec<i64> = (0..rows * rows).map(|index| cell(index / rows, index % rows)).collect();
        let instance = Instance::new(&vec![0; rows], &vec![0; rows], &q).unwrap();
        assert_eq!(
            ["greedy", "enumerate"].map(|name| solve(&instance, name, AMPLE, 1).objective),
            [1, rows as i64 - 1]
        );
    }
}

#[test]
fn every_algorithm_keeps_to_its_time_and_its_seed() {
    let instance = generate(Family::MaxCut, 150, 200, 1).unwrap();
    for algorithm in algorithms() {
        let [first, again] = [5, 5].map(|seed| solve(&instance, algorithm.name, 500, seed));
        assert_eq!(first.solution, again.solution, "{}", algorithm.name);
        assert!(matches!(first.stopped_by, StopReason::Time | StopReason::Finished), "{}", algorithm.name);
    }
    assert_eq!(solve(&instance, "hybrid", 500, 5).stopped_by, StopReason::Time);
    assert_ne!(solve(&instance, "random", 500, 5).solution, solve(&instance, "random", 500, 6).solution);
}

#[test]
fn a_search_for_the_best_flip_costs_no_more_on_a_penalised_matrix() {
    let penalised = generate(Family::Biclique, 400, 400, 3).unwrap();
    let mut matrix = MatrixBuilder::new(400, 400);
    (0..400).for_each(|row| matrix.push_row(&penalised.line(X, row)));
    let dense = Instance::dense(penalised.linear.clone(), matrix, false).unwrap();
    assert!(penalised.is_penalised() && !dense.is_penalised());
    for settings in ["tabu", "hybrid", "ids", "ils", "multi-start\nsearch: tabu"] {
        let [one, other] = [&penalised, &dense].map(|instance| solve(instance, settings, 2000, 1));
        assert_eq!((one.steps, one.objective), (other.steps, other.objective), "{settings}");
    }
}
