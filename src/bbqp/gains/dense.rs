//! Gains for a dense matrix, with weights of type `W` and sums of type `S`.

use super::Gains;
use super::cost::{DenseCosts, Surcharges};
use super::vectors::Vectors;
use crate::bbqp::Instance;
use crate::bbqp::weights::Weights;
use crate::engine::Random;
use crate::kernels::scans::Bans;
use crate::kernels::{Aligned, GRAIN, Kernels, Lane, Lines, Term, WORD};
use crate::sides::{Side, Sides};

pub struct Dense<'a, W, S> {
    tables: Sides<TableView<'a, W>>,
    linear: &'a Sides<Vec<i64>>,
    batch: usize,
    kernels: Kernels<W, S>,
    vectors: Sides<Vectors<W, S>>,
    /// Minus each variable's largest weight: one flip opposite cannot turn a variable whose flip gain is this low.
    out_of_reach: Sides<Aligned<S>>,
    selected: Vec<u32>,
    terms: Vec<Term<W>>,
    /// How many lines the latest scan read.
    last_within_reach: usize,
    costs: DenseCosts,
    work: u64,
}

#[derive(Clone, Copy)]
struct TableView<'a, W> {
    weights: &'a [W],
    stride: usize,
}

impl<'a, W: Lane, S: Lane> Dense<'a, W, S> {
    /// `S` must hold the instance's largest gain, and be at least as wide as `W`.
    pub fn new(instance: &'a Instance, weights: &'a Weights<W>) -> Self {
        let vectors = Sides::new(|side| Vectors::new(&instance.linear[side], instance.simd()));
        let out_of_reach =
            Sides::new(|side| Aligned::of(weights.tables[side].reach.iter().map(|reach| S::wrap(-reach.wide()))));
        let longest = instance.rows().max(instance.columns());
        Self {
            tables: Sides::new(|side| TableView {
                weights: &weights.tables[side].weights,
                stride: weights.tables[side].stride,
            }),
            linear: &instance.linear,
            last_within_reach: 0,
            costs: DenseCosts::new::<W, S>(instance.rows(), instance.columns(), weights.batch),
            work: 0,
            batch: weights.batch,
            kernels: Kernels::new(instance.simd()),
            vectors,
            out_of_reach,
            selected: vec![0; longest + WORD],
            terms: vec![Term::default(); longest],
        }
    }

    /// Reads only the lines of those opposite variables that a single flip could turn.
    fn scan_floating(&mut self, side: Side, from: usize) -> Option<usize> {
        if from >= self.vectors[side].len {
            return None;
        }
        let table = self.tables[side.other()];
        let opposite = &self.vectors[side.other()];
        let variables = opposite.variables();
        let count = self.kernels.select(&variables, Some(&self.out_of_reach[side.other()]), &mut self.selected);
        self.last_within_reach = count;
        let terms = &mut self.terms[..count];
        // What optimising the opposite side would add with no flip at all.
        let mut slack = 0;
        for (term, &index) in terms.iter_mut().zip(&self.selected) {
            let index = index as usize;
            let mask = variables.masks[index];
            let flip_gain = variables.gains[index].wide().negate_if(mask.wide());
            slack += flip_gain.max(0);
            *term = Term { offset: index * table.stride, mask, margin: W::wrap(-flip_gain.min(W::MAX)) };
        }
        // The kernel's totals are at least -S::MAX, so any lower floor is as good as this one.
        let floor = S::wrap((-slack).max(-S::MAX - 1));
        let lines = Lines { weights: table.weights, terms, batch: self.batch };
        let found = self.kernels.first_floating(&self.vectors[side].variables(), &lines, from, floor);
        let words = found.unwrap_or(self.vectors[side].len - 1) / WORD + 1 - from / WORD;
        self.work += self.costs.select(side.other(), count) + self.costs.scan(count, words);
        found
    }
}

impl<W: Lane, S: Lane> Gains for Dense<'_, W, S> {
    #[inline]
    fn gain(&self, side: Side, index: usize) -> i64 {
        self.vectors[side].gains[index].wide()
    }

    #[inline]
    fn weight(&self, row: usize, column: usize) -> i64 {
        let table = &self.tables[Side::X];
        table.weights[row * table.stride + column].wide()
    }

    #[inline]
    fn flip(&mut self, side: Side, indices: &[u32]) -> i64 {
        let table = self.tables[side];
        let own = &mut self.vectors[side];
        let (gains, masks) = (&*own.gains, &mut *own.masks);
        let terms = &mut self.terms[..indices.len()];
        let mut added = 0;
        for (position, term) in terms.iter_mut().enumerate() {
            let index = indices[position] as usize;
            let mask = masks[index];
            masks[index] = !mask;
            added += gains[index].wide().negate_if(mask.wide());
            (term.offset, term.mask) = (index * table.stride, mask);
        }
        let other = &mut self.vectors[side.other()];
        let lines = Lines { weights: table.weights, terms, batch: self.batch };
        self.kernels.add_lines(&mut other.gains[..other.len.next_multiple_of(GRAIN)], &lines);
        self.work += self.costs.flip(side, indices.len());
        added
    }

    #[inline]
    fn improving(&mut self, side: Side, indices: &mut [u32]) -> usize {
        let count = self.kernels.select(&self.vectors[side].variables(), None, indices);
        self.work += self.costs.select(side, count);
        count
    }

    fn first_floating(&mut self, side: Side) -> Option<usize> {
        self.scan_floating(side, 0)
    }

    /// Improvements come in runs, so variables are tried singly until that has cost about as much as starting a scan.
    fn next_floating(&mut self, side: Side, from: usize) -> Option<usize> {
        let end = self.vectors[side].len.min(from + self.last_within_reach * WORD / self.vectors[side.other()].len);
        (from..end).find(|&index| self.floating_gain(side, index) > 0).or_else(|| self.scan_floating(side, end))
    }

    #[inline]
    fn floating_gain(&mut self, side: Side, index: usize) -> i64 {
        let (mask, table) = (self.vectors[side].masks[index], self.tables[side]);
        let line = &table.weights[index * table.stride..][..table.stride];
        let change = self.kernels.floating_change(&self.vectors[side.other()].gains[..table.stride], line, mask);
        self.work += self.costs.try_floating(side);
        // The change alone may wrap; with the linear term it is within the range of a gain.
        S::wrap(self.linear[side][index]).negate_if(mask.cast()).plus(change).wide()
    }

    fn slack(&mut self, side: Side) -> i64 {
        self.work += self.costs.select(side, 0);
        self.vectors[side].slack()
    }

    fn excited(&mut self, side: Side, temperature: f64, random: &mut Random, indices: &mut [u32]) -> usize {
        let count = self.vectors[side].excited(&self.kernels, S::default(), temperature, random, indices);
        self.work += 2 * self.costs.select(side, count / 2) + count as u64 * self.costs.surcharges.line[side];
        count
    }

    fn best_flip(&mut self, side: Side, bans: &Bans<'_>, random: &mut Random) -> Option<(usize, i64)> {
        self.work += 2 * self.costs.select(side, 20);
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
