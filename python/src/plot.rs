//! Pictures.

use std::path::PathBuf;

use cmcs::evaluate::Activity;
use cmcs::{Error, plot};
use pyo3::prelude::*;

use crate::convert::OrRaise;
use crate::evaluate::{Comparison, Landscape};
use crate::tune::Tuned;

#[derive(FromPyObject)]
pub enum Source<'py> {
    Tuned(PyRef<'py, Tuned>),
    Comparison(PyRef<'py, Comparison>),
    Landscape(PyRef<'py, Landscape>),
}

impl Source<'_> {
    /// A tuning that stands alone is shown beside its reference.
    fn activities(&self, is_alone: bool) -> &[Activity] {
        match self {
            Self::Tuned(tuned) if is_alone => tuned.0.as_ref(),
            Self::Tuned(tuned) => std::slice::from_ref(tuned.0.activity()),
            Self::Comparison(comparison) => comparison.0.activities(),
            Self::Landscape(_) => &[],
        }
    }
}

/// `config` picks one of the configurations by name.
#[pyfunction]
pub fn draw(kind: &str, sources: Vec<Source<'_>>, config: Option<&str>) -> PyResult<Picture> {
    let is_alone = sources.len() == 1 && (kind == "usage" || config.is_some());
    let all = Vec::from_iter(sources.iter().flat_map(|source| source.activities(is_alone)).cloned());
    let chosen = Vec::from_iter(all.iter().filter(|one| config.is_none_or(|name| one.config == name)));
    let picture = match (kind, &sources[..], &chosen[..]) {
        ("convergence", [Source::Comparison(comparison)], _) => Ok(plot::convergence(&comparison.0)),
        ("progress", [Source::Tuned(tuned)], _) => Ok(tuned.0.progress()),
        ("landscape", [Source::Landscape(landscape)], _) => Ok(plot::landscape(&landscape.0)),
        _ if all.is_empty() => Err(Error::input(
            "there is no CMCS configuration to draw",
            "give one that has matrices, such as paper-2row",
        )),
        ("usage", ..) => Ok(plot::usage(&all)),
        (_, _, [activity]) => Ok(plot::transitions(activity)),
        _ => {
            let names = Vec::from_iter(all.iter().map(|one| format!("{:?}", one.config))).join(", ");
            Err(Error::input("a transition diagram shows one configuration", format!("give config= one of {names}")))
        }
    };
    picture.map(Picture).or_raise()
}

#[pyclass(frozen, module = "cmcs._native")]
pub struct Picture(plot::Picture);

#[pymethods]
impl Picture {
    fn save(&self, py: Python<'_>, path: PathBuf) -> PyResult<()> {
        py.detach(|| self.0.save(path)).or_raise()
    }

    fn to_svg(&self) -> PyResult<String> {
        self.0.to_svg().or_raise()
    }
}
