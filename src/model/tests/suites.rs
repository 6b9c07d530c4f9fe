use std::collections::HashSet;

use rayon::prelude::*;

use crate::formats::manifest::bits;
use crate::model::{Assignment, suites};
use crate::qubo::suites::{MANIFESTS, all};

#[test]
fn no_two_suites_share_an_instance() {
    let instances = Vec::from_iter(suites::all().into_iter().flat_map(|suite| suite.instances));
    assert_eq!(instances.len(), 743);
    assert_eq!(HashSet::<_>::from_iter(instances.iter().map(|instance| &instance.checksum)).len(), instances.len());
    assert_eq!(HashSet::<_>::from_iter(instances.iter().map(|instance| &instance.name)).len(), instances.len());
}

#[test]
fn every_best_known_value_of_a_qubo_is_that_of_its_solution() {
    let lines = MANIFESTS.iter().flat_map(|manifest| manifest.2.lines().skip(1));
    all().iter().flat_map(|suite| &suite.recipes).zip(lines).par_bridge().for_each(|(recipe, line)| {
        let reduction = suites::generate(&recipe.name()).unwrap();
        assert_eq!(reduction.checksum(), recipe.checksum, "{}", recipe.name());
        let assignment = Assignment::OneSet(bits(line.rsplit(',').next().unwrap(), recipe.variables));
        assert_eq!(reduction.value(&assignment).unwrap(), recipe.best_known.into(), "{}", recipe.name());
    });
}
