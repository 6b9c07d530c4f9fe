use proptest::prelude::*;

use super::Config;
use crate::ErrorKind;
use crate::engine::testing::{STAIRCASE, Staircase, chain_of, seeded};
use crate::engine::{Outcome, Search, Stop};

const VALID: &str = "\
format: 1
name: example
components: [Step, Up]
M_succ:
  Step: {Step: 0.75, Up: 0.25}
  Up: {Step: 1.0}
M_fail:
  - [0, 1]
  - [1, 0]
";

const PORTFOLIO: &str = "\
rule:
  - {when: start > 100 and start <= 1e3, use: Down}
  - {when: start < 0, try: [Down, Staged], for: 20%}
  - {use: Staged}
chains:
  Down:
    components: [{use: Up, rise: -10}]
    M_succ: [[1]]
    M_fail: [[1]]
  Staged:
    switch_at: 0.75
    explore: {start: Wobble, components: [Step, Up], M_succ: &m [[0, 1], [1, 0]], M_fail: *m}
    exploit: {components: [Wobble], M_succ: [[1]], M_fail: [[1]]}
";

fn parse(text: &str) -> crate::Result<Config> {
    Config::from_yaml::<Staircase>(text)
}

#[test]
fn named_rows_and_lists_give_the_written_probabilities() {
    let chain = parse(VALID).unwrap().chain;
    let matrix = |outcome| [(0, 0), (0, 1), (1, 0), (1, 1)].map(|(from, to)| chain.probability(outcome, from, to));
    assert_eq!(matrix(Outcome::Success), [0.75, 0.25, 1.0, 0.0]);
    assert_eq!(matrix(Outcome::Failure), [0.0, 1.0, 1.0, 0.0]);
}

#[test]
fn other_spellings_mean_the_same() {
    let spellings = [
        ("{Step: 0.75, Up: 0.25}", "{Step: 75, Up: 25}"),
        ("{Step: 0.75, Up: 0.25}", "{UP: 25 %, step: 75%}"),
        ("{Step: 0.75, Up: 0.25}", "[7.5e-1, '.25']"),
        ("M_fail", "m_FAIL"),
        ("format: 1\n", "\u{feff}"),
        ("\n", "\r\n"),
    ];
    for (from, to) in spellings {
        assert_eq!(parse(&VALID.replace(from, to)).unwrap(), parse(VALID).unwrap(), "{to}");
    }
}

#[test]
fn each_mistake_is_named_with_its_place() {
    let mistakes = [
        ("M_succ", "M_success", "unknown key `M_success`\n  help: did you mean `M_succ`?"),
        ("[Step, Up]", "[Stepp, Up]", "components: unknown component `Stepp`\n  help: did you mean `Step`?"),
        ("[Step, Up]", "[Step, step]", "components: `Step` is listed twice"),
        (
            "[Step, Up]",
            "[Step, {use: Up, raise: 2}]",
            "components: Up: unknown key `raise`\n  help: did you mean `rise`?",
        ),
        ("[Step, Up]", "[Step, {use: Up, rise: 2.5}]", "`rise` is `2.5`\n  help: give a whole number from -50 to 50"),
        ("[Step, Up]", "[Step, {Up: {rise: 2}}]", "names no component"),
        ("name: example", "start: Upp", "start: unknown component `Upp`"),
        ("[Step, Up]", "[]", "components: the list is empty"),
        ("Up: {Step: 1.0}", "Up: {Slide: 1.0}", "M_succ row `Up`: `Slide` is not in `components`"),
        ("Up: {Step: 1.0}", "Up: {Step: 0.5, Step: 0.5}", "M_succ row `Up`: `Step` is given twice"),
        ("  Up: {Step: 1.0}\n", "", "M_succ has no row for `Up`"),
        ("Up: {Step: 1.0}", "Up:", "M_succ row `Up` is empty"),
        ("[1, 0]", "[1, 0, 0]", "M_fail row `Up` has a length of 3, but there are 2 components"),
        ("  - [1, 0]\n", "", "M_fail has a length of 1"),
        ("[1, 0]", "[0.4, 0.3]", "M_fail row `Up` sums to 0.7, not 1"),
        ("[1, 0]", "[40, 30]", "M_fail row `Up` sums to 70, not 100"),
        ("[1, 0]", "[0, 0]", "M_fail row `Up` sums to 0, not 1"),
        ("[1, 0]", "[1.5, -0.5]", "M_fail row `Up`: the weight of `Up` is `-0.5`"),
        ("[1, 0]", "[.nan, 1]", "M_fail row `Up`: the weight of `Step` is `NaN`"),
        ("[1, 0]", "[.inf, 1]", "the weight of `Step` is `inf`"),
        ("[0, 1]", "[1, 0]", "M_fail row `Step` has no allowed transition"),
        ("format: 1", "format: 3\nnovelty: 1", "`format` is `3`, and this version reads formats 1 and 2"),
        ("name: example", "name: a\nname: b", "`name` is given twice"),
        ("[Step, Up]", "[Step, Up", "line 4"),
        (VALID, "", "the document is empty"),
    ];
    for (from, to, expected) in mistakes {
        let error = parse(&VALID.replace(from, to)).unwrap_err();
        assert!(error.to_string().contains(expected), "{error}\nshould hold\n{expected}");
        assert_eq!(error.kind(), ErrorKind::Input);
    }
}

#[test]
fn a_component_may_appear_twice_with_its_own_parameters_and_may_start_the_run() {
    let text = "start: {use: Up, rise: -20}\ncomponents: [Up, {name: Down, use: up, RISE: -11}]\nM_succ: &m [[0, 1], [1, 0]]\nM_fail: *m";
    let config = parse(text).unwrap();
    assert_eq!(parse(&config.to_yaml()).unwrap(), config);
    // 5 - 20, twice 1 - 11, then polishing down to a landing.
    assert_eq!(Search::new(&STAIRCASE, &config.chain, Stop::Steps(4)).run().unwrap().objective, -40);
}

#[test]
fn aliases_work_but_cannot_inflate_the_document() {
    let shared = "components: [Wobble, Up]\nM_succ: &both [[0, 1], [1, 0]]\nM_fail: *both";
    assert_eq!(parse(shared).unwrap().chain.probability(Outcome::Failure, 0, 1), 1.0);
    let bomb = format!("a: &a [{}]\nb: [{}]", "1,".repeat(2000), "*a,".repeat(2000));
    assert!(parse(&bomb).unwrap_err().to_string().contains("aliases expand"));
}

#[test]
fn a_portfolio_is_one_chain_of_blocks_and_reads_back() {
    let config = parse(PORTFOLIO).unwrap();
    let names = Vec::from_iter(config.chain.components().iter().map(|info| info.name()));
    assert_eq!(names, ["Down/Up", "Staged/explore/Step", "Staged/explore/Up", "Staged/exploit/Wobble"]);
    assert_eq!([0, 1, 2, 3].map(|to| config.chain.probability(Outcome::Success, 2, to)), [0.0, 1.0, 0.0, 0.0]);
    assert!(config.to_yaml().starts_with("format: 2\n") && parse(VALID).unwrap().to_yaml().starts_with("format: 1\n"));
    for (from, to) in
        [("", ""), ("start < 0", "start<0"), (" and ", "  AND "), ("use: Down", "USE: down"), ("0.75", "75 %")]
    {
        assert_eq!(parse(&parse(&PORTFOLIO.replace(from, to)).unwrap().to_yaml()).unwrap(), config, "{to}");
    }
    let odd = parse(&PORTFOLIO.replace("Down", "'a: [b'")).unwrap();
    assert_eq!(parse(&odd.to_yaml()).unwrap(), odd);
}

#[test]
fn each_mistake_in_a_portfolio_is_named_with_its_place() {
    let mistakes = [
        ("rule:", "rules:", "unknown key `rules`\n  help: did you mean `rule`?"),
        ("use: Down}", "use: Dwn}", "line 1 of the rule: unknown chain `Dwn`"),
        ("start < 0", "start = 0", "line 2 of the rule: `start = 0` is no condition"),
        ("start < 0", "0 < start", "is no condition"),
        ("start < 0", "start < 0 or start > 9", "is no condition"),
        ("start < 0", "start < 0 and", "is no condition"),
        ("start < 0", "start < .nan", "is no condition"),
        ("when: start < 0, ", "", "line 2 of the rule: it has no `when`"),
        ("  - {use: Staged}\n", "", "the last line has a `when`"),
        (", for: 20%", "", "`try` has no `for`"),
        ("20%", "20", "`for` is `20`"),
        ("[Down, Staged]", "[Down, down]", "`down` is tried twice"),
        ("  Staged:", "  down:", "chains: `down` is given twice"),
        ("  Staged:", "  Idle: {components: [Up], M_succ: [[1]], M_fail: [[1]]}\n  Staged:", "never chooses `Idle`"),
        ("0.75", "1", "chains: `Staged`: `switch_at` is `1`"),
        ("    switch_at: 0.75\n", "", "the key `switch_at` is missing"),
        ("exploit: {", "exploit: {start: Up, ", "exploit: it begins at the best solution"),
        ("[Step, Up]", "[Stepp, Up]", "chains: `Staged`: explore: components: unknown component `Stepp`"),
    ];
    for (from, to, expected) in mistakes {
        let error = parse(&PORTFOLIO.replace(from, to)).unwrap_err();
        assert!(error.to_string().contains(expected), "{error}\nshould hold\n{expected}");
    }
}

#[test]
fn the_first_line_that_fits_chooses_and_a_feature_that_is_lacking_is_named() {
    let run =
        |text: &str, start| Search::new(&Staircase { start }, &parse(text).unwrap().chain, Stop::Steps(100)).run();
    let chosen = [100, 101, 1000, 1001, -1].map(|start| run(PORTFOLIO, start).unwrap().chain_name.unwrap());
    assert_eq!(chosen, ["Staged", "Down", "Down", "Staged", "Down"]);
    let error = run(&PORTFOLIO.replace("start < 0", "stat < 0"), 101).err().unwrap().to_string();
    assert!(
        error.contains("line 2 of the rule, `stat < 0`: unknown feature `stat`") && error.contains("`start`"),
        "{error}"
    );
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn yaml_round_trips(
        weights: [[[u16; 4]; 4]; 2],
        name in "(?s).{0,12}|null|true|No|1e3|nan|[a-z-]{1,5}",
        description in "[\\x00-\\xff\u{2028}\u{feff}]{0,30}",
    ) {
        let fractions = |row: [u16; 4]| {
            let row = [row[0] / 2 + 1, row[1].saturating_sub(30_000), row[2].saturating_sub(30_000), row[3]].map(f64::from);
            row.map(|weight| weight / row.iter().sum::<f64>()).to_vec()
        };
        let config = Config { name, description, chain: chain_of(weights.map(|matrix| matrix.map(fractions).to_vec())) };
        prop_assert_eq!(parse(&config.to_yaml()).unwrap(), config);
    }

    #[test]
    fn damaged_yaml_is_refused_or_runs(
        valid in prop::sample::select(&[VALID, PORTFOLIO][..]),
        at: prop::sample::Index,
        junk in "[-:,{}\\[\\]&*!%#'\" \n0-9a-z.]{0,4}",
        cut in 0usize..6,
    ) {
        let at = at.index(valid.len());
        let text = format!("{}{junk}{}", &valid[..at], &valid[(at + cut).min(valid.len())..]);
        match parse(&text) {
            Ok(config) => prop_assert_eq!(parse(&config.to_yaml()).unwrap(), config),
            Err(error) => prop_assert_eq!(error.kind(), ErrorKind::Input),
        }
    }
}
