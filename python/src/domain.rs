//! Domains, their solvers and their instances.

use std::path::PathBuf;

use cmcs::bbqp::Simd;
use cmcs::engine::Outcome;
use cmcs::instances::{self, AnyInstance};
use cmcs::{config, model};
use pyo3::prelude::*;

use crate::convert::OrRaise;
use crate::model::Options;
use crate::problem::{Declaration, domain_of};

#[pyclass(frozen, module = "cmcs._native")]
pub struct Domain(pub instances::Domain);

#[pymethods]
impl Domain {
    #[staticmethod]
    fn of_models(options: &Options) -> Self {
        Self(model::domain(&options.0, Simd::detect()))
    }

    #[staticmethod]
    fn of_components(components: Vec<Declaration>, maximize: bool) -> Self {
        Self(domain_of(&components, maximize))
    }

    fn solver(&self, name: PathBuf) -> PyResult<Solver> {
        self.0.solver(name).map(Solver).or_raise()
    }

    fn solver_from_yaml(&self, text: &str) -> PyResult<Solver> {
        self.0.solver_from_yaml(text).map(Solver).or_raise()
    }

    fn solver_names(&self) -> Vec<&'static str> {
        self.0.solver_names()
    }
}

#[pyclass(frozen, from_py_object, module = "cmcs._native")]
#[derive(Clone)]
pub struct Solver(pub config::Solver);

#[pymethods]
impl Solver {
    #[getter]
    fn name(&self) -> &str {
        &self.0.name
    }

    fn named(&self, name: String) -> Self {
        let mut solver = self.clone();
        solver.0.name = name;
        solver
    }

    fn to_yaml(&self) -> String {
        self.0.to_yaml()
    }

    /// Empty for an algorithm that is no chain.
    fn components(&self) -> Vec<&str> {
        self.0.chain().into_iter().flat_map(|chain| chain.components()).map(|info| info.name()).collect()
    }

    fn matrix(&self, after_success: bool) -> Vec<Vec<f64>> {
        let Ok(chain) = self.0.chain() else { return Vec::new() };
        let (outcome, count) =
            (if after_success { Outcome::Success } else { Outcome::Failure }, chain.components().len());
        (0..count).map(|from| (0..count).map(|to| chain.probability(outcome, from, to)).collect()).collect()
    }
}

#[pyclass(frozen, from_py_object, module = "cmcs._native")]
#[derive(Clone)]
pub struct Instance(pub AnyInstance);

#[pymethods]
impl Instance {
    fn domain(&self) -> Domain {
        Domain(self.0.domain().clone())
    }
}

#[pyclass(frozen, from_py_object, module = "cmcs._native")]
#[derive(Clone)]
pub struct Instances(pub instances::Instances);

#[pymethods]
impl Instances {
    /// Without any paths, the domain stands for its usual suite.
    #[staticmethod]
    fn files(domain: &Domain, paths: Vec<PathBuf>) -> PyResult<Self> {
        if paths.is_empty() {
            return Ok(Self((&domain.0).into()));
        }
        instances::Instances::files(&domain.0, paths).map(Self).or_raise()
    }

    #[staticmethod]
    fn suite(domain: &Domain, name: &str) -> PyResult<Self> {
        instances::Instances::suite(&domain.0, name).map(Self).or_raise()
    }

    #[staticmethod]
    fn in_memory(members: Vec<Instance>, names: Option<Vec<String>>) -> PyResult<Self> {
        let members = members.into_iter().map(|member| member.0);
        let list = match names {
            Some(names) => instances::Instances::named(names.into_iter().zip(members)),
            None => instances::Instances::new(members),
        };
        list.map(Self).or_raise()
    }

    fn joined(&self, other: Self) -> PyResult<Self> {
        self.0.clone().and(other.0).map(Self).or_raise()
    }

    fn domain(&self) -> Domain {
        Domain(self.0.domain().clone())
    }
}
