//! The gain of a floating flip under penalised storage.
//!
//! It is the variable's own sum, plus what its conflicts do opposite, plus what the unsettled variables gain by turning.

use std::hint::select_unpredictable;

use super::tally::{Sums, Survey, Tally};
use crate::kernels::bits::ones;
use crate::kernels::counters::{Chunk, shared};
use crate::kernels::{Lane, WORD};

/// What the flips of one side are judged by, until something flips.
pub struct Trials<'t, 'a, W> {
    own: &'t Tally<'a, W>,
    own_sums: Sums<'t, W>,
    opposite: &'t Tally<'a, W>,
    survey: &'t Survey,
    /// The most that the unsettled variables can add or take away.
    doubt: i64,
}

impl<'t, 'a, W: Lane> Trials<'t, 'a, W> {
    /// The survey is of the opposite side. No weight is beyond `largest`.
    #[inline(always)]
    pub fn new(own: &'t Tally<'a, W>, opposite: &'t Tally<'a, W>, survey: &'t Survey, largest: i64) -> Self {
        Self { own, own_sums: own.sums(), opposite, survey, doubt: survey.unsettled_count * largest }
    }

    /// The variables opposite that a conflict with this one matters to: it would bar them, or is all that does.
    #[inline(always)]
    fn affected(&self, mask: i64) -> &'t [Chunk] {
        select_unpredictable(mask == 0, &self.survey.hopeful[..], &self.opposite.tallies.conflicts.one[..])
    }

    /// A quick upper bound on the gain.
    #[inline(always)]
    pub fn bound(&self, index: usize) -> i64 {
        let mask = self.own.mask(index);
        let affected = shared(self.opposite.conflicts.chunks_of(index), self.affected(mask));
        let barred = (affected - self.survey.unsettled_count).max(0) * self.survey.least_gain;
        let freed = affected * i64::from(i32::MAX);
        self.own_sums.get(index).negate_if(mask) + self.doubt + select_unpredictable(mask == 0, -barred, freed)
    }

    /// With a `floor`, it may be only a bound that is on the same side of it.
    #[inline(always)]
    pub fn gain(&self, index: usize, floor: Option<i64>, work: &mut u64) -> i64 {
        let (mask, doubt, sums, costs) = (self.own.mask(index), self.doubt, self.opposite.sums(), &self.opposite.costs);
        let (conflicts, mut total) =
            (self.opposite.conflicts.chunks_of(index), self.own_sums.get(index).negate_if(mask));
        let affected = &self.affected(mask)[..conflicts.len()];
        // New conflicts only take away.
        let hopeless = floor.filter(|_| mask == 0).map_or(i64::MIN, |floor| floor.saturating_sub(doubt));
        *work += costs.trial;
        for (group, conflicts) in conflicts.as_flattened().chunks(WORD).enumerate() {
            let affected = &affected.as_flattened()[group * WORD..][..conflicts.len()];
            let words = (0..conflicts.len())
                .rev()
                .fold(0, |words, word| 2 * words + u64::from(conflicts[word] & affected[word] != 0));
            for word in ones(words) {
                for bit in ones(conflicts[word] & affected[word]) {
                    total -= sums.get((group * WORD + word) * WORD + bit).max(0).negate_if(mask);
                    *work += costs.visit;
                    if total <= hopeless {
                        return total + doubt;
                    }
                }
            }
        }
        match floor {
            _ if doubt == 0 => total,
            Some(floor) if total + doubt <= floor => total + doubt,
            Some(floor) if total - doubt > floor => total - doubt,
            _ => {
                *work += costs.visit * self.survey.unsettled_count as u64;
                total + self.turning(index, mask)
            }
        }
    }

    #[inline(always)]
    fn turning(&self, index: usize, sign: i64) -> i64 {
        let (tally, sums, mut total) = (self.opposite, self.opposite.sums(), 0);
        let (weights, free) =
            (&tally.weights[index * tally.stride..][..tally.len], tally.tallies.conflicts.zero.as_flattened());
        for (word, conflicts) in tally.conflicts.line(index).iter().enumerate() {
            let (unsettled, values) =
                (self.survey.unsettled.as_flattened()[word] & !conflicts, tally.values.as_flattened()[word]);
            let step = |bit: usize| weights[word * WORD + bit].wide().negate_if(sign);
            for bit in ones(unsettled & free[word]) {
                let (gain, step) = (sums.get(word * WORD + bit), step(bit));
                total += (gain + step).max(0) - gain.max(0) - (step & -((values >> bit & 1) as i64));
            }
            // These are ones with a conflict, which turn whatever the flip does.
            total -= ones(unsettled & !free[word]).map(step).sum::<i64>();
        }
        total
    }
}
