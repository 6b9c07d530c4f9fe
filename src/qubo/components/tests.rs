use std::time::Duration;

use proptest::prelude::*;

use super::anneal::recombine;
use super::lockstep::Lockstep;
use super::walk::Walk;
use crate::config::Config;
use crate::engine::testing::seeded;
use crate::engine::{Chain, Clock, Context, Episode, Limits, Problem, Search, Stop, check};
use crate::kernels::lockstep::REPLICAS;
use crate::qubo::search::cooling::{Cooling, Schedule};
use crate::qubo::search::population::Population;
use crate::qubo::testing::{Naive, random_solution};
use crate::qubo::{Family, Instance, Solution, builtin_config, generate};

/// The components in turn, whatever their outcomes.
fn cycle(names: &[&str]) -> Chain {
    let row = |from: usize| format!("{}: {{{}: 1}}", names[from], names[(from + 1) % names.len()]);
    let rows = Vec::from_iter((0..names.len()).map(row)).join(", ");
    Config::from_yaml::<Instance>(&format!("components: {names:?}\nM_succ: {{{rows}}}\nM_fail: {{{rows}}}"))
        .unwrap()
        .chain
}

fn run(instance: &Instance, chain: &Chain, microseconds: u64, seed: u64) -> (i64, Solution, u64) {
    let search = Search::new(instance, chain, Stop::Time(Duration::from_micros(microseconds)));
    let run = search.clock(Clock::Work).seed(seed).run().unwrap();
    (run.objective, run.solution, run.steps)
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn gains_and_objective_equal_a_naive_recomputation(naive in Naive::up_to(150), is_dense: bool, picks: [prop::sample::Index; 20], seed: u64) {
        let components = Instance::components();
        for instance in naive.instances(is_dense) {
            let mut state = instance.start(&mut Context::standalone(0, seed));
            for (pick, turn) in picks.iter().zip(0..) {
                let ((info, component), before) = (pick.get(&components), instance.value(&state));
                instance.apply(&mut state, component, &mut Context::standalone(200, seed ^ turn));
                let (value, solution) = (instance.value(&state), state.replica.solution());
                prop_assert!(!info.kind.climbs() || value >= before, "{} worsened", info.name);
                prop_assert_eq!((value, value), (naive.value(solution), instance.function.value(solution)), "after {}", &info.name);
                let gains = Vec::from_iter((0..naive.len()).map(|variable| state.replica.flip_gain(variable)));
                prop_assert_eq!(&gains, &naive.flip_gains(solution), "after {}", &info.name);
                prop_assert!(info.name != "Descend" || gains.iter().all(|&gain| gain <= 0));
            }
        }
    }

    #[test]
    fn every_component_finds_the_optimum_of_brute_force(naive in Naive::up_to(11), is_dense: bool, seed: u64) {
        let chains = [
            &["FlipAnneal"][..], &["Bifurcate", "FlipGroup"], &["Scramble", "FlipTabu"], &["Scramble", "Descend"], &["Shake", "FlipGroup"],
            &["Scramble", "Descend", "Recombine"], &["Scramble", "ShakeGroup", "Descend"],
        ];
        let optimum = naive.optimum();
        for (instance, names) in chains.into_iter().flat_map(|names| naive.instances(is_dense).map(move |one| (one, names))) {
            let chain = cycle(names);
            let search = Search::new(&instance, &chain, Stop::Steps(20_000)).target(optimum);
            prop_assert_eq!(search.seed(seed).run().unwrap().objective, optimum, "{:?}", names);
        }
    }

    #[test]
    fn every_instruction_set_gives_the_same_run(naive in Naive::up_to(200), is_dense: bool, seed: u64) {
        let chain = cycle(&["FlipAnneal", "Recombine", "Bifurcate", "FlipTabu", "ShakeGroup", "Descend", "FlipGroup"]);
        let runs = Vec::from_iter(naive.instances(is_dense).map(|instance| run(&instance, &chain, 3000, seed)));
        prop_assert!(runs.iter().all(|run| *run == runs[0]));
    }

    #[test]
    fn replicas_in_lockstep_know_their_values_and_climb_when_cold(naive in Naive::up_to(300), is_cold: bool, seed: u64) {
        let hot = if is_cold { 1e-30 } else { 0.5 };
        for instance in naive.instances(false) {
            let context = &mut Context::standalone(1, seed);
            let start = random_solution(naive.len(), &mut context.random);
            let cooling = Cooling::new(Schedule { hot, ..Schedule::USUAL }, &instance.profile);
            let mut population = Lockstep::new(&instance, &start, cooling);
            for sweep in 0..4 {
                let before = population.value(5);
                population.sweep(0.0, context);
                prop_assert!(!is_cold || population.value(5) >= before);
                population.copy(&[(sweep, 31 - sweep), (20, sweep + 1)], context);
                prop_assert_eq!(population.solution(sweep, context), population.solution(31 - sweep, context));
            }
            let scale = instance.precision.scale;
            // Each weight may be rounded by half a unit, and so may what it adds to two linear terms.
            let error = if scale == 1.0 { 0.0 } else { (naive.len() + naive.couplings.len()) as f64 };
            for replica in 0..REPLICAS {
                let gained = (naive.value(&population.solution(replica, context)) - naive.value(&start)) as f64;
                prop_assert!((population.value(replica) as f64 - scale * gained).abs() <= error);
            }
        }
    }
}

#[test]
fn replicas_in_lockstep_take_a_loss_as_often_as_metropolis_would() {
    // One for each kind of integer. A single large weight, which never flips, calls for the wider ones.
    for (loss, largest) in [(3, 1), (300, 1000), (30, 10_000_000)] {
        let mut naive = Naive { linear: vec![-loss; 4000], couplings: vec![(0, 1, -largest)] };
        naive.linear[0] = -largest;
        for instance in naive.instances(false) {
            let schedule =
                Schedule { hot: loss as f64 / 2.0 / instance.profile.typical_loss, cold: 1e9, shape: 1.0, spread: 0.0 };
            let start = Solution::new(&[false; 4000]).0;
            let mut population = Lockstep::new(&instance, &start, Cooling::new(schedule, &instance.profile));
            let context = &mut Context::standalone(1, 1);
            population.sweep(0.0, context);
            let ones: usize = (0..REPLICAS).map(|replica| population.solution(replica, context).ones().count()).sum();
            let share = ones as f64 / (4000 * REPLICAS) as f64;
            assert!((share / (-2f64).exp() - 1.0).abs() < 0.12, "{share} for {loss}");
        }
    }
}

#[test]
fn the_components_keep_the_engine_s_rules() {
    for family in [Family::Torus, Family::Beasley, Family::Labelling] {
        check(&generate(family, 60, None, 1).unwrap()).unwrap();
    }
}

#[test]
fn a_recombination_that_would_overrun_is_given_up() {
    let instance = generate(Family::Torus, 900, None, 1).unwrap();
    let mut parent = instance.replica();
    parent.descend();
    let value_after = |microseconds| {
        let limits = Limits { clock: Clock::Work, ..Limits::new(Stop::Time(Duration::from_micros(microseconds)), 1) };
        let (mut replica, context) = (instance.replica(), &mut Context::new(&limits));
        let episode = Episode::lasting(context, 1.0);
        let walk = &mut Walk { instance: &instance, replica: &mut *replica, context };
        recombine(walk, &[parent.solution().clone()], episode);
        replica.value()
    };
    assert!(value_after(1000) >= parent.value() && parent.value() > 0);
    assert_eq!(value_after(100), 0);
}

#[test]
fn a_run_makes_exactly_its_steps() {
    let chain = cycle(&["FlipAnneal", "Recombine", "Bifurcate", "FlipTabu"]);
    for (family, steps) in [(Family::Torus, 1), (Family::Torus, 2), (Family::Torus, 5003), (Family::SpinGlass, 997)] {
        let instance = generate(family, 200, None, 1).unwrap();
        assert_eq!(Search::new(&instance, &chain, Stop::Steps(steps)).run().unwrap().steps, steps);
    }
}

#[test]
fn the_default_finds_a_planted_ground_state() {
    // Every coupling agrees with one hidden solution, so the optimum takes all the positive weight of the cut.
    for family in [Family::Torus, Family::RandomGraph, Family::Geometric] {
        let graph = Naive::of(&generate(family, 2000, None, 1).unwrap().function);
        let hidden = random_solution(2000, &mut Context::standalone(0, 1).random);
        let (mut terms, mut optimum) = (Vec::new(), 0);
        for (first, second) in graph.couplings.iter().map(|coupling| (coupling.0 as usize, coupling.1 as usize)) {
            let weight = if hidden.get(first) == hidden.get(second) { -1 } else { 1 };
            terms.extend([(first, first, weight), (second, second, weight), (first, second, -2 * weight)]);
            optimum += weight.max(0);
        }
        let instance = Instance::new(2000, terms).unwrap();
        for seed in 1..=3 {
            assert_eq!(run(&instance, &builtin_config("best").unwrap().chain, 100_000, seed).0, optimum, "{family}");
        }
    }
}
