//! Programs written against release 1. They must build and work in every later release, so they never change.
//!
//! `plant_location.rs` is that release's example. It is built as an example, and run by `tests/cli/own_problem.rs`.

mod doc_examples;
mod paths;
