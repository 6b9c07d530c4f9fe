use proptest::prelude::*;

use super::Strategy;
use crate::bbqp::search::Walk;
use crate::bbqp::testing::Naive;
use crate::bbqp::{Family, Instance, generate};
use crate::engine::testing::seeded;
use crate::engine::{Context, Incumbent, Limits, Stop};

const METHODS: [Strategy; 2] = [Strategy::Enumerate, Strategy::BranchAndBound];

/// The objective and the bound. It starts from nothing, so that no heuristic hides a fault.
fn solve(instance: &Instance, strategy: Strategy, steps: u64, threads: usize) -> (i64, i64) {
    let mut context = Context::new(&Limits::new(Stop::Steps(steps), 1));
    let (mut incumbent, mut state) = (Incumbent::new(None), instance.empty_state(context.cost_model()));
    let walk = &mut Walk { instance, state: state.erased(), context: &mut context, incumbent: Some(&mut incumbent) };
    let bound = super::solve(walk, strategy, threads, |walk| walk.offer()).unwrap();
    (incumbent.into_run(instance, &context, context.stop_reason()).objective, bound)
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn both_methods_equal_brute_force(naive in Naive::up_to(8, 7), threads in 1..4usize) {
        let optimum = naive.optimum();
        for instance in naive.in_each_storage() {
            for strategy in METHODS {
                prop_assert_eq!(solve(&instance, strategy, u64::MAX, threads), (optimum, optimum));
            }
        }
    }

    #[test]
    fn a_search_cut_short_has_a_valid_bound(naive in Naive::up_to(19, 90), steps in 1..12u64, threads in 1..3usize) {
        let instance = naive.instance();
        let (optimum, _) = solve(&instance, Strategy::Enumerate, u64::MAX, 1);
        prop_assert_eq!(solve(&instance, Strategy::BranchAndBound, u64::MAX, threads), (optimum, optimum));
        for strategy in METHODS {
            let (found, bound) = solve(&instance, strategy, steps, threads);
            prop_assert!(found <= optimum && optimum <= bound, "{found} {optimum} {bound}");
        }
    }
}

#[test]
fn the_bound_is_open_until_the_proof_is_done() {
    for family in [Family::Random, Family::MaxCut, Family::MatrixFactor] {
        let instance = generate(family, 30, 50, 3).unwrap();
        let (optimum, bound) = solve(&instance, Strategy::BranchAndBound, u64::MAX, 2);
        assert_eq!(optimum, bound);
        assert!(solve(&instance, Strategy::BranchAndBound, 2, 1).1 > optimum);
        for steps in [10, 30, 100, 300] {
            assert!(solve(&instance, Strategy::BranchAndBound, steps, 2).1 >= optimum);
        }
    }
}

#[test]
fn branch_and_bound_equals_enumeration_beyond_twenty_rows() {
    for (family, seed) in Family::ALL.into_iter().zip(1..) {
        for rows in 21..=24 {
            let columns = if family == Family::DoubledQubo { rows } else { 50 - rows / 2 };
            let instance = generate(family, rows, columns, seed).unwrap();
            let (optimum, _) = solve(&instance, Strategy::Enumerate, u64::MAX, 2);
            let threads = 1 + rows % 2;
            assert_eq!(
                solve(&instance, Strategy::BranchAndBound, u64::MAX, threads),
                (optimum, optimum),
                "{family:?} {rows}"
            );
        }
    }
}
