mod declared;
mod files;
mod other_formats;
mod questions;
mod reading;
mod suites;
mod tables;
