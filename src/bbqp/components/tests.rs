use std::time::Duration;

use proptest::prelude::*;

use super::{Move, X, Y};
use crate::bbqp::configs::CONFIGS;
use crate::bbqp::testing::{Naive, SideValues, assignment};
use crate::bbqp::{Component, Family, Instance, SearchState, Simd, Solution, builtin_config, generate};
use crate::config::Config;
use crate::engine::testing::seeded;
use crate::engine::{Clock, Context, CostModel, Problem, Random, Search, Stop};
use crate::kernels::scans::Bans;
use crate::kernels::sweeps::{Oscillators, TimeStep};
use crate::sides::Side;

fn context(seed: u64) -> Context {
    Context::standalone(300, seed)
}

fn values(state: &SearchState<'_>) -> SideValues {
    assignment(state.inner.solution())
}

fn flipped(before: &SideValues, after: &SideValues, side: Side) -> usize {
    before[side].iter().zip(&after[side]).filter(|(old, new)| old != new).count()
}

fn levels() -> impl Iterator<Item = Simd> {
    Simd::ALL.into_iter().filter(|level| level.is_available())
}

/// The instance in each storage, with each instruction set.
fn variants(naive: &Naive) -> impl Iterator<Item = Instance> {
    levels().flat_map(|level| {
        naive.in_each_storage().into_iter().map(move |mut instance| {
            instance.set_simd(level).unwrap();
            instance
        })
    })
}

fn variables(naive: &Naive) -> impl Iterator<Item = (Side, usize)> {
    Side::BOTH.into_iter().flat_map(|side| (0..naive.len(side)).map(move |index| (side, index)))
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn gains_and_objective_equal_a_naive_recomputation(naive in Naive::up_to(150, 150), picks: [prop::sample::Index; 25], seed: u64) {
        let components = Instance::components();
        for instance in variants(&naive) {
            let mut context = context(seed);
            let mut state = instance.start(&mut context);
            for (info, component) in picks.iter().map(|pick| pick.get(&components)) {
                let before = instance.value(&state);
                instance.apply(&mut state, component, &mut context);
                let (value, now) = (instance.value(&state), values(&state));
                prop_assert!(!info.kind.climbs() || value >= before, "{} worsened", info.name);
                prop_assert_eq!(value, naive.value(&now), "after {}", &info.name);
                prop_assert_eq!(instance.objective(state.inner.solution()), value);
                for (side, index) in variables(&naive) {
                    prop_assert_eq!(state.inner.erased().gains.gain(side, index), naive.gain(&now, side, index));
                }
            }
        }
    }

    #[test]
    fn questions_about_flips_have_the_naive_answers(naive in Naive::up_to(30, 80), climbs in 0..3usize, seed: u64) {
        for instance in variants(&naive) {
            let mut state = instance.start(&mut context(seed));
            Side::BOTH[..climbs].iter().for_each(|&side| state.inner.erased().optimise(side));
            let now = values(&state);
            let gains = &mut state.inner.erased().gains;
            let floated = |mut values: SideValues, side: Side| {
                naive.optimise(&mut values, side);
                naive.value(&values)
            };
            for side in Side::BOTH {
                prop_assert_eq!(gains.slack(side), floated(now.clone(), side) - naive.value(&now));
                let until: Vec<u32> = (0..naive.len(side).next_multiple_of(64) as u32).map(|index| index % 3).collect();
                let added = |index: usize| naive.gain(&now, side, index) * if now[side][index] { -1 } else { 1 };
                let bans = Bans { until: &until, now: 1, aspiration: i64::MAX };
                let (index, gain) = gains.best_flip(side, &bans, &mut Random::new(seed)).unwrap();
                prop_assert!(until[index] <= 1 && gain == added(index));
                prop_assert_eq!(Some(gain), (0..naive.len(side)).filter(|&index| until[index] <= 1).map(added).max());
                for index in 0..naive.len(side).min(5) {
                    let mut changed = now.clone();
                    changed[side][index] ^= true;
                    let expected = floated(changed, side.other()) - floated(now.clone(), side.other());
                    prop_assert_eq!(gains.floating_gain(side, index), expected);
                    for floor in [expected - 1000, expected - 1, expected, expected + 1000] {
                        prop_assert_eq!(gains.floating_gain_against(side, index, floor) > floor, expected > floor);
                    }
                }
            }
        }
    }

    #[test]
    fn each_component_equals_its_definition(naive in Naive::up_to(90, 90), picks: [prop::sample::Index; 12], storage: prop::sample::Index, seed: u64) {
        let (instances, components) = (naive.in_each_storage(), super::paper());
        let instance = storage.get(&instances);
        let mut context = context(seed);
        let mut state = instance.start(&mut context);
        for (_, component) in picks.iter().map(|pick| pick.get(&components)) {
            let mut expected = values(&state);
            instance.apply(&mut state, &Component { action: *component, values: Vec::new() }, &mut context);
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
fn repairs(naive: &Naive, values: &SideValues) -> impl Iterator<Item = SideValues> {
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
    let stops = [Stop::Steps(600), Stop::Time(Duration::from_micros(500))];
    let chains = ["paper-2row", "best"].map(|name| builtin_config(name).unwrap().chain);
    let settings = || chains.iter().flat_map(|chain| stops.map(|stop| (chain, stop)));
    for (family, (chain, stop)) in
        Family::ALL.into_iter().flat_map(|family| settings().map(move |setting| (family, setting)))
    {
        let mut instance = generate(family, 200, 200, 7).unwrap();
        let results: Vec<_> = levels()
            .map(|level| {
                instance.set_simd(level).unwrap();
                let run = Search::new(&instance, chain, stop).clock(Clock::Work).run().unwrap();
                (run.solution, run.steps, run.trace)
            })
            .collect();
        assert!(results.iter().all(|result| *result == results[0]), "{family}");
    }
}

/// The long sides are those on which penalised storage lets lines wait.
#[test]
fn a_biclique_has_the_same_run_in_penalised_and_in_dense_storage() {
    let chains = ["paper-2row", "paper-vns", "paper-mchh"].map(|name| builtin_config(name).unwrap().chain);
    for ([rows, columns], chain) in [[400, 400], [70, 2200], [2200, 70]].into_iter().zip(&chains) {
        let instance = generate(Family::Biclique, rows, columns, 3).unwrap();
        assert!(instance.is_penalised());
        let [dense, penalised] = [CostModel::First, CostModel::Second].map(|model| {
            let mut search = Search::new(&instance, chain, Stop::Steps(1500));
            search.limits.cost_model = model;
            let run = search.run().unwrap();
            (
                run.solution,
                Vec::from_iter((0..chain.components().len()).map(|component| run.statistics.successes(component))),
            )
        });
        assert_eq!(dense, penalised);
    }
}

fn named(name: &str) -> Component {
    Instance::components().into_iter().find(|(info, _)| info.name == name).unwrap().1
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn stars_come_in_falling_order_of_value(naive in Naive::up_to(20, 30)) {
        let star = |(side, index): (Side, usize)| {
            let mut values = crate::sides::Sides::new(|side| vec![false; naive.len(side)]);
            values[side][index] = true;
            naive.optimise(&mut values, side.other());
            naive.value(&values)
        };
        let mut expected = Vec::from_iter(variables(&naive).map(star));
        expected.sort_by_key(|&value| -value);
        for instance in naive.in_each_storage() {
            let (mut context, component) = (context(1), named("Star"));
            let mut state = instance.start(&mut context);
            for &value in expected.iter().chain(&expected[..1]) {
                instance.apply(&mut state, &component, &mut context);
                prop_assert_eq!(instance.value(&state), value);
            }
        }
    }
}

#[test]
fn crossover_ends_in_the_best_choice_of_a_parent_for_each_block() {
    const BLOCKS: usize = 6;
    let (mut random, len) = (Random::new(3), 2 * BLOCKS);
    for _ in 0..30 {
        let mut weight = || (1 + random.below(9) as i64) * (1 - 2 * random.below(2) as i64);
        let linear = crate::sides::Sides::new(|_| Vec::from_iter((0..len).map(|_| weight())));
        // Blocks of 2×2, off the first cell so that sparse storage has no background.
        let block = |side: Side, index: usize| (index / 2 + side as usize) % BLOCKS;
        let q = (0..len * len).map(|cell| i64::from(block(X, cell / len) == block(Y, cell % len)) * weight());
        let naive = Naive { linear, q: q.collect() };
        let first = SideValues::new(|_| Vec::from_iter((0..len).map(|_| random.chance(0.5))));
        let mixed = |blocks: usize| {
            let value = |side, index: usize| first[side][index] ^ (blocks >> block(side, index) & 1 == 1);
            SideValues::new(|side| Vec::from_iter((0..len).map(|index| value(side, index))))
        };
        let parents = [0, (1 << BLOCKS) - 1];
        for instance in naive.in_each_storage() {
            let mut state = instance.start(&mut context(1));
            for parent in parents.map(mixed) {
                instance.restore(&mut state, &Solution::new(&parent[X], &parent[Y]));
                instance.apply(&mut state, &named("Crossover"), &mut context(1));
            }
            let choices = if instance.is_sparse() { Vec::from_iter(0..1 << BLOCKS) } else { parents.to_vec() };
            let best = choices.into_iter().map(|blocks| naive.value(&mixed(blocks))).max();
            assert_eq!(Some(instance.value(&state)), best);
        }
    }
}

#[test]
fn bifurcation_finds_a_planted_cut() {
    let mut random = Random::new(5);
    let sides = [0; 2].map(|_| Vec::from_iter((0..70).map(|_| 1 - 2 * random.below(2) as i64)));
    // Every edge across the planted cut is positive, and every other negative.
    let weights =
        Vec::from_iter((0..4900).map(|cell| -sides[0][cell / 70] * sides[1][cell % 70] * random.below(9) as i64));
    let line = |cells: &mut dyn Iterator<Item = usize>| cells.map(|cell| weights[cell]).sum();
    let linear = [
        Vec::from_iter((0..70).map(|row| line(&mut (70 * row..70 * row + 70)))),
        Vec::from_iter((0..70).map(|column| line(&mut (column..4900).step_by(70)))),
    ];
    let naive = Naive { linear: crate::sides::Sides(linear), q: weights.iter().map(|weight| -2 * weight).collect() };
    for instance in variants(&naive) {
        let (mut state, mut oscillators) =
            (instance.empty_state(CostModel::default()), [0; 2].map(|_| [Oscillators::AT_REST; 2]));
        oscillators.as_flattened_mut().iter_mut().for_each(|word| word.push(0.1, || random.bits()));
        // Without a local search before or after.
        for (spring, side) in (0..200).rev().zip(Side::BOTH.into_iter().cycle()) {
            let step = TimeStep { length: 1.0, force: 0.005, spring: spring as f32 / 200.0 };
            state.erased().oscillate(side, &mut oscillators[side as usize], step);
        }
        assert_eq!(state.erased().value(), weights.iter().map(|&weight| weight.max(0)).sum::<i64>());
    }
}

/// With one scale for both sides, it is about 0.6% behind.
#[test]
fn bifurcation_keeps_up_with_the_published_chain_on_narrow_cuts() {
    let yaml = "components: [{use: BifurcateXY, span: 0.1}, FlpX]\nM_succ: [[0, 1], [0, 1]]\nM_fail: [[0, 1], [1, 0]]";
    let instances = [1, 2, 3].map(|seed| generate(Family::MaxCut, 100, 3000, seed).unwrap());
    let [ours, published] = [Config::from_yaml::<Instance>(yaml), builtin_config("paper-2row")].map(|config| {
        let chain = config.unwrap().chain;
        let run = |instance, seed| Search::new(instance, &chain, Stop::Steps(2000)).seed(seed).run().unwrap().objective;
        instances.iter().flat_map(|instance| (0..6).map(move |seed| run(instance, seed))).sum::<i64>() as f64
    });
    assert!(ours > 0.997 * published, "{}", ours / published);
}

#[test]
fn features_are_the_same_whether_zeros_are_stored_or_not() {
    let instance = generate(Family::SparseRandom, 400, 600, 1).unwrap();
    let naive = Naive { linear: instance.linear.clone(), q: (0..400).flat_map(|row| instance.line(X, row)).collect() };
    let density = naive.q.iter().filter(|&&weight| weight != 0).count() as f64 / naive.q.len() as f64;
    for instance in naive.in_each_storage().into_iter().filter(|instance| !instance.is_penalised()) {
        let feature = |name: &str| instance.features().iter().find(|feature| feature.name == name).unwrap().value;
        assert!((feature("density") / density - 1.0).abs() < 0.05, "{}", feature("density"));
        // Both a gain and its noise are sums of weights with random signs.
        assert!((0.9..1.2).contains(&feature("bias")), "{}", feature("bias"));
    }
}

#[test]
fn features_tell_the_families_apart_in_every_storage() {
    let feature = |instance: &Instance, name: &str| {
        instance.features().iter().find(|feature| feature.name == name).unwrap().value
    };
    for family in Family::ALL {
        let instance = generate(family, 400, 400, 1).unwrap();
        let (name, is_sparse) = (family.name(), !Family::ALL[..5].contains(&family));
        let found = [
            feature(&instance, "bias") == 0.0,
            feature(&instance, "penalty") > 50.0,
            feature(&instance, "density") < 0.1,
        ];
        assert_eq!(found, [name.ends_with("cut"), name.ends_with("biclique"), is_sparse], "{name}");
        let rows = Vec::from_iter((0..400).flat_map(|row| instance.line(X, row)));
        let naive = Naive { linear: instance.linear.clone(), q: rows };
        let [negative, positive] =
            [-1, 1].map(|sign| naive.q.iter().map(|weight| (sign * weight).max(0)).sum::<i64>() as f64);
        assert_eq!(feature(&instance, "penalty"), negative / positive, "{name}");
    }
}

#[test]
fn gains_beyond_32_bits_stay_exact() {
    // The penalty of a 5000×5000 biclique, in every cell of a row but the last.
    let (columns, penalty) = (5000, 3_200_000);
    let mut q = vec![-penalty; 2 * columns];
    (q[columns - 1], q[2 * columns - 1]) = (70, 30);
    let instance = Instance::new(&[0, 0], &vec![0; columns], &q).unwrap();
    let mut state = instance.start(&mut context(1));
    assert!(state.inner.erased().gains.gain(X, 0) < i64::from(i32::MIN));
    let run = Search::new(&instance, &builtin_config("paper-2row").unwrap().chain, Stop::Steps(50)).run().unwrap();
    assert_eq!(run.objective, 100);
}

#[test]
fn a_sweep_accepts_a_loss_with_the_metropolis_probability() {
    let naive = Naive { linear: crate::sides::Sides([vec![0], [-100, -50, 20].repeat(400)]), q: vec![0; 1200] };
    for instance in variants(&naive) {
        let (mut state, mut random, mut flips) = (instance.empty_state(CostModel::default()), Random::new(3), [0.0; 3]);
        let state = state.erased();
        for _ in 0..100 {
            state.clear();
            state.sweep(Y, 50.0, &mut random);
            state.solution().sides[Y].ones().for_each(|index| flips[index % 3] += 1.0 / 40_000.0);
        }
        for (share, expected) in flips.into_iter().zip([(-2f64).exp(), (-1f64).exp(), 1.0]) {
            assert!((share - expected).abs() < 0.015, "{share} is not {expected}");
        }
    }
}

#[test]
fn a_limit_on_steps_is_met_exactly() {
    let instance = generate(Family::MaxCut, 40, 60, 1).unwrap();
    for ((name, _), steps) in CONFIGS.iter().flat_map(|config| [0, 1, 2, 7, 500].map(|steps| (config, steps))) {
        let chain = builtin_config(name).unwrap().chain;
        assert_eq!(Search::new(&instance, &chain, Stop::Steps(steps)).run().unwrap().steps, steps, "{name}");
    }
}
