use cmcs::engine::Random;

use crate::sandbox::Sandbox;

/// A file in OR-Library's format, and its optimum by brute force.
pub fn plants(seed: u64) -> (String, f64) {
    const PLANTS: usize = 13;
    let mut random = Random::new(seed);
    let mut costs = |least: usize| [(); PLANTS].map(|()| (least + random.below(4000)) as f64 / 4.0);
    let (opening, serving) = (costs(2000), [(); 30].map(|()| costs(0)));
    let mut text = format!("{PLANTS} {}\n", serving.len());
    text.extend(opening.map(|cost| format!("capacity {cost}\n")));
    text.extend(serving.map(|costs| format!("7\n{}\n", costs.map(|cost| cost.to_string()).join(" "))));
    let total = |set: u32| {
        let open = || (0..PLANTS).filter(move |plant| set >> plant & 1 == 1);
        let cheapest = |costs: &[f64; PLANTS]| open().map(|plant| costs[plant]).fold(f64::INFINITY, f64::min);
        open().map(|plant| opening[plant]).chain(serving.iter().map(cheapest)).sum()
    };
    (text, (1..1 << PLANTS).map(total).fold(f64::INFINITY, f64::min))
}

#[test]
fn plant_location_is_tuned_and_then_equals_brute_force() {
    tune_and_solve(&Sandbox::of_example("plant_location"));
}

#[test]
fn so_is_the_example_of_release_1() {
    tune_and_solve(&Sandbox::of_example("release_1_plant_location"));
}

fn tune_and_solve(sandbox: &Sandbox) {
    std::fs::create_dir(sandbox.path("train")).unwrap();
    (0..8).for_each(|seed| sandbox.write(&format!("train/{seed}.txt"), plants(seed).0));
    sandbox.ok("tune --train train --clock work --run-time 0.02ms --budget 4000runs --seed 1 --out out");
    assert!(sandbox.read("out/report.html").contains("<svg"));
    for seed in 10..15 {
        let (text, optimum) = plants(seed);
        sandbox.write("new.txt", text);
        let found = sandbox.json("solve new.txt --config out/best.yaml --steps 20000");
        assert_eq!(found["objective"].as_f64(), Some(optimum));
    }
    sandbox.ok("plot usage out/best.yaml --instances train --time 1ms -o usage.png");
    assert!(sandbox.ok("evaluate out/best.yaml --instances train --time 1ms").contains("Average"));
    sandbox.write("bad.txt", "2 1\n5 1\n5 one\n");
    sandbox.refuses("solve bad.txt --config out/best.yaml", "bad.txt: line 3: `one` cannot be an opening cost");
}

#[test]
fn a_panic_names_its_component_and_spoils_no_checkpoint() {
    let sandbox = Sandbox::of_example("faulty");
    sandbox.write("a", "1");
    sandbox.write("b", "22");
    sandbox.ok("tune --train a b --clock work --run-time 0.1ms --budget 300runs --out out");
    sandbox.write("fault", "");
    let error = sandbox.exits(1, "tune --resume out --budget 900runs").1;
    assert!(error.contains("`Rickety`") && error.contains("a rung broke"), "{error}");
    std::fs::remove_file(sandbox.path("fault")).unwrap();
    assert!(sandbox.ok("tune --resume out --budget 900runs").starts_with("The winner is "));
}

#[test]
fn plant_location_reads_ufllib_s_format() {
    let sandbox = Sandbox::of_example("plant_location");
    sandbox.write("walk.yaml", "components: [Toggle, Return]\nM_succ: [[0, 1], [1, 0]]\nM_fail: [[0, 1], [1, 0]]");
    // Plants 1 and 3 cost 4 + 5, and serve for 1 + 2 + 1 + 3. Plant 2 alone costs 21, and any other set more.
    let rows = "3 4 0\n1 4 1 2 9 9\n2 9 3 3 3 3\n3 5 9 9 1 3\n";
    sandbox.write("small", format!("FILE: a small one\r\n{rows}"));
    let found = sandbox.json("solve small --config walk.yaml --steps 500");
    assert_eq!((found["objective"].as_f64(), found["solution"].to_string().as_str()), (Some(16.0), "[0,2]"));
    sandbox.write("short", format!("FILE: short\n{}", rows.replace("2 9 9", "2 9")));
    sandbox.refuses("solve short --config walk.yaml", "line 4: `9` cannot be the number of plant 2");
}
