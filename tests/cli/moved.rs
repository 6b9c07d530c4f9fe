//! Work that goes on after its folder or its files have moved.

use std::fs;

use crate::sandbox::Sandbox;

const TUNE: &str = "tune --clock work --run-time 0.05ms --budget 300runs --train old/train --out old/runs/tuning";
const EVALUATE: &str = "evaluate paper-2row --clock work --time 0.05ms --instances old/train --out old/runs/evaluation";

fn rename(sandbox: &Sandbox, from: &str, to: &str) {
    fs::rename(sandbox.path(from), sandbox.path(to)).unwrap();
}

#[test]
fn files_are_found_by_their_contents() {
    let sandbox = Sandbox::with_training_set();
    fs::create_dir(sandbox.path("old")).unwrap();
    rename(&sandbox, "train", "old/train");
    sandbox.ok(TUNE);
    let table = sandbox.ok(EVALUATE);
    let evaluate = |code: i32, options: &str| {
        sandbox.write("new/runs/evaluation/runs.jsonl", "");
        sandbox.exits(code, &format!("evaluate --resume new/runs/evaluation {options}"))
    };

    rename(&sandbox, "old", "new");
    assert_eq!(evaluate(0, "").0, table);
    assert!(
        sandbox.exits(0, "tune --resume new/runs/tuning --budget 600runs").1.contains("found 5 files in a new place")
    );

    rename(&sandbox, "new/train", "small");
    rename(&sandbox, "small/2.bbqp", "small/renamed.bbqp");
    sandbox.refuses("tune --resume new/runs/tuning --budget 900runs", "--files-in");
    sandbox.ok("tune --resume new/runs/tuning --budget 900runs --files-in small");
    sandbox.ok("tune --resume new/runs/tuning --budget 1200runs");
    assert_eq!(evaluate(0, "--files-in small").0, table);

    sandbox.ok("generate --family max-cut --size 100x150 --seed 9 -o small/3.bbqp");
    assert!(evaluate(2, "--files-in small").1.contains("3.bbqp"));
}
