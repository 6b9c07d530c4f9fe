mod fake;
mod schemas;
mod search;
