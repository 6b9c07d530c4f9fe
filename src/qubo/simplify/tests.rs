use proptest::prelude::*;

use super::*;
use crate::engine::testing::seeded;
use crate::qubo::testing::{Naive, every_solution};
use crate::qubo::{Family, generate};

type Step = fn(Function, &mut Rules) -> Function;

const STEPS: [Step; 3] = [
    |function, rules| Removal::of(&function).apply(&function, rules),
    |function, rules| SmallParts::of(&function).solve(&function, rules),
    |function, rules| Penalties::of(&function).lower(&function, rules),
];

/// Every solution maps to one that is worth as much or more, and the optima are equal.
fn assert_exact(naive: &Naive, (simplification, simplified): (Simplification, Function)) {
    let (left, mut optimum) = (Naive::of(&simplified), i64::MIN);
    for solution in every_solution(simplified.len()) {
        let value = simplified.constant + left.value(&solution);
        assert!(naive.value(&simplification.expand(&solution)) >= value);
        optimum = optimum.max(value);
    }
    assert_eq!(optimum, naive.optimum());
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn each_step_and_all_together_keep_the_optimum(naive in Naive::up_to(10), is_dense: bool, order in [0..3usize, 0..3, 0..3]) {
        for steps in [&[0][..], &[1], &[2], &order] {
            let mut rules = Rules::new(naive.len());
            let simplified = steps.iter().fold(naive.function(is_dense), |function, &step| STEPS[step](function, &mut rules));
            assert_exact(&naive, (Simplification { rules }, simplified));
        }
        assert_exact(&naive, Simplification::of(naive.function(is_dense)));
        assert_exact(&naive, Simplification::quick(naive.function(is_dense)));
    }
}

fn simplified(family: Family, variables: usize, degree: usize) -> Function {
    Simplification::of(generate(family, variables, Some(degree), 1).unwrap().function).1
}

#[test]
fn rings_forests_and_stacked_triangulations_vanish() {
    for (family, degree) in [(Family::Torus, 2), (Family::RandomGraph, 1), (Family::Beasley, 1), (Family::Planar, 6)] {
        assert_eq!(simplified(family, 1001, degree).len(), 0, "{family}");
    }
    assert!(simplified(Family::RandomGraph, 5000, 2).len() < 1000);
}

#[test]
fn a_huge_penalty_comes_down_to_narrow_integers() {
    let mut naive = Naive::of(&generate(Family::IndependentSet, 200, Some(30), 1).unwrap().function);
    naive.couplings.iter_mut().for_each(|coupling| coupling.2 = -1_000_000_000);
    let (_, simplified) = Simplification::of(naive.function(false));
    assert_eq!((simplified.len(), simplified.largest_weight), (200, 1));
}

#[test]
fn weights_near_the_limit_are_left_as_they_are() {
    let naive = Naive { linear: vec![1 << 60, 1 << 60], couplings: vec![(0, 1, -(1 << 60) - 1)] };
    let (simplification, simplified) = Simplification::of(naive.function(false));
    assert_eq!(simplified.len(), 2);
    assert_exact(&naive, (simplification, simplified));
}
