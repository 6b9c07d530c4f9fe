mod declared;
mod files;
mod numbers;
mod other_formats;
mod questions;
mod reading;
mod suites;
mod tables;
