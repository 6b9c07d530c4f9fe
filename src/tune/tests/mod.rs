mod fake;
mod ladder;
mod schemas;
mod search;
mod starts;
