//! Best-known values that the user gives.

use std::collections::HashMap;
use std::path::Path;

use crate::error::{Error, Result, printable, quoted};
use crate::event::Monitor;
use crate::files;
use crate::formats::named_values;
use crate::instances::{InstanceInfo, Source};
use crate::number::Number;
use crate::text;

const LARGEST_FILE: usize = 16 << 20;
/// A warning that names more instances fills the screen.
const MOST_NAMED: usize = 50;

/// The values that gaps are measured from, by instance. Collect it from pairs of a name and a value, or read a file.
///
/// A name is the instance's name in tables, or the end of its file's path, with or without extensions.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct BestKnown(Vec<(String, Number)>);

impl<N: Into<String>, V: Into<Number>> FromIterator<(N, V)> for BestKnown {
    fn from_iter<I: IntoIterator<Item = (N, V)>>(pairs: I) -> Self {
        Self(pairs.into_iter().map(|(name, value)| (name.into(), value.into())).collect())
    }
}

impl BestKnown {
    /// Reads a table with a name and a value on each line. If it has more columns, its header must name those two.
    ///
    /// # Errors
    /// If it cannot be read or is malformed.
    pub fn read(path: impl AsRef<Path>) -> Result<Self> {
        let text = files::read_text(path.as_ref(), LARGEST_FILE)?;
        named_values::read(&text).map(Self).map_err(|error| error.at(path.as_ref().display()))
    }

    /// Gives the instances their values, and warns of those that have none here.
    pub(crate) fn apply(&self, instances: &mut [InstanceInfo], monitor: &mut Monitor<'_>) -> Result<()> {
        let mut by_name: HashMap<String, Vec<usize>> = HashMap::new();
        for (index, instance) in instances.iter().enumerate() {
            names_of(instance).into_iter().for_each(|name| by_name.entry(name).or_default().push(index));
        }
        let refuse = |problem: String, help: &str| Err(Error::input(problem, help).at("--best-known"));
        let mut values: Vec<Option<Number>> = vec![None; instances.len()];
        for (name, value) in &self.0 {
            let index = match by_name.get(name.replace('\\', "/").trim_start_matches("./")).map(Vec::as_slice) {
                Some(&[index]) => index,
                Some(&[first, second, ..]) => {
                    let [first, second] = [first, second].map(|index| quoted(&instances[index].name));
                    return refuse(
                        format!("{} fits both {first} and {second}", quoted(name)),
                        "add the folder or the extension to it",
                    );
                }
                _ => continue,
            };
            if !value.to_f64().is_finite() {
                return refuse(
                    format!("the value of {} is {value}", quoted(name)),
                    "give a finite number, or leave it out",
                );
            }
            if let Some(other) = values[index].replace(*value).filter(|other| other != value) {
                return refuse(
                    format!("{} has two values, {other} and {value}", quoted(&instances[index].name)),
                    "keep one of them",
                );
            }
        }
        instances
            .iter_mut()
            .zip(&values)
            .for_each(|(instance, value)| instance.best_known = value.or(instance.best_known));
        let uncovered = instances.iter().zip(values).filter(|(_, value)| value.is_none());
        warn_of(&Vec::from_iter(uncovered.map(|(instance, _)| instance.name.as_str())), instances.len(), monitor);
        Ok(())
    }
}

/// Its own name, and each end of its path with each number of extensions.
fn names_of(instance: &InstanceInfo) -> Vec<String> {
    let mut names = vec![instance.name.replace('\\', "/")];
    if let Source::File(path) = &instance.source {
        let path = path.to_string_lossy().replace('\\', "/");
        let starts: Vec<usize> =
            std::iter::once(0).chain(path.match_indices('/').map(|(slash, _)| slash + 1)).collect();
        let file = starts[starts.len() - 1];
        // Only a word is an extension: `g_0.5` is not `g_0`.
        let is_extension =
            |dot: &usize| *dot > file && path[dot + 1..].split('.').all(|part| part.starts_with(char::is_alphabetic));
        for end in path.match_indices('.').map(|(dot, _)| dot).filter(is_extension).chain([path.len()]) {
            names.extend(starts.iter().map(|&start| path[start..end].to_owned()));
        }
    }
    names.sort();
    names.dedup();
    names
}

fn warn_of(uncovered: &[&str], all: usize, monitor: &mut Monitor<'_>) {
    if uncovered.is_empty() {
        return;
    }
    let (named, others) = uncovered.split_at(uncovered.len().min(MOST_NAMED));
    let more =
        if others.is_empty() { String::new() } else { format!(" and {} more", text::count(others.len() as u64)) };
    monitor.warn(format!(
        "--best-known does not cover {} of {}: {}{more}\n  help: add them under these names; otherwise their gaps are to a built-in value, or to the best seen",
        text::count(uncovered.len() as u64),
        text::counted(all, "instance"),
        printable(&named.join(", ")),
    ));
}
