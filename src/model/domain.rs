//! The domain of the `cmcs` command.

use std::path::Path;
use std::sync::{Arc, LazyLock};

use serde::Deserialize;
use serde_json::{Value, json};

use super::reduction::Reduction;
use super::suites;
use super::vocabulary::{BBQP, QUBO, VOCABULARY};
use crate::bbqp::{self, Simd};
use crate::engine::{ComponentInfo, Problem, find_component};
use crate::error::{Error, Result};
use crate::formats::{Options, Question};
use crate::instances::{Builtins, Domain, Reader, Solvable, foreign_work};
use crate::qubo;

/// The domain of [`Model`](super::Model)s, with the built-in configurations, algorithms and suites.
///
/// Its files are read with `options`, and searched with the instructions `simd`. It has the components of both BBQP and
/// QUBO. If `options` ask about a cut, an Ising model or a QUBO, the latter's pool and suites are the default ones.
pub fn domain(options: &Options, simd: Simd) -> Domain {
    static SHARED: LazyLock<Domain> = LazyLock::new(|| {
        let catalogues = &VOCABULARY.catalogues;
        let is_new = |info: &&ComponentInfo| find_component(&catalogues[BBQP], &info.name).is_err();
        let builtins = |name, presets, benchmark, validation| Builtins {
            name,
            presets,
            benchmark: Some(benchmark),
            validation: Some(validation),
        };
        Domain {
            name: "model",
            components: catalogues[BBQP].iter().chain(catalogues[QUBO].iter().filter(is_new)).cloned().collect(),
            vocabulary: VOCABULARY.clone(),
            problems: Arc::new([
                builtins("BBQP", bbqp::Instance::presets(), "medium", "validation"),
                builtins("QUBO", qubo::Instance::presets(), "qubo-medium-training", "qubo-validation"),
            ]),
            usual: BBQP,
            suites: suites::all,
            reader: Arc::new(ModelReader { options: Options::default(), simd: Simd::Off }),
            parsed: Arc::default(),
        }
    });
    let usual = if options.problem.is_some_and(Question::is_about_a_graph) { QUBO } else { BBQP };
    Domain { usual, reader: Arc::new(ModelReader { options: options.clone(), simd }), ..SHARED.clone() }
}

/// That of [`model::domain`](domain), with every format detected and the fastest instructions.
impl Default for Domain {
    fn default() -> Self {
        domain(&Options::default(), Simd::detect())
    }
}

struct ModelReader {
    options: Options,
    /// It is not stored, since work may be resumed on another processor.
    simd: Simd,
}

impl ModelReader {
    fn with_simd(&self, mut reduction: Reduction) -> Result<Arc<dyn Solvable>> {
        reduction.set_simd(self.simd)?;
        Ok(Arc::new(reduction))
    }
}

impl Reader for ModelReader {
    fn read(&self, path: &Path, contents: Vec<u8>) -> Result<Arc<dyn Solvable>> {
        self.with_simd(Reduction::read(contents, path, &self.options)?)
    }

    fn generate(&self, name: &str) -> Result<Arc<dyn Solvable>> {
        self.with_simd(suites::generate(name)?)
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_built_in_name_gives_its_own_problems_chain_however_often_it_is_asked_for() {
        let written = [(BBQP, bbqp::builtin_config("best")), (QUBO, qubo::builtin_config("best"))];
        for (problem, config) in written.iter().cycle().take(4) {
            let solver = Domain::default().about(*problem).solver("best").unwrap();
            assert_eq!(solver.chain().unwrap(), &config.as_ref().unwrap().chain);
        }
    }
}
