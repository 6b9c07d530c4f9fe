use std::time::Duration;

use proptest::prelude::*;

use super::{Move, X, Y};
use crate::bbqp::testing::{Assignment, Naive, assignment};
use crate::bbqp::{Component, Family, Instance, SearchState, Side, Simd, builtin_config, generate};
use crate::engine::testing::seeded;
use crate::engine::{Clock, Context, Limits, Problem, Search, State, Stop};

fn context(seed: u64) -> Context {
    Context::new(&Limits::new(Stop::Steps(1000), seed))
}

fn values(state: &SearchState<'_>) -> Assignment {
    assignment(state.inner.solution())
}

fn flipped(before: &Assignment, after: &Assignment, side: Side) -> usize {
    before[side].iter().zip(&after[side]).filter(|(old, new)| old != new).count()
}

fn levels() -> impl Iterator<Item = Simd> {
    Simd::ALL.into_iter().filter(|level| level.is_available())
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn gains_and_objective_equal_a_naive_recomputation(naive in Naive::up_to(150, 150), picks: [prop::sample::Index; 25], seed: u64) {
        let (mut instance, components) = (naive.instance(), Instance::components());
        for level in levels() {
            instance.set_simd(level).unwrap();
            let mut context = context(seed);
            let mut state = instance.start(&mut context);
            for (info, component) in picks.iter().map(|pick| pick.get(&components)) {
                let before = state.value();
                state.apply(component, &mut context);
                prop_assert!(!info.kind.climbs() || state.value() >= before, "{} worsened", info.name);
                let now = values(&state);
                prop_assert_eq!(state.value(), naive.value(&now), "after {}", &info.name);
                prop_assert_eq!(instance.objective(state.inner.solution()), state.value());
                for (side, index) in Side::BOTH.into_iter().flat_map(|side| (0..naive.len(side)).map(move |index| (side, index))) {
                    prop_assert_eq!(state.inner.gain(side, index), naive.gain(&now, side, index));
                }
            }
        }
    }

    #[test]
    fn each_component_equals_its_definition(naive in Naive::up_to(90, 90), picks: [prop::sample::Index; 12], seed: u64) {
        let (instance, components) = (naive.instance(), super::paper());
        let mut context = context(seed);
        let mut state = instance.start(&mut context);
        for (_, component) in picks.iter().map(|pick| pick.get(&components)) {
            let mut expected = values(&state);
            state.apply(&Component(*component), &mut context);
            let found = values(&state);
            match *component {
                Move::Optimise(side) => naive.optimise(&mut expected, side),
                Move::FlipFloat(side) => naive.flip_float(&mut expected, side),
                Move::Mutate(side, count) => {
                    prop_assert_eq!(flipped(&expected, &found, side), count.min(naive.len(side)));
                    expected[side].clone_from(&found[side]);
                }
                _ => {
                    prop_assert!(found == expected || repairs(&naive, &expected).any(|repaired| repaired == found));
                    continue;
                }
            }
            prop_assert_eq!(found, expected, "{:?}", component);
        }
    }

    #[test]
    fn polishing_ends_in_a_local_optimum(naive in Naive::up_to(40, 70), steps in 0u64..20, seed: u64) {
        let chain = builtin_config("paper-2row").unwrap().chain;
        let run = Search::new(&naive.instance(), &chain, Stop::Steps(steps)).seed(seed).run().unwrap();
        for (side, climb) in Side::BOTH.into_iter().flat_map(|side| [Naive::optimise, Naive::flip_float].map(|climb| (side, climb))) {
            let mut climbed = assignment(&run.solution);
            climb(&naive, &mut climbed, side);
            prop_assert_eq!(naive.value(&climbed), run.objective);
        }
    }

    #[test]
    fn a_long_search_finds_the_optimum_of_a_tiny_instance(naive in Naive::up_to(6, 6), seed: u64) {
        let chain = builtin_config("paper-2row").unwrap().chain;
        let run = Search::new(&naive.instance(), &chain, Stop::Steps(5000)).seed(seed).run().unwrap();
        prop_assert_eq!(run.objective, naive.optimum());
    }
}

/// Every solution that mending one flaw can give.
fn repairs(naive: &Naive, values: &Assignment) -> impl Iterator<Item = Assignment> {
    naive.q.iter().enumerate().filter_map(move |(cell, &weight)| {
        let (row, column) = (cell / naive.len(Y), cell % naive.len(Y));
        let included = values[X][row] && values[Y][column];
        let mut repaired = (weight != 0 && included == (weight < 0)).then(|| values.clone())?;
        if weight > 0 {
            (repaired[X][row], repaired[Y][column]) = (true, true);
        } else if naive.gain(values, X, row) < naive.gain(values, Y, column) {
            repaired[X][row] = false;
        } else {
            repaired[Y][column] = false;
        }
        Some(repaired)
    })
}

#[test]
fn every_instruction_set_gives_the_same_run() {
    let chain = builtin_config("paper-2row").unwrap().chain;
    for (family, stop) in Family::ALL
        .into_iter()
        .flat_map(|family| [Stop::Steps(1500), Stop::Time(Duration::from_micros(500))].map(|stop| (family, stop)))
    {
        let mut instance = generate(family, 130, 300, 7).unwrap();
        let results: Vec<_> = levels()
            .map(|level| {
                instance.set_simd(level).unwrap();
                let run = Search::new(&instance, &chain, stop).clock(Clock::Work).run().unwrap();
                (run.solution, run.steps, run.trace)
            })
            .collect();
        assert!(results.iter().all(|result| *result == results[0]), "{family}");
    }
}

#[test]
fn gains_beyond_32_bits_stay_exact() {
    // The penalty of a 5000×5000 biclique, in every cell of a row but the last.
    let (columns, penalty) = (5000, 3_200_000);
    let mut q = vec![-penalty; 2 * columns];
    (q[columns - 1], q[2 * columns - 1]) = (70, 30);
    let instance = Instance::new(&[0, 0], &vec![0; columns], &q).unwrap();
    let state = instance.start(&mut context(1));
    assert!(state.inner.gain(X, 0) < i64::from(i32::MIN));
    let run = Search::new(&instance, &builtin_config("paper-2row").unwrap().chain, Stop::Steps(50)).run().unwrap();
    assert_eq!(run.objective, 100);
}
