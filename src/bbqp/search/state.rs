//! The incremental state that components work on, whatever the storage beneath it.

use crate::bbqp::Solution;
use crate::bbqp::gains::{Gains, Sampler, Surcharges};
use crate::engine::{Context, Random};
use crate::kernels::bits::{Bits, low_bits, ones};
use crate::kernels::sweeps::{Oscillators, TimeStep};
use crate::sides::{Side, Sides};

/// The paper's components are compiled for each storage. Slower work goes through `State<dyn Gains>`.
pub struct State<G: ?Sized> {
    solution: Solution,
    value: i64,
    /// The best solution that a step has ended in.
    pub best: BestSoFar,
    /// What `Crossover` last ended in, with its value.
    pub offspring: Option<(i64, Solution)>,
    /// The variables that `Star` has yet to start from, with the best last.
    pub stars: Vec<(Side, u32)>,
    /// Room to list a whole side, with the spare entries that kernels write to.
    indices: Vec<u32>,
    sampler: Sampler,
    /// For questions only: flips go through the state.
    pub gains: G,
}

/// The best of the solutions that it has been shown.
#[derive(Default)]
pub struct BestSoFar {
    pub solution: Solution,
    pub value: Option<i64>,
}

impl BestSoFar {
    /// Says whether the solution is the best so far.
    #[inline]
    pub fn offer(&mut self, solution: &Solution, value: i64) -> bool {
        let is_best = self.value.is_none_or(|best| value > best);
        if is_best {
            self.solution.copy_from(solution);
            self.value = Some(value);
        }
        is_best
    }
}

impl<G: Gains> State<G> {
    /// The state with every variable at 0.
    pub fn new(gains: G, sizes: &Sides<usize>) -> Self {
        let indices = vec![0; sizes[Side::X].max(sizes[Side::Y]) + crate::kernels::WORD];
        let solution = Solution { sides: Sides::new(|side| Bits::zeros(sizes[side])) };
        Self {
            sampler: Sampler::new(indices.len()),
            gains,
            solution,
            value: 0,
            best: BestSoFar::default(),
            offspring: None,
            stars: Vec::new(),
            indices,
        }
    }
}

impl<G: Gains + ?Sized> State<G> {
    #[inline]
    pub fn remember(&mut self) {
        self.best.offer(&self.solution, self.value);
    }

    #[inline]
    pub fn value(&self) -> i64 {
        self.value
    }

    /// Adds to the work that the storage charges by itself.
    #[inline]
    pub fn charge(&mut self, picoseconds: u64) {
        *self.gains.work() += picoseconds;
    }

    #[inline]
    pub fn surcharges(&self) -> &Surcharges {
        self.gains.surcharges()
    }

    /// Moves the work clock on by what has been charged.
    #[inline]
    pub fn settle(&mut self, context: &mut Context) {
        context.charge(std::mem::take(self.gains.work()) / 1000);
    }

    pub fn solution(&self) -> &Solution {
        &self.solution
    }

    #[inline]
    pub fn len(&self, side: Side) -> usize {
        self.solution.sides[side].len()
    }

    #[inline]
    pub fn is_set(&self, side: Side, index: usize) -> bool {
        self.solution.sides[side].get(index)
    }

    #[inline]
    pub fn flip(&mut self, side: Side, index: usize) {
        self.indices[0] = index as u32;
        self.flip_listed(side, 1);
    }

    /// Flips distinct variables.
    pub fn flip_all(&mut self, side: Side, indices: &[u32]) {
        self.indices[..indices.len()].copy_from_slice(indices);
        self.flip_listed(side, indices.len());
    }

    /// `count` distinct random variables, or all of a side that has fewer.
    pub fn sample(&mut self, side: Side, count: usize, random: &mut Random) -> Vec<u32> {
        self.sampler.sample(self.len(side), count, random).map(|index| index as u32).collect()
    }

    /// Flips such a sample, of one variable or more.
    #[inline]
    pub fn flip_random(&mut self, side: Side, count: usize, random: &mut Random) {
        let len = self.len(side);
        self.charge(count.min(len) as u64 * (self.surcharges().line[side] + self.surcharges().visit / 2));
        let sample = self.sampler.sample(len, count, random);
        self.value += self.gains.flip_sample(side, sample, &mut self.indices, &mut self.solution.sides[side]);
    }

    /// Flips a random share of the side, and at least one variable.
    pub fn flip_share(&mut self, side: Side, share: f64, random: &mut Random) {
        self.charge(self.surcharges().solution);
        self.flip_random(side, (share * self.len(side) as f64).ceil() as usize, random);
    }

    /// One Metropolis sweep. A side's variables do not affect each other, so they are decided at once.
    pub fn sweep(&mut self, side: Side, temperature: f64, random: &mut Random) {
        let count = self.gains.excited(side, temperature, random, &mut self.indices);
        self.flip_listed(side, count);
    }

    /// One time step of simulated bifurcation for the side.
    pub fn oscillate(&mut self, side: Side, oscillators: &mut [Oscillators], step: TimeStep) {
        let count = self.gains.oscillate(side, oscillators, step, &mut self.indices);
        self.flip_listed(side, count);
    }

    /// Optimises y and x in turn until neither changes: the Alternating search of the 2013 paper.
    pub fn alternate(&mut self) {
        self.optimise(Side::Y);
        for side in Side::BOTH.into_iter().cycle() {
            let before = self.value;
            self.optimise(side);
            if self.value == before {
                break;
            }
        }
    }

    /// The first variable whose flip improves the objective once the other side is optimised.
    pub fn first_floating(&mut self, side: Side) -> Option<usize> {
        self.gains.first_floating(side, &mut self.indices)
    }

    /// One pass over the side, keeping each flip that improves once the other side is optimised.
    pub fn flip_float(&mut self, side: Side) {
        self.value += self.gains.flip_float(side, &mut self.indices, &mut self.solution.sides);
    }

    /// Makes every variable 0.
    pub fn clear(&mut self) {
        self.move_to(&Solution { sides: Sides::new(|side| Bits::zeros(self.len(side))) });
    }

    /// Makes the side optimal for the other. A variable whose gain is 0 keeps its value.
    #[inline]
    pub fn optimise(&mut self, side: Side) {
        self.value += self.gains.optimise(side, &mut self.indices, &mut self.solution.sides[side]);
    }

    /// Makes each variable 1 with probability one half.
    pub fn randomise(&mut self, random: &mut Random) {
        for side in Side::BOTH {
            let mut count = 0;
            for start in (0..self.len(side)).step_by(64) {
                for bit in ones(random.bits() & low_bits(self.len(side) - start)) {
                    self.indices[count] = (start + bit) as u32;
                    count += 1;
                }
            }
            self.flip_listed(side, count);
        }
    }

    pub fn move_to(&mut self, target: &Solution) {
        self.charge(2 * self.surcharges().solution);
        for side in Side::BOTH {
            let differences = self.solution.sides[side].differences(&target.sides[side]);
            let count = self.indices.iter_mut().zip(differences).map(|(slot, index)| *slot = index as u32).count();
            self.charge(count as u64 * self.surcharges().visit);
            self.flip_listed(side, count);
        }
    }

    fn flip_listed(&mut self, side: Side, count: usize) {
        if count == 0 {
            return;
        }
        self.value += self.gains.flip(side, &self.indices[..count], &mut self.solution.sides[side]);
    }
}
