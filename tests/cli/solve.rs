use crate::sandbox::Sandbox;

/// Its optimum is 5, at x = 10 and y = 101.
const TINY: &str = "2 3\n1 -2\n0 0 -1\n3 -4 2\n-1 5 0\n";

#[test]
fn a_solution_is_written_and_verified() {
    let sandbox = Sandbox::new();
    sandbox.write("a.bbqp", TINY);
    let result = sandbox.json("solve a.bbqp --steps 500 --seed 3 -o found.json");
    assert_eq!(
        (result["objective"].as_i64(), result["steps"].as_u64(), result["seed"].as_u64()),
        (Some(5), Some(500), Some(3))
    );
    assert_eq!((result["x"].to_string(), result["y"].to_string()), ("[1,0]".into(), "[1,0,1]".into()));
    assert_eq!((&result["optimal"], &result["stopped_by"]), (&false.into(), &"steps".into()));
    assert_eq!(sandbox.ok("verify a.bbqp found.json"), "objective  5\n");
    sandbox.write("false.json", r#"{"objective": 6, "x": [1, 0], "y": [1, 0, 1]}"#);
    assert!(sandbox.exits(1, "verify a.bbqp false.json").1.contains("claims 6, but is worth 5"));
}

#[test]
fn a_target_ends_the_search() {
    let sandbox = Sandbox::new();
    sandbox.write("a.bbqp", TINY);
    assert_eq!(sandbox.json("solve a.bbqp --time 1h --target 5 --threads 2")["stopped_by"], "target");
}

#[test]
fn the_portable_kernels_give_the_same_answer() {
    let sandbox = Sandbox::new();
    sandbox.ok("generate --family biclique --size 70x200 -o a.bbqp");
    let [fastest, portable] =
        ["auto", "off"].map(|level| sandbox.json(&format!("solve a.bbqp --steps 300 --simd {level}")));
    assert!(["objective", "x", "y"].iter().all(|key| fastest[key] == portable[key]));
    assert_eq!(portable["simd"], "off");
}

#[test]
fn a_closed_pipe_is_no_error() {
    let sandbox = Sandbox::new();
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let output = sandbox.command("list").stdout(writer).output().unwrap();
    assert_eq!(crate::sandbox::texts(0, &output).1, "");
}

#[test]
fn the_default_finds_the_largest_star_of_a_sparse_graph() {
    // A cycle has no biclique of more than two edges, and its 40,000 vertices hide the hub from random starts.
    let cycle = (0..20_000).flat_map(|user| [(user, user), (user, (user + 1) % 20_000)]);
    let star = (1..=30).map(|leaf| (7_777, 600 * leaf));
    let edges: Vec<_> = cycle.chain(star).collect();
    let sandbox = Sandbox::new();
    for is_transposed in [false, true] {
        let line = |&(a, b): &(u32, u32)| if is_transposed { format!("u{b},i{a}\n") } else { format!("u{a},i{b}\n") };
        sandbox.write("a.csv", format!("user,item\n{}", edges.iter().map(line).collect::<String>()));
        let result = sandbox.json("solve a.csv --problem biclique --time 20ms --clock work --threads 1");
        assert_eq!(result["objective"], 32);
    }
}
