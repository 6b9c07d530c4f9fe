//! The configurations that are built into the binary.

use super::instance::Instance;
use crate::config::Config;
use crate::error::Result;

const BEST: &str = include_str!("../../configs/best-qubo.yaml");
/// Names and YAML texts.
pub const CONFIGS: &[(&str, &str)] =
    &[("best", BEST), ("best-qubo", BEST), ("annealing", include_str!("../../configs/annealing.yaml"))];

/// A built-in configuration, such as `best`.
///
/// # Errors
/// If there is none of that name.
pub fn builtin_config(name: &str) -> Result<Config> {
    Config::builtin::<Instance>(name)
}
