//! These need Open MPI, and keep to this machine.

use std::process::{Child, Command, Stdio};

use rustix::process::{Pid, Signal, kill_process};

use crate::own_problem::plants;
use crate::sandbox::{Sandbox, texts, wait_until};
use crate::tune::TUNE;

/// Each rank notes its process id in `pid-RANK`. Only rank 0 stays in the folder that has the files.
fn mpirun(sandbox: &Sandbox, ranks: usize, line: &str) -> Child {
    let options = "--oversubscribe --allow-run-as-root --bind-to none --mca btl self,vader --mca oob_tcp_if_include lo";
    let script = r#"echo $$ > pid-$OMPI_COMM_WORLD_RANK; [ $OMPI_COMM_WORLD_RANK = 0 ] || cd /; exec "$0" "$@""#;
    let mut command = Command::new("mpirun");
    command.args(options.split(' ')).args(["-n", &ranks.to_string(), "sh", "-c", script]).arg(&sandbox.program);
    command.args(line.split(' ')).args(["--backend", "mpi", "--threads", "1"]).current_dir(sandbox.path("."));
    // Launchers that start together would race to create one session folder.
    command.env("TMPDIR", sandbox.path("."));
    command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

fn finish(child: Child) -> (String, String) {
    texts(0, &child.wait_with_output().unwrap())
}

#[test]
fn three_ranks_find_the_winner_of_one_process_even_if_one_is_killed() {
    let sandbox = Sandbox::with_training_set();
    let tune = |out: &str| format!("{TUNE} --budget 20000runs --out {out}");
    sandbox.ok(&tune("alone"));
    finish(mpirun(&sandbox, 3, &tune("three")));
    assert_eq!(sandbox.read("three/best.yaml"), sandbox.read("alone/best.yaml"));

    let child = mpirun(&sandbox, 3, &tune("broken"));
    wait_until(|| sandbox.path("broken/checkpoint.json").exists());
    std::thread::sleep(std::time::Duration::from_millis(100));
    kill_process(Pid::from_raw(sandbox.read("pid-2").trim().parse().unwrap()).unwrap(), Signal::KILL).unwrap();
    assert!(!child.wait_with_output().unwrap().status.success());
    let log = finish(mpirun(&sandbox, 2, "tune --resume broken")).1;
    assert!(log.contains("restored") && !log.contains("that budget is spent"), "{log}");
    assert_eq!(sandbox.read("broken/best.yaml"), sandbox.read("alone/best.yaml"));
}

#[test]
fn ranks_evaluate_as_threads_do() {
    let sandbox = Sandbox::with_training_set();
    let line = "evaluate paper-2row tabu --instances train --clock work --time 1ms --runs 30 --json";
    let objectives = |text: &str| {
        let report: serde_json::Value = serde_json::from_str(text).unwrap();
        report["runs"].as_array().unwrap().iter().map(|run| run["objective"].as_i64().unwrap()).collect::<Vec<_>>()
    };
    assert_eq!(objectives(&finish(mpirun(&sandbox, 3, line)).0), objectives(&sandbox.ok(line)));
}

#[test]
fn bad_input_ends_every_rank() {
    let output = mpirun(&Sandbox::new(), 3, "tune --budget 1m --train missing").wait_with_output().unwrap();
    assert_eq!(texts(2, &output).1.matches("error: missing").count(), 1);
}

#[test]
fn a_landscape_with_a_problem_s_own_distance_is_that_of_one_process() {
    let sandbox = Sandbox::of_example("plant_location");
    sandbox.write("a", plants(1).0);
    sandbox.write("walk.yaml", "components: [Toggle]\nM_succ: [[1]]\nM_fail: [[1]]");
    let plot = |out: &str| format!("plot landscape a --config walk.yaml --runs 40 --time 1us --clock work -o {out}");
    sandbox.ok(&plot("alone.svg"));
    finish(mpirun(&sandbox, 2, &plot("two.svg")));
    assert_eq!(sandbox.read("two.svg"), sandbox.read("alone.svg"));
}
