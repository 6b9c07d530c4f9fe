//! Chains that are made of several: two stages, or a portfolio with a rule.

use super::{Chain, ComponentInfo, Outcome, Rule};
use crate::error::Result;

/// Two stages alone are one member without a name, and an empty rule.
#[derive(Clone, Debug, PartialEq)]
pub struct Portfolio {
    pub members: Vec<Member>,
    pub rule: Rule,
}

/// Its chains are plain ones.
#[derive(Clone, Debug, PartialEq)]
pub struct Member {
    pub name: String,
    /// The only stage, or the one that explores.
    pub first: Chain,
    /// The share of the time after which another goes on from the best solution (Patel and Karapetyan, 2024).
    pub exploit: Option<(f64, Chain)>,
}

/// One of the plain chains within a chain.
pub struct Part<'a> {
    pub chain: &'a Chain,
    /// Such as `B/explore`. It is empty if there is no other part.
    pub name: String,
    /// When it runs, in a few words.
    pub occasion: String,
}

impl Member {
    pub fn stages(&self) -> impl Iterator<Item = &Chain> {
        std::iter::once(&self.first).chain(self.exploit.as_ref().map(|(_, chain)| chain))
    }

    /// How many components it has.
    pub fn len(&self) -> usize {
        self.stages().map(|chain| chain.components().len()).sum()
    }
}

impl Portfolio {
    pub const MOST_MEMBERS: usize = 16;

    pub fn parts(&self) -> Vec<Part<'_>> {
        let mut parts = Vec::new();
        for (position, member) in self.members.iter().enumerate() {
            let percent = |share: f64| crate::text::significant(100.0 * share, 3);
            let stages = match member.exploit {
                None => vec![Default::default()],
                Some((share, _)) => vec![
                    ("explore", format!("for the first {}% of the time", percent(share))),
                    ("exploit", format!("for the last {}%, from the best solution", percent(1.0 - share))),
                ],
            };
            for (chain, (stage, time)) in member.stages().zip(stages) {
                let joined =
                    |words: [&str; 2], by| Vec::from_iter(words.into_iter().filter(|word| !word.is_empty())).join(by);
                let (name, occasion) =
                    (joined([&member.name, stage], "/"), joined([&self.rule.use_of(position), &time], ", "));
                parts.push(Part { chain, name, occasion });
            }
        }
        parts
    }

    /// As one chain, whose matrices have a block for each part.
    pub fn into_chain(self) -> Result<Chain> {
        let count = self.members.iter().map(Member::len).sum();
        let (mut components, mut weights) = (Vec::new(), [Vec::new(), Vec::new()]);
        for Part { chain, name, .. } in self.parts() {
            let first = components.len();
            for (from, info) in chain.components().iter().enumerate() {
                components.push(ComponentInfo { name: format!("{name}/{}", info.name), ..info.clone() });
                for outcome in Outcome::BOTH {
                    let mut row = vec![0.0; count];
                    row[first..][..chain.components().len()].copy_from_slice(chain.weights(outcome, from));
                    weights[outcome as usize].push(row);
                }
            }
        }
        Ok(Chain::new(components, weights)?.made_of(self))
    }
}
