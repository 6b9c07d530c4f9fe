//! Files that a release wrote. They must open in every later one, so the fixtures never change.

use std::fs;
use std::path::Path;

use crate::sandbox::Sandbox;

fn copy(from: &Path, to: &Path) {
    if from.is_file() {
        fs::copy(from, to).unwrap();
        return;
    }
    fs::create_dir_all(to).unwrap();
    for entry in fs::read_dir(from).unwrap().map(Result::unwrap) {
        copy(&entry.path(), &to.join(entry.file_name()));
    }
}

fn format_1() -> Sandbox {
    let sandbox = Sandbox::new();
    copy(&Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures/format-1"), &sandbox.path("."));
    sandbox
}

#[test]
fn an_instance_a_configuration_and_a_solution_agree() {
    let sandbox = format_1();
    let stored = &sandbox.read_json("solution.json")["objective"];
    assert!(sandbox.ok("verify instance.bbqp solution.json").contains(&stored.to_string()));
    assert_eq!(&sandbox.json("solve instance.bbqp --config config.yaml --steps 5000")["objective"], stored);
}

#[test]
fn a_checkpoint_is_reported_and_resumed() {
    let sandbox = format_1();
    let winner = sandbox.read("tuning/best.yaml");
    sandbox.ok("report tuning");
    assert_eq!(sandbox.read("tuning/best.yaml"), winner);
    assert!(sandbox.exits(0, "tune --resume tuning --budget 1500runs").1.contains("restored cmcs-2row"));
}

#[test]
fn an_evaluation_keeps_its_finished_runs() {
    let sandbox = format_1();
    let finished = sandbox.read("evaluation/runs.jsonl");
    let report = sandbox.json("evaluate --resume evaluation");
    assert_eq!(report["runs"].as_array().unwrap().len(), 70);
    assert!(sandbox.read("evaluation/runs.jsonl").starts_with(&finished));
    assert_eq!(sandbox.read("evaluation/runs.jsonl").lines().count(), 70);
}
