//! Models, from files and from NumPy's arrays.

use std::path::PathBuf;

use cmcs::model::{self, Assignment, Labels, Listing, Order, Weights};
use cmcs::{Error, Result};
use numpy::{PyArray1, PyArray2, PyArrayMethods, PyReadonlyArray1, PyUntypedArrayMethods};
use pyo3::prelude::*;

use crate::convert::{Number, OrRaise};
use crate::domain::Instance;
use crate::job::Job;

#[pyclass(frozen, from_py_object, module = "cmcs._native")]
#[derive(Clone)]
pub struct Options(pub model::Options);

#[pymethods]
impl Options {
    /// From their JSON, in which a problem, a format or a meaning of pairs may go by any of its names.
    #[new]
    fn new(json: &str) -> PyResult<Self> {
        fn take<T: std::str::FromStr<Err = Error>>(all: &mut serde_json::Value, key: &str) -> PyResult<Option<T>> {
            all[key].take().as_str().map(str::parse).transpose().or_raise()
        }
        let malformed = |cause: serde_json::Error| Error::input(cause.to_string(), "correct the options for reading");
        let mut all = serde_json::from_str(json).map_err(malformed).or_raise()?;
        let named = (take(&mut all, "problem")?, take(&mut all, "format")?, take(&mut all, "pairs")?);
        let mut options: model::Options = serde_json::from_value(all).map_err(malformed).or_raise()?;
        (options.problem, options.format, options.pairs) = named;
        Ok(Self(options))
    }

    #[getter]
    fn problem(&self) -> Option<String> {
        self.0.problem.map(|question| question.to_string())
    }
}

#[pyclass(frozen, module = "cmcs._native")]
pub struct Model(model::Model);

#[derive(IntoPyObject)]
enum FirstOrNames {
    First(usize),
    Names(Vec<String>),
}

#[pymethods]
impl Model {
    #[getter]
    fn problem(&self) -> String {
        self.0.question().to_string()
    }

    #[getter]
    fn remark(&self) -> &str {
        self.0.remark()
    }

    #[getter]
    fn warnings(&self) -> Vec<String> {
        self.0.warnings().to_vec()
    }

    /// For each set of variables: the number of its first, or their names.
    fn labels(&self) -> Vec<FirstOrNames> {
        let plain = |labels: &Labels| match labels {
            Labels::Numbered(first) => FirstOrNames::First(*first),
            Labels::Named(names) => FirstOrNames::Names(names.clone()),
        };
        self.0.labels().iter().map(plain).collect()
    }

    fn is_solved(&self) -> bool {
        self.0.is_solved()
    }

    fn lengths(&self) -> Vec<usize> {
        self.0.lengths()
    }

    fn instance(&self) -> Instance {
        Instance((&self.0).into())
    }

    fn value(&self, py: Python<'_>, vectors: Vec<PyReadonlyArray1<'_, bool>>) -> PyResult<Number> {
        let assignment = assignment(&vectors)?;
        // A solution that is not feasible is the caller's mistake.
        let refusal = |error: Error| Error::input(error.problem(), "give a solution of this model");
        py.detach(|| self.0.value(&assignment)).map(Into::into).map_err(refusal).or_raise()
    }
}

/// Of one vector, or of x and y.
pub fn assignment(vectors: &[PyReadonlyArray1<'_, bool>]) -> PyResult<Assignment> {
    Ok(match vectors {
        [x, y] => Assignment::Sides(x.to_vec()?, y.to_vec()?),
        _ => Assignment::OneSet(vectors.first().map_or(Ok(Vec::new()), |values| values.to_vec())?),
    })
}

#[pyfunction]
pub fn read(job: &Job, path: PathBuf, options: Options) -> PyResult<()> {
    job.start(|_| model::Model::read(path, options.0).map(Model))
}

/// Evaluates `$work` with `$typed` as the array, in whichever type it has.
macro_rules! with_its_type {
    ($array:expr, $shape:ident, |$typed:ident| $work:expr) => {
        with_its_type!($array, $shape, |$typed| $work, f64, i64, f32, i32, i16, i8, u64, u32, u16, u8)
    };
    ($array:expr, $shape:ident, |$typed:ident| $work:expr, $($type:ty),*) => {
        $(if let Some($typed) = $array.cast::<$shape<$type>>().ok().and_then(|array| array.try_readonly().ok()) {
            $work
        } else)* {
            Err(unsuited())
        }
    };
}

fn unsuited() -> Error {
    Error::input("the array's type or layout cannot be read", "give a contiguous array of integers or floats")
}

/// c and d.
struct Linear(Option<[Vec<cmcs::Number>; 2]>);

impl Linear {
    fn of(terms: Option<[Vec<Number>; 2]>) -> Self {
        Self(terms.map(|terms| terms.map(|side| side.into_iter().map(Into::into).collect())))
    }

    fn slices(&self) -> Option<[&[cmcs::Number]; 2]> {
        self.0.as_ref().map(|[c, d]| [&c[..], &d[..]])
    }
}

#[pyfunction]
pub fn take_matrix(job: &Job, cells: Py<PyAny>, linear: Option<[Vec<Number>; 2]>, options: Options) -> PyResult<()> {
    let linear = Linear::of(linear);
    let weights = move |py: Python<'_>| -> Result<Weights> {
        let cells = cells.into_bound(py);
        with_its_type!(cells, PyArray2, |array| {
            let order = if array.is_c_contiguous() { Order::ByRows } else { Order::ByColumns };
            let (size, cells) = ([array.shape()[0], array.shape()[1]], array.as_slice().map_err(|_| unsuited())?);
            py.detach(|| Weights::matrix(size, cells, order, linear.slices()))
        })
    };
    job.start(|_| model::Model::new(Python::attach(weights)?, options.0).map(Model))
}

#[derive(FromPyObject)]
pub struct Entries<'py> {
    size: [usize; 2],
    firsts: PyReadonlyArray1<'py, u32>,
    seconds: PyReadonlyArray1<'py, u32>,
    weights: Py<PyAny>,
    listing: String,
    offset: Number,
}

#[pyfunction]
pub fn take_entries(
    job: &Job,
    entries: Entries<'_>,
    linear: Option<[Vec<Number>; 2]>,
    options: Options,
) -> PyResult<()> {
    let Entries { size, firsts, seconds, weights, listing, offset } = entries;
    let places = Vec::from_iter(firsts.as_array().iter().copied().zip(seconds.as_array().iter().copied()));
    let listing = match listing.as_str() {
        "matrix" => Listing::Matrix,
        "two-sided" => Listing::TwoSided,
        "edges" => Listing::Edges,
        _ => Listing::Terms,
    };
    let linear = Linear::of(linear);
    let weights = move |py: Python<'_>| -> Result<Weights> {
        let weights = weights.into_bound(py);
        with_its_type!(weights, PyArray1, |array| {
            let weights = array.as_slice().map_err(|_| unsuited())?;
            py.detach(|| Weights::entries(size, places, weights, listing, linear.slices()))
        })
    };
    job.start(move |_| model::Model::new(Python::attach(weights)?.offset(offset)?, options.0).map(Model))
}
