//! Takes the clear winner among a table's readings. Without one, it names the flags that settle the doubt.

use std::mem::discriminant;

use super::evidence::Evidence;
use super::evidence::levels::{CLEAR, Cost};
use super::literal;
use super::reading::{Layout, Reading, Top};
use super::selection;
use crate::formats::Options;

/// What a table could be, and the flags that say which.
pub struct Doubt {
    pub subject: &'static str,
    /// Each as a phrase and a flag. The first is that of the verdict's reading.
    pub choices: Vec<(String, String)>,
}

impl Doubt {
    fn joined(&self, skipped: usize, part: fn(&(String, String)) -> &str) -> String {
        Vec::from_iter(self.choices.iter().skip(skipped).map(part)).join(" or ")
    }

    pub fn question(&self) -> String {
        format!("{}could be {}", self.subject, self.joined(0, |choice| &choice.0))
    }

    /// For the help of an error that the first choice met.
    pub fn aside(&self) -> String {
        let subject = if self.subject.is_empty() { "it " } else { self.subject };
        format!("{subject}could also be {}", self.joined(1, |choice| &choice.0))
    }

    pub fn warning(&self) -> String {
        format!(
            "{}was read as {}, but could be {}",
            self.subject,
            self.choices[0].0,
            self.joined(1, |choice| &choice.0)
        )
    }

    pub fn help(&self) -> String {
        format!("say which with {}", self.joined(0, |choice| &choice.1))
    }
}

pub struct Verdict {
    pub reading: Reading,
    /// The gravest first.
    pub doubts: Vec<Doubt>,
    /// Whether the user must choose. Otherwise the doubts are warnings.
    pub is_open: bool,
}

/// `weighed` is in order of cost, and not empty.
pub fn reach(weighed: &[(Reading, Cost)], evidence: &Evidence<'_>, options: &Options) -> Verdict {
    let contenders = &weighed[..weighed.partition_point(|(_, cost)| *cost < weighed[0].1 + CLEAR)];
    let kept = match contenders {
        [(winner, _)] => Some(winner),
        _ => literal::among(contenders, evidence, options),
    };
    let reading = kept.unwrap_or(&contenders[0].0);
    let rivals = || contenders.iter().map(|(rival, _)| rival).filter(|rival| *rival != reading);
    let has_plain_matrix = contenders.iter().any(|(other, _)| other.layout == Layout::Matrix { passed: Vec::new() });
    let doubts = Aspect::ALL.into_iter().filter_map(|aspect| {
        let mut choices = vec![aspect.choice(reading, reading, has_plain_matrix, evidence)];
        for rival in rivals().filter(|rival| Aspect::between(reading, rival) == aspect) {
            let choice = aspect.choice(rival, reading, has_plain_matrix, evidence);
            choices.extend((choices.len() < 3 && !choices.contains(&choice)).then_some(choice));
        }
        (choices.len() > 1).then_some(Doubt { subject: aspect.subject(), choices })
    });
    Verdict { reading: reading.clone(), doubts: doubts.collect(), is_open: kept.is_none() }
}

/// In what two readings differ.
#[derive(Clone, Copy, PartialEq)]
enum Aspect {
    Layout,
    FirstRow,
    Columns,
}

impl Aspect {
    const ALL: [Self; 3] = [Self::Layout, Self::FirstRow, Self::Columns];

    fn between(first: &Reading, second: &Reading) -> Self {
        match () {
            _ if discriminant(&first.layout) != discriminant(&second.layout) => Self::Layout,
            _ if first.top != second.top => Self::FirstRow,
            _ => Self::Columns,
        }
    }

    fn subject(self) -> &'static str {
        if self == Self::FirstRow { "the first row " } else { "" }
    }

    /// How a reading stands in this aspect, and the flag that asks for it.
    /// `has_plain_matrix` says that some contender has weights in every column.
    fn choice(
        self,
        reading: &Reading,
        chosen: &Reading,
        has_plain_matrix: bool,
        evidence: &Evidence<'_>,
    ) -> (String, String) {
        let body = evidence.under(reading.top).body;
        let is_gset = evidence.survey.sizes().is_some_and(|sizes| sizes.len() == 2);
        let (phrase, flag) = match (self, &reading.layout, reading.top) {
            (Self::Layout, Layout::Bbqp, _) => ("a .bbqp instance", "--format bbqp"),
            (Self::Layout, Layout::OrLibrary, _) => ("an OR-Library file", "--format orlib"),
            (Self::Layout, Layout::Baskets, _) => ("baskets of items", "--format baskets"),
            (Self::Layout, Layout::Matrix { .. }, _) => ("a matrix", "--format matrix"),
            (Self::Layout, Layout::List(_), Top::Sizes) if is_gset && chosen.top != Top::Sizes => {
                ("a list under a line of sizes", "--format gset")
            }
            (Self::Layout, Layout::List(_), _) => ("a list of edges", "--format edges"),
            (Self::FirstRow, _, Top::Data) => ("data", "--header no"),
            (Self::FirstRow, _, Top::Header) => ("a header", "--header yes"),
            (Self::FirstRow, Layout::List(_), Top::Sizes) if is_gset => ("a line of sizes", "--format gset"),
            (Self::FirstRow, _, Top::Sizes) => ("a line of sizes", "--header yes"),
            (Self::Columns, Layout::List(columns), _) => {
                let weight = body.shown_weights(columns.weight);
                let phrase = format!("edges between {} with {weight}", body.shown(columns.ends));
                return (phrase, format!("--columns {}", selection::text(columns.used())));
            }
            (Self::Columns, ..) => match &reading.passed(body.width)[..] {
                [] => ("a matrix of weights alone", "--row-labels no"),
                [0] if has_plain_matrix => ("a matrix with labels in its first column", "--row-labels yes"),
                passed => {
                    let kept = selection::text((0..body.width).filter(|column| !passed.contains(column)));
                    let phrase = format!("a matrix with no weights in {}", body.shown(passed.iter().copied()));
                    return (phrase, format!("--format matrix --columns {kept}"));
                }
            },
        };
        (phrase.to_owned(), flag.to_owned())
    }
}
