use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use cmcs::engine::Clock;
use cmcs::evaluate::Evaluation;
use cmcs::instances::{AnyInstance, Instances, Task, TaskResult};
use cmcs::solve::Solve;
use cmcs::tune::{Budget, Tuner};
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::jobs::{Jobs, Order, cycle, instances};

fn sent<T: Serialize + DeserializeOwned>(message: &T) -> T {
    serde_json::from_str(&serde_json::to_string(message).unwrap()).unwrap()
}

/// Its runs are made on another copy, as in another process.
fn remote(seed: u64) -> AnyInstance {
    AnyInstance::from(Jobs::random(seed)).delegated(move |task: Task, cancel| {
        let result: TaskResult = sent(&task).run(&Jobs::random(seed).into(), cancel.clone())?;
        Ok(Some(result.solution::<Order>().into_iter().fold(sent(&result), TaskResult::with_solution)))
    })
}

#[test]
fn delegated_runs_give_what_local_ones_do() {
    let winner = |instances: Instances| {
        let tuner = Tuner::new(instances).clock(Clock::Work).run_time(Duration::from_micros(20));
        tuner.budget(Budget::Runs(400)).run().unwrap().best().clone()
    };
    assert_eq!(winner(Instances::new((0..5).map(remote)).unwrap()), winner(instances(0..5, None)));

    let solve = |instance: AnyInstance| {
        let answer = Solve::new(instance).config(cycle(&["Shake", "Bubble"])).steps(50).run().unwrap();
        (answer.objective(), answer.solution::<Order>().unwrap(), answer.stopped_by())
    };
    assert_eq!(solve(remote(1)), solve(Jobs::random(1).into()));
}

#[test]
fn a_task_that_is_given_up_is_no_run() {
    let flag = Arc::new(AtomicBool::new(false));
    let raised = flag.clone();
    let instance = AnyInstance::from(Jobs::random(1)).delegated(move |_, _| {
        raised.store(true, Ordering::Relaxed);
        Ok(None)
    });
    let evaluation = Evaluation::new([cycle(&["Shake"])], Instances::new([&instance]).unwrap()).runs(3);
    assert_eq!(evaluation.interrupt(flag).run().unwrap().run_counts(), (0, 3));
    assert!(Solve::new(instance).config(cycle(&["Shake"])).run().unwrap_err().problem().starts_with("interrupted"));
}
