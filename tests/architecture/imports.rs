use std::collections::{BTreeMap, BTreeSet};

use crate::sources::{ModulePath, Sources};

/// Lowest first. A module imports only from the rows above its own.
const LAYERS: &[&[&str]] = &[
    &["error", "event", "linear", "order", "sides"],
    &["engine", "files", "kernels", "text", "threads"],
    &["config", "number"],
    &["formats", "instances"],
    &["bbqp", "qubo", "solve", "workers"],
    &["evaluate", "model"],
    &["plot"],
    &["tune"],
    &["cli", "fuzzing"],
];
const KNOW_NO_PROBLEM: &[&str] = &["engine", "config", "instances", "solve", "workers", "evaluate", "plot", "tune"];
const BELONG_TO_PROBLEMS: &[&str] = &["bbqp", "kernels", "model", "qubo", "sides"];

fn all_imports() -> BTreeMap<ModulePath, Vec<ModulePath>> {
    let sources = Sources::read();
    let imports: BTreeMap<_, _> = sources.0.keys().map(|module| (module.clone(), sources.imports(module))).collect();
    let path = |text: &str| Vec::from_iter(text.split("::").map(str::to_owned));
    assert!(imports[&path("tune::tuner")].contains(&path("engine::clock")), "re-exports are followed");
    imports
}

#[test]
fn imports_run_one_way() {
    let layer = |name: &str| {
        LAYERS.iter().position(|layer| layer.contains(&name)).unwrap_or_else(|| panic!("give `{name}` a layer"))
    };
    for (module, imports) in all_imports() {
        let Some(own) = module.first().map(String::as_str) else { continue };
        for other in imports.iter().filter_map(|import| import.first()).filter(|other| *other != own) {
            let is_foreign = KNOW_NO_PROBLEM.contains(&own) && BELONG_TO_PROBLEMS.contains(&other.as_str());
            assert!(layer(other) < layer(own) && !is_foreign, "{} imports from {other}", module.join("::"));
        }
    }
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    let imports = all_imports();
    for module in imports.keys() {
        let (mut reached, mut open) = (BTreeSet::new(), vec![module]);
        while let Some(next) = open.pop() {
            assert!(
                !imports[next].contains(module),
                "{} leads to {}, which imports it",
                module.join("::"),
                next.join("::")
            );
            open.extend(imports[next].iter().filter(|import| reached.insert(*import)));
        }
    }
}

#[test]
fn only_the_command_knows_the_terminal_and_exit_codes() {
    let words =
        ["clap", "indicatif", "ctrlc", "print!", "println!", "dbg!", "stdout", "stderr", "process::exit", "ExitCode"];
    for (module, code) in Sources::read().0.iter().filter(|(module, _)| module.first().is_none_or(|top| top != "cli")) {
        assert_eq!(words.iter().find(|word| code.contains(*word)), None, "in {}", module.join("::"));
    }
}
