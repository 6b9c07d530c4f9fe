//! From the user's choices, or a folder, to a checkpoint to start from.

mod design;
mod restore;
mod sets;

pub use design::TuningDesign;
pub use restore::restore;
pub use sets::InstanceLists;
