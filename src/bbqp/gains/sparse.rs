//! Gains for a sparse matrix: a step costs what it touches.
//!
//! A gain is a stored part, from the entries, plus a shift that a whole side shares: the background
//! times the number of ones opposite.

use super::cost::{SparseCosts, Surcharges};
use super::vectors::Vectors;
use super::{Gains, flip_each_found};
use crate::bbqp::Instance;
use crate::bbqp::weights::SparseMatrix;
use crate::engine::{CostModel, Random};
use crate::kernels::bits::Bits;
use crate::kernels::scans::Bans;
use crate::kernels::sweeps::{Oscillators, TimeStep};
use crate::kernels::{Kernels, Lane};
use crate::sides::{Side, Sides};

pub struct Sparse<'a> {
    matrix: &'a SparseMatrix,
    linear: &'a Sides<Vec<i64>>,
    vectors: Sides<Vectors<i8, i64>>,
    shifts: Sides<i64>,
    /// Every variable whose flip improves. With a background, also every one that a change of shift could make so.
    watched: Sides<WorkList>,
    /// What the shift alone adds to the side's optimum when a variable opposite becomes 1, and when one becomes 0.
    drifts: Sides<Option<[i64; 2]>>,
    kernels: Kernels<i8, i64>,
    costs: SparseCosts,
    work: u64,
}

struct WorkList {
    /// With a spare slot, so that adding needs no branch.
    members: Vec<u32>,
    count: usize,
    is_member: Vec<bool>,
    /// Changes have gone unrecorded, so every variable must be looked at.
    is_stale: bool,
}

impl WorkList {
    fn of_all(len: usize) -> Self {
        Self { members: vec![0; len + 1], count: 0, is_member: vec![false; len], is_stale: true }
    }

    #[cold]
    fn refill(&mut self) {
        self.members.iter_mut().zip(0..).for_each(|(member, index)| *member = index);
        (self.count, self.is_stale) = (self.is_member.len(), false);
    }

    #[inline]
    fn add(&mut self, index: u32) {
        self.members[self.count] = index;
        self.count += usize::from(!std::mem::replace(&mut self.is_member[index as usize], true));
    }
}

impl<'a> Sparse<'a> {
    pub fn new(instance: &'a Instance, matrix: &'a SparseMatrix, model: CostModel) -> Self {
        Self {
            matrix,
            linear: &instance.linear,
            vectors: Sides::new(|side| Vectors::new(&instance.linear[side], instance.simd())),
            shifts: Sides::default(),
            watched: Sides::new(|side| WorkList::of_all(instance.len(side))),
            drifts: Sides::default(),
            kernels: Kernels::new(instance.simd()),
            costs: SparseCosts::new(matrix.entries(), instance.rows() + instance.columns(), model),
            work: 0,
        }
    }

    /// Shows `visit` each watched variable with its stored gain and its flip gain, and drops those that need no watching.
    #[inline]
    fn review(&mut self, side: Side, mut visit: impl FnMut(u32, i64, i64)) {
        let (list, shift, has_background) = (&mut self.watched[side], self.shifts[side], self.matrix.background != 0);
        let (gains, masks) = (&*self.vectors[side].gains, &*self.vectors[side].masks);
        if list.is_stale {
            list.refill();
        }
        self.work += self.costs.entry * (10 + 2 * list.count as u64);
        for position in 0..std::mem::take(&mut list.count) {
            let index = list.members[position];
            let (stored, mask) = (gains[index as usize], masks[index as usize]);
            let flip_gain = (stored + shift).negate_if(mask.into());
            visit(index, stored, flip_gain);
            let stays = if has_background { (stored > 0) | (mask != 0) } else { flip_gain > 0 };
            (list.members[list.count], list.is_member[index as usize]) = (index, stays);
            list.count += usize::from(stays);
        }
    }

    fn flip_batch<const WATCHES: bool>(&mut self, side: Side, indices: &[u32]) -> i64 {
        let ((own, opposite), (own_list, opposite_list)) = (self.vectors.both_mut(side), self.watched.both_mut(side));
        let (own_gains, masks, gains) = (&*own.gains, &mut *own.masks, &mut *opposite.gains);
        let (mut added, mut touched, mut more_ones) = (0, 0, 0);
        for &index in indices {
            let mask = i64::from(masks[index as usize]);
            masks[index as usize] = !mask as i8;
            added += (own_gains[index as usize] + self.shifts[side]).negate_if(mask);
            more_ones += 1.negate_if(mask);
            if WATCHES {
                own_list.add(index);
            }
            let (positions, excesses) = self.matrix.lists[side].line(index as usize);
            for (&position, excess) in positions.iter().zip(excesses) {
                gains[position as usize] += excess.negate_if(mask);
                if WATCHES {
                    opposite_list.add(position);
                }
            }
            touched += positions.len() as u64;
        }
        self.shifts[side.other()] += more_ones * self.matrix.background;
        self.drifts[side.other()] = None;
        self.work += self.costs.batch
            + self.costs.variable * indices.len() as u64
            + self.costs.entry * touched / if WATCHES { 1 } else { 2 };
        added
    }

    fn drift(&mut self, side: Side) -> [i64; 2] {
        let (shift, background) = (self.shifts[side], self.matrix.background);
        if background == 0 {
            return [0; 2];
        }
        let drift = self.drifts[side].unwrap_or_else(|| {
            let mut drift = [0; 2];
            self.review(side, |_, stored, _| {
                drift[0] += (stored + shift + background).max(0) - (stored + shift).max(0);
                drift[1] += (stored + (shift - background).min(0)).max(0) - (stored + shift).max(0);
            });
            drift
        });
        *self.drifts[side].insert(drift)
    }
}

impl Gains for Sparse<'_> {
    #[inline]
    fn gain(&self, side: Side, index: usize) -> i64 {
        self.vectors[side].gains[index] + self.shifts[side]
    }

    fn weight(&self, row: usize, column: usize) -> i64 {
        self.matrix.weight(row, column)
    }

    fn flip(&mut self, side: Side, indices: &[u32], values: &mut Bits) -> i64 {
        indices.iter().for_each(|&index| values.toggle(index as usize));
        // For a batch this large, as in a sweep, one later scan is cheaper than keeping the work lists.
        if 32 * indices.len() > self.vectors[side].len.max(self.vectors[side.other()].len) {
            self.watched.0.iter_mut().for_each(|list| list.is_stale = true);
            self.flip_batch::<false>(side, indices)
        } else {
            self.flip_batch::<true>(side, indices)
        }
    }

    fn optimise(&mut self, side: Side, room: &mut [u32], values: &mut Bits) -> i64 {
        let mut count = 0;
        self.review(side, |index, _, flip_gain| {
            room[count] = index;
            count += usize::from(flip_gain > 0);
        });
        if count == 0 { 0 } else { self.flip(side, &room[..count], values) }
    }

    fn first_floating(&mut self, side: Side, _: &mut [u32]) -> Option<usize> {
        let slack = self.slack(side.other());
        (0..self.vectors[side].len).find(|&index| slack + self.floating_gain(side, index) > 0)
    }

    fn flip_float(&mut self, side: Side, room: &mut [u32], values: &mut Sides<Bits>) -> i64 {
        flip_each_found(self, side, room, values, |gains, from| {
            (from..gains.vectors[side].len).find(|&index| gains.floating_gain(side, index) > 0)
        })
    }

    #[inline]
    fn floating_gain(&mut self, side: Side, index: usize) -> i64 {
        let mask = i64::from(self.vectors[side].masks[index]);
        let mut total = self.linear[side][index].negate_if(mask) + self.drift(side.other())[usize::from(mask != 0)];
        let shift = self.shifts[side.other()] + self.matrix.background.negate_if(mask);
        let (gains, (positions, excesses)) = (&*self.vectors[side.other()].gains, self.matrix.lists[side].line(index));
        for (&position, excess) in positions.iter().zip(excesses) {
            let gain = gains[position as usize] + shift;
            total += (gain + excess.negate_if(mask)).max(0) - gain.max(0);
        }
        self.work += self.costs.trial + self.costs.entry * positions.len() as u64 / 2;
        total
    }

    fn slack(&mut self, side: Side) -> i64 {
        let mut total = 0;
        self.review(side, |_, _, flip_gain| total += flip_gain.max(0));
        total
    }

    fn excited(&mut self, side: Side, temperature: f64, random: &mut Random, indices: &mut [u32]) -> usize {
        self.work += self.costs.sweep * (64 + self.vectors[side].len as u64);
        self.vectors[side].excited(&self.kernels, self.shifts[side], temperature, random, indices)
    }

    fn oscillate(&mut self, side: Side, oscillators: &mut [Oscillators], step: TimeStep, indices: &mut [u32]) -> usize {
        self.work += self.costs.oscillation * (64 + self.vectors[side].len as u64);
        self.vectors[side].oscillate(self.shifts[side], oscillators, step, indices)
    }

    fn best_flip(&mut self, side: Side, bans: &Bans<'_>, random: &mut Random) -> Option<(usize, i64)> {
        self.work += self.costs.best_flip * (64 + self.vectors[side].len as u64);
        self.vectors[side].best_flip(self.shifts[side], bans, random)
    }

    /// Against a negative background, a variable without an entry in the solution can only break it up.
    fn promising(&mut self, side: Side) -> Option<Vec<u32>> {
        (self.shifts[side] < 0).then(|| {
            self.review(side, |_, _, _| ());
            self.watched[side].members[..self.watched[side].count].to_vec()
        })
    }

    fn surcharges(&self) -> &Surcharges {
        &self.costs.surcharges
    }

    fn work(&mut self) -> &mut u64 {
        &mut self.work
    }
}
