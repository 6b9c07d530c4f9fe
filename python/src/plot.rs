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

/// `config` picks one of the configurations by name. `is_detailed` asks for probabilities, or for families.
#[pyfunction]
#[pyo3(signature = (kind, sources, config, is_detailed = false))]
pub fn draw(kind: &str, sources: Vec<Source<'_>>, config: Option<&str>, is_detailed: bool) -> PyResult<Picture> {
    let is_alone = sources.len() == 1 && (kind == "usage" || config.is_some());
    let all = Vec::from_iter(sources.iter().flat_map(|source| source.activities(is_alone)).cloned());
    let chosen = Vec::from_iter(all.iter().filter(|one| config.is_none_or(|name| one.config == name)).cloned());
    let picture = match (kind, &sources[..], &chosen[..]) {
        ("convergence", [Source::Comparison(comparison)], _) => Ok(plot::convergence(&comparison.0)),
        ("progress", [Source::Tuned(tuned)], _) => Ok(tuned.0.progress()),
        ("ladder", [Source::Tuned(tuned)], _) => tuned.0.ladder(),
        ("landscape", [Source::Landscape(landscape)], _) => Ok(plot::landscape(&landscape.0)),
        _ if all.is_empty() => Err(Error::input(
            "there is no CMCS configuration to draw",
            "give one that has matrices, such as paper-2row",
        )),
        ("usage", ..) if is_detailed => plot::usage_by_family(&all),
        ("usage", ..) => Ok(plot::usage(&all)),
        (_, _, []) => {
            let names = Vec::from_iter(all.iter().map(|one| format!("{:?}", one.config))).join(", ");
            Err(Error::input("there is no configuration of that name", format!("give config= one of {names}")))
        }
        _ if is_detailed => Ok(plot::side_by_side(chosen).probabilities()),
        _ => Ok(plot::side_by_side(chosen)),
    };
    picture.map(Picture).or_raise()
}

#[pyclass(frozen, module = "cmcs._native")]
pub struct Picture(plot::Picture);

#[pymethods]
impl Picture {
    fn styled(&self, width: Option<&str>, title: Option<&str>, has_title: bool, has_caption: bool) -> PyResult<Self> {
        let mut picture = self.0.clone();
        if let Some(width) = width {
            picture = picture.width(width.parse().or_raise()?);
        }
        picture = match title {
            Some(title) => picture.title(title),
            None if has_title => picture,
            None => picture.no_title(),
        };
        Ok(Self(if has_caption { picture } else { picture.no_caption() }))
    }

    /// Returns its warnings.
    fn save(&self, py: Python<'_>, path: PathBuf) -> PyResult<Vec<String>> {
        py.detach(|| self.0.save(&path).map(|()| self.0.warnings(&path))).or_raise()
    }

    fn to_csv(&self) -> String {
        self.0.to_csv()
    }

    fn to_svg(&self) -> PyResult<String> {
        self.0.to_svg().or_raise()
    }
}
