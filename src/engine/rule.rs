//! How a portfolio chooses among its members.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::Feature;
use crate::error::{Error, Result, quoted};

/// The first line whose conditions all hold decides. The last line has none.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Rule(pub Vec<Line>);

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Line {
    pub conditions: Vec<Condition>,
    pub choice: Choice,
}

/// Members are given by their positions.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Choice {
    Use(usize),
    /// They divide this share of the run, each from a start of its own, and the best has the rest.
    Try(Vec<usize>, f64),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Condition {
    pub feature: String,
    pub comparison: Comparison,
    pub threshold: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Comparison {
    AtMost,
    AtLeast,
    Below,
    Above,
}

impl Comparison {
    /// No sign comes after one that it begins with.
    pub const ALL: [Self; 4] = [Self::AtMost, Self::AtLeast, Self::Below, Self::Above];

    pub fn sign(self) -> &'static str {
        ["<=", ">=", "<", ">"][self as usize]
    }
}

impl Condition {
    pub fn holds_for(&self, value: f64) -> bool {
        match self.comparison {
            Comparison::AtMost => value <= self.threshold,
            Comparison::AtLeast => value >= self.threshold,
            Comparison::Below => value < self.threshold,
            Comparison::Above => value > self.threshold,
        }
    }

    fn holds(&self, features: &[Feature]) -> Result<bool> {
        let exact = features.iter().find(|feature| feature.name == self.feature);
        match exact.or_else(|| features.iter().find(|feature| feature.name.eq_ignore_ascii_case(&self.feature))) {
            Some(feature) if feature.value.is_finite() => Ok(self.holds_for(feature.value)),
            Some(Feature { name, value }) => {
                Err(Error::failure(format!("the feature {} is {value}", quoted(name)), "make it a finite number"))
            }
            None if features.is_empty() => Err(Error::input(
                format!("it asks for the feature {}, and this problem has none", quoted(&self.feature)),
                "choose by a trial, as in {try: [A, B], for: 20%}, or give the problem features",
            )),
            None => {
                Err(Error::unknown("feature", &self.feature, &Vec::from_iter(features.iter().map(|known| &known.name))))
            }
        }
    }
}

impl fmt::Display for Condition {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{} {} {}", self.feature, self.comparison.sign(), self.threshold)
    }
}

impl Line {
    /// Such as `bias < 0.3 and density > 0.5`.
    pub fn when(&self) -> String {
        Vec::from_iter(self.conditions.iter().map(ToString::to_string)).join(" and ")
    }
}

impl Choice {
    pub fn members(&self) -> &[usize] {
        match self {
            Self::Use(member) => std::slice::from_ref(member),
            Self::Try(members, _) => members,
        }
    }
}

impl Rule {
    pub fn always(choice: Choice) -> Self {
        Self(vec![Line { conditions: Vec::new(), choice }])
    }

    /// Every condition is tested, so that a misspelt feature shows on any instance.
    pub fn choose(&self, features: &[Feature]) -> Result<&Choice> {
        let mut chosen = &Choice::Use(0);
        for (position, line) in self.0.iter().enumerate().rev() {
            let holds = line.conditions.iter().try_fold(true, |all, condition| Ok(condition.holds(features)? && all));
            if holds.map_err(|error: Error| error.at(self.place(position)))? {
                chosen = &line.choice;
            }
        }
        Ok(chosen)
    }

    fn place(&self, position: usize) -> String {
        format!("line {} of the rule, {}", position + 1, quoted(&self.0[position].when()))
    }

    /// Whether [`Self::choose`] gave this error, for this rule or one with the same line.
    pub fn caused(&self, error: &Error) -> bool {
        (0..self.0.len()).any(|position| error.is_at(&self.place(position)))
    }

    /// When the member runs, in a few words. Earlier lines come first.
    pub fn use_of(&self, member: usize) -> String {
        let lines = self.0.iter().enumerate().filter(|(_, line)| line.choice.members().contains(&member));
        let uses = lines.map(|(position, line)| {
            let when = match (line.conditions.is_empty(), position) {
                (true, 0) => String::new(),
                (true, _) => "otherwise".to_owned(),
                (false, 0) => format!("if {}", line.when()),
                (false, _) => format!("else if {}", line.when()),
            };
            match line.choice {
                Choice::Use(_) if when.is_empty() => "always".to_owned(),
                Choice::Use(_) => when,
                Choice::Try(..) => format!("{when} on trial").trim_start().to_owned(),
            }
        });
        Vec::from_iter(uses).join("; ")
    }
}
