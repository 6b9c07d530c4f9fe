use crate::sandbox::Sandbox;

pub const TUNE: &str = "tune --train train --clock work --run-time 0.05ms --seed 4";

#[test]
fn the_main_job_works_in_an_empty_folder() {
    let sandbox = Sandbox::new();
    let (out, log) =
        sandbox.exits(0, "tune --schema cmcs-2row --budget 600runs --clock work --run-time 0.1ms --out out");
    assert!(out.contains("M_succ") && !log.contains('\u{1b}'));
    let verdict = out.lines().next().unwrap();
    assert!(verdict.starts_with("The winner is ") && verdict.contains("paper-2row") && verdict.contains("held-out"));
    assert!(sandbox.read("out/report.html").contains(&format!("</h1>\n<p>{verdict}</p>")));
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
    let checkpoint = &sandbox.read_json("start/checkpoint.json")["contents"];
    let (scored, start) = (&checkpoint["state"]["evolution"]["archive"], &checkpoint["settings"]["start_from"][0]);
    assert!(scored.as_array().unwrap().iter().any(|candidate| candidate["genome"] == *start));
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
        (checkpoint.replace("\"format\":2", "\"format\":3"), "upgrade cmcs"),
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

/// Each rung's suite or number of instances.
fn rungs(sandbox: &Sandbox, options: &str) -> Vec<String> {
    sandbox.ok(&format!("tune --clock work --out out {options}"));
    let summary = sandbox.read_json("out/summary.json");
    std::fs::remove_dir_all(sandbox.path("out")).unwrap();
    let name = |rung: &serde_json::Value| rung["suite"].as_str().map_or(rung["instances"].to_string(), str::to_owned);
    summary["rungs"].as_array().unwrap().iter().map(name).collect()
}

#[test]
fn the_ladder_leads_to_what_the_winner_is_for() {
    let sandbox = Sandbox::with_training_set();
    std::fs::create_dir(sandbox.path("big")).unwrap();
    for seed in 1..=5 {
        sandbox.ok(&format!("generate --family max-cut --size 200x300 --seed {seed} -o big/{seed}.bbqp"));
    }
    assert_eq!(rungs(&sandbox, "--budget 1000runs --for-time 0.5ms"), ["training", "medium-training"]);
    assert_eq!(rungs(&sandbox, "--budget 1000runs --run-time 0.1ms"), ["training"]);
    assert_eq!(rungs(&sandbox, "--budget 300runs --train train --for big --for-time 0.2ms"), ["5", "4"]);
    assert_eq!(rungs(&sandbox, "--budget 2000runs --train big --for big/1.bbqp --for-time 0.1ms"), ["4", "1"]);
    std::fs::rename(sandbox.path("big/1.bbqp"), sandbox.path("train/6.bbqp")).unwrap();
    std::fs::rename(sandbox.path("big/2.bbqp"), sandbox.path("train/7.bbqp")).unwrap();
    std::fs::rename(sandbox.path("big/3.bbqp"), sandbox.path("train/8.bbqp")).unwrap();
    assert_eq!(rungs(&sandbox, "--budget 300runs --for train --for-time 0.2ms"), ["3", "6"]);
}

#[test]
fn a_portfolio_of_stages_is_tuned_shown_solved_and_started_from() {
    let sandbox = Sandbox::new();
    for (family, seed) in ["biclique", "max-cut"].into_iter().flat_map(|family| (1..=5).map(move |seed| (family, seed)))
    {
        sandbox.ok(&format!("generate --family {family} --size 60x120 --seed {seed} -o {family}-{seed}.bbqp"));
    }
    let tune = "tune --train . --components extended --clock work --run-time 0.1ms";
    sandbox.ok(&format!("{tune} --schema cmcs-2stage --portfolio 2 --budget 6000runs --out out"));
    let yaml = sandbox.read("out/best.yaml");
    assert!(yaml.starts_with("format: 2\n") && yaml.contains("{when: ") && yaml.contains("switch_at"), "{yaml}");
    let (diagram, report) = (sandbox.read("out/transitions.svg"), sandbox.read("out/report.html"));
    assert!(
        roxmltree::Document::parse(&diagram).is_ok() && diagram.contains("B/exploit") && diagram.contains("otherwise")
    );
    assert!(report.contains("It is a portfolio") && report.contains("A/explore M_succ"));
    let [biclique, cut] = ["biclique", "max-cut"]
        .map(|family| sandbox.json(&format!("solve {family}-1.bbqp --config out/best.yaml --steps 50")));
    assert!(biclique["chain"] != cut["chain"] && cut["features"]["bias"] == 0.0);
    sandbox.ok("evaluate out/best.yaml --instances max-cut-1.bbqp --time 1ms --out evaluation");
    sandbox.write("misspelt.yaml", yaml.replacen("{when: ", "{when: x", 1));
    sandbox
        .refuses("evaluate out/best.yaml misspelt.yaml --instances max-cut-1.bbqp --time 1ms", "misspelt.yaml: line 1");
    sandbox.ok("plot transitions evaluation -o stored.svg");
    assert_eq!(sandbox.read("stored.svg").matches("never chosen here").count(), 2);
    sandbox.ok("plot transitions evaluation -o stored.dot");
    assert_eq!(sandbox.read("stored.dot").matches("subgraph").count(), 4);
    sandbox.ok("tune --train max-cut-1.bbqp --components extended --clock work --run-time 0.1ms --budget 200runs --start-from out/best.yaml --reference out/best.yaml --out again");
}
