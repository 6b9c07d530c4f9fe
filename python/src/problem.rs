//! A problem that is written in Python, as the engine sees it. `_binding.py` is the other half.

use std::sync::Arc;

use cmcs::engine::{ComponentInfo, ComponentKind, Context, Feature, Parameter, Problem, Sense};
use cmcs::instances::{AnyInstance, Domain};
use pyo3::exceptions::PyKeyboardInterrupt;
use pyo3::prelude::*;
use pyo3::types::PyTuple;
use pyo3::{PyErr, intern};
use serde::Serialize;

use crate::job::Flag;

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Declaration {
    name: String,
    kind: String,
    summary: String,
    nanoseconds: u64,
    parameters: Vec<ParameterDeclaration>,
}

#[derive(FromPyObject)]
enum ParameterDeclaration {
    #[pyo3(from_item_all)]
    Choice { name: String, choices: Vec<String> },
    #[pyo3(from_item_all)]
    Number { name: String, default: f64, least: f64, most: f64, is_whole: bool },
}

#[derive(Clone)]
pub struct Component {
    position: usize,
    nanoseconds: u64,
    values: Vec<f64>,
}

impl Declaration {
    fn component(&self, position: usize) -> (ComponentInfo, Component) {
        let kind = match self.kind.as_str() {
            "idempotent" => ComponentKind::IdempotentClimber,
            "deterministic" => ComponentKind::DeterministicClimber,
            "random" => ComponentKind::RandomClimber,
            _ => ComponentKind::Mutation,
        };
        let parameter = |declared: &ParameterDeclaration| match *declared {
            ParameterDeclaration::Choice { ref name, ref choices } => {
                Parameter::choice(name, &Vec::from_iter(choices.iter().map(String::as_str)), "")
            }
            ParameterDeclaration::Number { ref name, default, least, most, is_whole } => {
                let number = Parameter::new(name, default, least..=most, "");
                if is_whole { number.whole() } else { number }
            }
        };
        let info = ComponentInfo::new(&self.name, kind, &self.summary);
        let info = self.parameters.iter().map(parameter).fold(info, ComponentInfo::with);
        (info, Component { position, nanoseconds: self.nanoseconds, values: Vec::new() })
    }
}

/// The Python object that runs one instance's code, and the flag that its exceptions go to.
pub struct Binding {
    object: Option<Py<PyAny>>,
    flag: Flag,
}

impl Binding {
    pub fn new(object: &Bound<'_, PyAny>, flag: &Flag) -> Arc<Self> {
        Arc::new(Self { object: Some(object.clone().unbind()), flag: flag.clone() })
    }

    /// `None` after Ctrl-C, which lets the run end with its best solution. Any other exception ends it at once.
    fn call<T>(&self, call: impl FnOnce(&Bound<'_, PyAny>) -> PyResult<T>) -> Option<T> {
        let object = self.object.as_ref()?;
        let failed = |py: Python<'_>, error: PyErr| {
            let is_interrupt = error.is_instance_of::<PyKeyboardInterrupt>(py);
            self.flag.raise(error);
            is_interrupt
        };
        match Python::attach(|py| call(object.bind(py)).map_err(|error| failed(py, error))) {
            Ok(result) => Some(result),
            Err(true) => None,
            Err(false) => abandon(),
        }
    }

    /// For what a run needs in order to end: after Ctrl-C it is tried once more.
    fn insist<T>(&self, call: impl Fn(&Bound<'_, PyAny>) -> PyResult<T>) -> T {
        self.call(&call).or_else(|| self.call(&call)).unwrap_or_else(|| abandon())
    }
}

/// The trait's methods cannot fail, but the library catches unwinding. Unlike a panic, this prints nothing.
fn abandon() -> ! {
    std::panic::resume_unwind(Box::new("the problem's code raised an exception"))
}

/// It is empty until one is saved.
#[derive(Clone, Default)]
pub struct Solution(Option<Arc<Saved>>);

struct Saved {
    /// A copy that nothing changes.
    object: Py<PyAny>,
    binding: Arc<Binding>,
    /// Unless it was found in another process.
    value: Option<f64>,
}

impl Solution {
    pub fn new(object: Py<PyAny>, binding: &Arc<Binding>, value: Option<f64>) -> Self {
        Self(Some(Arc::new(Saved { object, binding: binding.clone(), value })))
    }

    pub fn object(&self, py: Python<'_>) -> Option<Py<PyAny>> {
        self.0.as_ref().map(|saved| saved.object.clone_ref(py))
    }

    fn borrowed(&self) -> &Py<PyAny> {
        self.0.as_ref().map_or_else(|| abandon(), |saved| &saved.object)
    }

    /// Once the work is to stop, it does not wait for an objective that may be slow.
    fn value_if_stopping(&self) -> Option<f64> {
        self.0.as_ref().filter(|saved| saved.binding.flag.is_set())?.value
    }
}

impl Serialize for Solution {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Some(Saved { object, binding, .. }) = self.0.as_deref() else { return serializer.serialize_none() };
        let text: String = binding.insist(|binding| binding.call_method1("to_json", (object,))?.extract());
        serde_json::from_str::<serde_json::Value>(&text).map_err(serde::ser::Error::custom)?.serialize(serializer)
    }
}

pub struct State {
    /// `None` if Ctrl-C came during its start, or the run has been stopped.
    run: Option<Py<PyAny>>,
    value: f64,
}

struct PythonProblem<const MAXIMISES: bool> {
    components: Vec<(ComponentInfo, Component)>,
    binding: Arc<Binding>,
    fingerprint: u64,
}

pub fn instance(components: &[Declaration], maximises: bool, binding: Arc<Binding>, fingerprint: u64) -> AnyInstance {
    let components = components.iter().enumerate().map(|(position, declared)| declared.component(position)).collect();
    match maximises {
        true => AnyInstance::with_json(PythonProblem::<true> { components, binding, fingerprint }),
        false => AnyInstance::with_json(PythonProblem::<false> { components, binding, fingerprint }),
    }
}

/// It reads configurations and results, which needs none of the problem's code.
pub fn domain_of(components: &[Declaration], maximises: bool) -> Domain {
    instance(components, maximises, Arc::new(Binding { object: None, flag: Flag::default() }), 0).domain().clone()
}

impl<const MAXIMISES: bool> Problem for PythonProblem<MAXIMISES> {
    type Component = Component;
    type Solution = Solution;
    type Value = f64;
    type State<'a> = State;

    const SENSE: Sense = if MAXIMISES { Sense::Maximise } else { Sense::Minimise };

    fn components() -> Vec<(ComponentInfo, Component)> {
        Vec::new()
    }

    fn components_of(&self) -> Vec<(ComponentInfo, Component)> {
        self.components.clone()
    }

    fn configure(component: &mut Component, values: &[f64]) {
        component.values = values.to_vec();
    }

    fn start(&self, context: &mut Context) -> State {
        let seed = context.random.bits();
        let started = self.binding.call(|binding| binding.call_method1("start", (seed,))?.extract());
        let worst = if MAXIMISES { f64::NEG_INFINITY } else { f64::INFINITY };
        started.map_or(State { run: None, value: worst }, |(run, value)| State { run: Some(run), value })
    }

    fn apply(&self, state: &mut State, component: &Component, context: &mut Context) {
        self.apply_with_best(state, component, &Solution::default(), context);
    }

    fn apply_with_best(&self, state: &mut State, component: &Component, best: &Solution, context: &mut Context) {
        context.charge(component.nanoseconds);
        // Once the work is to stop, even polishing does nothing.
        let value = state.run.as_ref().filter(|_| !self.binding.flag.is_set()).and_then(|run| {
            self.binding.call(|binding| {
                let (py, Component { position, values, .. }) = (binding.py(), component);
                let arguments = (run, position, PyTuple::new(py, values)?, best.object(py));
                binding.call_method1(intern!(py, "apply"), arguments)?.extract()
            })
        });
        match value {
            Some(value) => state.value = value,
            None => _ = context.must_stop(),
        }
    }

    fn value(&self, state: &State) -> f64 {
        state.value
    }

    fn save(&self, state: &State, solution: &mut Solution) {
        if let Some(run) = &state.run {
            let copy = self.binding.insist(|binding| Ok(binding.call_method1("save", (run,))?.unbind()));
            *solution = Solution::new(copy, &self.binding, Some(state.value));
        }
    }

    fn restore(&self, state: &mut State, solution: &Solution) {
        if let Some(value) = solution.value_if_stopping() {
            *state = State { run: None, value };
        } else if let Some(run) = &state.run {
            let saved = solution.borrowed();
            state.value = self.binding.insist(|binding| binding.call_method1("restore", (run, saved))?.extract());
        }
    }

    fn objective(&self, solution: &Solution) -> f64 {
        let saved = solution.borrowed();
        let recomputed = || self.binding.insist(|binding| binding.call_method1("objective", (saved,))?.extract());
        solution.value_if_stopping().unwrap_or_else(recomputed)
    }

    fn features(&self) -> Vec<Feature> {
        let named: Vec<(String, f64)> = self.binding.insist(|binding| binding.call_method0("features")?.extract());
        named.into_iter().map(|(name, value)| Feature::new(name, value)).collect()
    }

    fn fingerprint(&self) -> Option<u64> {
        Some(self.fingerprint)
    }

    fn solution_distance(&self, first: &Solution, second: &Solution) -> Option<f64> {
        let both = (first.borrowed(), second.borrowed());
        self.binding.insist(|binding| binding.call_method1("distance", both)?.extract())
    }
}
