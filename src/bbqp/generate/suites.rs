//! The built-in suites. Their manifests hold recipes and best-known solutions, not instances.

use std::sync::LazyLock;

use super::generate;
use crate::bbqp::{Family, Instance};
use crate::error::Result;
use crate::formats::manifest::{self, Manifest};

/// Names, default run lengths in milliseconds, and manifests.
const MANIFESTS: [(&str, u64, &str); 13] = [
    ("training", 2, include_str!("../../../training/training.csv")),
    ("validation", 2, include_str!("../../../training/validation.csv")),
    ("mixed", 2, include_str!("../../../training/mixed.csv")),
    ("mixed-validation", 2, include_str!("../../../training/mixed-validation.csv")),
    ("varied", 1, include_str!("../../../training/varied.csv")),
    ("varied-validation", 1, include_str!("../../../training/varied-validation.csv")),
    ("medium-training", 100, include_str!("../../../training/medium-training.csv")),
    ("medium-validation", 100, include_str!("../../../training/medium-validation.csv")),
    ("large-training", 1000, include_str!("../../../training/large-training.csv")),
    ("large-validation", 1000, include_str!("../../../training/large-validation.csv")),
    ("small", 100, include_str!("../../../benchmark/small.csv")),
    ("medium", 10_000, include_str!("../../../benchmark/medium.csv")),
    ("large", 100_000, include_str!("../../../benchmark/large.csv")),
];

#[derive(serde::Deserialize)]
pub struct Recipe {
    #[serde(deserialize_with = "manifest::parsed")]
    pub family: Family,
    rows: usize,
    columns: usize,
    seed: u64,
    pub checksum: String,
    pub best_known: i64,
    /// See [`InstanceInfo::length`](crate::instances::InstanceInfo::length).
    pub length: Option<f64>,
}

impl Recipe {
    pub fn name(&self) -> String {
        format!("{}-{}x{}-{}", self.family, self.rows, self.columns, self.seed)
    }

    pub fn cells(&self) -> usize {
        self.rows * self.columns
    }

    pub fn generate(&self) -> Result<Instance> {
        generate(self.family, self.rows, self.columns, self.seed)
    }
}

pub fn all() -> &'static [Manifest<Recipe>] {
    static SUITES: LazyLock<[Manifest<Recipe>; MANIFESTS.len()]> = LazyLock::new(|| MANIFESTS.map(Manifest::read));
    &*SUITES
}

#[cfg(test)]
mod tests {
    use rayon::prelude::*;

    use super::*;
    use crate::bbqp::Solution;
    use crate::formats::manifest::bits;

    #[test]
    fn the_suites_have_their_sizes() {
        let sizes: Vec<usize> = all().iter().map(|suite| suite.recipes.len()).collect();
        assert_eq!(sizes, [40, 40, 40, 40, 99, 99, 75, 50, 15, 10, 35, 25, 25]);
    }

    #[test]
    fn every_best_known_value_is_that_of_its_solution_on_its_instance() {
        let lines = MANIFESTS.iter().flat_map(|manifest| manifest.2.lines().skip(1));
        all().iter().flat_map(|suite| &suite.recipes).zip(lines).par_bridge().for_each(|(recipe, line)| {
            let (instance, fields) = (recipe.generate().unwrap(), line.rsplit(',').collect::<Vec<_>>());
            assert_eq!(instance.checksum(), recipe.checksum, "{}", recipe.name());
            let solution = Solution::new(&bits(fields[1], recipe.rows), &bits(fields[0], recipe.columns));
            assert_eq!(instance.value_of(&solution).unwrap(), recipe.best_known, "{}", recipe.name());
        });
    }
}
