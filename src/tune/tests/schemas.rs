use std::collections::HashSet;

use proptest::prelude::*;

use super::fake::{space, space_with_parameter};
use crate::engine::testing::seeded;
use crate::engine::{Outcome, Random, Statistics};
use crate::tune::space::{Enumeration, Genome, Mutation, Offspring, Row, Schema, Space, WHOLE};

const EVOLVED: [Schema; 6] =
    [Schema::Rows(1), Schema::Rows(2), Schema::Rows(3), Schema::Reduced, Schema::Full, Schema::Mchh];

/// The schema's definition, written without the tuner's own checks.
fn assert_belongs(space: &Space, genome: &Genome) {
    let chain = genome.chain(&space.catalogue).unwrap();
    let count = chain.components().len();
    let most = match space.schema {
        Schema::Rows(arcs) => arcs,
        Schema::Reduced => 2,
        _ => count,
    };
    let mut reached = HashSet::from([0]);
    for (from, outcome) in (0..count * count).flat_map(|turn| Outcome::BOTH.map(|outcome| (turn % count, outcome))) {
        let targets: Vec<usize> = (0..count).filter(|&to| chain.probability(outcome, from, to) > 0.0).collect();
        assert!((1..=most).contains(&targets.len()), "{genome:?}");
        assert!((chain.weights(outcome, from).iter().sum::<f64>() - 1.0).abs() < 1e-9);
        if reached.contains(&from) {
            reached.extend(targets);
        }
        if space.schema == Schema::Mchh {
            assert_eq!(chain.weights(Outcome::Success, from), chain.weights(outcome, from));
        }
    }
    assert!(chain.components().iter().flat_map(|info| info.values()).all(|size| (0.01..=100.0).contains(&size)));
    assert_eq!(reached.len(), count, "an unreachable component in {genome:?}");
    assert!(space.schema != Schema::Reduced || chain.components().iter().all(|info| info.name != "Repair"));
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn every_mutation_and_crossover_keeps_its_schema(seed: u64) {
        let mut random = Random::new(seed);
        for space in EVOLVED.map(space_with_parameter) {
            let (mut genome, mut changes) = (space.random_genome(&mut random), 0);
            for turn in 0..300 {
                let mut child = Offspring::of(&space, &genome, &Statistics::new(genome.rows.len()));
                let applied = match Mutation::ALL.get(turn % (Mutation::ALL.len() + 1)) {
                    Some((mutation, _)) => child.mutate(*mutation, &mut random).is_some(),
                    None if random.chance(0.3) => child.graft(&space.random_genome(&mut random), &mut random).is_some(),
                    None => {
                        child.cross(&space.random_genome(&mut random), &mut random);
                        true
                    }
                };
                if let Some(child) = child.finish().filter(|child| applied && *child != genome) {
                    assert_belongs(&space, &child);
                    (genome, changes) = (child, changes + 1);
                }
            }
            prop_assert!(changes > 30, "{}: {changes}", space.schema);
        }
    }
}

#[test]
fn the_enumerations_list_each_candidate_once() {
    // A VNS orders one to four of 4 climbers (4 + 12 + 24 + 24 ways) before one of 5 mutations.
    // Operator probabilities weigh 20 mixed pairs, 70 triples and 120 quadruples in 5 ways for each member.
    for (schema, size) in [(Schema::Vns, 64 * 5), (Schema::OpProb, 20 * 25 + 70 * 125 + 120 * 625)] {
        let space = space(schema);
        let list = Enumeration::new(&space).unwrap();
        assert_eq!(list.size(), size);
        assert!((0..size.min(2000)).all(|position| space.keeps_schema(&list.candidate(position, 3))));
    }
    let space = space(Schema::Vns);
    let list = Enumeration::new(&space).unwrap();
    let distinct: HashSet<u64> =
        (0..320).map(|position| list.candidate(position, 3).fingerprint(&space.catalogue)).collect();
    assert_eq!(distinct.len(), 320);
}

#[test]
fn chains_that_differ_only_in_prohibited_entries_are_equivalent() {
    let catalogue = space(Schema::Full).catalogue;
    let fingerprint = |after_a: Row| {
        let rows = [(0, [after_a.clone(), after_a]), (5, [0, 1].map(|_| Row::from([(0, 7000), (5, 3000)])))];
        Genome::new(0, rows.into()).fingerprint(&catalogue)
    };
    assert_eq!(fingerprint(Row::from([(5, WHOLE)])), fingerprint(Row::from([(0, 4000), (5, 6000)])));
}
