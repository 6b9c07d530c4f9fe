//! Writes a [`Config`] with one line for each row, which serde's block style cannot do.

use super::{Config, FORMAT};
use crate::engine::{ComponentInfo, Outcome, Parameter};

/// The lines that every configuration starts with.
pub fn heading(name: &str, description: &str) -> Vec<String> {
    let mut lines = vec![format!("format: {FORMAT}"), format!("name: {}", scalar(name))];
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
    let names: Vec<String> = config.chain.components().iter().map(|info| scalar(&info.name)).collect();
    let entries: Vec<String> = config.chain.components().iter().map(entry).collect();
    let mut lines = heading(&config.name, &config.description);
    lines.extend(config.chain.opening.as_ref().map(|info| format!("start: {}", entry(info))));
    if entries == names {
        lines.push(format!("components: [{}]", names.join(", ")));
    } else {
        lines.push(format!("components:\n  - {}", entries.join("\n  - ")));
    }
    for outcome in Outcome::BOTH {
        lines.push(format!("{}:", outcome.matrix_name()));
        for (from, name) in names.iter().enumerate() {
            let arcs = names.iter().zip(config.chain.weights(outcome, from)).filter(|(_, weight)| **weight > 0.0);
            let entries: Vec<String> = arcs.map(|(target, weight)| format!("{target}: {weight:?}")).collect();
            lines.push(format!("  {name}: {{{}}}", entries.join(", ")));
        }
    }
    lines.join("\n") + "\n"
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
