//! Which candidates there are, and how one leads to another.

mod enumeration;
mod genome;
mod membership;
mod mutation;
mod random;
mod schema;

pub use enumeration::Enumeration;
pub use genome::{Genome, Row, WHOLE};
pub use membership::{Space, position_in_range};
pub use mutation::{Mutation, Offspring};
pub use schema::Schema;
