//! The built-in suites of both problems, as the domain shows them.

use super::reduction::Reduction;
use super::vocabulary::{BBQP, QUBO};
use crate::engine::Sense;
use crate::error::{Error, Result, quoted};
use crate::formats::manifest::Manifest;
use crate::instances::{InstanceInfo, Route, Source, Suite};
use crate::{bbqp, qubo};

/// See [`Suite::held_out`].
const HELD_OUT: [(&str, &str); 7] = [
    ("training", "validation"),
    ("mixed", "mixed-validation"),
    ("varied", "varied-validation"),
    ("medium-training", "medium-validation"),
    ("large-training", "large-validation"),
    ("qubo-training", "qubo-validation"),
    ("qubo-medium-training", "qubo-medium-validation"),
];

/// See [`Suite::ladder`].
const LADDERS: [(&str, &[&str]); 3] = [
    ("medium", &["training", "medium-training"]),
    ("large", &["training", "medium-training", "large-training"]),
    ("qubo-medium-training", &["qubo-training", "qubo-medium-training"]),
];

pub fn all() -> Vec<Suite> {
    let of_bbqp = |recipe: &bbqp::suites::Recipe| InstanceInfo {
        length: recipe.length.unwrap_or(1.0),
        size: recipe.cells(),
        ..info(recipe.name(), recipe.family.to_string(), &recipe.checksum, recipe.best_known)
    };
    let of_qubo = |recipe: &qubo::suites::Recipe| InstanceInfo {
        size: recipe.variables,
        routes: vec![
            Route::to(QUBO),
            Route { problem: BBQP, phrase: Some("solved through doubling, unless bipartite".to_owned()) },
        ],
        ..info(recipe.name(), recipe.kind(), &recipe.checksum, recipe.best_known)
    };
    let suites = bbqp::suites::all().iter().map(|manifest| suite(manifest, of_bbqp));
    suites.chain(qubo::suites::all().iter().map(|manifest| suite(manifest, of_qubo))).collect()
}

fn suite<R>(manifest: &Manifest<R>, info: impl Fn(&R) -> InstanceInfo) -> Suite {
    Suite {
        name: manifest.name,
        time: manifest.time,
        instances: manifest.recipes.iter().map(info).collect(),
        held_out: HELD_OUT.iter().find(|pair| pair.0 == manifest.name).map(|pair| pair.1),
        ladder: LADDERS.iter().find(|pair| pair.0 == manifest.name).map_or(&[], |pair| pair.1),
    }
}

fn info(name: String, family: String, checksum: &str, best_known: i64) -> InstanceInfo {
    InstanceInfo {
        source: Source::Builtin(name.clone()),
        name,
        family,
        checksum: checksum.to_owned(),
        sense: Sense::Maximise,
        best_known: Some(best_known.into()),
        length: 1.0,
        size: 1,
        routes: vec![Route::to(BBQP)],
        remark: None,
    }
}

/// The member that has this name.
pub fn generate(name: &str) -> Result<Reduction> {
    if let Some(recipe) = bbqp::suites::all().iter().flat_map(|suite| &suite.recipes).find(|one| one.name() == name) {
        return recipe.generate().map(Reduction::plain);
    }
    let recipe =
        qubo::suites::all().iter().flat_map(|suite| &suite.recipes).find(|one| one.name() == name).ok_or_else(
            || {
                Error::input(
                    format!("no suite has the instance {}", quoted(name)),
                    "upgrade cmcs, if a later version began this work",
                )
            },
        )?;
    Reduction::of_qubo(&recipe.generate()?).map(|(reduction, _)| reduction)
}
