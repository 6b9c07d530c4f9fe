use std::time::Duration;

use super::fake::{Fake, settings, settings_with_ladder, true_loss};
use super::search::winner;
use crate::tune::checkpoint::Checkpoint;
use crate::tune::plan::{Budget, Settings};
use crate::tune::space::Schema;

/// It buys two starts, which end at about 13,000 and 26,000 runs.
const RUNS: u64 = 50_000;

#[test]
fn the_best_of_an_earlier_start_stays_the_best_so_far_and_an_interruption_changes_nothing() {
    let start = || Checkpoint::new(settings(Schema::Rows(2), RUNS, 1));
    let unbroken = Fake::default();
    let expected = unbroken.tune(start());
    assert_eq!(expected.summary().unwrap().restarts, 1);

    let (fake, mut checkpoint) = (Fake::default(), start());
    let mut later_leaders = Vec::new();
    for runs in [13_000, 13_400, 13_800, 26_000, 26_600] {
        fake.interrupt_after.set(Some(runs));
        checkpoint = fake.tune(checkpoint);
        assert!(true_loss(&winner(&checkpoint).chain) < 0.2, "{runs}");
        let leader = checkpoint.state.evolution.archive.first().map(|leader| &leader.genome);
        later_leaders.extend(leader.map(|genome| genome.chain(&checkpoint.settings.space.catalogue).unwrap()));
    }
    // The second start owes nothing to the first.
    assert!(later_leaders.iter().any(|leader| true_loss(leader) > 0.5));
    assert_eq!(winner(&fake.tune(checkpoint)), winner(&expected));
    assert_eq!(fake.log, unbroken.log);
}

#[test]
fn the_leader_stays_on_the_top_rung_while_a_later_start_climbs() {
    let settings = Settings { goal_time: Some(Duration::from_millis(10)), ..settings_with_ladder(RUNS, 1) };
    let summary = Fake::default().tune(Checkpoint::new(settings)).summary().unwrap();
    assert_eq!((summary.restarts, summary.rungs.len()), (1, 2));
    let later: Vec<_> = summary.history.iter().filter(|row| row.restarts > 0).collect();
    let gaps: Vec<f64> = later.iter().map(|row| row.leader_gap).collect();
    // The top rung's instances add 15.5 on average, and the noise a half.
    assert!(gaps.iter().all(|gap| (15.5..16.5).contains(gap)), "{gaps:?}");
    // The later start's own leader is not shown as the leader.
    let fresh: Vec<Option<f64>> = later.iter().map(|row| row.fresh_gap).collect();
    assert!(fresh[1..5].iter().all(Option::is_none) && fresh.iter().flatten().count() > 10, "{fresh:?}");
}

#[test]
fn a_search_begins_once_if_its_generations_are_large_or_its_list_is_used_up() {
    let large = Settings { generation_size: Some(2000), ..settings(Schema::Rows(2), RUNS, 1) };
    for settings in [large, settings(Schema::Vns, RUNS, 1)] {
        let fake = Fake::default();
        assert_eq!(fake.tune(Checkpoint::new(settings)).summary().unwrap().restarts, 0);
        assert_eq!(fake.warnings.take(), [""; 0]);
    }
}

#[test]
fn a_rung_that_is_added_during_a_later_start_ranks_the_earlier_starts_too() {
    let fake = Fake::default();
    fake.interrupt_after.set(Some(20_000));
    let settings = Settings { goal_time: Some(Duration::from_millis(10)), ..settings_with_ladder(RUNS, 1) };
    let mut checkpoint = fake.tune(Checkpoint::new(settings));
    assert!(checkpoint.state.evolution.starts.best().is_some());

    checkpoint.settings.goal_time = Some(Duration::from_millis(20));
    checkpoint.set_budget(Budget::Runs(2 * RUNS)).unwrap();
    fake.interrupt_after.set(Some(23_000));
    let state = fake.tune(checkpoint).state;
    assert_eq!(state.rungs.len(), 3);
    assert!(state.evolution.best_so_far().iter().take(5).any(|candidate| candidate.runs(2) > 0.0));
}
