//! The domain of the `cmcs` command.

use std::path::Path;
use std::sync::{Arc, LazyLock};

use serde::Deserialize;
use serde_json::{Value, json};

use super::reduction::Reduction;
use crate::bbqp::suites::{self, Recipe};
use crate::bbqp::{Instance, Simd, classic};
use crate::config::Vocabulary;
use crate::engine::{Presets, Problem, Sense, catalogue};
use crate::error::{Error, Result};
use crate::formats::Options;
use crate::instances::{Domain, InstanceInfo, Reader, Solvable, Source, Suite, foreign_work};

/// See [`Suite::held_out`].
const HELD_OUT: [(&str, &str); 4] = [
    ("training", "validation"),
    ("mixed", "mixed-validation"),
    ("medium-training", "medium-validation"),
    ("large-training", "large-validation"),
];

/// See [`Suite::ladder`].
const LADDERS: [(&str, &[&str]); 2] =
    [("medium", &["training", "medium-training"]), ("large", &["training", "medium-training", "large-training"])];

/// The domain of [`Model`](super::Model)s, with the built-in configurations, algorithms and suites.
///
/// Its files are read with `options`, and searched with the instructions `simd`.
pub fn domain(options: &Options, simd: Simd) -> Domain {
    static SHARED: LazyLock<(Arc<Vocabulary>, Arc<Presets>)> = LazyLock::new(|| {
        let vocabulary = Vocabulary { components: catalogue::<Instance>(), algorithms: classic::algorithms() };
        (Arc::new(vocabulary), Arc::new(Instance::presets()))
    });
    let (vocabulary, presets) = SHARED.clone();
    Domain {
        name: "model",
        vocabulary,
        presets,
        suites,
        benchmark: Some("medium"),
        validation: Some("validation"),
        reader: Arc::new(ModelReader { options: options.clone(), simd }),
    }
}

/// That of [`model::domain`](domain), with every format detected and the fastest instructions.
impl Default for Domain {
    fn default() -> Self {
        domain(&Options::default(), Simd::detect())
    }
}

fn suites() -> Vec<Suite> {
    let info = |recipe: &Recipe| InstanceInfo {
        name: recipe.name(),
        family: recipe.family.to_string(),
        source: Source::Builtin(recipe.name()),
        checksum: recipe.checksum.clone(),
        sense: Sense::Maximise,
        best_known: Some(recipe.best_known.into()),
        length: recipe.length.unwrap_or(1.0),
        size: recipe.cells(),
    };
    let suite = |manifest: &suites::Manifest| Suite {
        name: manifest.name,
        time: manifest.time,
        instances: manifest.recipes.iter().map(info).collect(),
        held_out: HELD_OUT.iter().find(|pair| pair.0 == manifest.name).map(|pair| pair.1),
        ladder: LADDERS.iter().find(|pair| pair.0 == manifest.name).map_or(&[], |pair| pair.1),
    };
    suites::all().iter().map(suite).collect()
}

struct ModelReader {
    options: Options,
    /// It is not stored, since work may be resumed on another processor.
    simd: Simd,
}

impl ModelReader {
    fn with_simd(&self, mut reduction: Reduction) -> Result<Arc<dyn Solvable>> {
        reduction.instances.iter_mut().try_for_each(|instance| instance.set_simd(self.simd))?;
        Ok(Arc::new(reduction))
    }
}

impl Reader for ModelReader {
    fn read(&self, path: &Path, contents: Vec<u8>) -> Result<Arc<dyn Solvable>> {
        self.with_simd(Reduction::read(contents, path, &self.options)?)
    }

    fn generate(&self, name: &str) -> Result<Arc<dyn Solvable>> {
        self.with_simd(Reduction::plain(suites::recipe(name)?.generate()?))
    }

    fn options(&self) -> Value {
        json!(self.options)
    }

    fn resumed(&self, stored: &Value) -> Result<Arc<dyn Reader>> {
        let options = Options::deserialize(stored).map_err(|_| foreign_work())?;
        if self.options != options && self.options != Options::default() {
            return Err(Error::input(
                "resumed work reads its instances as it did at first",
                "leave out the options for reading them",
            ));
        }
        Ok(Arc::new(Self { options, simd: self.simd }))
    }
}
