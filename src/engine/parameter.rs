//! The settings of a component.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use crate::error::{Error, Result};

/// A number, or a choice among words, that steers a component.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Parameter {
    pub(crate) name: String,
    pub(crate) summary: String,
    pub(crate) value: f64,
    pub(crate) least: f64,
    pub(crate) most: f64,
    pub(crate) is_whole: bool,
    /// If there are any, the value is a position among these words.
    pub(crate) choices: Vec<String>,
}

impl Parameter {
    /// A parameter and its allowed values. The tuner moves it by ratios if they are all positive.
    pub fn new(name: impl Into<String>, default: f64, range: RangeInclusive<f64>, summary: impl Into<String>) -> Self {
        let (least, most) = range.into_inner();
        Self {
            name: name.into(),
            summary: summary.into(),
            value: default,
            least,
            most,
            is_whole: false,
            choices: Vec::new(),
        }
    }

    /// Allows only whole numbers.
    #[must_use]
    pub fn whole(self) -> Self {
        Self { is_whole: true, ..self }
    }

    /// A categorical parameter: one of these words, and the first unless a configuration says otherwise.
    pub fn choice(name: impl Into<String>, choices: &[&str], summary: impl Into<String>) -> Self {
        let numeric = Self::new(name, 0.0, 0.0..=choices.len() as f64 - 1.0, summary).whole();
        Self { choices: choices.iter().map(ToString::to_string).collect(), ..numeric }
    }

    /// Makes another of the choices the default.
    pub(crate) fn defaulting_to(self, default: &str) -> Self {
        let position = self.choices.iter().position(|choice| choice == default).expect("the default is a choice");
        Self { value: position as f64, ..self }
    }

    /// Its key in a configuration.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// A few words on what it does.
    pub fn summary(&self) -> &str {
        &self.summary
    }

    /// The value, as a configuration spells it.
    pub fn text(&self) -> String {
        self.choices.get(self.value as usize).cloned().unwrap_or_else(|| self.value.to_string())
    }

    /// The allowed values, in words.
    pub fn range(&self) -> String {
        if self.choices.is_empty() { format!("{} to {}", self.least, self.most) } else { self.choices.join(", ") }
    }
}

/// The values of one component's parameters. See [`Problem::set_parameters`](super::Problem::set_parameters).
///
/// Each method fails if the component declares no parameter of that name and kind.
#[derive(Clone, Copy, Debug)]
pub struct Parameters<'a>(pub(crate) &'a [Parameter]);

impl<'a> Parameters<'a> {
    /// The value of a numeric parameter.
    pub fn number(&self, name: &str) -> Result<f64> {
        let is_numeric = |parameter: &Parameter| parameter.choices.is_empty();
        Ok(self.find(name, is_numeric, "a number", "read it with `Parameters::choice`")?.value)
    }

    /// The value of a [whole](Parameter::whole) parameter that is never negative.
    pub fn count(&self, name: &str) -> Result<usize> {
        let counts =
            |parameter: &Parameter| parameter.choices.is_empty() && parameter.is_whole && parameter.least >= 0.0;
        Ok(self.find(name, counts, "a count", "declare it `whole`, from 0 or more")?.value as usize)
    }

    /// The word that a [categorical](Parameter::choice) parameter has.
    pub fn choice(&self, name: &str) -> Result<&'a str> {
        let has_choices = |parameter: &Parameter| !parameter.choices.is_empty();
        let parameter = self.find(name, has_choices, "a choice", "read it with `Parameters::number`")?;
        Ok(&parameter.choices[parameter.value as usize])
    }

    /// In the order of their declaration. A choice is given by its position.
    pub(crate) fn values(&self) -> Vec<f64> {
        self.0.iter().map(|parameter| parameter.value).collect()
    }

    fn find(&self, name: &str, fits: impl Fn(&Parameter) -> bool, kind: &str, cure: &str) -> Result<&'a Parameter> {
        match self.0.iter().find(|parameter| parameter.name == name) {
            Some(parameter) if fits(parameter) => Ok(parameter),
            Some(_) => Err(Error::failure(format!("the parameter `{name}` is not {kind}"), cure)),
            None => {
                let declared: Vec<&str> = self.0.iter().map(Parameter::name).collect();
                let help = format!("declare it with `ComponentInfo::with`, or read one of [{}]", declared.join(", "));
                Err(Error::failure(format!("there is no parameter `{name}`"), help))
            }
        }
    }
}
