use super::*;
use crate::qubo::testing::Naive;

fn couplings(family: Family, variables: usize, degree: Option<usize>) -> Vec<(u32, u32, i64)> {
    Naive::of(&generate(family, variables, degree, 1).unwrap().function).couplings
}

#[test]
fn every_family_has_instances_of_the_smallest_sizes_and_any_degree() {
    for (&family, variables) in Family::ALL.iter().flat_map(|family| (1..20).map(move |variables| (family, variables)))
    {
        for degree in [None, Some(0), Some(1), Some(7), Some(usize::MAX)] {
            match generate(family, variables, degree, 1) {
                Ok(instance) => assert_eq!(instance.variables(), variables),
                Err(error) => assert!(error.to_string().contains("has its own degree"), "{error}"),
            }
        }
        assert_eq!(family.to_string().parse::<Family>().unwrap(), family);
    }
    assert!(generate(Family::Torus, 0, None, 1).is_err() && generate(Family::SpinGlass, 20_000, None, 1).is_err());
}

#[test]
fn graphs_have_the_edges_that_their_definitions_give() {
    assert_eq!(couplings(Family::RandomGraph, 1000, Some(6)).len(), 3000);
    assert_eq!(couplings(Family::RandomGraph, 100, Some(50)).len(), 2500);
    assert_eq!(couplings(Family::SpinGlass, 50, None).len(), 50 * 49 / 2);
    assert_eq!(couplings(Family::Torus, 1000, Some(6)).len(), 3000);
    // Euler's formula for a triangulation.
    assert_eq!(couplings(Family::Planar, 500, Some(6)).len(), 3 * 500 - 6);
    // The published count for the Chimera graph of 8×8 cells.
    assert_eq!(graphs::chimera(512).len(), 1472);
    // The square's border takes a few.
    assert!((18_000..20_000).contains(&couplings(Family::Geometric, 2000, Some(20)).len()));
}

#[test]
fn just_the_families_of_graphs_are_cuts() {
    let cuts = Family::ALL.iter().map(|&family| generate(family, 100, None, 1).unwrap().is_cut());
    assert_eq!(Vec::from_iter(cuts), [&[true; 6][..], &[false; 5]].concat());
}

#[test]
fn the_best_colouring_and_labelling_choose_one_for_each() {
    assert_eq!(Naive::of(&generate(Family::Colouring, 16, None, 1).unwrap().function).optimum(), 4);
    let labelling = Naive::of(&generate(Family::Labelling, 15, Some(4), 1).unwrap().function);
    let best = crate::qubo::testing::every_solution(15).max_by_key(|solution| labelling.value(solution)).unwrap();
    assert_eq!(Vec::from_iter(best.ones().map(|variable| variable / 5)), [0, 1, 2]);
}
