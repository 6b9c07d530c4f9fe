//! A QUBO written as plainly as possible, for tests to compare with.

use proptest::prelude::*;

use super::function::Function;
use super::instance::Instance;
use crate::engine::Random;
use crate::kernels::Simd;
use crate::kernels::bits::Bits;

/// Each pair of variables has at most one term, with the lower first.
#[derive(Clone, Debug)]
pub struct Naive {
    pub linear: Vec<i64>,
    pub couplings: Vec<(u32, u32, i64)>,
}

impl Naive {
    /// Instances of up to this size that reach every integer width: cuts, penalty models, rings and others.
    pub fn up_to(variables: usize) -> impl Strategy<Value = Self> {
        let scales = prop::sample::select(vec![1, 2, 7, 60, 4_000, 200_000_000, 1 << 40]);
        let degrees = prop::sample::select(vec![1, 2, 3, 5, 1000]);
        (1..=variables, degrees, scales, 0..5, any::<u64>()).prop_map(|(variables, degree, scale, style, seed)| {
            let random = &mut Random::new(seed);
            let draw = |random: &mut Random| random.below(2 * scale as usize + 1) as i64 - scale;
            let [is_cut, is_ring, has_penalties, has_groups] = [style < 2, style == 1, style == 2, style == 3];
            let linear =
                (0..variables).map(|_| if has_groups { 20 * scale } else { 0 } + if is_cut { 0 } else { draw(random) });
            let mut naive = Self { linear: linear.collect(), couplings: Vec::new() };
            for (first, second) in
                (0..variables).flat_map(|first| (first + 1..variables).map(move |second| (first, second)))
            {
                let is_joined =
                    if is_ring { second - first <= degree.min(3) } else { random.below(variables) < degree };
                let weight = match draw(random) {
                    _ if has_groups && first / 3 == second / 3 => -40 * scale,
                    _ if !is_joined => 0,
                    _ if has_penalties && random.chance(0.5) => -50 * scale,
                    weight if is_cut => {
                        [first, second].into_iter().for_each(|end| naive.linear[end] += weight);
                        -2 * weight
                    }
                    weight => weight,
                };
                naive.couplings.extend((weight != 0).then_some((first as u32, second as u32, weight)));
            }
            naive
        })
    }

    pub fn of(function: &Function) -> Self {
        let mut couplings = Vec::new();
        function.for_each_coupling(|first, second, weight| couplings.push((first, second, weight)));
        Self { linear: function.linear.clone(), couplings }
    }

    pub fn len(&self) -> usize {
        self.linear.len()
    }

    pub fn function(&self, is_dense: bool) -> Function {
        let couplings =
            |visit: &mut dyn FnMut(_, _, _)| self.couplings.iter().for_each(|term| visit(term.0, term.1, term.2));
        Function::stored(0, self.linear.clone(), &couplings, |_, _, _| is_dense)
    }

    /// In this storage, with each instruction set.
    pub fn instances(&self, is_dense: bool) -> impl Iterator<Item = Instance> {
        let levels = Simd::ALL.into_iter().filter(|level| level.is_available());
        levels.map(move |level| Instance::of(self.function(is_dense), level))
    }

    pub fn value(&self, values: &Bits) -> i64 {
        let products = self.couplings.iter().filter(|term| values.get(term.0 as usize) && values.get(term.1 as usize));
        values.ones().map(|variable| self.linear[variable]).sum::<i64>() + products.map(|term| term.2).sum::<i64>()
    }

    /// What each variable's flip would add.
    pub fn flip_gains(&self, values: &Bits) -> Vec<i64> {
        let mut gains = self.linear.clone();
        for &(first, second, weight) in &self.couplings {
            gains[first as usize] += weight * i64::from(values.get(second as usize));
            gains[second as usize] += weight * i64::from(values.get(first as usize));
        }
        gains.into_iter().zip(values.iter()).map(|(gain, value)| if value { -gain } else { gain }).collect()
    }

    pub fn optimum(&self) -> i64 {
        every_solution(self.len()).map(|values| self.value(&values)).max().unwrap()
    }
}

pub fn every_solution(variables: usize) -> impl Iterator<Item = Bits> {
    (0..1u32 << variables).map(move |code| Vec::from_iter((0..variables).map(|bit| code >> bit & 1 == 1))[..].into())
}

pub fn random_solution(variables: usize, random: &mut Random) -> Bits {
    Vec::from_iter((0..variables).map(|_| random.chance(0.5)))[..].into()
}
