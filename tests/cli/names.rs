//! Built-in names that the user's own files have too.

use crate::sandbox::Sandbox;

#[test]
fn a_built_in_name_wins_with_a_warning() {
    let sandbox = Sandbox::with_training_set();
    std::fs::rename(sandbox.path("train"), sandbox.path("small")).unwrap();
    sandbox.write("best", sandbox.ok("list configs --show paper-vns").replace("name: paper-vns", "name: mine"));

    let (suite, warnings) = sandbox.exits(0, "evaluate best --instances small --time 0.1ms");
    assert!(warnings.contains("write ./small") && warnings.contains("write ./best"), "{warnings}");
    let (own, warnings) = sandbox.exits(0, "evaluate ./best --instances ./small --time 0.1ms");
    assert!(!warnings.contains("write ./") && own.contains("mine") && !suite.contains("mine"), "{warnings}{own}");
    assert!(sandbox.exits(0, "tune --train small --budget 200runs --run-time 0.1ms").1.contains("write ./small"));

    let solve = |options: &str| sandbox.exits(0, &format!("solve small/1.bbqp --steps 5 {options}")).1;
    assert!(solve("--config best").contains("write ./best") && !solve("").contains("warning"));
}
