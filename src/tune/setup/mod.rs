//! From the user's choices, or a folder, to a checkpoint to start from.

mod candidates;
mod check;
mod design;
mod restore;
mod sets;

pub use check::check_components;
pub use design::TuningDesign;
pub use restore::restore;
pub use sets::InstanceLists;
