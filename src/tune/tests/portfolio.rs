use super::fake::{Fake, other_loss, settings, true_loss};
use super::search::winner;
use crate::engine::Choice;
use crate::tune::checkpoint::Checkpoint;
use crate::tune::phases::Phase;
use crate::tune::plan::{Budget, Settings};
use crate::tune::portfolio::{Rounds, Task};
use crate::tune::space::Schema;

fn start(schema: Schema, runs: u64, most: usize) -> Checkpoint {
    Checkpoint::new(Settings { portfolio: Some(most), ..settings(schema, runs, 1) })
}

fn two_kinds(has_features: bool) -> Fake {
    Fake { has_two_kinds: true, has_features, ..Fake::default() }
}

#[test]
fn each_stage_gets_its_own_chain_and_the_switch_is_tuned() {
    let chain = winner(&Fake::default().tune(Checkpoint::new(settings(Schema::TwoStage, 25_000, 1)))).chain;
    let member = &chain.members()[0];
    let (share, exploit) = member.exploit.as_ref().unwrap();
    let losses = [true_loss(&member.first), other_loss(exploit)];
    assert!(losses.iter().all(|&loss| loss < 0.75) && (0.5..0.7).contains(share), "{losses:?} {share}");
}

#[test]
fn two_kinds_of_instance_get_a_chain_each_by_the_feature_that_tells_them_apart() {
    let fake = two_kinds(true);
    let checkpoint = fake.tune(start(Schema::Rows(2), 24_000, 2));
    let chain = winner(&checkpoint).chain;
    let lines = &chain.portfolio().unwrap().rule.0;
    assert!(
        lines.len() == 2 && lines[0].conditions.len() == 1 && lines[0].conditions[0].feature == "telling",
        "{lines:?}"
    );
    // These are held out. One chain for both kinds loses more than 1.
    let losses = [8, 9, 10, 11].map(|instance| fake.loss(&chain, instance));
    assert!(losses.iter().all(|&loss| loss < 0.5), "{losses:?}");
    let summary = checkpoint.summary().unwrap();
    assert_eq!(Vec::from_iter(summary.memberships.iter().map(|member| member.instances)), [4, 4]);
    assert!((22_000..=24_000).contains(&summary.runs) && summary.verdict.is_some());
}

#[test]
fn without_features_the_chains_are_chosen_by_a_trial() {
    let fake = two_kinds(false);
    let chain = winner(&fake.tune(start(Schema::Rows(2), 24_000, 2))).chain;
    assert_eq!(chain.portfolio().unwrap().rule.0[0].choice, Choice::Try(vec![0, 1], 0.3));
    let losses = [8, 9, 10, 11].map(|instance| fake.loss(&chain, instance));
    assert!(losses.iter().all(|&loss| loss < 0.6), "{losses:?}");
}

#[test]
fn instances_of_one_kind_get_one_chain() {
    let fake = Fake { has_features: true, ..Fake::default() };
    assert!(winner(&fake.tune(start(Schema::Rows(2), 12_000, 3))).chain.portfolio().is_none());
}

#[test]
fn a_portfolio_is_the_same_after_any_interruption_and_goes_on_with_more_budget() {
    let whole = two_kinds(true).tune(start(Schema::TwoStage, 4000, 2));
    let (fake, mut checkpoint) = (two_kinds(true), start(Schema::TwoStage, 4000, 2));
    while checkpoint.state.phase != Phase::Done {
        fake.interrupt_after.set(Some(fake.log.borrow().len() + 173));
        checkpoint = fake.tune(checkpoint);
        checkpoint.summary().unwrap();
    }
    assert_eq!((winner(&checkpoint), checkpoint.runs()), (winner(&whole), whole.runs()));
    checkpoint.set_budget(Budget::Runs(9000)).unwrap();
    let longer = two_kinds(true).tune(checkpoint).summary().unwrap();
    assert!(longer.candidates > whole.summary().unwrap().candidates && longer.verdict.is_some() && longer.runs <= 9000);
}

#[test]
fn every_length_of_trial_is_raced() {
    let race = two_kinds(false).tune(start(Schema::Rows(2), 12_000, 2)).state.last_round.unwrap();
    assert!(race.finalists.len() == 4 && race.finalists.iter().all(|finalist| finalist.record.runs > 0));
}

#[test]
fn a_budget_that_is_raised_in_the_last_survey_goes_to_new_rounds() {
    let (fake, mut checkpoint) = (two_kinds(true), start(Schema::Rows(2), 4000, 2));
    while !matches!(checkpoint.state.rounds, Some(Rounds { left: 1, task: Task::Survey, .. })) {
        fake.interrupt_after.set(Some(fake.log.borrow().len() + 60));
        checkpoint = fake.tune(checkpoint);
    }
    let before = checkpoint.summary().unwrap().candidates;
    checkpoint.set_budget(Budget::Runs(12_000)).unwrap();
    let longer = two_kinds(true).tune(checkpoint);
    assert!(longer.summary().unwrap().candidates > 3 * before / 2 && longer.state.rounds.unwrap().done == 5);
}

#[test]
fn a_budget_too_small_for_its_surveys_gets_a_warning() {
    let is_warned = |runs| {
        let fake = two_kinds(true);
        fake.tune(start(Schema::Rows(2), runs, 3));
        fake.warnings.take().iter().any(|warning| warning.contains("lower --portfolio"))
    };
    assert!(is_warned(300) && !is_warned(2000));
}

#[test]
fn any_budget_ends_without_passing_it() {
    for (runs, schema) in [20, 60, 150, 400].into_iter().flat_map(|runs| [(runs, Schema::Rows(2)), (runs, Schema::Vns)])
    {
        assert!(two_kinds(true).tune(start(schema, runs, 8)).summary().unwrap().runs <= runs);
    }
}
