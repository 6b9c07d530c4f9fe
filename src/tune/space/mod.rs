//! Which candidates there are, and how one leads to another.

mod enumeration;
mod genome;
mod membership;
mod mutation;
mod parts;
mod random;
mod schema;
mod values;

pub use enumeration::Enumeration;
pub use genome::{Genome, Row, WHOLE};
pub use membership::Space;
pub use mutation::{Mutation, Offspring};
pub use schema::Schema;
pub use values::offsets_from_default;
