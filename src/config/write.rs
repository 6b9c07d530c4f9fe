//! Writes a [`Config`] with one line for each row, which serde's block style cannot do.

use super::{Config, FORMAT};
use crate::engine::Outcome;

pub fn yaml(config: &Config) -> String {
    let names: Vec<String> = config.chain.components().iter().map(|info| scalar(&info.name)).collect();
    let mut lines = vec![format!("format: {FORMAT}"), format!("name: {}", scalar(&config.name))];
    if !config.description.is_empty() {
        lines.push(format!("description: {}", scalar(&config.description)));
    }
    lines.push(format!("components: [{}]", names.join(", ")));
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
