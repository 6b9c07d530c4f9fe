use proptest::prelude::*;

use super::contraction::Contraction;
use super::swaps::{self, Swaps};
use crate::engine::testing::seeded;
use crate::engine::{Context, Random};
use crate::kernels::scans::Bans;
use crate::kernels::sweeps::Temperatures;
use crate::qubo::testing::{Naive, every_solution, random_solution};
use crate::qubo::{Family, generate};

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn a_contraction_values_every_flip_of_groups_and_reaches_every_parent(naive in Naive::up_to(9), parents in 1..4usize, is_dense: bool, seed: u64) {
        let random = &mut Random::new(seed);
        let parents = Vec::from_iter((0..parents).map(|_| random_solution(naive.len(), random)));
        for instance in naive.instances(is_dense) {
            let mut replica = instance.replica();
            replica.randomise(random);
            let (contraction, contracted) = Contraction::of(&instance.function, &*replica, &parents);
            let mut reached = Vec::new();
            for flipped in every_solution(contracted.len()) {
                let mut moved = replica.cloned();
                contraction.apply(&flipped, &mut *moved);
                prop_assert_eq!(contracted.value(&flipped), naive.value(moved.solution()));
                reached.push(moved.solution().clone());
            }
            prop_assert!(parents.iter().all(|parent| reached.contains(parent)));
        }
    }

    #[test]
    fn the_best_allowed_flip_is_that_of_a_naive_scan(naive in Naive::up_to(150), is_dense: bool, seed: u64) {
        let random = &mut Random::new(seed);
        let until = Vec::from_iter((0..naive.len()).map(|_| random.below(3) as u32));
        for instance in naive.instances(is_dense) {
            let mut replica = instance.replica();
            replica.randomise(random);
            let gains = naive.flip_gains(replica.solution());
            let allowed = (0..naive.len()).filter(|&variable| until[variable] <= 1).map(|variable| gains[variable]);
            let found = replica.best_flip(&Bans { until: &until, now: 1, aspiration: i64::MAX }, random);
            prop_assert_eq!(found.map(|variable| gains[variable]), allowed.max());
        }
    }

    #[test]
    fn swaps_are_valued_rightly_and_never_lose_when_cold(naive in Naive::up_to(40), is_dense: bool, seed: u64) {
        for instance in naive.instances(is_dense) {
            let (mut replica, context) = (instance.replica(), &mut Context::standalone(1, seed));
            replica.randomise(&mut context.random);
            let (solution, before) = (replica.solution().clone(), replica.value());
            for &(first, second, weight) in naive.couplings.iter().filter(|term| solution.get(term.0 as usize)).take(20) {
                let mut swapped = solution.clone();
                [first, second].into_iter().for_each(|variable| swapped.toggle(variable as usize));
                let loss = (!solution.get(second as usize)).then(|| before - naive.value(&swapped));
                prop_assert_eq!(swaps::loss(&*replica, first as usize, (second, weight)), loss);
            }
            Swaps::new(&instance.function, 1).sweep(&mut *replica, 0.0, context);
            prop_assert!(replica.value() >= before && replica.value() == naive.value(replica.solution()));
            prop_assert_eq!(replica.solution().ones().count(), solution.ones().count());
        }
    }
}

#[test]
fn a_sweep_takes_a_loss_as_often_as_metropolis_would() {
    let naive = Naive { linear: vec![-3; 20_000], couplings: Vec::new() };
    for (instance, temperature) in
        [1.0, 4.0].into_iter().flat_map(|heat| naive.instances(false).map(move |one| (one, heat)))
    {
        let mut replica = instance.replica();
        replica.sweep(Temperatures::new(temperature, 0.0), &instance.profile.strengths, &mut Random::new(1));
        let share = replica.solution().ones().count() as f64 / 20_000.0;
        assert!((share / (-3.0 / temperature).exp() - 1.0).abs() < 0.12, "{share} at {temperature}");
    }
}

#[test]
fn the_profile_tells_grids_from_random_graphs_and_finds_swaps() {
    for &family in Family::ALL {
        let profile = generate(family, 1200, None, 1).unwrap().profile;
        let grids = [Family::Torus, Family::GaussianTorus, Family::Geometric, Family::Chimera, Family::Colouring];
        assert_eq!(
            (profile.has_regions, profile.swaps.is_some()),
            (grids.contains(&family), family == Family::Labelling),
            "{family}"
        );
    }
}

#[test]
fn a_few_huge_weights_do_not_set_the_temperatures() {
    let plain = generate(Family::RandomGraph, 1000, None, 1).unwrap();
    let mut naive = Naive::of(&plain.function);
    naive.linear[..5].fill(1_000_000);
    naive.couplings[0].2 = -1_000_000;
    let profile = naive.instances(false).next().unwrap().profile;
    assert!(profile.typical_loss < 1.2 * plain.profile.typical_loss && profile.norm < 1.2 * plain.profile.norm);
}

#[test]
fn a_sparse_descent_costs_what_has_changed() {
    let instance = generate(Family::Torus, 100_000, None, 1).unwrap();
    let (mut replica, context) = (instance.replica(), &mut Context::standalone(1, 1));
    replica.descend();
    replica.settle(context);
    let before = context.work();
    replica.flip(7);
    replica.descend();
    replica.settle(context);
    assert!((1..300).contains(&(context.work() - before)));
}
