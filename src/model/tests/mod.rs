mod files;
mod questions;
mod suites;
