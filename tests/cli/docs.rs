//! The examples in the manual.

use std::fs;
use std::path::Path;

use crate::sandbox::Sandbox;

/// Each fenced block of that language: the line before it, and its text.
fn blocks(language: &str) -> Vec<(String, String)> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let pages = fs::read_dir(root.join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let mut found = Vec::new();
    for page in pages.chain([root.join("README.md")]).filter(|page| page.extension().is_some_and(|end| end == "md")) {
        let text = fs::read_to_string(page).unwrap();
        for [before, block] in Vec::from_iter(text.split("```")).as_chunks().0 {
            let lead = before.trim_end().lines().last().unwrap_or_default();
            found.extend(block.strip_prefix(&format!("{language}\n")).map(|body| (lead.to_owned(), body.to_owned())));
        }
    }
    found
}

#[test]
fn each_configuration_runs() {
    let (sandbox, examples) = (Sandbox::new(), blocks("yaml"));
    assert!(examples.len() >= 3);
    sandbox.ok("generate --family random --size 9x9 -o a.bbqp");
    for (_, yaml) in examples {
        sandbox.write("example.yaml", yaml);
        assert!(sandbox.json("solve a.bbqp --config example.yaml --steps 100")["objective"].as_i64() > Some(0));
    }
}

/// The line before an instance has its options between backticks, and ends in its optimum.
#[test]
fn each_instance_has_the_optimum_that_is_stated() {
    let (sandbox, examples) = (Sandbox::new(), blocks("text"));
    assert!(examples.len() >= 17);
    for (lead, text) in examples {
        let (options, optimum) = (lead.split('`').nth(1).unwrap_or_default(), lead.split_once("optimum of").unwrap().1);
        sandbox.write("example", &text);
        let found = sandbox.json(&format!("solve example --config enumerate {options}"));
        assert_eq!(found["objective"].as_f64(), optimum.trim_matches([' ', ':']).parse().ok(), "{text}");
    }
}
