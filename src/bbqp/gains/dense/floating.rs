//! Floating flips under dense storage: tried singly, or many at once by a scan.

use super::Dense;
use crate::bbqp::gains::Gains;
use crate::engine::CostModel;
use crate::kernels::bits::Bits;
use crate::kernels::{Lane, Lines, Term, WORD};
use crate::sides::{Side, Sides};

impl<W: Lane, S: Lane> Dense<'_, W, S> {
    /// The floating gain, and the sum of the positive gains opposite after the flip.
    #[inline]
    pub(super) fn try_floating(&mut self, side: Side, index: usize) -> (i64, S) {
        let (mask, (weights, stride), kernels) = (self.vectors[side].masks[index], self.lines[side], &self.kernels);
        let gains = &self.vectors[side.other()].gains[..stride];
        let before =
            *self.positive_totals[side.other()].get_or_insert_with(|| kernels.positive_total(gains, None, mask));
        let after = kernels.positive_total(gains, Some(&weights[index * stride..]), mask);
        self.work += self.costs.trial[side];
        // The totals may wrap; their difference with the linear term is within the range of a gain.
        (S::wrap(self.linear[side][index]).negate_if(mask.cast()).plus(after.minus(before)).wide(), after)
    }

    /// Improvements come in runs, so variables are tried singly until that has cost about as much as starting a scan.
    /// Only a scan needs the other side to be optimal.
    pub(super) fn flip_each_floating(&mut self, side: Side, room: &mut [u32], values: &mut Sides<Bits>) -> i64 {
        let (len, is_eager) = (self.vectors[side].len, self.costs.model == CostModel::First);
        let (mut found, mut total, mut added) = (self.scan(side, 0, room), None, 0);
        while let Some(index) = found {
            added += self.flip(side, &[index as u32], &mut values[side]);
            self.positive_totals[side.other()] = total;
            self.run.push(index as u32);
            if is_eager {
                added += self.respond(side, room, values);
            }
            let words = self.costs.model.pick(1, 5);
            let end = len.min(index + 1 + self.last_within_reach * words * WORD / self.vectors[side.other()].len);
            let mut trials = (index + 1..end).map(|index| (index, self.try_floating(side, index)));
            (found, total) = trials.find(|(_, trial)| trial.0 > 0).map(|(index, trial)| (index, trial.1)).unzip();
            if found.is_none() {
                added += if is_eager { 0 } else { self.respond(side, room, values) };
                found = self.scan(side, end, room);
            }
        }
        added
    }

    /// Optimises the other side as if that had been done after each flip of the run.
    fn respond(&mut self, side: Side, room: &mut [u32], values: &mut Sides<Bits>) -> i64 {
        let added = self.optimise(side.other(), room, &mut values[side.other()]);
        let (own, other, (weights, stride)) = (&self.vectors[side], &self.vectors[side.other()], self.lines[side]);
        let (run, gains, mut count) = (&self.run[1..], &other.gains[..other.len], 0);
        if !run.is_empty() && gains.contains(&S::default()) {
            // A variable whose gain has come to zero has the value that its last other gain gave it.
            for position in (0..gains.len()).filter(|&position| gains[position] == S::default()) {
                let undone =
                    |&index: &u32| weights[index as usize * stride + position].negate_if(own.masks[index as usize]);
                let last = run.iter().rev().map(undone).find(|&gain| gain != W::default());
                room[count] = position as u32;
                count +=
                    usize::from(last.is_some_and(|gain| (gain > W::default()) != values[side.other()].get(position)));
            }
        }
        self.run.clear();
        if count > 0 {
            self.flip(side.other(), &room[..count], &mut values[side.other()]);
        }
        added
    }

    /// The first variable from `from` on whose flip improves once the other side is optimised. It reads only the lines
    /// of those opposite variables that a single flip could turn.
    pub(super) fn scan(&mut self, side: Side, from: usize, room: &mut [u32]) -> Option<usize> {
        if from >= self.vectors[side].len {
            return None;
        }
        let ((weights, stride), variables) = (self.lines[side.other()], self.vectors[side.other()].variables());
        let count = self.kernels.select(&variables, &self.out_of_reach[side.other()], room);
        self.last_within_reach = count;
        let terms = &mut self.terms[..count];
        // What optimising the opposite side would add with no flip at all.
        let mut slack = 0;
        for (term, &index) in terms.iter_mut().zip(&*room) {
            let index = index as usize;
            let mask = variables.masks[index];
            let flip_gain = variables.gains[index].wide().negate_if(mask.wide());
            slack += flip_gain.max(0);
            *term = Term { offset: index * stride, mask, margin: W::wrap(-flip_gain.min(W::MAX)) };
        }
        // The kernel's totals are at least -S::MAX, so any lower floor is as good as this one.
        let floor = S::wrap((-slack).max(-S::MAX - 1));
        let lines = Lines { weights, terms, batch: self.batch };
        let found = self.kernels.first_floating(&self.vectors[side].variables(), &lines, from, floor);
        let words = found.unwrap_or(self.vectors[side].len - 1) / WORD + 1 - from / WORD;
        self.work += self.costs.select(side.other(), count) + self.costs.scan(count, words);
        found
    }
}
