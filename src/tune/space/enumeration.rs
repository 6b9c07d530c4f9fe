//! The schemas that are small enough to list: VNS and operator probabilities (2017 paper, section 5.3).

use super::genome::Genome;
use super::membership::Space;
use super::schema::Schema;
use crate::engine::{Outcome, Random};
use crate::order::Order;

const WEIGHTS: [f64; 5] = [0.1, 0.2, 0.5, 0.8, 1.0];
/// For operator probabilities, components; for a VNS, hill climbers.
const MOST_CHOSEN: usize = 4;

pub struct Enumeration<'a> {
    space: &'a Space,
    /// Choices of components, each with the number of the first candidate that uses it.
    choices: Vec<(u64, Vec<usize>)>,
    size: u64,
}

impl<'a> Enumeration<'a> {
    /// `None` for the schemas that evolve.
    pub fn new(space: &'a Space) -> Option<Self> {
        let (choices, weights): (Vec<Vec<usize>>, _) = match space.schema {
            Schema::Vns => {
                let orders = sequences(&space.of_kind(true), |chosen, id| !chosen.contains(&id));
                (
                    space
                        .of_kind(false)
                        .into_iter()
                        .flat_map(|mutation| orders.iter().map(move |order| [&order[..], &[mutation]].concat()))
                        .collect(),
                    1,
                )
            }
            Schema::OpProb => {
                let mut subsets = sequences(&space.pool, |chosen, id| chosen.last().is_none_or(|&last| last < id));
                subsets.retain(|ids| {
                    [true, false]
                        .iter()
                        .all(|&climbs| ids.iter().any(|&id| space.catalogue[id].kind.climbs() == climbs))
                });
                (subsets, WEIGHTS.len() as u64)
            }
            _ => return None,
        };
        let mut size = 0;
        let number = |ids: Vec<usize>| {
            let first = size;
            size += weights.pow(ids.len() as u32);
            (first, ids)
        };
        Some(Self { space, choices: choices.into_iter().map(number).collect(), size })
    }

    pub fn size(&self) -> u64 {
        self.size
    }

    /// Positions `0..size` give every candidate once, scattered so that any first part is a fair sample.
    pub fn candidate(&self, position: u64, seed: u64) -> Genome {
        // A prime above any size, so multiplying by it permutes the numbers.
        const STRIDE: u128 = 11_400_714_819_323_198_549;
        let number = ((u128::from(position) * STRIDE + u128::from(seed)) % u128::from(self.size)) as u64;
        let (first, ids) = &self.choices[self.choices.partition_point(|(first, _)| *first <= number) - 1];
        if self.space.schema == Schema::Vns {
            return self.space.vns(ids);
        }
        let digit = |place: u32| (number - first) / (WEIGHTS.len() as u64).pow(place) % WEIGHTS.len() as u64;
        Genome::op_prob(
            &ids.iter().zip(0..).map(|(&id, place)| (id, WEIGHTS[digit(place) as usize])).collect::<Vec<_>>(),
        )
    }

    /// A listed candidate near `genome`, so that a budget too small for the list goes to its best part.
    pub fn neighbour(&self, genome: &Genome, random: &mut Random) -> Option<Genome> {
        if self.space.schema != Schema::OpProb {
            return None;
        }
        let row = genome.row(genome.start, Outcome::Success);
        let heaviest = f64::from(*row.values().max()?);
        let snap = |weight: u32| {
            WEIGHTS.into_iter().min_by(|a, b| {
                (a - f64::from(weight) / heaviest).abs().total_cmp(&(b - f64::from(weight) / heaviest).abs())
            })
        };
        let mut weights: Vec<(usize, f64)> =
            row.iter().filter_map(|(&id, &weight)| Some((id, snap(weight)?))).collect();
        let id = if random.chance(0.5) { random.pick(&weights)?.0 } else { *random.pick(&self.space.pool)? };
        weights.retain(|(other, _)| *other != id);
        if weights.len() == MOST_CHOSEN || random.chance(0.2) {
            weights.remove(random.below(weights.len()));
        }
        weights.push((id, *random.pick(&WEIGHTS)?));
        weights.order_by_key(|(id, _)| *id);
        Some(Genome::op_prob(&weights))
    }
}

/// The sequences of one to [`MOST_CHOSEN`] items in which each `may_follow` those before it.
fn sequences(items: &[usize], may_follow: impl Fn(&[usize], usize) -> bool) -> Vec<Vec<usize>> {
    let (mut all, mut longest) = (Vec::new(), vec![Vec::new()]);
    for _ in 0..MOST_CHOSEN {
        let extend = |chosen: &Vec<usize>| {
            items
                .iter()
                .filter(|&&id| may_follow(chosen, id))
                .map(|&id| [&chosen[..], &[id]].concat())
                .collect::<Vec<_>>()
        };
        longest = longest.iter().flat_map(extend).collect();
        all.extend(longest.iter().cloned());
    }
    all
}
