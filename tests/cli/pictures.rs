//! `cmcs plot`, and the data behind its pictures.

use std::collections::BTreeMap;

use crate::sandbox::{Sandbox, texts};

const MEASURE: &str = "--instances train --time 1ms --clock work";

fn rows(sandbox: &Sandbox, file: &str) -> Vec<BTreeMap<String, String>> {
    csv::Reader::from_path(sandbox.path(file)).unwrap().deserialize().map(Result::unwrap).collect()
}

fn words(sandbox: &Sandbox, file: &str) -> String {
    let svg = sandbox.read(file);
    let document = roxmltree::Document::parse(&svg).unwrap();
    let texts = document.descendants().filter(|node| node.has_tag_name("text")).filter_map(|node| node.text());
    Vec::from_iter(texts.map(str::trim)).join(" ")
}

fn number(row: &BTreeMap<String, String>, column: &str) -> f64 {
    row[column].parse().unwrap()
}

#[test]
fn pictures_are_measured_or_read_from_a_folder() {
    let sandbox = Sandbox::with_training_set();
    sandbox.ok(&format!("evaluate paper-vns paper-2row {MEASURE} --out kept"));
    sandbox.ok("plot usage kept -o usage.svg");
    assert!(["paper-vns", "paper-2row", "FlpX"].iter().all(|name| sandbox.read("usage.svg").contains(name)));
    sandbox.ok(&format!("plot transitions paper-2row {MEASURE} -o chain.dot -o chain.PNG -o chain.tex"));
    assert!(sandbox.read("chain.dot").contains("n0 -> n1") && sandbox.read("chain.tex").contains("{OptX}"));
    assert!(std::fs::read(sandbox.path("chain.PNG")).unwrap().starts_with(b"\x89PNG"));
}

#[test]
fn folders_are_told_apart_and_their_results_are_kept() {
    let sandbox = Sandbox::with_training_set();
    for folder in ["one", "two"] {
        sandbox.ok(&format!("evaluate paper-vns {MEASURE} --out {folder}"));
    }
    let (_, log) = sandbox.exits(0, "plot usage one two --time 1s -o usage.csv");
    let mut names = Vec::from_iter(rows(&sandbox, "usage.csv").into_iter().map(|row| row["config"].clone()));
    names.dedup();
    assert!(names == ["one", "two"] && log.contains("stands for its stored runs"), "{names:?}{log}");
    sandbox.refuses("plot usage one -o one/runs.csv", "would be overwritten");
    sandbox.write("train/mine.csv", "1,-2\n-3,4\n");
    sandbox.refuses(&format!("plot usage paper-vns {MEASURE} -o train/mine.csv"), "would be overwritten");
    sandbox.refuses("plot convergence one two -o race.svg", "give it alone");
}

#[test]
fn a_caption_owns_up_to_missing_runs_and_best_values() {
    let sandbox = Sandbox::with_training_set();
    sandbox.ok(&format!("evaluate paper-vns {MEASURE} --out kept"));
    sandbox.write("kept/runs.jsonl", format!("{}\n", sandbox.read("kept/runs.jsonl").lines().next().unwrap()));
    sandbox.ok("plot convergence kept -o curve.svg");
    let caption = words(&sandbox, "curve.svg");
    assert!(["only 1 of", "incomplete", "best value seen"].iter().all(|words| caption.contains(words)), "{caption}");
}

#[test]
fn the_landscape_of_a_cut_takes_mirror_images_as_one() {
    let sandbox = Sandbox::new();
    let plot = "--config flip-float --runs 60 --time 2ms --clock work -o points.csv -o points.svg";
    for (instance, problem, is_cut) in [
        ("max-cut --size 30x70", "bbqp", true),
        ("random-graph --size 100", "max-cut", true),
        ("random --size 30x70", "bbqp", false),
    ] {
        sandbox.ok(&format!("generate --family {instance} -o instance.txt"));
        sandbox.ok(&format!("plot landscape instance.txt --problem {problem} {plot}"));
        assert_eq!(words(&sandbox, "points.svg").contains("mirror image"), is_cut);
        assert!(!is_cut || rows(&sandbox, "points.csv").iter().all(|row| number(row, "distance") <= 50.0));
    }
}

#[test]
fn a_title_and_a_caption_can_be_changed_or_left_out() {
    let sandbox = Sandbox::with_training_set();
    let svg = |options: &str| {
        sandbox.ok(&format!("plot transitions paper-2row {MEASURE} {options} -o a.svg"));
        let text = sandbox.read("a.svg");
        let document = roxmltree::Document::parse(&text).unwrap();
        let words =
            document.descendants().filter(|node| node.has_tag_name("text")).map(|node| node.text().unwrap().trim());
        (Vec::from_iter(words).join(" "), document.root_element().attribute("width").unwrap().to_owned())
    };
    let (usual, _) = svg("");
    assert!(usual.starts_with("Transition frequencies of paper-2row") && usual.contains("runs of 1ms (work clock) on"));
    let (titled, width) = svg("--title Mine --no-caption --width 2.5in");
    assert!(titled.starts_with("Mine after success") && !titled.contains("Measured"), "{titled}");
    assert_eq!(width, "180.00pt");
    assert!(svg("--no-title").0.starts_with("after success"));
}

#[test]
fn the_data_of_a_diagram_has_the_published_probabilities() {
    let sandbox = Sandbox::with_training_set();
    sandbox.ok(&format!("plot transitions paper-vns paper-2row {MEASURE} --probabilities -o both.csv -o both.svg"));
    let rows = Vec::from_iter(rows(&sandbox, "both.csv").into_iter().filter(|row| row["config"] == "paper-2row"));
    let is_wanted =
        |row: &&BTreeMap<String, String>| [&row["from"], &row["after"], &row["to"]] == ["OptX", "success", "OptY"];
    // Figure 5 of the 2017 paper.
    assert!((number(rows.iter().find(is_wanted).unwrap(), "probability") - 0.66).abs() < 1e-6);
    assert!((rows.iter().map(|row| number(row, "share_of_transitions")).sum::<f64>() - 1.0).abs() < 1e-9);
    assert!(sandbox.read("both.svg").contains("66%"));
}

#[test]
fn the_families_add_up_to_the_whole_and_that_to_the_steps() {
    let sandbox = Sandbox::new();
    let report = sandbox.json("evaluate paper-2row --suite small --time 0.2ms --clock work --out kept");
    sandbox.ok("plot usage kept -o all.csv");
    sandbox.ok("plot usage kept --by-family -o families.csv");
    let (all, families) = (rows(&sandbox, "all.csv"), rows(&sandbox, "families.csv"));
    assert_eq!(families.len(), 5 * all.len());
    for row in &all {
        let own = families.iter().filter(|other| other["component"] == row["component"]);
        assert_eq!(own.map(|other| number(other, "successes")).sum::<f64>(), number(row, "successes"));
    }
    let steps = report["runs"].as_array().unwrap().iter().map(|run| run["steps"].as_f64().unwrap()).sum::<f64>();
    assert_eq!(all.iter().map(|row| number(row, "executions")).sum::<f64>(), steps);

    sandbox.ok("plot convergence kept -o curve.csv");
    let end = number(rows(&sandbox, "curve.csv").last().unwrap(), "mean_gap");
    assert!((end - report["summary"][0]["mean_gap"].as_f64().unwrap()).abs() < 1e-9);
}

#[test]
#[ignore = "needs poppler's commands"]
fn another_program_reads_the_text_and_the_font_of_a_pdf() {
    let sandbox = Sandbox::with_training_set();
    sandbox.ok(&format!("plot usage paper-2row {MEASURE} --width 3in --title Martí(\\)漢 -o a.pdf"));
    let (out, complaints) =
        texts(0, &sandbox.shell("pdftotext a.pdf - && pdffonts a.pdf && pdfinfo a.pdf").output().unwrap());
    let out = Vec::from_iter(out.split_whitespace()).join(" ");
    for wanted in
        ["Martí(\\)漢 paper-2row", "MutY16", "+DejaVuSans CID TrueType Identity-H yes yes yes", "Page size: 216 x"]
    {
        assert!(out.contains(wanted), "{wanted}: {out}");
    }
    assert_eq!(complaints, "");
}
