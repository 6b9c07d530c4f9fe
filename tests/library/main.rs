//! The public API, as a program with a problem of its own uses it.

mod components;
mod delegation;
mod evaluating;
mod jobs;
mod starts;
mod stored;
mod tuning;
