mod files;
mod questions;
