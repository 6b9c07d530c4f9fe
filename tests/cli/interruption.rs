use std::process::Child;

use rustix::process::{Pid, Signal, kill_process};

use crate::sandbox::{Sandbox, texts, wait_until};
use crate::tune::TUNE;

/// The tests themselves may be running under `nohup`, or in the background of a script.
const HEEDING_SIGNALS: &str = if cfg!(target_os = "linux") { "exec env --default-signal=HUP,INT" } else { "exec" };

fn signal(child: &Child, signal: Signal) {
    kill_process(Pid::from_child(child), signal).unwrap();
}

#[test]
fn a_killed_run_resumes_to_the_winner_of_an_unbroken_one() {
    let sandbox = Sandbox::with_training_set();
    sandbox.ok(&format!("{TUNE} --budget 12000runs --out whole"));
    let mut child = sandbox.spawn(&format!("{TUNE} --budget 12000runs --out broken --threads 1"));
    wait_until(|| sandbox.path("broken/checkpoint.json").exists());
    // A polite stop leaves a checkpoint in mid-generation; the kills then strike while it is being resumed.
    for stop in [Signal::TERM, Signal::KILL, Signal::TERM, Signal::KILL] {
        std::thread::sleep(std::time::Duration::from_millis(100));
        signal(&child, stop);
        child.wait().unwrap();
        child = sandbox.spawn("tune --resume broken --threads 1");
    }
    let log = texts(0, &child.wait_with_output().unwrap()).1;
    assert!(log.contains("restored cmcs-2row with seed 4") && !log.contains("that budget is spent"), "{log}");
    assert_eq!(sandbox.read("broken/best.yaml"), sandbox.read("whole/best.yaml"));
    assert_eq!(
        sandbox.read_json("broken/summary.json")["finalists"],
        sandbox.read_json("whole/summary.json")["finalists"]
    );
}

#[test]
fn a_second_tuner_is_refused_and_ctrl_c_leaves_the_results() {
    let sandbox = Sandbox::with_training_set();
    let child = sandbox.shell(&format!("{HEEDING_SIGNALS} \"$0\" {TUNE} --budget 5m --out out")).spawn().unwrap();
    wait_until(|| sandbox.path("out/checkpoint.json").exists());
    sandbox.refuses("tune --resume out", "another cmcs process is working in this folder");
    sandbox.refuses(&format!("{TUNE} --budget 5m --out out"), "another cmcs process is working in this folder");
    signal(&child, Signal::INT);
    assert!(texts(130, &child.wait_with_output().unwrap()).1.contains("tune --resume out"));
    assert!(sandbox.read("out/report.html").contains("has not finished"));
    assert!(sandbox.json("solve train/1.bbqp --config out/best.yaml --steps 10")["objective"].is_i64());
}

#[test]
fn a_failed_write_leaves_the_last_checkpoint_whole() {
    let sandbox = Sandbox::with_training_set();
    sandbox.ok(&format!("{TUNE} --budget 300runs --out out"));
    let checkpoint = sandbox.read("out/checkpoint.json");
    // A limit on file sizes fails a write half-way, as a full disk does.
    let script = "trap '' XFSZ; ulimit -f 4; exec \"$0\" tune --resume out --budget 900runs";
    assert!(texts(1, &sandbox.shell(script).output().unwrap()).1.contains("checkpoint.json: cannot write it"));
    assert_eq!(sandbox.read("out/checkpoint.json"), checkpoint);
    // It is replaced and never overwritten, so a copy that is a hard link stays as it was.
    std::fs::hard_link(sandbox.path("out/checkpoint.json"), sandbox.path("copy.json")).unwrap();
    assert!(sandbox.ok("tune --resume out --budget 900runs").starts_with("The winner is "));
    assert_eq!(sandbox.read("copy.json"), checkpoint);
}

#[test]
fn a_hang_up_is_an_interruption_unless_it_was_ignored_at_the_start() {
    const EVALUATE: &str = "evaluate paper-2row --instances train --time 20ms --runs 20 --threads 1";
    let sandbox = Sandbox::with_training_set();
    let hung_up = |before: &str, folder: &str| {
        let child = sandbox.shell(&format!("{before} \"$0\" {EVALUATE} --out {folder}")).spawn().unwrap();
        wait_until(|| {
            std::fs::metadata(sandbox.path(&format!("{folder}/runs.jsonl"))).is_ok_and(|runs| runs.len() > 0)
        });
        signal(&child, Signal::HUP);
        child.wait_with_output().unwrap()
    };
    assert!(texts(0, &hung_up("trap '' HUP; exec", "whole")).0.starts_with("Gap to the best known"));
    assert!(texts(130, &hung_up(HEEDING_SIGNALS, "cut")).0.starts_with("Incomplete. "));
    assert!(sandbox.read("cut/table.tex").contains("of the 100 runs"));
}
