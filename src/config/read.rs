//! Checks a YAML document and turns it into a [`Config`].

use super::document::Node;
use super::{Config, FORMAT};
use crate::engine::{Chain, ComponentInfo, Outcome, find_component};
use crate::error::{Error, Result};

const KEYS: [&str; 6] = ["format", "name", "description", "components", "M_succ", "M_fail"];

/// Leaves room for rounding: three times 0.33, or the 100.1% of the paper's Figure 3.
const SUM_TOLERANCE: f64 = 0.010_001;

pub fn config(text: &str, default_name: &str, catalogue: &[ComponentInfo]) -> Result<Config> {
    let document = Node::parse(text.trim_start_matches('\u{feff}'))?;
    let Node::Map(entries) = &document else {
        return Err(Error::input(
            format!("the document is {document}, not a configuration"),
            "give the keys `components`, `M_succ` and `M_fail`; `cmcs list configs --show paper-2row` prints an example",
        ));
    };
    // First, because a later format may have keys that this one lacks.
    if let Some((_, format)) =
        entries.iter().find(|(key, _)| key.scalar().is_some_and(|key| key.eq_ignore_ascii_case("format")))
    {
        check_format(format)?;
    }
    let values = by_name(entries, KEYS.len(), |name| {
        KEYS.iter()
            .position(|key| key.eq_ignore_ascii_case(name.trim()))
            .ok_or_else(|| Error::unknown("key", name, &KEYS))
    })?;
    let value = |key| KEYS.iter().position(|known| *known == key).and_then(|position| values[position]);
    let required = |key| {
        value(key).ok_or_else(|| {
            Error::input(
                format!("the key `{key}` is missing"),
                "a configuration needs `components`, `M_succ` and `M_fail`",
            )
        })
    };
    let text_of = |key| match value(key) {
        None | Some(Node::Empty) => Ok(None),
        Some(node) => node
            .scalar()
            .map(Some)
            .ok_or_else(|| Error::input(format!("`{key}` is {node}, not text"), "put the text in quotes")),
    };

    let listed = Listed {
        components: components(required("components")?, catalogue).map_err(|error| error.at("components"))?,
        catalogue,
    };
    let matrix = |outcome: Outcome| listed.matrix(outcome.matrix_name(), required(outcome.matrix_name())?);
    let weights = [matrix(Outcome::Success)?, matrix(Outcome::Failure)?];
    Ok(Config {
        name: text_of("name")?.unwrap_or_else(|| default_name.to_owned()),
        description: text_of("description")?.unwrap_or_default(),
        chain: Chain::new(listed.components, weights)?,
    })
}

fn check_format(format: &Node) -> Result<()> {
    if format.scalar().and_then(|text| text.trim().parse().ok()) == Some(FORMAT) {
        return Ok(());
    }
    Err(Error::input(
        format!("`format` is {format}, and this version reads format {FORMAT}"),
        format!("write `format: {FORMAT}`, or upgrade cmcs if a later version wrote the file"),
    ))
}

/// Sorts a mapping's values into `count` places, refusing a key that comes twice.
fn by_name(
    entries: &[(Node, Node)],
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

fn components(node: &Node, catalogue: &[ComponentInfo]) -> Result<Vec<ComponentInfo>> {
    let example = || {
        let names: Vec<&str> = catalogue.iter().map(|info| info.name.as_str()).collect();
        format!("list some of [{}]", names.join(", "))
    };
    let items = match node {
        Node::List(items) if items.is_empty() => return Err(Error::input("the list is empty", example())),
        Node::List(items) => items,
        other => return Err(Error::input(format!("the value is {other}, not a list"), example())),
    };
    let mut components = Vec::new();
    for item in items {
        let name = item.scalar().ok_or_else(|| Error::input(format!("an entry is {item}, not a name"), example()))?;
        let info = &catalogue[find_component(catalogue, &name)?];
        if components.contains(info) {
            return Err(Error::input(format!("{item} is listed twice"), "list each component once"));
        }
        components.push(info.clone());
    }
    Ok(components)
}

/// The configuration's own components, which rows and columns refer to.
struct Listed<'a> {
    components: Vec<ComponentInfo>,
    catalogue: &'a [ComponentInfo],
}

impl Listed<'_> {
    fn position(&self, name: &str) -> Result<usize> {
        find_component(&self.components, name).map_err(|unknown| match find_component(self.catalogue, name) {
            Ok(_) => Error::input(
                format!("`{name}` is not in `components`"),
                "add it to `components` with a row in each matrix, or remove it here",
            ),
            Err(_) => unknown,
        })
    }

    /// One entry for each component, from a mapping by name or from a full list.
    fn entries<'n>(&self, place: &str, plural: &str, node: &'n Node) -> Result<Vec<Option<&'n Node>>> {
        let count = self.components.len();
        let help = || format!("give {plural} by component name, or a list of {count} in the order of `components`");
        match node {
            Node::Map(entries) => by_name(entries, count, |name| self.position(name)).map_err(|error| error.at(place)),
            Node::List(items) if items.len() == count => Ok(items.iter().map(Some).collect()),
            Node::List(items) => Err(Error::input(
                format!("{place} has a length of {}, but there are {count} components", items.len()),
                help(),
            )),
            other => Err(Error::input(format!("{place} is {other}"), help())),
        }
    }

    fn matrix(&self, matrix: &str, node: &Node) -> Result<Vec<Vec<f64>>> {
        let rows = self.entries(matrix, "rows", node)?.into_iter().zip(&self.components);
        rows.map(|(row, ComponentInfo { name, .. })| match row {
            Some(row) => self.row(&format!("{matrix} row `{name}`"), row),
            None => Err(Error::input(
                format!("{matrix} has no row for `{name}`"),
                format!("add the row, or remove `{name}` from `components`"),
            )),
        })
        .collect()
    }

    /// The row as fractions.
    fn row(&self, place: &str, node: &Node) -> Result<Vec<f64>> {
        let entries = self.entries(place, "weights", node)?.into_iter().zip(&self.components);
        let weights = entries
            .map(|(entry, target)| entry.map_or(Ok(0.0), |entry| weight(entry, &target.name)))
            .collect::<Result<Vec<f64>>>()
            .map_err(|error| error.at(place))?;
        let sum: f64 = weights.iter().sum();
        match [1.0, 100.0].into_iter().find(|whole| (sum / whole - 1.0).abs() <= SUM_TOLERANCE) {
            Some(whole) => Ok(weights.iter().map(|weight| weight / whole).collect()),
            None => Err(Error::input(
                format!("{place} sums to {}, not {}", (sum * 1e6).round() / 1e6, if sum > 10.0 { 100 } else { 1 }),
                "give fractions that sum to 1, or percentages that sum to 100",
            )),
        }
    }
}

fn weight(node: &Node, target: &str) -> Result<f64> {
    let number = match node {
        Node::Number(number) => Some(*number),
        Node::Text(text) => match text.trim().strip_suffix('%') {
            Some(percent) => percent.trim().parse::<f64>().ok().map(|percent| percent / 100.0),
            None => text.trim().parse().ok(),
        },
        _ => None,
    };
    number.filter(|number| number.is_finite() && *number >= 0.0).ok_or_else(|| {
        Error::input(
            format!("the weight of `{target}` is {node}"),
            "give a number that is zero or more, such as 0.25, 25 or 25%",
        )
    })
}
