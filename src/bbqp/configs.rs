//! The configurations that are built into the binary.

use super::Instance;
use crate::config::Config;
use crate::error::Result;

macro_rules! embedded {
    ($name:literal) => {
        ($name, include_str!(concat!("../../configs/", $name, ".yaml")))
    };
}

const BEST: (&str, &str) = embedded!("best");
/// Names and YAML texts.
pub(crate) const CONFIGS: &[(&str, &str)] = &[
    embedded!("paper-vns"),
    embedded!("paper-op-prob"),
    embedded!("paper-mchh"),
    embedded!("paper-2row-reduced"),
    embedded!("paper-2row"),
    embedded!("tuned-2row"),
    embedded!("best-release-1"),
    BEST,
    ("best-bbqp", BEST.1),
];

/// A built-in configuration, such as `paper-2row`.
///
/// # Errors
/// If there is none of that name.
pub fn builtin_config(name: &str) -> Result<Config> {
    Config::builtin::<Instance>(name)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::bbqp::{Family, generate};
    use crate::engine::{Outcome, Search, Stop};

    #[test]
    fn each_is_valid_and_bears_its_name() {
        for (name, _) in CONFIGS {
            assert_eq!(builtin_config(name).unwrap().name, *name);
        }
    }

    #[test]
    fn op_prob_runs_opt_x_about_30_percent_of_the_time_as_published() {
        let instance = generate(Family::Random, 30, 50, 1).unwrap();
        let chain = builtin_config("paper-op-prob").unwrap().chain;
        let run = Search::new(&instance, &chain, Stop::Steps(20_000)).run().unwrap();
        assert!((5_600..6_400).contains(&run.statistics.executions(0)));
    }

    #[test]
    fn mchh_repeats_flp_x_only_after_a_success() {
        let chain = builtin_config("paper-mchh").unwrap().chain;
        assert!((chain.probability(Outcome::Success, 2, 2) - 0.194).abs() < 1e-9);
        assert_eq!(chain.probability(Outcome::Failure, 2, 2), 0.0);
        assert!((chain.probability(Outcome::Failure, 2, 0) - 16.2 / 80.6).abs() < 1e-9);
    }
}
