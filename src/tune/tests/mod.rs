mod fake;
mod ladder;
mod portfolio;
mod schemas;
mod search;
mod starts;
