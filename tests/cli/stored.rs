//! Files that a release wrote. They must open in every later one, so the fixtures never change.

use std::fs;
use std::path::Path;

use serde_json::Value;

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

fn of_format(format: u32) -> Sandbox {
    let sandbox = Sandbox::new();
    copy(&Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("tests/fixtures/format-{format}")), &sandbox.path("."));
    sandbox
}

/// Objects may have gained keys.
fn assert_contains(now: &Value, stored: &Value, place: &str) {
    match (now, stored) {
        (_, Value::Object(stored)) => {
            stored.iter().for_each(|(key, value)| assert_contains(&now[key], value, &format!("{place}.{key}")));
        }
        (Value::Array(now), Value::Array(stored)) if now.len() == stored.len() => {
            now.iter().zip(stored).for_each(|(now, stored)| assert_contains(now, stored, place));
        }
        _ => assert_eq!(now, stored, "{place}"),
    }
}

#[test]
fn an_instance_a_configuration_and_a_solution_agree() {
    let sandbox = of_format(1);
    let stored = &sandbox.read_json("solution.json")["objective"];
    assert!(sandbox.ok("verify instance.bbqp solution.json").contains(&stored.to_string()));
    assert_eq!(&sandbox.json("solve instance.bbqp --config config.yaml --steps 5000")["objective"], stored);
}

#[test]
fn a_portfolio_of_stages_chooses_as_it_did() {
    let sandbox = of_format(2);
    for (family, chain) in [("max-cut", "A"), ("random", "B")] {
        sandbox.ok(&format!("generate --family {family} --size 200x500 -o {family}.bbqp"));
        assert_eq!(
            sandbox.json(&format!("solve {family}.bbqp --config portfolio/best.yaml --steps 50"))["chain"],
            chain
        );
    }
}

#[test]
fn a_checkpoint_gives_the_same_report_and_then_more_search() {
    let stored = [(1, "tuning", 900), (1, "stopped-tuning", 900), (2, "tuning", 900), (2, "portfolio", 6000)];
    for (format, folder, more) in stored {
        let sandbox = of_format(format);
        let [winner, history] = ["best.yaml", "history.csv"].map(|file| sandbox.read(&format!("{folder}/{file}")));
        let summary = || sandbox.read_json(&format!("{folder}/summary.json"));
        let mut stored = summary();
        sandbox.ok(&format!("report {folder}"));
        assert_eq!(sandbox.read(&format!("{folder}/best.yaml")), winner);
        // Format 1 left the runs of an unfinished step out of this.
        let seconds = stored.as_object_mut().unwrap().remove("seconds_in_runs").unwrap();
        assert!(summary()["seconds_in_runs"].as_f64() >= seconds.as_f64());
        assert_contains(&summary(), &stored, folder);
        let rebuilt = sandbox.read(&format!("{folder}/history.csv"));
        assert_eq!(rebuilt.lines().count(), history.lines().count());
        assert!(rebuilt.lines().zip(history.lines()).all(|(now, stored)| now.starts_with(stored)), "{rebuilt}");

        let budget = stored["runs"].as_u64().unwrap() + more;
        let (result, log) = sandbox.exits(0, &format!("tune --resume {folder} --budget {budget}runs"));
        assert!(result.starts_with("The winner is ") && log.contains("restored cmcs-2"), "{result}{log}");
        assert!(summary()["candidates"].as_u64() > stored["candidates"].as_u64());
    }
}

#[test]
fn an_evaluation_keeps_its_finished_runs() {
    let sandbox = of_format(1);
    let finished = sandbox.read("evaluation/runs.jsonl");
    let report = sandbox.json("evaluate --resume evaluation");
    assert_eq!(report["runs"].as_array().unwrap().len(), 70);
    assert!(sandbox.read("evaluation/runs.jsonl").starts_with(&finished));
    assert_eq!(sandbox.read("evaluation/runs.jsonl").lines().count(), 70);
}

#[test]
fn an_evaluation_on_a_graph_goes_on_through_doubling() {
    let sandbox = of_format(1);
    let report = sandbox.json("evaluate --resume graph-evaluation");
    let mut steps = Vec::from_iter(report["runs"].as_array().unwrap().iter().map(|run| run["steps"].as_u64().unwrap()));
    steps.sort_unstable();
    // Those of release 1's unbroken evaluation, on the work clock. The fixture holds the first and the last.
    assert_eq!(steps, [1358, 1414, 2217, 2290]);
    sandbox.write("graph.txt", sandbox.read("graph.txt").replacen(" -1\n", " 1\n", 1));
    sandbox.write("graph-evaluation/runs.jsonl", "");
    sandbox.refuses("evaluate --resume graph-evaluation", "has changed since this work began");
}

#[test]
fn an_evaluation_on_weights_that_were_rounded_goes_on_in_another_place() {
    let sandbox = of_format(1);
    for folder in ["decimal-evaluation", "decimal-qubo-evaluation"] {
        assert_eq!(sandbox.json(&format!("evaluate --resume {folder}"))["runs"].as_array().unwrap().len(), 4);
    }
}

#[test]
fn a_checkpoint_beyond_256_mib_is_read_back() {
    let sandbox = of_format(2);
    sandbox.write("tuning/checkpoint.json", sandbox.read("tuning/checkpoint.json") + &" ".repeat(1 << 28));
    assert!(sandbox.ok("report tuning").contains("report.html"));
}

/// The fixture has the job, the objective and the steps of each run that release 1 made of this plan.
#[test]
fn an_evaluation_keeps_the_cost_model_that_it_began_with() {
    let sandbox = of_format(1);
    sandbox.ok("evaluate --resume work-evaluation");
    let journal = sandbox.read("work-evaluation/runs.jsonl");
    let mut runs = Vec::from_iter(journal.lines().map(|line| {
        let run: Value = serde_json::from_str(line).unwrap();
        ["job", "objective", "steps"].map(|key| run[key].as_i64().unwrap())
    }));
    runs.sort_unstable();
    assert_eq!(serde_json::json!(runs), sandbox.read_json("work-evaluation-runs.json"));
}

#[test]
fn a_tuning_keeps_its_ladder_and_its_progress() {
    let sandbox = of_format(2);
    let stored = sandbox.read_json("ladder/summary.json");
    sandbox.ok("report ladder");
    assert_contains(&sandbox.read_json("ladder/summary.json"), &stored, "ladder");
    sandbox.ok("plot ladder ladder -o now.csv -o ladder.pdf");
    assert_eq!(sandbox.read("now.csv"), sandbox.read("ladder.csv"));
    for folder in ["ladder", "tuning"] {
        sandbox.ok(&format!("plot progress {folder} -o {folder}-progress.csv"));
        assert!(sandbox.read(&format!("{folder}-progress.csv")).lines().count() > 2);
    }
    of_format(1).refuses("plot ladder tuning -o ladder.svg", "no ranks on a second rung");
}

/// Release 1 stored only the sums, so its families come from the runs.
#[test]
fn a_finished_evaluation_gives_its_usage_by_family() {
    for (format, folder) in [(1, "finished-evaluation"), (2, "evaluation")] {
        let sandbox = of_format(format);
        let stored = &sandbox.read_json(&format!("{folder}/statistics.json"))["configs"][0]["components"][0];
        sandbox.ok(&format!("plot usage {folder} --by-family -o families.csv"));
        let table = sandbox.read("families.csv");
        let rows = table.lines().map(|row| Vec::from_iter(row.split(','))).filter(|row| row[2] == stored["name"]);
        let executions = Vec::from_iter(rows.map(|row| row[3].parse::<u64>().unwrap()));
        assert_eq!((executions.len(), Some(executions.iter().sum())), (5, stored["executions"].as_u64()));

        fs::remove_file(sandbox.path(&format!("{folder}/runs.jsonl"))).unwrap();
        sandbox.ok(&format!("plot transitions {folder} -o chain.csv"));
        assert!(sandbox.read("chain.csv").contains("OptY,success,FlpY"));
    }
}
