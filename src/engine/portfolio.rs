//! Chains that are made of several: two stages, or a portfolio with a rule.

use super::Rule;

/// `C` is a plain chain. Two stages alone are one member without a name, and an empty rule.
#[derive(Clone, Debug, PartialEq)]
pub struct Portfolio<C> {
    pub members: Vec<Member<C>>,
    pub rule: Rule,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Member<C> {
    pub name: String,
    /// The only stage, or the one that explores.
    pub first: C,
    /// The share of the time after which another goes on from the best solution (Patel and Karapetyan, 2024).
    pub exploit: Option<(f64, C)>,
}

/// One of the plain chains within a chain.
pub struct Part<'a, C> {
    pub chain: &'a C,
    /// Such as `B/explore`. It is empty if there is no other part.
    pub name: String,
    /// When it runs, in a few words.
    pub occasion: String,
}

impl<C> Member<C> {
    pub fn stages(&self) -> impl Iterator<Item = &C> {
        std::iter::once(&self.first).chain(self.exploit.as_ref().map(|(_, chain)| chain))
    }
}

impl<C> Portfolio<C> {
    pub const MOST_MEMBERS: usize = 16;

    pub fn parts(&self) -> Vec<Part<'_, C>> {
        let mut parts = Vec::new();
        for (position, member) in self.members.iter().enumerate() {
            let percent = |share: f64| (1000.0 * share).round() / 10.0;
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
}
