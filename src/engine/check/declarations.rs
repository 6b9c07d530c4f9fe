//! Faults that show in a problem's list of components, without running any.

use crate::engine::{ComponentInfo, Parameter};
use crate::error::{Error, Result};

pub fn check(components: &[ComponentInfo]) -> Result<()> {
    if let Some(name) = repeated(components.iter().map(ComponentInfo::name)) {
        return Err(Error::failure(
            format!("two components are named `{name}`"),
            "rename one; letter case does not count",
        ));
    }
    let check_one = |info: &ComponentInfo| {
        // A configuration's entry has these two keys as well.
        if let Some(name) = repeated(["use", "name"].into_iter().chain(info.parameters.iter().map(Parameter::name))) {
            return Err(Error::failure(format!("the name `{name}` is taken"), "give the parameter another name"));
        }
        info.parameters.iter().try_for_each(check_parameter)
    };
    components
        .iter()
        .try_for_each(|info| check_one(info).map_err(|error| error.at(format!("the component `{}`", info.name))))
}

fn check_parameter(Parameter { name, value, least, most, is_whole, choices, .. }: &Parameter) -> Result<()> {
    if let Some(choice) = repeated(choices.iter().map(String::as_str)) {
        return Err(Error::failure(format!("`{name}` has the choice `{choice}` twice"), "list it once"));
    }
    let is_allowed = |number: &&f64| number.is_finite() && (!is_whole || number.fract() == 0.0);
    if [value, least, most].iter().all(is_allowed) && (least..=most).contains(&value) {
        return Ok(());
    }
    Err(Error::failure(
        format!("`{name}` has the default {value} and the range {least} to {most}"),
        "give a finite range that holds the default, in whole numbers if it is whole, or one choice or more",
    ))
}

fn repeated<'a>(names: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    let mut seen = std::collections::HashSet::new();
    names.into_iter().find(|name| !seen.insert(name.to_ascii_lowercase()))
}
