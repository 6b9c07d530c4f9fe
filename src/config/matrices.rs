//! Reads a plain chain: its components and its two matrices.

use super::document::Node;
use super::keys::{self, Keys, Mapping, by_name};
use crate::engine::{Chain, ComponentInfo, Outcome, find_component};
use crate::error::{Error, Result, quoted};

/// Leaves room for rounding: three times 0.33, or the 100.1% of the paper's Figure 3.
const SUM_TOLERANCE: f64 = 0.010_001;
const MOST_COMPONENTS: usize = 64;

/// A plain chain, from a mapping that may have `others` among its keys.
pub fn chain(entries: &Mapping, others: &[&str], catalogue: &[ComponentInfo]) -> Result<Chain> {
    let known = [others, &["start", "components", "M_succ", "M_fail"]].concat();
    let keys = Keys::new(entries, &known, &[])?;
    let required = |key| keys.required(key, "a configuration needs `components`, `M_succ` and `M_fail`");
    let listed = Listed {
        components: components(required("components")?, catalogue).map_err(|error| error.at("components"))?,
        catalogue,
    };
    let matrix = |outcome: Outcome| listed.matrix(outcome.matrix_name(), required(outcome.matrix_name())?);
    let weights = [matrix(Outcome::Success)?, matrix(Outcome::Failure)?];
    let mut chain = Chain::new(listed.components, weights)?;
    chain.opening =
        keys.get("start").map(|node| component(node, catalogue).map_err(|error| error.at("start"))).transpose()?;
    Ok(chain)
}

fn components(node: &Node, catalogue: &[ComponentInfo]) -> Result<Vec<ComponentInfo>> {
    let example = || {
        let names: Vec<&str> = catalogue.iter().map(|info| info.name.as_str()).collect();
        format!("list some of [{}]", names.join(", "))
    };
    let items = match node {
        Node::List(items) if items.is_empty() => return Err(Error::input("the list is empty", example())),
        Node::List(items) if items.len() > MOST_COMPONENTS => {
            return Err(Error::input(
                format!("the list has {} entries", items.len()),
                format!("list at most {MOST_COMPONENTS}"),
            ));
        }
        Node::List(items) => items,
        other => return Err(Error::input(format!("the value is {other}, not a list"), example())),
    };
    let mut components = Vec::new();
    for item in items {
        let info = component(item, catalogue)?;
        if find_component(&components, &info.name).is_ok() {
            let help = format!("list it once, or name the second, as in {{name: Other, use: {}}}", info.base);
            return Err(Error::input(format!("{} is listed twice", quoted(&info.name)), help));
        }
        components.push(info);
    }
    Ok(components)
}

pub fn base_name(node: &Node) -> Result<String> {
    let base = match node {
        Node::Map(entries) => keys::peek(entries, "use")?.or(keys::peek(entries, "name")?),
        other => other.scalar(),
    };
    base.ok_or_else(|| {
        Error::input(
            format!("an entry is {node} that names no component"),
            "write a name, or {use: NAME, PARAMETER: VALUE}",
        )
    })
}

/// A name from the catalogue, or a mapping of `use`, `name` and parameters.
fn component(node: &Node, catalogue: &[ComponentInfo]) -> Result<ComponentInfo> {
    let original = &catalogue[find_component(catalogue, &base_name(node)?)?];
    let Node::Map(entries) = node else { return Ok(original.clone()) };
    let configured = Keys::new(entries, &["use", "name"], &original.parameters).and_then(|keys| {
        let name = keys
            .text("name")?
            .map(|name| name.trim().to_owned())
            .filter(|name| !name.eq_ignore_ascii_case(&original.name));
        Ok(ComponentInfo {
            name: name.unwrap_or_else(|| original.name.clone()),
            parameters: keys.settle(&original.parameters)?,
            ..original.clone()
        })
    });
    configured.map_err(|error| error.at(&original.name))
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
    node.number().filter(|number| number.is_finite() && *number >= 0.0).ok_or_else(|| {
        Error::input(
            format!("the weight of `{target}` is {node}"),
            "give a number that is zero or more, such as 0.25, 25 or 25%",
        )
    })
}
