//! The examples in the manual.

use std::fs;
use std::path::Path;

use crate::sandbox::Sandbox;

/// Each fenced block of that language: the rest of its first line, and its text.
fn blocks(language: &str) -> Vec<(String, String)> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let pages = fs::read_dir(root.join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let mut found = Vec::new();
    for page in pages.chain([root.join("README.md")]).filter(|page| page.extension().is_some_and(|end| end == "md")) {
        let text = fs::read_to_string(page).unwrap();
        let fenced =
            text.split("```").skip(1).step_by(2).filter_map(|block| block.strip_prefix(language)?.split_once('\n'));
        found.extend(fenced.map(|(rest, body)| (rest.to_owned(), body.to_owned())));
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

/// An instance's fence reads `text OPTIONS => OPTIMUM`.
#[test]
fn each_instance_has_the_optimum_that_is_stated() {
    let (sandbox, examples) = (Sandbox::new(), blocks("text "));
    assert!(examples.len() >= 9);
    for (heading, text) in examples {
        let (options, optimum) = heading.split_once("=>").unwrap();
        sandbox.write("example", &text);
        let found = sandbox.json(&format!("solve example --config enumerate {options}"));
        assert_eq!(found["objective"].as_f64(), optimum.trim().parse().ok(), "{text}");
    }
}
