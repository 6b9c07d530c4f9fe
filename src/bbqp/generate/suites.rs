//! The built-in suites. Their manifests hold recipes and best-known solutions, not instances.

use std::sync::LazyLock;
use std::time::Duration;

use super::generate;
use crate::bbqp::{Family, Instance};
use crate::error::{Error, Result, quoted};

/// Names, default run lengths in milliseconds, and manifests.
const MANIFESTS: [(&str, u64, &str); 11] = [
    ("training", 2, include_str!("../../../training/training.csv")),
    ("validation", 2, include_str!("../../../training/validation.csv")),
    ("mixed", 2, include_str!("../../../training/mixed.csv")),
    ("mixed-validation", 2, include_str!("../../../training/mixed-validation.csv")),
    ("medium-training", 100, include_str!("../../../training/medium-training.csv")),
    ("medium-validation", 100, include_str!("../../../training/medium-validation.csv")),
    ("large-training", 1000, include_str!("../../../training/large-training.csv")),
    ("large-validation", 1000, include_str!("../../../training/large-validation.csv")),
    ("small", 100, include_str!("../../../benchmark/small.csv")),
    ("medium", 10_000, include_str!("../../../benchmark/medium.csv")),
    ("large", 100_000, include_str!("../../../benchmark/large.csv")),
];

pub struct Manifest {
    pub name: &'static str,
    pub time: Duration,
    pub recipes: Vec<Recipe>,
}

#[derive(serde::Deserialize)]
pub struct Recipe {
    #[serde(deserialize_with = "family")]
    pub family: Family,
    rows: usize,
    columns: usize,
    seed: u64,
    pub checksum: String,
    pub best_known: i64,
    /// See [`InstanceInfo::length`](crate::instances::InstanceInfo::length).
    pub length: Option<f64>,
}

fn family<'de, D: serde::Deserializer<'de>>(deserializer: D) -> std::result::Result<Family, D::Error> {
    <&str as serde::Deserialize>::deserialize(deserializer)?.parse().map_err(serde::de::Error::custom)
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

pub fn all() -> &'static [Manifest] {
    static SUITES: LazyLock<[Manifest; MANIFESTS.len()]> = LazyLock::new(|| {
        MANIFESTS.map(|(name, milliseconds, manifest)| {
            let recipes = csv::Reader::from_reader(manifest.as_bytes()).into_deserialize().collect::<csv::Result<_>>();
            Manifest {
                name,
                time: Duration::from_millis(milliseconds),
                recipes: recipes.expect("the manifests are tested"),
            }
        })
    });
    &*SUITES
}

pub fn recipe(name: &str) -> Result<&'static Recipe> {
    let found = all().iter().flat_map(|suite| &suite.recipes).find(|recipe| recipe.name() == name);
    found.ok_or_else(|| {
        Error::input(
            format!("no suite has the instance {}", quoted(name)),
            "upgrade cmcs, if a later version began this work",
        )
    })
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use rayon::prelude::*;

    use super::*;
    use crate::bbqp::Solution;

    #[test]
    fn the_suites_have_their_sizes_and_share_no_instance() {
        let sizes: Vec<usize> = all().iter().map(|suite| suite.recipes.len()).collect();
        assert_eq!(sizes, [40, 40, 40, 40, 75, 50, 15, 10, 35, 25, 25]);
        let checksums: HashSet<&str> =
            all().iter().flat_map(|suite| &suite.recipes).map(|recipe| recipe.checksum.as_str()).collect();
        assert_eq!(checksums.len(), 395);
    }

    #[test]
    fn every_best_known_value_is_that_of_its_solution_on_its_instance() {
        let bits = |hex: &str, len: usize| -> Vec<bool> {
            hex.chars()
                .flat_map(|digit| [8, 4, 2, 1].map(|bit| digit.to_digit(16).unwrap() & bit != 0))
                .take(len)
                .collect()
        };
        let lines = MANIFESTS.iter().flat_map(|manifest| manifest.2.lines().skip(1));
        all().iter().flat_map(|suite| &suite.recipes).zip(lines).par_bridge().for_each(|(recipe, line)| {
            let (instance, fields) = (recipe.generate().unwrap(), line.rsplit(',').collect::<Vec<_>>());
            assert_eq!(instance.checksum(), recipe.checksum, "{}", recipe.name());
            let solution = Solution::new(&bits(fields[1], recipe.rows), &bits(fields[0], recipe.columns));
            assert_eq!(instance.value_of(&solution).unwrap(), recipe.best_known, "{}", recipe.name());
        });
    }
}
