//! Errors, numbers and options, between the two languages.

use std::time::Duration;

use cmcs::engine::Clock;
use cmcs::evaluate::BestKnown;
use cmcs::{Error, ErrorKind};
use pyo3::exceptions::{PyRuntimeError, PyValueError};
use pyo3::prelude::*;

pub trait OrRaise<T> {
    /// An error becomes a `ValueError` or a `RuntimeError`, which names keywords in place of flags.
    fn or_raise(self) -> PyResult<T>;
}

impl<T> OrRaise<T> for cmcs::Result<T> {
    fn or_raise(self) -> PyResult<T> {
        self.or_else(|error| {
            let text: String = Python::attach(|py| {
                py.import("cmcs._wording")?.call_method1("in_python", (error.to_string(),))?.extract()
            })?;
            Err(if error.kind() == ErrorKind::Input {
                PyValueError::new_err(text)
            } else {
                PyRuntimeError::new_err(text)
            })
        })
    }
}

#[derive(Clone, Copy, FromPyObject, IntoPyObject)]
pub enum Number {
    Whole(i64),
    Real(f64),
}

impl From<Number> for cmcs::Number {
    fn from(number: Number) -> Self {
        match number {
            Number::Whole(whole) => whole.into(),
            Number::Real(real) => real.into(),
        }
    }
}

impl From<cmcs::Number> for Number {
    fn from(number: cmcs::Number) -> Self {
        match number {
            cmcs::Number::Whole(whole) => Self::Whole(whole),
            cmcs::Number::Real(real) => Self::Real(real),
        }
    }
}

#[derive(FromPyObject)]
pub enum BestValues {
    Named(Vec<(String, Number)>),
    File(std::path::PathBuf),
}

impl BestValues {
    pub fn load(self) -> cmcs::Result<BestKnown> {
        match self {
            Self::Named(values) => Ok(values.into_iter().collect()),
            Self::File(path) => BestKnown::read(path),
        }
    }
}

/// From seconds that `parse_duration` gave, to the same nanosecond.
pub fn duration(seconds: f64) -> Duration {
    Duration::from_nanos((seconds * 1e9).round() as u64)
}

/// `real` is the clock that `time` stands for.
pub fn clock(name: Option<String>, real: Clock) -> cmcs::Result<Option<Clock>> {
    let named = |name: String| match name.as_str() {
        "time" => Ok(real),
        "wall" => Ok(Clock::Wall),
        "work" => Ok(Clock::Work),
        _ => Err(Error::input(format!("unknown clock {name:?}"), "choose from time, wall, work")),
    };
    name.map(named).transpose()
}

/// For builders.
pub trait Given: Sized {
    /// Calls `set` if the option was given.
    fn given<T>(self, option: Option<T>, set: impl FnOnce(Self, T) -> Self) -> Self {
        option.into_iter().zip([set]).fold(self, |builder, (value, set)| set(builder, value))
    }
}

impl<B> Given for B {}
