use std::collections::HashSet;
use std::time::Duration;

use super::fake::{FIRST_LARGE, Fake, settings_with_ladder, space_with_parameter};
use super::search::winner;
use crate::tune::checkpoint::Checkpoint;
use crate::tune::phases::{Finalist, Phase, budget_for};
use crate::tune::plan::{Allocation, Budget, Settings};
use crate::tune::space::Schema;

fn start(runs: u64, seed: u64) -> Checkpoint {
    Checkpoint::new(settings_with_ladder(runs, seed))
}

/// Each rung's set, and its milliseconds.
fn rungs(checkpoint: &Checkpoint) -> Vec<(usize, u128)> {
    checkpoint.state.rungs.iter().map(|rung| (rung.set, rung.run_time.as_millis())).collect()
}

/// The winner's value of the parameter on which the small and the large instances disagree.
fn tuned_size(runs: u64, seed: u64) -> f64 {
    let settings = Settings { space: space_with_parameter(Schema::Rows(2)), ..settings_with_ladder(runs, seed) };
    let chain = winner(&Fake::default().tune(Checkpoint::new(settings))).chain;
    chain.components().iter().find(|info| info.name == "G").unwrap().values()[0]
}

#[test]
fn the_winner_is_the_best_at_the_top_though_another_is_best_below() {
    for seed in [1, 2, 3] {
        let size = tuned_size(30_000, seed);
        assert!(size < 0.3, "seed {seed}: {size} is nearer to the small instances' 5 than to the large ones' 0.05");
    }
}

#[test]
fn with_few_runs_at_the_top_the_winner_is_not_poor_below() {
    for seed in [1, 2, 3] {
        let size = tuned_size(10_000, seed);
        assert!(size > 0.5, "seed {seed}: {size} is nearer to the large instances' 0.05 than to the small ones' 5");
    }
}

#[test]
fn the_first_rungs_say_goes_by_the_whole_budget_not_by_what_is_left() {
    let rungs = Fake::default().tune(start(600, 1)).state.rungs;
    let say = |runs: u64, spent: f64| Allocation::new(Budget::Runs(runs), 1, &rungs, spent).first_rung_say();
    assert_eq!(say(600, 0.0), 1.0);
    assert_eq!([0.0, 0.999, 1.0].map(|spent| say(100_000, spent)), [0.0; 3]);
}

#[test]
fn every_candidate_is_scored_on_the_first_rung_before_it_climbs() {
    let fake = Fake::default();
    let checkpoint = fake.tune(start(6000, 1));
    let Settings { reference, space, .. } = &checkpoint.settings;
    let (mut scored, mut climbed) = (HashSet::from([reference.1.fingerprint(&space.catalogue)]), HashSet::new());
    let searched = checkpoint.state.history.points.last().unwrap().runs as usize;
    for &(fingerprint, instance, _) in fake.log.borrow().iter().take(searched) {
        if instance < FIRST_LARGE {
            scored.insert(fingerprint);
        } else {
            assert!(scored.contains(&fingerprint));
            climbed.insert(fingerprint);
        }
    }
    assert!(climbed.len() > 50 && climbed.len() < scored.len() / 2);
    assert_eq!(checkpoint.summary().unwrap().verdict.unwrap().instances, 4);
    assert!((5700..=6000).contains(&checkpoint.runs()));
}

#[test]
fn a_larger_budget_climbs_higher_but_not_past_what_the_winner_is_for() {
    let fake = Fake::default();
    let mut checkpoint = start(200, 1);
    checkpoint.settings.goal_time = Some(Duration::from_millis(10));
    let mut ladders = Vec::new();
    for runs in [200, 600, 2000, 10_000] {
        checkpoint.set_budget(Budget::Runs(runs)).unwrap();
        checkpoint = fake.tune(checkpoint);
        ladders.push(rungs(&checkpoint));
    }
    ladders.dedup();
    assert_eq!(ladders, [&[(0, 1)][..], &[(0, 1), (1, 5)], &[(0, 1), (1, 5), (1, 10)]]);
}

#[test]
fn a_budget_that_cannot_climb_to_the_users_files_begins_on_them() {
    let sets = |runs: u64, suite: Option<&str>| {
        let mut settings = settings_with_ladder(runs, 1);
        (settings.sets[1].size, settings.sets[1].training_suite) = (20.0, suite.map(str::to_owned));
        let mut sets: Vec<usize> =
            rungs(&Fake::default().tune(Checkpoint::new(settings))).iter().map(|rung| rung.0).collect();
        sets.dedup();
        sets
    };
    assert_eq!([sets(600, None), sets(600, Some("suite")), sets(5000, None)], [&[1][..], &[0], &[0, 1]]);
}

#[test]
fn the_advised_budget_buys_the_pairs_though_it_climbs_higher() {
    for pairs in [30, 100] {
        let fake = Fake::default();
        let mut checkpoint = fake.tune(start(200, 1));
        checkpoint.set_budget(budget_for(pairs as f64, &checkpoint.settings, &checkpoint.state.rungs, 1)).unwrap();
        let summary = fake.tune(checkpoint).summary().unwrap();
        assert_eq!(summary.rungs.len(), 2);
        assert!((pairs..2 * pairs).contains(&summary.verdict.unwrap().runs));
    }
}

#[test]
fn runs_are_never_asked_to_be_shorter_than_they_take() {
    for budget in [200, 2000] {
        let checkpoint = Fake { shortest: 0.004, ..Fake::default() }.tune(start(budget, 1));
        assert_eq!(rungs(&checkpoint)[0], (0, 5));
    }
}

#[test]
fn an_interruption_on_any_rung_changes_nothing_and_repeats_no_run() {
    let unbroken = Fake::default();
    let expected = unbroken.tune(start(3000, 5));
    assert_eq!(rungs(&expected).len(), 2);
    let (fake, mut checkpoint) = (Fake::default(), start(3000, 5));
    for runs in [7, 40].into_iter().chain((300..2990).step_by(149)) {
        fake.interrupt_after.set(Some(runs));
        checkpoint = fake.tune(checkpoint);
        assert_ne!(checkpoint.state.phase, Phase::Done);
    }
    assert_eq!(winner(&fake.tune(checkpoint)), winner(&expected));
    assert_eq!(fake.log, unbroken.log);
}

#[test]
fn the_finalists_are_ranked_below_the_top_by_the_same_runs_or_else_by_estimates() {
    let settings = Settings { space: space_with_parameter(Schema::Rows(2)), ..settings_with_ladder(3000, 1) };
    let mut checkpoint = Fake::default().tune(Checkpoint::new(settings));
    let first_rung = |checkpoint: &Checkpoint| {
        let mut placings = checkpoint.summary().unwrap().ladder.rungs.swap_remove(0).placings;
        placings.sort_by_key(|placing| placing.rank);
        assert!(placings.len() > 1 && placings.iter().map(|placing| placing.rank).eq(1..=placings.len()));
        assert!(placings.is_sorted_by_key(|placing| placing.gap));
        placings[0].runs as usize
    };
    assert_eq!(first_rung(&checkpoint), 0);

    // The same finalists, assessed with a budget that has room.
    checkpoint.state.last_round.as_mut().unwrap().lower_rungs.0.clear();
    (checkpoint.settings.budget, checkpoint.state.phase) = (Budget::Runs(400_000), Phase::Assessment);
    let fake = Fake::default();
    fake.interrupt_after.set(Some(2300));
    let checkpoint = fake.tune(checkpoint);
    let (runs, log) = (first_rung(&checkpoint), fake.log.borrow());
    let pairs = |finalist: &Finalist| {
        let fingerprint = finalist.record.genome.fingerprint(&checkpoint.settings.space.catalogue);
        Vec::from_iter(log.iter().filter(|run| run.0 == fingerprint && run.1 < FIRST_LARGE).map(|run| (run.1, run.2)))
    };
    let finalists = &checkpoint.state.last_round.as_ref().unwrap().finalists;
    assert!(runs >= 20, "{runs}");
    assert_eq!(pairs(&finalists[0]).len(), runs);
    finalists.iter().for_each(|other| assert_eq!(pairs(other), pairs(&finalists[0])));
}
