use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use cmcs::config::Config;
use cmcs::engine::{Clock, Search, Stop};
use cmcs::instances::Domain;
use cmcs::tune::{Budget, Finding, Schema, Tuned, Tuner};
use cmcs::{ErrorKind, Event};

use crate::jobs::{Flaw, Jobs, cycle, instances};

fn tuner<'a>(flaw: Option<Flaw>) -> Tuner<'a> {
    let tuner = Tuner::new(instances(0..6, flaw)).validate(instances(6..10, flaw));
    tuner.clock(Clock::Work).run_time(Duration::from_micros(10)).budget(Budget::Runs(2000))
}

#[test]
fn tuning_finds_the_choice_that_solves_the_problem() {
    let tuned = tuner(None).reference(cycle(&["Shake", "Bubble"])).run().unwrap();
    assert!(tuned.is_finished() && tuned.folder().is_none());
    assert_eq!(tuned.verdict().unwrap().finding, Finding::Better);
    let unseen = Jobs::random(99);
    assert_eq!(Search::new(&unseen, &tuned.best().chain, Stop::Steps(100)).run().unwrap().objective, unseen.optimum());
}

#[test]
fn an_interrupted_tuning_resumes_to_the_same_winner() {
    let (folder, flag) = (tempfile::tempdir().unwrap(), Arc::new(AtomicBool::new(false)));
    let observer = |event| {
        if matches!(event, Event::Progress(progress) if progress.done > 0.4 && progress.leader_gap.is_some()) {
            flag.store(true, Ordering::Relaxed);
        }
    };
    let stopped = tuner(None).folder(&folder).interrupt(flag.clone()).observe(observer).run().unwrap();
    assert!(!stopped.is_finished());
    let resume = |training| Tuner::resume(&folder, instances(training, None)).validate(instances(6..10, None));
    assert_eq!(resume(1..7).run().unwrap_err().problem(), "has changed since this work began");
    assert!(resume(0..6).seed(2).run().unwrap_err().problem().contains("keeps its settings"));

    let resumed = resume(0..6).workers(1).run().unwrap();
    assert_eq!(resumed.best(), tuner(None).run().unwrap().best());
    assert_eq!(Tuned::load(&folder).unwrap().to_string(), resumed.to_string());
    assert_eq!(&Config::load::<Jobs>(folder.path().join("best.yaml")).unwrap(), resumed.best());
}

#[test]
fn a_wrong_value_stops_the_tuning_before_it_writes_anything() {
    let folder = tempfile::tempdir().unwrap();
    let error = tuner(Some(Flaw::ForgetsTheValue)).folder(folder.path().join("out")).run().unwrap_err();
    assert!(error.problem().starts_with("after the component `Shake`"), "{error}");
    assert!(!folder.path().join("out").exists());
    assert!(tuner(Some(Flaw::ForgetsTheValue)).check(false).run().unwrap().is_finished());
}

#[test]
fn settings_that_the_command_could_not_give_are_refused() {
    let refused = [
        Tuner::new(instances(0..3, None)),
        tuner(None).budget(Duration::ZERO),
        tuner(None).budget(Duration::MAX),
        tuner(None).budget(Budget::Runs(0)),
        tuner(None).budget(Budget::Runs(u64::MAX)),
        tuner(None).run_time(Duration::ZERO),
        tuner(None).schema(Schema::Rows(0)),
        tuner(None).generation_size(0),
        tuner(None).workers(0),
        tuner(None).validate(&Domain::default()),
    ];
    for (position, tuner) in refused.into_iter().enumerate() {
        assert_eq!(tuner.run().unwrap_err().kind(), ErrorKind::Input, "{position}");
    }
}
