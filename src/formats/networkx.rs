//! NetworkX's lists of edges, whose lines end in a dictionary: `0 1 {'weight': 4}`.

use std::collections::BTreeSet;

use super::data::{Data, Entries, Origin};
use super::names::Names;
use super::options::Options;
use super::records::{not_a_number, numbered_lines};
use super::value::Value;
use crate::error::{Error, Result, quoted};
use crate::sides::Sides;
use crate::text::counted;

fn edge_lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    numbered_lines(text)
        .map(|(number, line)| (number, line.trim()))
        .filter(|(_, line)| !line.is_empty() && !line.starts_with(['#', '%']))
}

pub fn is_edge_list(text: &str) -> bool {
    edge_lines(text)
        .next()
        .and_then(|(_, line)| split(line))
        .is_some_and(|(_, attributes)| attributes.is_empty() || attributes.contains(':'))
}

/// The two ends, and what is between the braces.
fn split(line: &str) -> Option<([&str; 2], &str)> {
    let (ends, attributes) = line.strip_suffix('}')?.split_once('{')?;
    let separator = ends.chars().next_back().filter(|last| " \t,;|".contains(*last))?;
    match outermost(ends, separator).filter(|end| !end.is_empty()).collect::<Vec<_>>()[..] {
        [first, second] => Some(([first, second], attributes)),
        _ => None,
    }
}

/// Splits at the separators outside brackets and quotes. A vertex may be a tuple.
fn outermost(text: &str, separator: char) -> impl Iterator<Item = &str> {
    let (mut depth, mut quote, mut previous) = (0usize, None, ' ');
    let splits = move |c: char| {
        match (c, quote) {
            (_, Some(open)) => quote = Some(open).filter(|_| c != open || previous == '\\'),
            // An apostrophe within a name opens nothing.
            ('\'' | '"', _) if !previous.is_alphanumeric() => quote = Some(c),
            ('(' | '[' | '{', _) => depth += 1,
            (')' | ']' | '}', _) => depth = depth.saturating_sub(1),
            _ => {}
        }
        previous = c;
        c == separator && depth == 0 && quote.is_none()
    };
    text.split(splits).map(str::trim)
}

/// NumPy 2 prints its numbers as `np.float64(2.5)`.
pub fn bare(number: &str) -> &str {
    number.strip_prefix("np.").and_then(|call| call.split_once('(')?.1.strip_suffix(')')).unwrap_or(number)
}

pub fn read(text: &str, options: &Options) -> Result<Data> {
    let (mut entries, mut names, mut weighted, mut others) =
        (Entries::default(), [Names::default(), Names::default()], 0, BTreeSet::new());
    for (number, line) in edge_lines(text) {
        let place = || format!("line {number}");
        let help = "write two vertices and a dictionary on every line; for names with spaces, use `delimiter='\\t'`";
        let ([first, second], attributes) =
            split(line).ok_or_else(|| Error::input("the line is no edge", help).at(place()))?;
        let mut weight = None;
        for (key, value) in outermost(attributes, ',').filter_map(|item| item.split_once(':')) {
            let (key, value) = (key.trim_matches([' ', '\'', '"']), bare(value.trim()).trim_matches(['\'', '"']));
            if key.eq_ignore_ascii_case("weight") {
                weight = Some(Value::parse(value).ok_or_else(|| not_a_number(value).at(place()))?);
            } else if key != "id" && others.len() < 3 && Value::parse(value).is_some() {
                others.insert(quoted(key));
            }
        }
        weighted += usize::from(weight.is_some());
        let ends = [names[0].number(first), names[usize::from(options.bipartite)].number(second)];
        entries.push(ends[0], ends[1], weight.unwrap_or(Value::ONE));
    }
    let (edges, [rows, columns]) = (entries.places.len(), names);
    const FORMAT: &str = "a NetworkX list of edges";
    let mut data = match options.bipartite {
        true => {
            let data = entries.finish(rows.len(), columns.len(), Origin::TwoSided, weighted == 0, FORMAT)?;
            Data { labels: Sides([rows, columns].map(Names::into_labels)), ..data }
        }
        false => {
            entries.finish(rows.len(), rows.len(), Origin::List, weighted == 0, FORMAT)?.with_labels(rows.into_labels())
        }
    };
    data.notes.extend(
        (1..edges).contains(&weighted).then(|| format!("{} taken as 1", counted(edges - weighted, "missing weight"))),
    );
    if weighted == 0 && !others.is_empty() {
        let doubt = format!(
            "has no `weight`, so every edge counts 1, though there is {}",
            Vec::from_iter(others).join(" and ")
        );
        data.warn(doubt, "if that is the weight, write the file with `write_edgelist(graph, path, data=[name])`");
    }
    Ok(data)
}
