//! Gains for a dense matrix, with weights of type `W` and sums of type `S`.

mod floating;

use super::cost::{DenseCosts, Surcharges};
use super::extremes::NearerExtreme;
use super::vectors::Vectors;
use super::{Gains, Sample};
use crate::bbqp::Instance;
use crate::bbqp::weights::{DenseLines, Weights};
use crate::engine::{CostModel, Random};
use crate::kernels::bits::Bits;
use crate::kernels::scans::Bans;
use crate::kernels::sweeps::{Oscillators, TimeStep};
use crate::kernels::{Aligned, GRAIN, Kernels, Lane, Lines, Term, Undecided, WORD};
use crate::sides::{Side, Sides};

pub struct Dense<'a, W, S> {
    tables: &'a Sides<DenseLines<W>>,
    /// The tables' weights and strides, closer to hand.
    lines: Sides<(&'a [W], usize)>,
    linear: &'a Sides<Vec<i64>>,
    batch: usize,
    kernels: Kernels<W, S>,
    vectors: Sides<Vectors<W, S>>,
    /// The wrapping sum of each side's positive gains, if it is known.
    positive_totals: Sides<Option<S>>,
    /// Minus each variable's largest weight: one flip opposite cannot turn a variable whose flip gain is this low.
    out_of_reach: Sides<Aligned<S>>,
    /// How many lines the latest scan read.
    last_within_reach: usize,
    /// The floating flips since the other side was last optimised.
    run: Vec<u32>,
    changes: Vec<(usize, u64)>,
    terms: Vec<Term<W>>,
    costs: DenseCosts,
    work: u64,
}

impl<'a, W: Lane, S: Lane> Dense<'a, W, S> {
    /// `S` must hold the instance's largest gain, and be at least as wide as `W`.
    pub fn new(instance: &'a Instance, weights: &'a Weights<W>, model: CostModel) -> Self {
        let (longest, tables) = (instance.rows().max(instance.columns()), &weights.tables);
        Self {
            tables,
            lines: Sides::new(|side| (&*tables[side].weights, tables[side].stride)),
            linear: &instance.linear,
            batch: weights.batch,
            kernels: Kernels::new(instance.simd()),
            vectors: Sides::new(|side| Vectors::new(&instance.linear[side], instance.simd())),
            positive_totals: Sides::default(),
            out_of_reach: Sides::new(|side| Aligned::of(tables[side].reach.iter().map(|reach| S::wrap(-reach.wide())))),
            last_within_reach: 0,
            run: Vec::new(),
            changes: vec![(0, 0); longest / WORD + 2],
            terms: vec![Term::default(); longest],
            costs: DenseCosts::new::<W, S>(instance.rows(), instance.columns(), weights.batch, model),
            work: 0,
        }
    }

    #[inline(always)]
    fn flip_each(&mut self, side: Side, indices: impl Iterator<Item = usize>, values: &mut Bits) -> i64 {
        let (own, stride, words) = (&mut self.vectors[side], self.lines[side].1, values.words_mut());
        let (gains, masks) = (&own.gains[..own.len], &mut own.masks[..own.len]);
        let (mut added, all, mut terms) = (0, self.terms.len(), self.terms.iter_mut());
        for index in indices {
            let (mask, term) = (masks[index], terms.next().expect("the variables are distinct"));
            masks[index] = !mask;
            words[index / WORD] ^= 1 << (index % WORD);
            added += gains[index].wide().negate_if(mask.wide());
            (term.offset, term.mask) = (index * stride, mask);
        }
        let count = all - terms.len();
        self.add_terms(side, count, values);
        added
    }

    /// Adds the first `count` terms, which are the flips that gave this side its `values`, to the gains opposite.
    #[inline(always)]
    fn add_terms(&mut self, side: Side, mut count: usize, values: &Bits) {
        if count > NearerExtreme::FEWEST_FLIPS && self.costs.model != CostModel::First {
            count = self.start_from_extreme(side, count, values);
        }
        let other = &mut self.vectors[side.other()];
        let lines = Lines { weights: self.lines[side].0, terms: &self.terms[..count], batch: self.batch };
        self.kernels.add_lines(&mut other.gains[..other.len.next_multiple_of(GRAIN)], &lines);
        self.positive_totals[side.other()] = None;
        self.work += self.costs.flip(side, count);
    }

    /// Replaces the terms and the gains opposite if that leaves fewer lines to add. Returns how many there are.
    #[inline(never)]
    fn start_from_extreme(&mut self, side: Side, count: usize, values: &Bits) -> usize {
        let Some(extreme) = NearerExtreme::of(values.words(), values.len(), count) else { return count };
        let (linear, sums) = (&self.linear[side.other()], &self.tables[side.other()].sums);
        for (position, gain) in self.vectors[side.other()].gains[..linear.len()].iter_mut().enumerate() {
            *gain = S::wrap(linear[position].plus(sums[position][0].plus(sums[position][1]) & extreme.mask));
        }
        self.work += self.costs.flip(side, 10);
        let (stride, mask) = (self.lines[side].1, W::wrap(extreme.mask));
        extreme
            .flips(|position, index| (self.terms[position].offset, self.terms[position].mask) = (index * stride, mask))
    }
}

impl<W: Lane, S: Lane> Gains for Dense<'_, W, S> {
    #[inline]
    fn gain(&self, side: Side, index: usize) -> i64 {
        self.vectors[side].gains[index].wide()
    }

    #[inline]
    fn weight(&self, row: usize, column: usize) -> i64 {
        let (weights, stride) = self.lines[Side::X];
        weights[row * stride + column].wide()
    }

    fn flip(&mut self, side: Side, indices: &[u32], values: &mut Bits) -> i64 {
        let &[index] = indices else {
            return self.flip_each(side, indices.iter().map(|&index| index as usize), values);
        };
        let ((own, other), (weights, stride), index) = (self.vectors.both_mut(side), self.lines[side], index as usize);
        let mask = own.masks[index];
        own.masks[index] = !mask;
        values.toggle(index);
        self.kernels.add_line(&mut other.gains[..other.len.next_multiple_of(GRAIN)], &weights[index * stride..], mask);
        self.positive_totals[side.other()] = None;
        self.work += self.costs.flip(side, 1) + self.costs.alone[side];
        own.gains[index].wide().negate_if(mask.wide())
    }

    #[inline(always)]
    fn flip_sample(&mut self, side: Side, sample: Sample<'_>, _: &mut [u32], values: &mut Bits) -> i64 {
        self.flip_each(side, sample, values)
    }

    #[inline(always)]
    fn optimise(&mut self, side: Side, _: &mut [u32], values: &mut Bits) -> i64 {
        let own = &mut self.vectors[side];
        let (count, added) = self.kernels.optimise(&mut Undecided {
            len: own.len,
            gains: &own.gains,
            masks: &mut own.masks,
            words: values.words_mut(),
            stride: self.lines[side].1,
            changes: &mut self.changes,
            terms: &mut self.terms,
        });
        self.work += self.costs.select(side, count);
        if count > 0 {
            self.add_terms(side, count, values);
        }
        added
    }

    fn first_floating(&mut self, side: Side, room: &mut [u32]) -> Option<usize> {
        self.scan(side, 0, room)
    }

    fn flip_float(&mut self, side: Side, room: &mut [u32], values: &mut Sides<Bits>) -> i64 {
        self.flip_each_floating(side, room, values)
    }

    #[inline]
    fn floating_gain(&mut self, side: Side, index: usize) -> i64 {
        self.try_floating(side, index).0
    }

    fn slack(&mut self, side: Side) -> i64 {
        self.work += self.costs.select(side, 0);
        self.vectors[side].slack()
    }

    fn excited(&mut self, side: Side, temperature: f64, random: &mut Random, indices: &mut [u32]) -> usize {
        let count = self.vectors[side].excited(&self.kernels, S::default(), temperature, random, indices);
        self.work += self.costs.sweep(side, count);
        count
    }

    fn oscillate(&mut self, side: Side, oscillators: &mut [Oscillators], step: TimeStep, indices: &mut [u32]) -> usize {
        let count = self.vectors[side].oscillate(S::default(), oscillators, step, indices);
        self.work += self.costs.oscillation[side] + count as u64 * self.costs.surcharges.line[side];
        count
    }

    fn best_flip(&mut self, side: Side, bans: &Bans<'_>, random: &mut Random) -> Option<(usize, i64)> {
        self.work += self.costs.best_flip[side];
        self.vectors[side].best_flip(S::default(), bans, random)
    }

    #[inline]
    fn surcharges(&self) -> &Surcharges {
        &self.costs.surcharges
    }

    #[inline]
    fn work(&mut self) -> &mut u64 {
        &mut self.work
    }
}
