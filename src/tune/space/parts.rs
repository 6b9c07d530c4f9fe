//! Candidates that have several parts: two stages, or the members of a portfolio.

use std::hash::Hasher;
use std::ops::Range;

use super::genome::{Exploit, Genome, Others, Row};
use crate::engine::{Chain, ComponentInfo, Member, Portfolio, Rule};
use crate::error::Result;

impl Genome {
    /// The reachable parts of `chain`, with weights rounded to a hundredth of a percent.
    pub fn of(chain: &Chain, catalogue: &[ComponentInfo]) -> Result<Self> {
        let member = |Member { first, exploit, .. }| {
            let first = Self::of_plain(&first, catalogue)?;
            let Some((switch_at, exploit)) = exploit else { return Ok(first) };
            Ok(first.followed_by(switch_at, Self::of_plain(&exploit, catalogue)?))
        };
        let members = chain.members().into_iter().map(member).collect::<Result<_>>()?;
        Ok(Self::portfolio(members, chain.portfolio().map(|portfolio| portfolio.rule.clone()).unwrap_or_default()))
    }

    /// Two stages, from two plain candidates.
    pub fn followed_by(self, switch_at: f64, exploit: Self) -> Self {
        Self { exploit: Some(Box::new(Exploit { switch_at, genome: Self { opening: None, ..exploit } })), ..self }
    }

    /// With an empty rule, it is the only member.
    pub fn portfolio(mut members: Vec<Self>, rule: Rule) -> Self {
        let first = members.remove(0);
        Self { others: (!rule.0.is_empty()).then(|| Box::new(Others { members, rule })), ..first }
    }

    pub fn members(&self) -> Vec<Self> {
        let others = self.others.iter().flat_map(|others| others.members.iter().cloned());
        std::iter::once(Self { others: None, ..self.clone() }).chain(others).collect()
    }

    /// In the order of the chain's components. Only the matrices and values of each are its own.
    pub fn parts(&self) -> Vec<&Self> {
        let members = std::iter::once(self).chain(self.others.iter().flat_map(|others| &others.members));
        members
            .flat_map(|member| std::iter::once(member).chain(member.exploit.as_ref().map(|exploit| &exploit.genome)))
            .collect()
    }

    /// As a plain candidate.
    pub fn part(&self, part: usize) -> Self {
        Self { exploit: None, others: None, ..self.parts()[part].clone() }
    }

    /// With a plain candidate in that part's place.
    pub fn with_part(&self, mut part: usize, plain: Self) -> Self {
        let mut members = self.members();
        for member in &mut members {
            match (part, &mut member.exploit) {
                (0, exploit) => *member = Self { exploit: exploit.take(), ..plain },
                (1, Some(exploit)) => exploit.genome = Self { opening: None, ..plain },
                (_, exploit) => {
                    part -= 1 + usize::from(exploit.is_some());
                    continue;
                }
            }
            break;
        }
        Self::portfolio(members, self.rule().cloned().unwrap_or_default())
    }

    pub fn rule(&self) -> Option<&Rule> {
        self.others.as_ref().map(|others| &others.rule)
    }

    /// Where a part's components stand among the chain's.
    pub fn range_of(&self, part: usize) -> Range<usize> {
        let parts = self.parts();
        let first = parts[..part].iter().map(|part| part.rows.len()).sum();
        first..first + parts[part].rows.len()
    }

    /// Each stage's share of the time.
    pub fn shares(&self) -> Vec<f64> {
        self.exploit.as_ref().map_or(vec![1.0], |exploit| vec![exploit.switch_at, 1.0 - exploit.switch_at])
    }

    /// How many components its chain has.
    pub fn len(&self) -> usize {
        self.parts().iter().map(|part| part.rows.len()).sum()
    }

    /// How many transitions it has.
    pub fn arcs(&self) -> usize {
        self.parts().iter().flat_map(|part| part.rows.values().flatten()).map(Row::len).sum()
    }

    /// Fails if a row has no allowed transition.
    pub fn chain(&self, catalogue: &[ComponentInfo]) -> Result<Chain> {
        if self.exploit.is_none() && self.others.is_none() {
            return self.plain_chain(catalogue);
        }
        let member = |(position, genome): (usize, &Self)| {
            let exploit =
                genome.exploit.as_ref().map(|exploit| Ok((exploit.switch_at, exploit.genome.plain_chain(catalogue)?)));
            let name = self.others.as_ref().map_or(String::new(), |_| member_name(position));
            Ok(Member { name, first: genome.plain_chain(catalogue)?, exploit: exploit.transpose()? })
        };
        let members = self.members().iter().enumerate().map(member).collect::<Result<_>>()?;
        Chain::of(Portfolio { members, rule: self.rule().cloned().unwrap_or_default() })
    }

    /// Equal for pruned genomes that behave alike, however their prohibited entries differ.
    pub fn fingerprint(&self, catalogue: &[ComponentInfo]) -> u64 {
        if self.exploit.is_none() && self.others.is_none() {
            return self.plain_fingerprint(catalogue);
        }
        let mut hasher = twox_hash::XxHash64::with_seed(0);
        for part in self.parts() {
            hasher.write(&part.plain_fingerprint(catalogue).to_le_bytes());
            hasher.write(&part.shares()[0].to_le_bytes());
        }
        hasher.write(&serde_json::to_vec(&self.rule()).expect("a rule is plain data"));
        hasher.finish()
    }
}

/// A, B, C and so on.
fn member_name(position: usize) -> String {
    char::from(b'A' + position as u8).into()
}
