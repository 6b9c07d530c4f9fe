//! Users' own files, from the command line.

use std::io::Write;
use std::process::{Command, Stdio};

use crate::sandbox::{Sandbox, texts};

const SHOPPING: &str = "customer;tea;milk;jam\nAda;3,5;2;\nBo;1;4,25;1\nCy;;;6\n";
const TRIANGLE: &str = "from,to,weight\na,b,3\nb,c,4\nc,a,-1\nc,d,2\n";

#[test]
fn the_answer_has_the_users_labels_and_can_be_verified() {
    let sandbox = Sandbox::new();
    sandbox.write("SHOP.CSV", SHOPPING);
    let (out, log) = sandbox.exits(0, "solve SHOP.CSV --problem biclique --steps 500 -o found.json");
    assert!(out.contains("10.75") && out.contains("Ada, Bo") && out.contains("tea, milk"), "{out}");
    assert!(log.contains("read as a matrix separated by semicolons"), "{log}");
    assert!(sandbox.ok("verify SHOP.CSV found.json").contains("10.75"));
    sandbox.write("printed.json", sandbox.ok("solve SHOP.CSV --problem rank-one --binary --steps 500 --json"));
    sandbox.ok("verify SHOP.CSV printed.json");
    sandbox.write("found.json", sandbox.read("found.json").replace("10.75", "11"));
    sandbox.exits(1, "verify SHOP.CSV found.json");
}

#[test]
fn a_graph_with_an_odd_cycle_can_come_on_stdin() {
    let mut child = Sandbox::new()
        .command("solve - --problem max-cut --steps 500 --json")
        .current_dir(".")
        .stdin(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdin.take().unwrap().write_all(TRIANGLE.as_bytes()).unwrap();
    let (out, log) = texts(0, &child.wait_with_output().unwrap());
    let found: serde_json::Value = serde_json::from_str(&out).unwrap();
    assert_eq!((found["objective"].as_i64(), found["assignment"].as_array().unwrap().len()), (Some(9), 4));
    assert!(log.contains("solved as a QUBO"), "{log}");
}

#[test]
fn conversions_keep_the_optimum() {
    let sandbox = Sandbox::new();
    sandbox.ok("generate --family max-cut --size 6x9 -o a.bbqp");
    let optimum = |file: &str| sandbox.json(&format!("solve {file} --config enumerate"))["objective"].clone();
    for kind in ["bbqp", "qubo"] {
        sandbox.ok(&format!("convert a.bbqp --to {kind} -o b.{kind}"));
        assert_eq!(optimum(&format!("b.{kind}")), optimum("a.bbqp"));
    }
}

#[test]
#[ignore = "needs the cbc command"]
fn a_mip_solver_finds_our_optimum_in_the_lp_file() {
    let sandbox = Sandbox::new();
    sandbox.write("shop.csv", SHOPPING);
    sandbox.write("graph.csv", TRIANGLE);
    sandbox.ok("generate --family random --size 7x9 -o a.bbqp");
    for input in [
        "a.bbqp",
        "shop.csv --problem biclique",
        "shop.csv --problem cut-norm",
        "graph.csv --problem max-cut",
        "graph.csv --problem ising",
    ] {
        sandbox.ok(&format!("convert {input} --to lp -o model.lp"));
        let output = Command::new("cbc").args(["model.lp", "solve"]).current_dir(sandbox.path(".")).output().unwrap();
        let out = texts(0, &output).0;
        let theirs: f64 =
            out.lines().find_map(|line| line.strip_prefix("Objective value:")).expect(&out).trim().parse().unwrap();
        let ours = sandbox.json(&format!("solve {input} --config branch-and-bound"));
        assert!(
            ours["optimal"] == true && (ours["objective"].as_f64().unwrap() - theirs).abs() < 1e-6,
            "{input}: {theirs} {ours}"
        );
    }
}

#[test]
fn an_exact_search_cut_short_claims_no_proof() {
    let sandbox = Sandbox::new();
    sandbox.ok("generate --family max-cut --size 90x90 -o a.bbqp");
    for name in ["enumerate", "branch-and-bound"] {
        let found = sandbox.json(&format!("solve a.bbqp --config {name} --steps 50 --threads 2"));
        assert!(found["optimal"] == false && found["bound"].as_i64() > found["objective"].as_i64(), "{found}");
    }
}

#[test]
fn tuning_takes_files_whose_best_values_are_negative() {
    let sandbox = Sandbox::new();
    sandbox.write("a.csv", TRIANGLE);
    sandbox.write("b.csv", TRIANGLE.replace('4', "-0.5"));
    sandbox.ok("tune --train a.csv b.csv --problem ising --clock work --run-time 0.01ms --budget 400runs --out out");
    let report = sandbox.json("evaluate out/best.yaml trivial --instances a.csv --problem ising --time 1ms");
    assert_eq!(report["runs"][0]["objective"], -10);
    assert!(report["runs"][1]["gap"].as_f64().unwrap() > 0.0);
}

#[test]
fn verify_takes_bits_as_other_programs_write_them() {
    let sandbox = Sandbox::new();
    sandbox.write("a.bbqp", "1 3\n0\n0 0 0\n5 -2 7\n");
    sandbox.write("theirs.json", r#"{"x": [1.0], "y": [true, false, 1], "objective": 12.0}"#);
    assert_eq!(sandbox.ok("verify a.bbqp theirs.json"), "objective  12\n");
    sandbox.write("theirs.json", r#"{"x": [1], "y": [1, 0.5, 1]}"#);
    sandbox.refuses("verify a.bbqp theirs.json", "value 2 of `y` is 0.5");
}
