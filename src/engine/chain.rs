//! The two transition matrices, validated and ready for the roulette wheel.

use std::sync::Arc;

use super::component::Outcome;
use super::portfolio;
use super::wheel::Wheel;
use super::{ComponentInfo, Random};
use crate::error::{Error, Result};

pub type Portfolio = portfolio::Portfolio<Chain>;
pub type Member = portfolio::Member<Chain>;
pub type Part<'a> = portfolio::Part<'a, Chain>;

/// Components, and the probabilities of going from each to each. The search starts at the first.
///
/// Two stages, or a portfolio, are a chain too. It has the components of each part in turn, under names such as
/// `B/Anneal`, and no transition leads from one part to another.
#[derive(Clone, Debug, PartialEq)]
pub struct Chain {
    components: Vec<ComponentInfo>,
    /// `[outcome][from][to]` as given, prohibited entries included, so that writing loses nothing.
    weights: [Vec<Vec<f64>>; 2],
    /// `[from][outcome]`.
    wheels: Vec<[Wheel; 2]>,
    /// A component that runs once, before the first, to build the starting solution.
    pub(crate) opening: Option<ComponentInfo>,
    portfolio: Option<Arc<Portfolio>>,
}

impl Chain {
    /// Validates square matrices of finite, non-negative weights.
    pub(crate) fn new(components: Vec<ComponentInfo>, weights: [Vec<Vec<f64>>; 2]) -> Result<Self> {
        let wheel = |from: usize, outcome: Outcome| {
            let ComponentInfo { name, kind, .. } = &components[from];
            let mut row = weights[outcome as usize][from].clone();
            if !kind.may_repeat_after(outcome) {
                row[from] = 0.0;
            }
            Wheel::new(&row).ok_or_else(|| {
                Error::input(
                    format!("{} row `{name}` has no allowed transition", outcome.matrix_name()),
                    format!("repeating `{name}` there is prohibited, since it could change nothing: give weight to another component"),
                )
            })
        };
        let wheels = (0..components.len())
            .map(|from| Ok([wheel(from, Outcome::Success)?, wheel(from, Outcome::Failure)?]))
            .collect::<Result<_>>()?;
        Ok(Self { components, weights, wheels, opening: None, portfolio: None })
    }

    /// One chain whose matrices have a block for each part.
    pub(crate) fn of(portfolio: Portfolio) -> Result<Self> {
        let count = portfolio.parts().iter().map(|part| part.chain.components.len()).sum();
        let (mut components, mut weights) = (Vec::new(), [Vec::new(), Vec::new()]);
        for Part { chain, name, .. } in portfolio.parts() {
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
        Ok(Self { portfolio: Some(portfolio.into()), ..Self::new(components, weights)? })
    }

    /// `None` for a plain chain.
    pub(crate) fn portfolio(&self) -> Option<&Portfolio> {
        self.portfolio.as_deref()
    }

    /// A plain chain is its own only member.
    pub(crate) fn members(&self) -> Vec<Member> {
        let alone = || vec![Member { name: String::new(), first: self.clone(), exploit: None }];
        self.portfolio().map_or_else(alone, |portfolio| portfolio.members.clone())
    }

    /// In the order of the components.
    pub(crate) fn parts(&self) -> Vec<Part<'_>> {
        let alone = || vec![Part { chain: self, name: String::new(), occasion: String::new() }];
        self.portfolio().map_or_else(alone, Portfolio::parts)
    }

    /// The components, in the order that rows and columns follow.
    pub fn components(&self) -> &[ComponentInfo] {
        &self.components
    }

    /// The chance of running `to` after `from` ended with `outcome`, with prohibited transitions dropped.
    pub fn probability(&self, outcome: Outcome, from: usize, to: usize) -> f64 {
        self.wheels[from][outcome as usize].probability(to)
    }

    /// Whether all its components are in this catalogue.
    pub(crate) fn draws_on(&self, catalogue: &[ComponentInfo]) -> bool {
        let members = self.portfolio().into_iter().flat_map(|portfolio| &portfolio.members);
        let openings = members.flat_map(|member| &member.first.opening).chain(&self.opening);
        self.components.iter().chain(openings).all(|used| {
            catalogue.iter().any(|known| known.base == used.base && known.parameters.len() == used.parameters.len())
        })
    }

    pub(crate) fn weights(&self, outcome: Outcome, from: usize) -> &[f64] {
        &self.weights[outcome as usize][from]
    }

    #[inline]
    pub(super) fn next(&self, from: usize, outcome: Outcome, random: &mut Random) -> usize {
        self.wheels[from][outcome as usize].spin(random.bits())
    }
}

impl Member {
    /// How many components it has.
    pub fn len(&self) -> usize {
        self.stages().map(|chain| chain.components.len()).sum()
    }
}
