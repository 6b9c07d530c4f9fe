use std::cell::RefCell;
use std::sync::Arc;
use std::time::Duration;

use cmcs::bbqp::{Family, Instance, builtin_config, generate};
use cmcs::engine::Clock;
use cmcs::evaluate::{BestKnown, Comparison, Evaluation};
use cmcs::instances::{AnyInstance, Domain, Instances};
use cmcs::plot;

use crate::jobs::{Flaw, Jobs, cycle, instances, keeping};

fn evaluation<'a>(instances: Instances) -> Evaluation<'a> {
    Evaluation::new([cycle(&["Shake", "Imitate"])], instances).time(Duration::from_micros(20)).clock(Clock::Work)
}

#[test]
fn gaps_are_to_the_values_given_and_the_other_instances_are_named() {
    let named = Instances::named([("a", 1), ("b", 2), ("c", 3)].map(|(name, seed)| (name, Jobs::random(seed))));
    let (optimum, warnings) = (Jobs::random(1).optimum(), RefCell::default());
    let values = BestKnown::from_iter([("a", optimum), ("elsewhere", 5)]);
    let comparison = evaluation(named.unwrap()).best_known(values).observe(keeping(&warnings)).run().unwrap();
    let runs = comparison.runs();
    let gap = 100.0 * (runs[0].objective.to_f64() / optimum as f64 - 1.0);
    assert!(gap > 1.0 && (runs[0].gap - gap).abs() < 1e-9 && runs[1].gap == 0.0);
    assert!(warnings.borrow()[0].contains("2 of 3 instances: b, c\n"), "{warnings:?}");
}

#[test]
fn a_folder_keeps_an_evaluation_of_instances_in_memory() {
    let folder = tempfile::tempdir().unwrap();
    let first = evaluation(instances(0..3, None)).runs(2).folder(&folder).run().unwrap();
    assert_eq!(Evaluation::resume(&folder, instances(0..3, None)).run().unwrap().to_csv(), first.to_csv());
    let loaded = Comparison::load(&folder, instances(0..1, None).domain()).unwrap();
    assert_eq!(plot::convergence(&loaded).to_svg().unwrap(), plot::convergence(&first).to_svg().unwrap());
    let refusal = Evaluation::resume(&folder, instances(1..4, None)).run().err().unwrap();
    assert_eq!(refusal.problem(), "has changed since this work began");
}

#[test]
fn a_landscape_has_the_problem_s_own_distance() {
    let landscape = evaluation(instances(0..1, None)).runs(5).landscape(None).unwrap();
    let mut distances: Vec<f64> = landscape.points.iter().map(|point| point.0).collect();
    distances.sort_by(f64::total_cmp);
    assert_eq!(distances, [0.0, 0.5, 0.5, 0.5, 0.5]);
    assert!(plot::landscape(&landscape).to_svg().unwrap().contains("Distance from the best"));
}

#[test]
#[cfg(target_os = "linux")]
fn a_component_that_starts_a_thread_gets_a_warning_unless_its_time_counts() {
    let warnings_on = |clock| {
        let warnings = RefCell::default();
        evaluation(instances(0..1, Some(Flaw::StartsAThread))).clock(clock).observe(keeping(&warnings)).run().unwrap();
        warnings.take().join("\n")
    };
    assert!(warnings_on(Clock::Processor).contains("the component `Imitate` waits"));
    assert_eq!(warnings_on(Clock::Wall), "");
}

#[test]
fn a_shared_instance_s_solutions_are_saved_if_they_have_json() {
    let (folder, instance) = (tempfile::tempdir().unwrap(), Arc::new(generate(Family::Random, 5, 5, 1).unwrap()));
    let instances = Instances::new([
        AnyInstance::with_json::<Instance>(instance.clone()),
        AnyInstance::with_json(generate(Family::Random, 5, 5, 2).unwrap()),
    ])
    .unwrap();
    let evaluation = Evaluation::new([builtin_config("paper-2row").unwrap()], instances);
    evaluation.time(Duration::from_micros(50)).folder(&folder).run().unwrap();
    assert_eq!(std::fs::read_dir(folder.path().join("solutions")).unwrap().count(), 2);
}

#[test]
fn a_list_that_is_empty_or_repeats_a_name_is_refused() {
    assert!(Instances::files(&Domain::default(), [""; 0]).is_err());
    assert!(Instances::named([("a", Jobs::random(1)), ("a", Jobs::random(2))]).is_err());
}
