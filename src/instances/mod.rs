//! The instances that work is done on, whatever their problem.

mod any;
mod cache;
mod delegation;
mod domain;
mod fingerprint;
mod info;
mod inspection;
mod list;
mod loading;
mod problem;
mod relocation;
mod routing;
mod solvable;

pub(crate) use cache::InstanceCache;
pub(crate) use domain::{Builtins, Reader, foreign_work};
pub(crate) use info::Source;
pub(crate) use list::number_in_memory;
pub(crate) use relocation::relocate;
pub(crate) use solvable::{Field, Metric, Request, Route, SolutionView, Solvable, Trial, WithSolution};

pub use any::AnyInstance;
pub use delegation::{Task, TaskResult};
pub use domain::{Domain, Suite};
pub use info::InstanceInfo;
pub use list::Instances;
