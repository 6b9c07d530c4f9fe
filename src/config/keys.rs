//! The keys of a mapping, checked against those that it may have.

use super::FORMATS;
use super::document::Node;
use crate::engine::Parameter;
use crate::error::{Error, Result};

pub type Mapping = [(Node, Node)];

pub struct Keys<'a> {
    names: Vec<&'a str>,
    values: Vec<Option<&'a Node>>,
}

impl<'a> Keys<'a> {
    /// Allows the `fixed` keys and those of the `parameters`, in any letter case.
    pub fn new(entries: &'a Mapping, fixed: &[&'a str], parameters: &'a [Parameter]) -> Result<Self> {
        let names: Vec<&str> =
            fixed.iter().copied().chain(parameters.iter().map(|parameter| parameter.name.as_str())).collect();
        let values = by_name(entries, names.len(), |name| {
            names.iter().position(|key| is_same_key(key, name)).ok_or_else(|| Error::unknown("key", name, &names))
        })?;
        Ok(Self { names, values })
    }

    pub fn get(&self, key: &str) -> Option<&'a Node> {
        self.values[self.names.iter().position(|known| *known == key)?]
    }

    /// `needs` says what else belongs with the key.
    pub fn required(&self, key: &str, needs: &str) -> Result<&'a Node> {
        self.get(key).ok_or_else(|| Error::input(format!("the key `{key}` is missing"), needs))
    }

    pub fn text(&self, key: &str) -> Result<Option<String>> {
        text_of(key, self.get(key))
    }

    /// The parameters, with the values that are given here.
    pub fn settle(&self, parameters: &[Parameter]) -> Result<Vec<Parameter>> {
        let settle = |parameter: &Parameter| {
            let value = self.get(&parameter.name).map_or(Ok(parameter.value), |node| value_of(parameter, node))?;
            Ok(Parameter { value, ..parameter.clone() })
        };
        parameters.iter().map(settle).collect()
    }
}

fn is_same_key(known: &str, given: &str) -> bool {
    known.eq_ignore_ascii_case(&given.trim().replace('-', "_"))
}

/// The text of a key that decides which others are allowed.
pub fn peek(entries: &Mapping, key: &str) -> Result<Option<String>> {
    text_of(key, find(entries, key))
}

pub fn find<'a>(entries: &'a Mapping, key: &str) -> Option<&'a Node> {
    entries.iter().find(|entry| entry.0.scalar().is_some_and(|name| is_same_key(key, &name))).map(|entry| &entry.1)
}

fn text_of(key: &str, node: Option<&Node>) -> Result<Option<String>> {
    match node {
        None | Some(Node::Empty) => Ok(None),
        Some(node) => node
            .scalar()
            .map(Some)
            .ok_or_else(|| Error::input(format!("`{key}` is {node}, not text"), "put the text in quotes")),
    }
}

fn value_of(parameter: &Parameter, node: &Node) -> Result<f64> {
    let Parameter { name, choices, least, most, is_whole, .. } = parameter;
    let value = if choices.is_empty() {
        node.number().filter(|value| (least..=most).contains(&value) && (!is_whole || value.fract() == 0.0))
    } else {
        let position = |word: String| choices.iter().position(|choice| choice.eq_ignore_ascii_case(word.trim()));
        node.scalar().and_then(position).map(|position| position as f64)
    };
    let kind = match (choices.is_empty(), is_whole) {
        (false, _) => "one of",
        (true, true) => "a whole number from",
        (true, false) => "a number from",
    };
    value.ok_or_else(|| Error::input(format!("`{name}` is {node}"), format!("give {kind} {}", parameter.range())))
}

/// The entries of a whole document. Its format is checked first, because a later one may have other keys.
pub fn top_level(document: &Node) -> Result<&Mapping> {
    let Node::Map(entries) = document else {
        return Err(Error::input(
            format!("the document is {document}, not a configuration"),
            "give the keys `components`, `M_succ` and `M_fail`; `cmcs list configs --show paper-2row` prints an example",
        ));
    };
    match peek(entries, "format")? {
        Some(format) if !format.trim().parse().is_ok_and(|format| FORMATS.contains(&format)) => Err(Error::input(
            format!("`format` is {}, and this version reads formats 1 and 2", crate::error::quoted(&format)),
            "write `format: 1`, or upgrade cmcs if a later version wrote the file",
        )),
        _ => Ok(entries),
    }
}

/// Sorts a mapping's values into `count` places, refusing a key that comes twice.
pub fn by_name(
    entries: &Mapping,
    count: usize,
    place_of: impl Fn(&str) -> Result<usize>,
) -> Result<Vec<Option<&Node>>> {
    let mut values = vec![None; count];
    for (key, value) in entries {
        let name =
            key.scalar().ok_or_else(|| Error::input(format!("a key is {key}, not a name"), "write `name: value`"))?;
        if values[place_of(&name)?].replace(value).is_some() {
            return Err(Error::input(format!("{key} is given twice"), "keep one of the two"));
        }
    }
    Ok(values)
}
