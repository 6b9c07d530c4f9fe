//! Designing a portfolio, after Hydra (Xu, Hoos and Leyton-Brown, 2010).
//!
//! Each round is an ordinary search and final, and then a survey. The first round is on all instances. A survey finds
//! the instances on which some candidate gains most over the portfolio so far, and the next round tunes a member for those.

mod choice;
mod rounds;
mod survey;

pub use rounds::{Membership, Rounds, Task};
