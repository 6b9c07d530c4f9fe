use std::collections::HashSet;

use super::fake::{Fake, settings, space_with_parameter, true_loss};
use crate::config::Config;
use crate::tune::{Budget, Checkpoint, Phase, Schema};

fn start(runs: u64, seed: u64) -> Checkpoint {
    Checkpoint::new(settings(Schema::Rows(2), runs, seed))
}

fn winner(checkpoint: &Checkpoint) -> Config {
    checkpoint.finalists().unwrap().swap_remove(0)
}

#[test]
fn the_search_finds_the_hidden_best_design_through_noise() {
    let losses = [1, 2, 3, 4].map(|seed| true_loss(&winner(&Fake::default().tune(start(20_000, seed))).chain));
    assert!(losses.iter().all(|loss| *loss < 0.05), "{losses:?}");
}

#[test]
fn parameters_are_tuned_with_the_matrices() {
    let mut settings = settings(Schema::Rows(2), 40_000, 1);
    settings.space = space_with_parameter(Schema::Rows(2));
    let chain = winner(&Fake::default().tune(Checkpoint::new(settings))).chain;
    let size = chain.components().iter().find(|info| info.name == "G").unwrap().values()[0];
    assert!((2.0..12.0).contains(&size) && true_loss(&chain) < 0.1, "{size}");
}

#[test]
fn a_budget_in_runs_is_nearly_used_and_never_passed() {
    for schema in Schema::LISTED {
        let fake = Fake::default();
        let summary = fake.tune(Checkpoint::new(settings(schema, 3000, 1))).summary().unwrap();
        assert_eq!(summary.runs, fake.log.borrow().len() as u64);
        assert!((2700..=3000).contains(&summary.runs), "{schema}: {}", summary.runs);
    }
}

#[test]
fn no_run_is_repeated_and_no_two_candidates_are_equivalent() {
    let fake = Fake::default();
    let summary = fake.tune(start(8000, 1)).summary().unwrap();
    let log = fake.log.borrow();
    assert_eq!(log.iter().collect::<HashSet<_>>().len(), log.len());
    // The calibration's probe is the one chain in training that is no candidate.
    let trained: HashSet<u64> = log.iter().filter(|run| run.1 < 8).map(|run| run.0).collect();
    assert_eq!(trained.len() as u64, summary.candidates + 1);
}

#[test]
fn the_reported_gap_comes_from_held_out_instances_after_the_choice() {
    let fake = Fake::default();
    let summary = fake.tune(start(8000, 1)).summary().unwrap();
    assert!(fake.log.borrow().is_sorted_by_key(|run| run.1 >= 8));
    let best = &summary.finalists[0];
    // Instances 8 to 11 add 9.5 on average, and the noise a half.
    let expected = true_loss(&best.config.chain) + 10.0;
    assert!((best.assessed.as_ref().unwrap().gap.mean - expected).abs() < 0.2);
    assert!(summary.finalists.iter().all(|finalist| finalist.training_runs == best.training_runs));
    assert_eq!(summary.finalists.len(), 10);
}

#[test]
fn gaps_are_rebased_when_the_best_known_is_beaten() {
    let summary = Fake::with_bonus(500.0).tune(start(3000, 1)).summary().unwrap();
    assert_eq!(summary.beaten, 12);
    assert!(summary.history.iter().all(|row| row.fresh_gap >= 0.0 && row.leader_gap >= 0.0));
    assert!(summary.history[0].leader_gap > summary.history.last().unwrap().leader_gap);
}

#[test]
fn an_interruption_in_any_phase_changes_nothing_and_repeats_no_run() {
    let unbroken = Fake::default();
    let expected = winner(&unbroken.tune(start(3000, 5)));
    let (fake, mut checkpoint) = (Fake::default(), start(3000, 5));
    for runs in [7, 100, 1234, 2600, 2900] {
        fake.interrupt_after.set(Some(runs));
        checkpoint = fake.tune(checkpoint);
        assert_ne!(checkpoint.state.phase, Phase::Done);
    }
    assert_eq!(winner(&fake.tune(checkpoint)), expected);
    assert_eq!(fake.log, unbroken.log);
}

#[test]
fn a_larger_budget_reopens_a_finished_search() {
    let fake = Fake::default();
    let mut checkpoint = fake.tune(start(1000, 1));
    let before = checkpoint.summary().unwrap().candidates;
    assert!(checkpoint.set_budget(Budget::Runs(900)).is_err());
    checkpoint.set_budget(Budget::Runs(4000)).unwrap();
    let summary = fake.tune(checkpoint).summary().unwrap();
    assert!(summary.candidates > 2 * before && (3600..=4000).contains(&summary.runs));
}

#[test]
fn a_collapsed_population_restarts_without_losing_its_best() {
    let mut settings = settings(Schema::Rows(1), 60_000, 1);
    settings.generation_size = Some(4);
    let checkpoint = Fake::default().tune(Checkpoint::new(settings));
    assert!(checkpoint.summary().unwrap().restarts > 0);
    assert!(true_loss(&winner(&checkpoint).chain) < 1e-9);
}
