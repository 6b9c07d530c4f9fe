use std::collections::HashSet;
use std::time::Duration;

use super::fake::{Fake, settings, space_with_parameter, true_loss};
use crate::config::Config;
use crate::tune::checkpoint::Checkpoint;
use crate::tune::phases::Phase;
use crate::tune::plan::Budget;
use crate::tune::result::Finding;
use crate::tune::space::{Enumeration, Schema};

fn start(runs: u64, seed: u64) -> Checkpoint {
    Checkpoint::new(settings(Schema::Rows(2), runs, seed))
}

pub fn winner(checkpoint: &Checkpoint) -> Config {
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
    for schema in Schema::LISTED.iter().copied() {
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
    // The reference is the one chain in the search that is no candidate.
    let trained: HashSet<u64> = log[..summary.history.last().unwrap().runs as usize].iter().map(|run| run.0).collect();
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
    assert_eq!(summary.finalists.len(), 10);
    assert!(summary.finalists.iter().map(|finalist| finalist.in_final.unwrap().1).is_sorted_by(|a, b| a >= b));
    let verdict = summary.verdict.unwrap();
    assert_eq!((verdict.finding, verdict.need, verdict.instances), (Finding::Better, None, 4));
    let true_difference = true_loss(&best.config.chain) - true_loss(&summary.reference.unwrap().config.chain);
    assert!((verdict.difference.mean - true_difference).abs() < 0.15);
}

#[test]
fn the_winner_is_compared_with_each_other_entrant_on_the_runs_that_both_have() {
    let assessment = Fake::default().tune(start(8000, 1)).state.assessment.unwrap();
    let others = &assessment.entrants[1..];
    assert!(others.iter().any(|(_, other)| other.runs < assessment.winner().runs));
    assert!(others.iter().all(|(_, other)| assessment.winner_beside(other).runs == other.runs));
}

#[test]
fn gaps_are_rebased_when_the_best_known_is_beaten() {
    let summary = Fake { bonus: 500.0, ..Fake::default() }.tune(start(3000, 1)).summary().unwrap();
    assert_eq!(summary.beaten, 12);
    assert!(summary.history.iter().all(|row| row.fresh_gap.is_none_or(|gap| gap >= 0.0) && row.leader_gap >= 0.0));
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
fn each_small_rise_of_the_budget_scores_new_candidates() {
    let fake = Fake::default();
    let mut checkpoint = fake.tune(start(4000, 1));
    for runs in (4100..=4600).step_by(100) {
        let before = checkpoint.state.evolution.candidates;
        checkpoint.set_budget(Budget::Runs(runs)).unwrap();
        checkpoint = fake.tune(checkpoint);
        assert!(checkpoint.state.evolution.candidates >= before + 10 && checkpoint.runs() <= runs);
    }
    assert!(fake.warnings.take().iter().all(|warning| warning.starts_with("the earlier winner stays")));

    let earlier = winner(&checkpoint).chain;
    checkpoint.set_budget(Budget::Time(Duration::from_secs_f64(1.01 * checkpoint.seconds))).unwrap();
    assert_eq!(winner(&fake.tune(checkpoint)).chain, earlier);
    assert!(fake.warnings.borrow()[0].starts_with("no new candidate was scored"));
}

#[test]
fn a_winner_keeps_its_verdict_until_a_rise_can_assess_another() {
    let fake = Fake::default();
    let mut checkpoint = fake.tune(start(2500, 1));
    let finalists = |checkpoint: &Checkpoint| {
        Vec::from_iter(checkpoint.finalists().unwrap().into_iter().map(|config| config.chain))
    };
    let (earlier, pairs) = (finalists(&checkpoint), checkpoint.summary().unwrap().verdict.unwrap().runs);
    for runs in [2501, 2520, 2700] {
        checkpoint.set_budget(Budget::Runs(runs)).unwrap();
        checkpoint = fake.tune(checkpoint);
        assert_eq!(finalists(&checkpoint), earlier);
        assert!(checkpoint.summary().unwrap().verdict.unwrap().runs >= pairs);
    }
    let advice = fake.warnings.take().pop().unwrap();
    checkpoint.set_budget(advice.rsplit(' ').next().unwrap().parse().unwrap()).unwrap();
    assert_ne!(finalists(&fake.tune(checkpoint)), earlier);
    assert_eq!(fake.warnings.take(), [""; 0]);
}

#[test]
fn a_generation_that_is_too_large_for_the_budget_shrinks() {
    let (fake, mut settings) = (Fake::default(), settings(Schema::Rows(2), 1000, 1));
    settings.generation_size = Some(500);
    let summary = fake.tune(Checkpoint::new(settings)).summary().unwrap();
    assert!(summary.candidates > 200 && summary.generations >= 5, "{}", summary.candidates);
    assert!(fake.warnings.borrow()[0].starts_with("generations of 500 do not fit"));
}

#[test]
fn a_short_list_is_scored_whole_and_its_best_wins() {
    let checkpoint = Fake::default().tune(Checkpoint::new(settings(Schema::Vns, 8000, 1)));
    let (summary, space) = (checkpoint.summary().unwrap(), &checkpoint.settings.space);
    assert_eq!((summary.candidates, summary.listed), (320, None));
    let list = Enumeration::new(space).unwrap();
    let losses = (0..320).map(|position| true_loss(&list.candidate(position, 1).chain(&space.catalogue).unwrap()));
    assert_eq!(true_loss(&winner(&checkpoint).chain), losses.fold(f64::INFINITY, f64::min));
}

#[test]
fn the_winner_has_no_needless_part_and_no_clone_in_the_final() {
    for seed in [1, 2] {
        let checkpoint = Fake::default().tune(start(20_000, seed));
        let finalists = checkpoint.summary().unwrap().finalists;
        assert_eq!((finalists[0].config.chain.components().len(), finalists[0].arcs), (3, 6));
        // Only a chain that seldom leaves the best design's cycle is this good.
        assert_eq!(finalists.iter().filter(|entry| true_loss(&entry.config.chain) < 0.002).count(), 1);
        assert!(checkpoint.state.evolution.archive.len() <= 400 && checkpoint.state.evolution.candidates > 1000);
    }
}
