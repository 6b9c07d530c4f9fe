//! Designing a portfolio, after Hydra (Xu, Hoos and Leyton-Brown, 2010).
//!
//! Each round is an ordinary search and final, and then a survey of the members on every instance. The first round is on
//! all instances. Each later one is on some where the portfolio is weak, and its winner stays if it gains there.

mod choice;
mod regions;
mod rounds;
mod survey;

pub use rounds::{Membership, Rounds, Task};
