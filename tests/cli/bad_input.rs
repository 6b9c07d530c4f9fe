use crate::sandbox::Sandbox;

#[test]
fn each_mistake_is_refused_before_any_work() {
    let sandbox = Sandbox::new();
    sandbox.write("a.bbqp", "1 1 0 0 1");
    sandbox.write("short.bbqp", "2 2\n0 0\n0 0\n1 2\n3");
    sandbox.write("bad.yaml", sandbox.ok("list configs --show paper-2row").replace("OptX: 25,", "OptX: 5,"));
    for (line, expected) in [
        ("solve a.bbqp --config bad.yaml", "bad.yaml: M_fail row `OptY` sums to 80, not 100\n  help: "),
        ("solve a.bbqp --config paper-2rows", "did you mean `paper-2row`?"),
        ("solve short.bbqp", "short.bbqp: line 5, column 1: the file ends after 1 of the 2 values of row 2 of Q"),
        ("solve missing.bbqp", "missing.bbqp: cannot read it"),
        ("solve a.bbqp --time 4months", "`4months` is not a duration"),
        ("solve a.bbqp --time 1h -o a.bbqp", "would be overwritten"),
        ("solve a.bbqp --time 1h -o nowhere/x.json", "nowhere/x.json: cannot write in its folder"),
        ("evaluate paper-2row --suite mediun", "did you mean `medium`?"),
        ("evaluate paper-2row --instances a.bbqp short.bbqp --time 1h", "short.bbqp"),
        ("evaluate paper-2row --out a.bbqp/x", "cannot make this folder"),
        ("tune --budget 4h --schema cmcs-2rows", "did you mean `cmcs-2row`?"),
        ("tune --budget 4h --without Repiar", "--without: unknown component `Repiar`"),
        ("tune --budget 4h --components OptX,OptY", "has no mutation"),
        ("tune --budget 4h --schema cmcs-1row --start-from paper-2row", "does not fit the schema cmcs-1row"),
        ("tune --budget 4h --for small", "--for: the suite `small` is for reporting"),
        ("tune --budget 4h --for large --run-time 2ms", "a fixed --run-time is one rung"),
        ("tune --budget 10runs", "tuning needs 200"),
        ("tune --budget 4h --out .", "the folder is not empty"),
        ("tune --resume .", "there is no checkpoint.json here"),
        ("plot usage paper-2row -o usage.tex", "only a transition diagram"),
        ("plot usage paper-2row --width 8.5 -o usage.pdf", "has no unit"),
        ("plot usage paper-2row -o usage.gif", "end it with .svg, .png or .pdf"),
        ("generate --family random --size 0x5 -o b.bbqp", "has an empty side"),
    ] {
        sandbox.refuses(line, expected);
    }
    assert_eq!(std::fs::read_dir(sandbox.path(".")).unwrap().count(), 3);
}
