use crate::sandbox::Sandbox;

const EVALUATE: &str = "evaluate paper-vns paper-2row --instances train --time 0.1ms --runs 4 --clock work";

#[test]
fn gaps_follow_from_the_runs_and_solvers_share_their_seeds() {
    let report = Sandbox::with_training_set().json(EVALUATE);
    let runs = report["runs"].as_array().unwrap();
    let number = |run: &serde_json::Value, key: &str| run[key].as_f64().unwrap();
    for run in runs {
        let rivals = runs.iter().filter(|other| other["instance"] == run["instance"]);
        let best = rivals.map(|other| number(other, "objective")).fold(0.0, f64::max);
        assert_eq!(number(run, "best_known"), best);
        assert!((number(run, "gap") - 100.0 * (best - number(run, "objective")) / best).abs() < 1e-9);
    }
    assert!((0..20).all(|index| runs[index]["seed"] == runs[20 + index]["seed"]));
    for (row, (name, runs)) in
        report["summary"].as_array().unwrap().iter().zip(["paper-vns", "paper-2row"].into_iter().zip(runs.chunks(20)))
    {
        assert_eq!(row["config"], name);
        assert!((number(row, "mean_gap") - runs.iter().map(|run| number(run, "gap")).sum::<f64>() / 20.0).abs() < 1e-9);
    }
}

#[test]
fn a_torn_journal_resumes_to_the_same_table() {
    let sandbox = Sandbox::with_training_set();
    let table = sandbox.ok(&format!("{EVALUATE} --out kept"));
    assert!(table.contains("\nAverage") && table.contains("\nMax"));
    let journal = sandbox.read("kept/runs.jsonl");
    sandbox.write("kept/runs.jsonl", &journal[..journal.match_indices('\n').nth(16).unwrap().0 + 20]);
    let (resumed, notes) = sandbox.exits(0, "evaluate --resume kept");
    assert!(notes.contains("restored 17 of 40 runs"), "{notes}");
    assert_eq!(resumed, table);
    sandbox.refuses(&format!("{EVALUATE} --out kept"), "the folder is not empty");
}

#[test]
fn a_new_record_is_announced_and_its_solution_saved() {
    let sandbox = Sandbox::with_training_set();
    sandbox.ok(&format!("{EVALUATE} --out kept"));
    let mut plan = sandbox.read_json("kept/plan.json");
    plan["cases"][0]["best_known"] = 1.into();
    sandbox.write("kept/plan.json", plan.to_string());
    sandbox.write("kept/runs.jsonl", "");
    let notes = sandbox.exits(0, "evaluate --resume kept").1;
    let line = notes.lines().find_map(|line| line.strip_prefix("new record on 1: ")).unwrap();
    let (value, path) = (line.split(' ').next().unwrap(), line.rsplit(' ').next().unwrap());
    assert_eq!(sandbox.ok(&format!("verify train/1.bbqp {path}")), format!("objective  {value}\n"));
}

#[test]
fn best_known_values_are_found_by_name_or_path_and_kept_for_resuming() {
    let sandbox = Sandbox::with_training_set();
    sandbox.write("known.csv", "instance,best_known\n1,9000000\n2.bbqp,9000000\ntrain/3.bbqp,9000000\n");
    let line = "evaluate paper-2row --instances train --time 0.1ms --best-known known.csv";
    let (table, log) = sandbox.exits(0, &format!("{line} --out kept --json"));
    assert!(log.contains("does not cover 2 of 5 instances: 4, 5"), "{log}");
    let runs = serde_json::from_str::<serde_json::Value>(&table).unwrap()["runs"].clone();
    for (run, best) in runs.as_array().unwrap().iter().zip([Some(9e6), Some(9e6), Some(9e6), None, None]) {
        let objective = run["objective"].as_f64().unwrap();
        let gap = 100.0 * (1.0 - objective / best.unwrap_or(objective));
        assert!((run["gap"].as_f64().unwrap() - gap).abs() < 1e-6, "{run}");
    }
    sandbox.ok("tune --train train --run-time 0.1ms --budget 300runs --best-known known.csv --out tuned");
    assert!(sandbox.read_json("tuned/summary.json")["finalists"][0]["training_gap"].as_f64() > Some(10.0));

    sandbox.write("known.csv", "1 5\n1.bbqp 6\n");
    assert_eq!(sandbox.json("evaluate --resume kept")["runs"], runs);
    sandbox.refuses(line, "`1` has two values, 5 and 6");
}
