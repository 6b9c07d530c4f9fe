//! The two transition matrices, validated and ready for the roulette wheel.

use std::sync::Arc;

use super::component::Outcome;
use super::{ComponentInfo, Member, Part, Portfolio, Random};
use crate::error::{Error, Result};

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

    pub(super) fn made_of(self, portfolio: Portfolio) -> Self {
        Self { portfolio: Some(portfolio.into()), ..self }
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
        let sectors = &self.wheels[from][outcome as usize].sectors;
        sectors.iter().find(|sector| sector.target == to).map_or(0.0, |sector| sector.probability)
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

#[derive(Clone, Debug, PartialEq)]
struct Wheel {
    sectors: Vec<Sector>,
    /// The starts and targets of the first sectors, which most wheels have no more than. The last fills what is left.
    first: [(u64, usize); Wheel::FIRST],
}

#[derive(Clone, Debug, PartialEq)]
struct Sector {
    target: usize,
    probability: f64,
    /// The lowest draw that lands in this sector.
    start: u64,
}

impl Wheel {
    const FIRST: usize = 3;

    fn new(weights: &[f64]) -> Option<Self> {
        let total: f64 = weights.iter().sum();
        let mut sectors = Vec::new();
        let mut before = 0.0;
        for (target, weight) in weights.iter().enumerate().filter(|(_, weight)| **weight > 0.0) {
            sectors.push(Sector {
                target,
                probability: weight / total,
                start: (before / total * u64::MAX as f64) as u64,
            });
            before += weight;
        }
        let last = sectors.last()?;
        let first = std::array::from_fn(|position| sectors.get(position).unwrap_or(last))
            .map(|sector| (sector.start, sector.target));
        Some(Self { sectors, first })
    }

    /// Counts instead of searching: a branch on a random draw is mispredicted half the time.
    #[inline]
    fn spin(&self, draw: u64) -> usize {
        if self.sectors.len() <= Self::FIRST {
            return self.first[self.first[1..].iter().map(|sector| usize::from(sector.0 <= draw)).sum::<usize>()].1;
        }
        self.sectors[self.sectors[1..].iter().filter(|sector| sector.start <= draw).count()].target
    }
}
