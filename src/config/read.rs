//! Checks a YAML document and turns it into a [`Config`].

use super::document::Node;
use super::keys::{self, Mapping};
use super::matrices::base_name;
use super::{Config, portfolio};
use crate::engine::{ComponentInfo, find_component};
use crate::error::{Error, Result, quoted};

const HEADING: [&str; 3] = ["format", "name", "description"];

pub fn config(document: &Node, default_name: &str, catalogue: &[ComponentInfo]) -> Result<Config> {
    let entries = keys::top_level(document)?;
    Ok(Config {
        chain: portfolio::read(entries, &HEADING, catalogue)?,
        name: keys::peek(entries, "name")?.unwrap_or_else(|| default_name.to_owned()),
        description: keys::peek(entries, "description")?.unwrap_or_default(),
    })
}

/// The first catalogue that has the most of the document's components. It must have all that any of them has.
pub fn catalogue_for<'c>(entries: &Mapping, catalogues: &'c [Vec<ComponentInfo>]) -> Result<&'c [ComponentInfo]> {
    let used = portfolio::plain_mappings(entries).into_iter().flat_map(|entries| {
        let listed = if let Some(Node::List(items)) = keys::find(entries, "components") { &items[..] } else { &[] };
        listed.iter().chain(keys::find(entries, "start"))
    });
    let names = Vec::from_iter(used.filter_map(|node| base_name(node).ok()));
    let has = |catalogue: &[ComponentInfo], name: &str| find_component(catalogue, name).is_ok();
    let known = |catalogue: &&Vec<ComponentInfo>| names.iter().filter(|name| has(catalogue, name)).count();
    let chosen = catalogues.iter().rev().max_by_key(known).expect("a domain has a problem");
    if let Some(name) = names.first().filter(|_| known(&chosen) == 0 && catalogues.len() > 1) {
        let all = Vec::from_iter(catalogues.iter().flatten().map(|info| &info.name));
        let distinct = all.iter().enumerate().filter(|(position, name)| !all[..*position].contains(name));
        return Err(Error::unknown("component", name, &Vec::from_iter(distinct.map(|(_, name)| name))).at("components"));
    }
    match names.iter().find(|name| !has(chosen, name) && catalogues.iter().any(|other| has(other, name))) {
        Some(name) => Err(Error::input(
            format!("{} is for another problem than the other components", quoted(name)),
            "keep to those of one problem; `list components` shows their pools",
        )),
        None => Ok(chosen),
    }
}
