use crate::sandbox::Sandbox;

pub const TUNE: &str = "tune --train train --clock work --run-time 0.05ms --seed 4";

#[test]
fn the_main_job_works_in_an_empty_folder() {
    let sandbox = Sandbox::new();
    let (out, log) =
        sandbox.exits(0, "tune --schema cmcs-2row --budget 600runs --clock work --run-time 0.1ms --out out");
    assert!(out.contains("M_succ") && out.contains("held-out") && !log.contains('\u{1b}'));
    for picture in ["transitions", "usage", "progress", "top/01"] {
        assert!(roxmltree::Document::parse(&sandbox.read(&format!("out/{picture}.svg"))).is_ok());
    }
    assert_eq!(sandbox.read("out/best.yaml"), sandbox.read("out/top/01.yaml"));
    assert!(sandbox.read("out/history.csv").starts_with("generation,seconds,runs,"));
    let report = sandbox.json("evaluate out/best.yaml --suite small --time 0.1ms");
    assert_eq!(
        (report["runs"].as_array().unwrap().len(), &report["summary"][0]["config"]),
        (35, &"tuned-cmcs-2row".into())
    );
}

#[test]
fn the_winner_does_not_depend_on_the_number_of_threads() {
    let sandbox = Sandbox::with_training_set();
    let [one, three, other_seed] = [(1, 4), (3, 4), (3, 5)].map(|(threads, seed)| {
        let out = format!("out-{threads}-{seed}");
        sandbox.ok(&format!(
            "tune --train train --clock work --budget 700runs --threads {threads} --seed {seed} --out {out}"
        ));
        (
            sandbox.read(&format!("{out}/best.yaml")),
            sandbox.read_json(&format!("{out}/summary.json"))["finalists"].clone(),
        )
    });
    assert_eq!(one, three);
    assert_ne!(one.1, other_seed.1);
}

#[test]
fn the_pool_and_the_start_are_honoured() {
    let sandbox = Sandbox::with_training_set();
    sandbox.ok(&format!("{TUNE} --budget 600runs --components paper --without FlpX,flpy,Repair --out pool"));
    assert!(
        (1..=10)
            .map(|rank| sandbox.read(&format!("pool/top/{rank:02}.yaml")))
            .all(|yaml| !yaml.contains("Flp") && !yaml.contains("Repair"))
    );
    sandbox.ok(&format!("{TUNE} --budget 600runs --start-from paper-2row --generation-size 1 --out start"));
    // Random candidates have at most five components, and there is too little budget to grow these six.
    let has_paper_pool =
        |rank| sandbox.read(&format!("start/top/{rank:02}.yaml")).contains("[OptX, OptY, FlpX, Repair, MutY4, MutY16]");
    assert!((1..=10).any(has_paper_pool));
}

#[test]
fn saturated_runs_draw_a_warning() {
    let sandbox = Sandbox::new();
    sandbox.ok("generate --family random --size 4x5 -o easy.bbqp");
    let log = sandbox.exits(0, "tune --train easy.bbqp --budget 300runs --clock work --run-time 0.1ms").1;
    assert!(log.contains("are saturated") && log.contains("no instance is held out"), "{log}");
}

#[test]
fn the_report_is_rebuilt_and_keeps_names_as_text() {
    let sandbox = Sandbox::with_training_set();
    sandbox.ok(&format!("{TUNE} --budget 2000runs --name <script>&x --out out"));
    let report = sandbox.read("out/report.html");
    assert!(report.contains("&lt;script&gt;&amp;x") && !report.contains("<script") && !report.contains("src="));
    std::fs::remove_file(sandbox.path("out/report.html")).unwrap();
    sandbox.ok("report out");
    assert_eq!(sandbox.read("out/report.html"), report);
}

#[test]
fn a_damaged_checkpoint_or_a_changed_instance_is_refused_and_spoils_nothing() {
    let sandbox = Sandbox::with_training_set();
    sandbox.ok(&format!("{TUNE} --budget 300runs --out out"));
    let (checkpoint, best) = (sandbox.read("out/checkpoint.json"), sandbox.read("out/best.yaml"));
    for (damaged, expected) in [
        (checkpoint[..checkpoint.len() / 2].to_owned(), "is not a whole checkpoint"),
        (checkpoint.replace("\"seed\":4", "\"seed\":5"), "do not match its checksum"),
        (checkpoint.replace("\"format\":1", "\"format\":2"), "upgrade cmcs"),
    ] {
        sandbox.write("out/checkpoint.json", &damaged);
        sandbox.refuses("tune --resume out --budget 600runs", expected);
        assert_eq!(sandbox.read("out/checkpoint.json"), damaged);
    }
    sandbox.write("out/checkpoint.json", &checkpoint);
    sandbox.write("train/1.bbqp", "1 1 0 0 1");
    sandbox.refuses("tune --resume out --budget 600runs", "has changed since this work began");
    assert_eq!((sandbox.read("out/checkpoint.json"), sandbox.read("out/best.yaml")), (checkpoint, best));
}
