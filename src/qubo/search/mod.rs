//! What the components are made of.

pub mod contraction;
pub mod cooling;
pub mod layout;
mod melting;
pub mod population;
pub mod profile;
pub mod replica;
pub mod swaps;
#[cfg(test)]
mod tests;
