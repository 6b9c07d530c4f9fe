//! Work on a thread of its own, so that the caller's thread stays free for signals, warnings and progress.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, Sender};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use cmcs::{Error, Event};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;

use crate::convert::OrRaise;

/// A problem's code is checked on that thread, and Python expects as much stack as a main thread has.
const STACK: usize = 8 << 20;

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Asks work to stop, and keeps the first exception that did.
#[pyclass(frozen, from_py_object, module = "cmcs._native")]
#[derive(Clone, Default)]
pub struct Flag {
    pub is_set: Arc<AtomicBool>,
    error: Arc<Mutex<Option<PyErr>>>,
}

impl Flag {
    pub fn of(is_set: &Arc<AtomicBool>) -> Self {
        Self { is_set: is_set.clone(), error: Arc::default() }
    }

    pub fn raise(&self, error: PyErr) {
        lock(&self.error).get_or_insert(error);
        self.set();
    }
}

#[pymethods]
impl Flag {
    #[new]
    fn new() -> Self {
        Self::default()
    }

    fn set(&self) {
        self.is_set.store(true, Ordering::Relaxed);
    }

    pub fn is_set(&self) -> bool {
        self.is_set.load(Ordering::Relaxed)
    }

    fn fail(&self, error: Bound<'_, PyAny>) {
        self.raise(PyErr::from_value(error));
    }

    fn has_error(&self) -> bool {
        lock(&self.error).is_some()
    }

    /// Hands the exception over. Its traceback may hold this flag, and Python could never free such a circle.
    fn take_error(&self, py: Python<'_>) -> Option<Py<PyAny>> {
        let error = lock(&self.error).take();
        error.map(|error| error.into_value(py).into_any())
    }
}

enum Message {
    Event(Event),
    Call(Py<PyAny>),
    Done,
}

type Outcome = Box<dyn FnOnce(Python<'_>) -> PyResult<Py<PyAny>> + Send>;

#[pyclass(frozen, module = "cmcs._native")]
pub struct Job {
    #[pyo3(get)]
    pub flag: Flag,
    /// Whether the work is over so soon that a thread would only delay it.
    is_quick: bool,
    sender: Sender<Message>,
    receiver: Mutex<Receiver<Message>>,
    outcome: Arc<Mutex<Option<Outcome>>>,
}

/// What a builder of the library is to observe and obey.
pub struct Watch {
    pub interrupt: Arc<AtomicBool>,
    pub observer: Box<dyn FnMut(Event) + Send>,
}

impl Job {
    pub fn start<T: for<'py> IntoPyObject<'py> + Send + 'static>(
        &self,
        work: impl FnOnce(Watch) -> cmcs::Result<T> + Send + 'static,
    ) -> PyResult<()> {
        let (events, sender, outcome) = (self.sender.clone(), self.sender.clone(), self.outcome.clone());
        // Nobody listens to work that was left behind.
        let observer = Box::new(move |event| drop(events.send(Message::Event(event))));
        let watch = Watch { interrupt: self.flag.is_set.clone(), observer };
        let run = move || {
            let result = catch_unwind(AssertUnwindSafe(|| work(watch)))
                .unwrap_or_else(|_| Err(Error::failure("cmcs has a fault, and panicked", "please report this")));
            *lock(&outcome) = Some(Box::new(|py| result.or_raise()?.into_py_any(py)));
            sender.send(Message::Done).ok();
        };
        if self.is_quick {
            Python::attach(|py| py.detach(run));
            return Ok(());
        }
        Ok(std::thread::Builder::new().stack_size(STACK).spawn(run).map(drop)?)
    }
}

#[pymethods]
impl Job {
    #[new]
    fn new(is_quick: bool) -> Self {
        let (sender, receiver) = mpsc::channel();
        Self { flag: Flag::default(), is_quick, sender, receiver: Mutex::new(receiver), outcome: Arc::default() }
    }

    /// The kind and the contents of the next message, if one comes in time.
    fn next(&self, py: Python<'_>, seconds: f64) -> PyResult<Option<(&'static str, Py<PyAny>)>> {
        let message = py.detach(|| lock(&self.receiver).recv_timeout(Duration::from_secs_f64(seconds)));
        Ok(match message {
            Ok(Message::Event(Event::Started)) => Some(("started", py.None())),
            Ok(Message::Event(Event::Note(text))) => Some(("note", text.into_py_any(py)?)),
            Ok(Message::Event(Event::Warning(text))) => Some(("warning", text.into_py_any(py)?)),
            Ok(Message::Event(Event::Progress(now))) => {
                Some(("progress", (now.done, now.status, now.leader_gap, now.reference_gap).into_py_any(py)?))
            }
            Ok(Message::Call(function)) => Some(("call", function)),
            Ok(Message::Done) => Some(("done", py.None())),
            Ok(Message::Event(_)) | Err(_) => None,
        })
    }

    /// Has the thread that reads the messages call a function.
    fn post(&self, function: Py<PyAny>) {
        self.sender.send(Message::Call(function)).ok();
    }

    fn is_done(&self) -> bool {
        lock(&self.outcome).is_some()
    }

    /// It can be taken once, when the work is done.
    fn result(&self, py: Python<'_>) -> PyResult<Py<PyAny>> {
        let outcome = lock(&self.outcome).take();
        outcome.map_or_else(|| Ok(py.None()), |outcome| outcome(py))
    }
}
