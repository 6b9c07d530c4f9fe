use proptest::prelude::*;

use super::graph::{Graph, admit_a_graph, balanced_degrees};
use super::{Family, generate};
use crate::bbqp::Solution;
use crate::engine::Random;
use crate::engine::testing::seeded;
use crate::sides::Side;

fn weights(family: Family, rows: usize, columns: usize) -> Vec<i64> {
    let instance = generate(family, rows, columns, 1).unwrap();
    (0..rows).flat_map(|row| instance.line(Side::X, row)).collect()
}

fn mean_and_deviation(values: &[i64]) -> (f64, f64) {
    let mean = values.iter().sum::<i64>() as f64 / values.len() as f64;
    (mean, (values.iter().map(|&value| (value as f64 - mean).powi(2)).sum::<f64>() / values.len() as f64).sqrt())
}

#[test]
fn weights_follow_the_published_distributions() {
    let (mean, deviation) = mean_and_deviation(&weights(Family::Random, 200, 300));
    assert!(mean.abs() < 2.0 && (deviation - 100.0).abs() < 2.0);

    let signs = weights(Family::MatrixFactor, 200, 300);
    assert!(signs.iter().all(|weight| weight.abs() == 1) && mean_and_deviation(&signs).0.abs() < 0.02);

    let biclique = weights(Family::Biclique, 200, 300);
    let penalty = -300 * biclique.iter().max().unwrap();
    let edges: Vec<i64> = biclique.iter().copied().filter(|&weight| weight != penalty).collect();
    let (mean, deviation) = mean_and_deviation(&edges);
    assert!((mean - 100.0).abs() < 2.0 && (deviation - 100.0).abs() < 2.0);
    assert!((edges.len() as f64 / biclique.len() as f64 - 0.6).abs() < 0.05);
}

#[test]
fn seeds_give_distinct_and_repeatable_instances() {
    for family in Family::ALL {
        let checksum = |seed| generate(family, 40, 40, seed).unwrap().checksum();
        assert!(checksum(1) == checksum(1) && checksum(1) != checksum(2));
    }
}

#[test]
fn every_tiny_size_can_be_generated() {
    for (rows, columns, seed) in
        (1..6).flat_map(|rows| (1..6).flat_map(move |columns| (0..4).map(move |seed| (rows, columns, seed))))
    {
        let instance = generate(Family::Biclique, rows, columns, seed).unwrap();
        assert_eq!((instance.rows(), instance.columns()), (rows, columns));
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn graphs_have_the_degrees_that_were_drawn(rows in 10usize..90, columns in 10usize..90, seed: u64) {
        let mut random = Random::new(seed);
        let (row_degrees, column_degrees) = balanced_degrees(rows, columns, &mut random);
        prop_assume!(admit_a_graph(&row_degrees, &column_degrees));
        prop_assert!(row_degrees.iter().all(|degree| (columns / 5..=columns).contains(degree)));
        let graph = Graph::with_degrees(&row_degrees, &column_degrees, &mut random);
        let found: Vec<usize> = (0..rows).map(|row| (0..columns).filter(|&column| graph.has(row, column)).count()).collect();
        prop_assert_eq!(found, row_degrees);
        let found: Vec<usize> = (0..columns).map(|column| (0..rows).filter(|&row| graph.has(row, column)).count()).collect();
        prop_assert_eq!(found, column_degrees);
    }

    #[test]
    fn a_max_cut_objective_is_the_weight_of_the_cut(x: [bool; 12], y: [bool; 17], seed: u64) {
        let instance = generate(Family::MaxCut, 12, 17, seed).unwrap();
        let cut = |row: usize| instance.line(Side::X, row).iter().zip(y).filter(|(_, side)| *side != x[row]).map(|(q, _)| -q / 2).sum::<i64>();
        prop_assert_eq!(instance.value_of(&Solution::new(&x, &y)).unwrap(), (0..12).map(cut).sum::<i64>());
        prop_assert!(instance.linear[Side::X].iter().any(|&weight| weight != 0));
    }
}
