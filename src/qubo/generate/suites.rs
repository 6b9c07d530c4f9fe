//! The built-in suites. Their manifests hold recipes and best-known solutions, not instances.

use std::sync::LazyLock;

use super::{Family, generate};
use crate::error::Result;
use crate::formats::manifest::{self, Manifest};
use crate::qubo::instance::Instance;

/// Names, default run lengths in milliseconds, and manifests.
pub(crate) const MANIFESTS: [(&str, u64, &str); 4] = [
    ("qubo-training", 5, include_str!("../../../training/qubo-training.csv")),
    ("qubo-validation", 5, include_str!("../../../training/qubo-validation.csv")),
    ("qubo-medium-training", 1000, include_str!("../../../training/qubo-medium-training.csv")),
    ("qubo-medium-validation", 1000, include_str!("../../../training/qubo-medium-validation.csv")),
];

#[derive(serde::Deserialize)]
pub struct Recipe {
    #[serde(deserialize_with = "manifest::parsed")]
    family: Family,
    pub variables: usize,
    degree: Option<usize>,
    seed: u64,
    pub checksum: String,
    pub best_known: i64,
}

impl Recipe {
    /// The family with its degree, since that changes much how hard an instance is.
    pub fn kind(&self) -> String {
        self.degree.map_or(self.family.to_string(), |degree| format!("{}-d{degree}", self.family))
    }

    pub fn name(&self) -> String {
        format!("{}-{}-{}", self.kind(), self.variables, self.seed)
    }

    pub fn generate(&self) -> Result<Instance> {
        generate(self.family, self.variables, self.degree, self.seed)
    }
}

pub fn all() -> &'static [Manifest<Recipe>] {
    static SUITES: LazyLock<[Manifest<Recipe>; MANIFESTS.len()]> = LazyLock::new(|| MANIFESTS.map(Manifest::read));
    &*SUITES
}
