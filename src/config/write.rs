//! Writes a [`Config`] with one line for each row, which serde's block style cannot do.

use super::{Config, FORMATS};
use crate::engine::{Chain, Choice, ComponentInfo, Line, Member, Outcome, Parameter};

/// The lines that every configuration starts with.
pub fn heading(name: &str, description: &str, is_plain: bool) -> Vec<String> {
    let mut lines = vec![format!("format: {}", FORMATS[usize::from(!is_plain)]), format!("name: {}", scalar(name))];
    lines.extend((!description.is_empty()).then(|| format!("description: {}", scalar(description))));
    lines
}

fn entry(info: &ComponentInfo) -> String {
    if info.name == info.base && info.parameters.is_empty() {
        return scalar(&info.name);
    }
    let name = (info.name != info.base).then(|| format!("name: {}", scalar(&info.name)));
    let parameters =
        info.parameters.iter().map(|parameter| format!("{}: {}", scalar(&parameter.name), value(parameter)));
    let fields: Vec<String> =
        name.into_iter().chain([format!("use: {}", scalar(&info.base))]).chain(parameters).collect();
    format!("{{{}}}", fields.join(", "))
}

fn value(parameter: &Parameter) -> String {
    if parameter.choices.is_empty() { parameter.text() } else { scalar(&parameter.text()) }
}

pub fn yaml(config: &Config) -> String {
    let mut lines = heading(&config.name, &config.description, config.chain.portfolio().is_none());
    match config.chain.portfolio() {
        None => lines.extend(plain(&config.chain)),
        Some(portfolio) if portfolio.rule.0.is_empty() => lines.extend(member(&portfolio.members[0])),
        Some(portfolio) => {
            lines.extend(beneath("rule", portfolio.rule.0.iter().map(|one| line(one, &portfolio.members))));
            lines.extend(beneath(
                "chains",
                portfolio.members.iter().flat_map(|one| beneath(&scalar(&one.name), member(one))),
            ));
        }
    }
    lines.join("\n") + "\n"
}

fn beneath(key: &str, lines: impl IntoIterator<Item = String>) -> Vec<String> {
    std::iter::once(format!("{key}:")).chain(lines.into_iter().map(|line| format!("  {line}"))).collect()
}

fn line(line: &Line, members: &[Member]) -> String {
    let names = Vec::from_iter(line.choice.members().iter().map(|&member| scalar(&members[member].name))).join(", ");
    let when = if line.conditions.is_empty() { String::new() } else { format!("when: {}, ", line.when()) };
    match line.choice {
        Choice::Use(_) => format!("- {{{when}use: {names}}}"),
        Choice::Try(_, share) => format!("- {{{when}try: [{names}], for: {share:?}}}"),
    }
}

fn member(member: &Member) -> Vec<String> {
    let Some((share, exploit)) = &member.exploit else { return plain(&member.first) };
    [
        vec![format!("switch_at: {share:?}")],
        beneath("explore", plain(&member.first)),
        beneath("exploit", plain(exploit)),
    ]
    .concat()
}

fn plain(chain: &Chain) -> Vec<String> {
    let names: Vec<String> = chain.components().iter().map(|info| scalar(&info.name)).collect();
    let entries: Vec<String> = chain.components().iter().map(entry).collect();
    let mut lines = Vec::from_iter(chain.opening.as_ref().map(|info| format!("start: {}", entry(info))));
    if entries == names {
        lines.push(format!("components: [{}]", names.join(", ")));
    } else {
        lines.extend(beneath("components", entries.iter().map(|entry| format!("- {entry}"))));
    }
    for outcome in Outcome::BOTH {
        let row = |(from, name)| {
            let arcs = names.iter().zip(chain.weights(outcome, from)).filter(|(_, weight)| **weight > 0.0);
            let entries: Vec<String> = arcs.map(|(target, weight)| format!("{target}: {weight:?}")).collect();
            format!("{name}: {{{}}}", entries.join(", "))
        };
        lines.extend(beneath(outcome.matrix_name(), names.iter().enumerate().map(row)));
    }
    lines
}

/// Plain words stay bare; anything that a YAML reader could take for more than text is quoted.
fn scalar(text: &str) -> String {
    const KEYWORDS: [&str; 9] = ["null", "true", "false", "yes", "no", "on", "off", "y", "n"];
    let is_word = text.starts_with(|c: char| c.is_ascii_alphabetic())
        && text.chars().all(|c| c.is_ascii_alphanumeric() || "-_".contains(c));
    if is_word && !KEYWORDS.contains(&text.to_lowercase().as_str()) {
        return text.to_owned();
    }
    let escape = |c: char| match c {
        '"' | '\\' => format!("\\{c}"),
        _ if c.is_control() || matches!(c, '\u{2028}' | '\u{2029}' | '\u{feff}' | '\u{fffe}' | '\u{ffff}') => {
            format!("\\u{:04x}", c as u32)
        }
        _ => c.to_string(),
    };
    format!("\"{}\"", text.chars().map(escape).collect::<String>())
}
