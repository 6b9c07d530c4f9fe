//! Reads what holds several chains: two stages, or a portfolio with its rule.

use super::document::Node;
use super::keys::{self, Keys, Mapping};
use super::matrices;
use crate::engine::{Chain, Choice, Comparison, ComponentInfo, Condition, Feature, Line, Member, Portfolio, Rule};
use crate::error::{Error, Result, find_named, quoted};

const STAGE_KEYS: [&str; 3] = ["switch_at", "explore", "exploit"];
const PORTFOLIO_KEYS: [&str; 2] = ["rule", "chains"];
/// Each run keeps a count for every pair of them.
const MOST_COMPONENTS: usize = 256;

/// A chain of any kind, from a mapping that may have `others` among its keys.
pub fn read(entries: &Mapping, others: &[&str], catalogue: &[ComponentInfo]) -> Result<Chain> {
    if !has_any(entries, &PORTFOLIO_KEYS) {
        return match member(String::new(), entries, others, catalogue)? {
            Member { first, exploit: None, .. } => Ok(first),
            staged => Chain::of(Portfolio { members: vec![staged], rule: Rule::default() }),
        };
    }
    let known = [others, &PORTFOLIO_KEYS].concat();
    let keys = Keys::new(entries, &known, &[])?;
    let required = |key| keys.required(key, "a portfolio needs `chains`, and a `rule` that chooses among them");
    let members = members(required("chains")?, catalogue).map_err(|error| error.at("chains"))?;
    let rule = rule(required("rule")?, &members)?;
    Chain::of(Portfolio { members, rule })
}

/// The mappings that may hold a plain chain, whatever else is wrong with the document.
pub fn plain_mappings(entries: &Mapping) -> Vec<&Mapping> {
    fn within(node: Option<&Node>) -> &Mapping {
        if let Some(Node::Map(entries)) = node { entries } else { &[] }
    }
    let members = within(keys::find(entries, "chains")).iter().map(|(_, member)| within(Some(member)));
    let stages = |member| [member, within(keys::find(member, "explore")), within(keys::find(member, "exploit"))];
    std::iter::once(entries).chain(members).flat_map(stages).collect()
}

fn has_any(entries: &Mapping, keys: &[&str]) -> bool {
    keys.iter().any(|key| keys::find(entries, key).is_some())
}

fn mapping<'n>(node: &'n Node, help: &str) -> Result<&'n Mapping> {
    match node {
        Node::Map(entries) if !entries.is_empty() => Ok(entries),
        Node::Map(_) => Err(Error::input("it is empty", help)),
        other => Err(Error::input(format!("it is {other}, not a mapping"), help)),
    }
}

fn members(node: &Node, catalogue: &[ComponentInfo]) -> Result<Vec<Member>> {
    let entries = mapping(node, "give each chain under a name, as in `A:`")?;
    if entries.len() > Portfolio::MOST_MEMBERS {
        return Err(Error::input(
            format!("there are {}", entries.len()),
            format!("give at most {}", Portfolio::MOST_MEMBERS),
        ));
    }
    let mut members: Vec<Member> = Vec::new();
    for (key, node) in entries {
        let name = key.scalar().map(|name| name.trim().to_owned()).filter(|name| !name.is_empty());
        let name =
            name.ok_or_else(|| Error::input(format!("a key is {key}, not a name"), "name each chain, as in `A:`"))?;
        if members.iter().any(|other| other.name.eq_ignore_ascii_case(&name)) {
            return Err(Error::input(format!("{key} is given twice"), "give each chain a name of its own"));
        }
        let read = mapping(node, CHAIN_HELP).and_then(|entries| member(name, entries, &[], catalogue));
        members.push(read.map_err(|error| error.at(key))?);
    }
    match members.iter().map(Member::len).sum() {
        ..=MOST_COMPONENTS => Ok(members),
        count => {
            Err(Error::input(format!("they have {count} components in all"), format!("list at most {MOST_COMPONENTS}")))
        }
    }
}

const CHAIN_HELP: &str = "give `components`, `M_succ` and `M_fail`, indented beneath it";

fn member(name: String, entries: &Mapping, others: &[&str], catalogue: &[ComponentInfo]) -> Result<Member> {
    if !has_any(entries, &STAGE_KEYS) {
        return Ok(Member { name, first: matrices::chain(entries, others, catalogue)?, exploit: None });
    }
    let known = [others, &STAGE_KEYS].concat();
    let keys = Keys::new(entries, &known, &[])?;
    let required = |key| keys.required(key, "two stages need `explore`, `exploit` and `switch_at`");
    let stage = |key| {
        let read = mapping(required(key)?, CHAIN_HELP).and_then(|entries| matrices::chain(entries, &[], catalogue));
        read.map_err(|error| error.at(key))
    };
    let (first, second) = (stage("explore")?, stage("exploit")?);
    if second.opening.is_some() {
        return Err(Error::input("it begins at the best solution, so it has no `start`", "move that to `explore`")
            .at("exploit"));
    }
    Ok(Member { name, first, exploit: Some((share("switch_at", required("switch_at")?, false)?, second)) })
}

fn share(key: &str, node: &Node, may_be_all: bool) -> Result<f64> {
    node.number().filter(|&share| share > 0.0 && (share < 1.0 || share == 1.0 && may_be_all)).ok_or_else(|| {
        Error::input(format!("`{key}` is {node}"), "give a share of the run between 0 and 1, such as 0.8 or 80%")
    })
}

fn rule(node: &Node, members: &[Member]) -> Result<Rule> {
    let help = "list lines such as `- {when: density < 0.1, use: B}`, and end with one that has no `when`";
    let items = match node {
        Node::List(items) if !items.is_empty() => &items[..],
        Node::Map(_) => std::slice::from_ref(node),
        Node::List(_) => return Err(Error::input("`rule` has no lines", help)),
        other => return Err(Error::input(format!("`rule` is {other}, not a list"), help)),
    };
    let read = |(position, item)| {
        let line = mapping(item, help).and_then(|entries| line(entries, members)).and_then(|line| {
            match (line.conditions.is_empty(), position + 1 == items.len()) {
                (true, false) => Err(Error::input("it has no `when`, so no later line is reached", "make it the last")),
                (false, true) => {
                    Err(Error::input("the last line has a `when`", "add a line without one, for all other instances"))
                }
                _ => Ok(line),
            }
        });
        line.map_err(|error| error.at(format!("line {} of the rule", position + 1)))
    };
    let rule = Rule(items.iter().enumerate().map(read).collect::<Result<_>>()?);
    match (0..members.len()).find(|member| rule.0.iter().all(|line| !line.choice.members().contains(member))) {
        Some(unused) => Err(Error::input(
            format!("the rule never chooses {}", quoted(&members[unused].name)),
            "add a line for it, or remove it from `chains`",
        )),
        None => Ok(rule),
    }
}

fn line(entries: &Mapping, members: &[Member]) -> Result<Line> {
    let keys = Keys::new(entries, &["when", "use", "try", "for"], &[])?;
    let named = Vec::from_iter(members.iter().enumerate());
    let position = |node: &Node| {
        let name =
            node.scalar().ok_or_else(|| Error::input(format!("a chain's name is {node}"), "give one from `chains`"))?;
        find_named("chain", name.trim(), &named, |entry| &entry.1.name).map(|entry| entry.0)
    };
    let choice = match (keys.get("use"), keys.get("try"), keys.get("for")) {
        (Some(name), None, None) => Choice::Use(position(name)?),
        (None, Some(Node::List(names)), Some(time)) if names.len() > 1 => {
            let tried = names.iter().map(position).collect::<Result<Vec<_>>>()?;
            if let Some(again) = (1..tried.len()).find(|&place| tried[..place].contains(&tried[place])) {
                return Err(Error::input(format!("{} is tried twice", names[again]), "list it once"));
            }
            Choice::Try(tried, share("for", time, true)?)
        }
        (None, Some(_), None) => {
            return Err(Error::input(
                "`try` has no `for`",
                "add the share of the run for the trials, as in `for: 20%`",
            ));
        }
        _ => return Err(Error::input("it makes no one choice", "write `use: A`, or `try: [A, B], for: 20%`")),
    };
    let when = match keys.get("when") {
        None => return Ok(Line { conditions: Vec::new(), choice }),
        Some(node) => node.scalar().ok_or_else(|| Error::input(format!("`when` is {node}"), CONDITION_HELP))?,
    };
    let words = Vec::from_iter(when.split_whitespace());
    let conditions = words.split(|word| word.eq_ignore_ascii_case("and")).map(|words| condition(&words.join(" ")));
    Ok(Line { conditions: conditions.collect::<Result<_>>()?, choice })
}

const CONDITION_HELP: &str = "compare a feature with a number by <, <=, > or >=, and join conditions with `and`";

fn condition(text: &str) -> Result<Condition> {
    let read = |comparison: Comparison| {
        let (feature, threshold) = text.split_once(comparison.sign())?;
        let threshold = Node::Text(threshold.to_owned()).number().filter(|threshold| threshold.is_finite())?;
        Feature::is_name(feature.trim()).then(|| Condition {
            feature: feature.trim().to_owned(),
            comparison,
            threshold,
        })
    };
    Comparison::ALL
        .into_iter()
        .find_map(read)
        .ok_or_else(|| Error::input(format!("{} is no condition", quoted(text)), CONDITION_HELP))
}
