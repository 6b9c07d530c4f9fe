//! Max-cut, Ising and QUBO: which components solve them, and that every command takes them.

use crate::sandbox::Sandbox;

/// With `graphs/` holding five small graphs, and `terms.qubo`.
fn with_graphs() -> Sandbox {
    let sandbox = Sandbox::new();
    std::fs::create_dir(sandbox.path("graphs")).unwrap();
    for seed in 1..=5 {
        sandbox.ok(&format!("generate --family spin-glass --size 300 --degree 8 --seed {seed} -o graphs/{seed}.txt"));
    }
    sandbox.ok("generate --family beasley --size 150 -o terms.qubo");
    sandbox
}

#[test]
fn the_components_choose_the_route_and_the_remark_names_it() {
    let sandbox = with_graphs();
    sandbox.write("copy.yaml", sandbox.ok("list configs --show best-bbqp"));
    for (config, route) in [
        ("best", "solved as a QUBO"),
        ("annealing", "solved as a QUBO"),
        ("copy.yaml", "through the doubling reduction"),
        ("paper-2row", "through the doubling reduction"),
        ("tabu", "through the doubling reduction"),
    ] {
        for file in ["graphs/1.txt --problem max-cut", "graphs/2.txt --problem ising", "terms.qubo"] {
            let (_, log) =
                sandbox.exits(0, &format!("solve {file} --config {config} --steps 50 --threads 2 -o found.json"));
            assert!(log.contains(route), "{config}: {log}");
            sandbox.ok(&format!("verify {} found.json", file.split(' ').next().unwrap()));
        }
    }
}

#[test]
fn best_is_that_of_the_problem_at_hand() {
    let sandbox = with_graphs();
    sandbox.ok("generate --family random --size 30x40 -o matrix.bbqp");
    for (file, own) in [("terms.qubo", "best-qubo"), ("matrix.bbqp", "best-bbqp")] {
        let report = sandbox.json(&format!("evaluate best {own} --instances {file} --time 1ms --clock work"));
        assert_eq!(report["runs"][0]["steps"], report["runs"][1]["steps"]);
    }
    // One solver must serve both.
    let (_, log) = sandbox.exits(0, "evaluate best --instances terms.qubo matrix.bbqp --time 1ms");
    assert!(log.contains("doubling"), "{log}");
    let (_, log) = sandbox.exits(0, "evaluate best paper-2row --instances terms.qubo --time 1ms");
    assert!(
        log.contains("for BBQP solvers, not bipartite") && log.contains("for QUBO solvers, solved as a QUBO"),
        "{log}"
    );
}

#[test]
fn a_bipartite_graph_goes_by_the_degrees_of_both_sides() {
    let sandbox = Sandbox::new();
    for (hubs, others, route) in [
        (30, 600, "solved as a QUBO"),
        (30, 900, "solved directly as a BBQP"),
        (2, 12_000, "by exact simplification alone"),
    ] {
        let pairs = (1..=hubs).flat_map(|hub| (hubs + 1..=hubs + others).map(move |other| (hub, other)));
        let lines = pairs.map(|(hub, other)| format!("{hub} {other} {}\n", 2 * (hub * other % 7) - 7));
        // Most vertices have no edge, and count for neither side.
        sandbox.write("graph.txt", format!("20000 {}\n{}", hubs * others, String::from_iter(lines)));
        let (_, log) = sandbox.exits(0, "solve graph.txt --problem max-cut --steps 5");
        assert!(log.contains(route), "{hubs}×{others}: {log}");
    }
}

#[test]
fn components_of_the_wrong_problem_are_refused() {
    let sandbox = Sandbox::new();
    sandbox.ok("generate --family random --size 30x40 -o matrix.bbqp");
    sandbox.write("mixed.yaml", "components: [Descend, Shake, FlpX]\nM_succ: []\nM_fail: []");
    sandbox.write("slip.yaml", "components: [FlipAneal]\nM_succ: []\nM_fail: []");
    sandbox.refuses("solve matrix.bbqp --config slip.yaml", "did you mean `FlipAnneal`");
    let wrong = "was read as a BBQP, which QUBO components cannot solve";
    sandbox.refuses("solve matrix.bbqp --config best-qubo", wrong);
    sandbox.refuses("evaluate annealing --suite small", wrong);
    sandbox.refuses("tune --budget 1m --components qubo --train matrix.bbqp", wrong);
    sandbox.refuses("solve matrix.bbqp --config mixed.yaml", "`FlpX` is for another problem");
    sandbox.refuses(
        "tune --budget 1m --components qubo,Descend --start-from paper-2row",
        "`paper-2row` is for another problem",
    );
    sandbox.refuses("tune --budget 1m --components qubo,Descend,FlpX", "`FlpX` is for another problem");
}

#[test]
fn what_simplification_solves_is_proven_at_once() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "ring.txt",
        format!(
            "1001 1001\n{}",
            String::from_iter((0..1001).map(|end| format!("{} {} 2\n", end + 1, (end + 1) % 1001 + 1)))
        ),
    );
    let found = sandbox.json("solve ring.txt --problem max-cut --time 1h");
    assert_eq!(
        (&found["objective"], &found["optimal"], &found["stopped_by"]),
        (&2000.into(), &true.into(), &"finished".into())
    );
    assert_eq!(sandbox.json("solve ring.txt --problem max-cut --steps 70")["steps"], 70);
    assert_eq!(sandbox.json("solve ring.txt --problem max-cut --target 2000")["stopped_by"], "target");
    let (_, log) = sandbox.exits(0, "tune --train ring.txt --problem max-cut --budget 600runs --out tuned");
    assert!(log.contains("saturated"), "{log}");
}

#[test]
fn a_tuning_takes_the_pool_of_its_instances_unless_it_names_another() {
    let sandbox = with_graphs();
    let common = "tune --budget 500runs --run-time 0.3ms --clock work";
    for (options, reference, folder) in [
        ("--train graphs --problem max-cut", "annealing", "native"),
        ("--train terms.qubo --start-from best", "annealing", "declared"),
        ("--train graphs --problem max-cut --components extended --start-from best", "paper-2row", "pool"),
        ("--train graphs --problem max-cut --without Repair", "paper-2row", "without"),
        ("--problem ising", "annealing", "suite"),
    ] {
        let result = sandbox.ok(&format!("{common} {options} --out {folder}"));
        assert!(result.lines().next().unwrap().contains(reference), "{options}: {result}");
    }
    let (_, log) = sandbox.exits(0, &format!("{common} --problem qubo --components paper"));
    assert!(log.contains("75 instances: for BBQP solvers, solved through doubling"), "{log}");
    sandbox.ok("tune --resume native --budget 900runs");
    let report = sandbox.json("evaluate native suite --time 0.1ms");
    assert!(report["runs"][0]["instance"].as_str().unwrap().starts_with("random-graph"));
    sandbox.ok("plot usage native best --problem qubo --time 0.1ms -o usage.svg");
    sandbox.ok("plot landscape terms.qubo --config native --runs 5 --time 0.1ms -o landscape.svg");
}

#[test]
fn a_written_copy_of_a_suite_s_instance_keeps_its_best_known_value() {
    let sandbox = Sandbox::new();
    let listing = sandbox.ok("list suites --show qubo-validation");
    for (name, recipe, problem) in [
        ("torus-d4-1200-201", "torus --size 1200 --degree 4", "max-cut"),
        ("chimera-648-201", "chimera --size 648", "qubo"),
    ] {
        sandbox.ok(&format!("generate --family {recipe} --seed 201 -o copy"));
        let report = sandbox.json(&format!("evaluate best --instances copy --problem {problem} --time 0.1ms"));
        let line = listing.lines().find(|line| line.contains(name)).unwrap();
        assert!(line.trim_end().ends_with(&format!(" {}", report["runs"][0]["best_known"])), "{line}");
    }
    sandbox.refuses("generate --family torus --size 20x20 -o copy", "one set of variables");
    sandbox.refuses("generate --family random --size 20 -o copy", "rows and columns");
    sandbox.refuses("generate --family chimera --size 20 --degree 3 -o copy", "its own degree");
}
