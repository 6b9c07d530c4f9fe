use cmcs::config::Config;
use cmcs::engine::Outcome;
use cmcs::engine::{Search, Stop, check};
use cmcs::instances::Domain;
use cmcs::solve::Solve;

use crate::jobs::{Flaw, Jobs, Order, cycle};

fn reached(components: &[&str]) -> i64 {
    Search::new(&Jobs::random(1), &cycle(components).chain, Stop::Steps(20_000)).run().unwrap().objective
}

#[test]
fn going_back_to_the_best_solution_turns_a_random_walk_into_a_descent() {
    let (optimum, shake) = (Jobs::random(1).optimum(), "{use: Shake, count: 1}");
    assert!(reached(&[shake]) > optimum);
    assert_eq!(reached(&[shake, "Return"]), optimum);
    assert_eq!(reached(&[shake, "Imitate"]), optimum);
}

#[test]
fn restarting_samples_new_starts() {
    assert!(reached(&["Restart"]) < reached(&["Return"]));
}

#[test]
fn a_choice_reaches_its_component_and_survives_yaml() {
    let config = cycle(&["{use: Shake, way: 'By length: rising'}", "{name: Idle, use: Shake, way: 'no'}"]);
    assert_eq!(Config::from_yaml::<Jobs>(&config.to_yaml()).unwrap(), config);
    let answer = Solve::new(Jobs::random(1)).config(&config).steps(1).run().unwrap();
    assert_eq!(answer.objective(), Jobs::random(1).optimum().into());
    assert!(answer.solution::<Order>().unwrap().0.is_sorted_by_key(|&job| Jobs::random(1).lengths[job]));
    let refusal = Config::from_yaml::<Jobs>("components: [{use: Shake, way: sort}]").unwrap_err();
    assert_eq!(refusal.help(), "give one of swap, no, by length: rising");
}

#[test]
fn the_check_serves_in_a_unit_test() {
    check(&Jobs::random(1)).unwrap();
    let error = check(&Jobs { flaw: Some(Flaw::ForgetsTheValue), ..Jobs::random(1) }).unwrap_err();
    assert!(error.problem().starts_with("after the component `Shake`"), "{error}");
}

#[test]
fn a_problem_without_a_reference_has_the_uniform_choice() {
    let solver = crate::jobs::instances(0..1, None).domain().solver("uniform-choice").unwrap();
    let row = |outcome| [0, 1, 2].map(|to| solver.chain().unwrap().probability(outcome, 0, to));
    assert_eq!([Outcome::Success, Outcome::Failure].map(row), [[1.0 / 3.0; 3], [0.0, 0.5, 0.5]]);
    assert!(Domain::default().solver("uniform-choice").is_err());
}
