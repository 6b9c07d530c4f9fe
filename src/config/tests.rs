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
        ("format: 1", "format: 2\nnovelty: 1", "`format` is `2`, and this version reads format 1"),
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
    fn damaged_yaml_is_refused_or_runs(at in 0..VALID.len(), junk in "[-:,{}\\[\\]&*!%#'\" \n0-9a-z.]{0,4}", cut in 0usize..6) {
        let text = format!("{}{junk}{}", &VALID[..at], &VALID[(at + cut).min(VALID.len())..]);
        match parse(&text) {
            Ok(config) => prop_assert_eq!(parse(&config.to_yaml()).unwrap(), config),
            Err(error) => prop_assert_eq!(error.kind(), ErrorKind::Input),
        }
    }
}
