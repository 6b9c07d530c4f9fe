//! Gains for a [`PenalisedMatrix`] with weights of type `W`.
//!
//! A flip turns few variables opposite, and bit operations find them. So a floating flip is judged without reading its weights.

mod floating;
mod tally;

use super::cost::Surcharges;
use super::{Gains, flip_each_found};
use crate::bbqp::Instance;
use crate::bbqp::weights::{PenalisedMatrix, Weights};
use crate::engine::{Random, noise};
use crate::kernels::bits::{Bits, low_bits, ones, positions};
use crate::kernels::counters::{CHUNK, Chunk, each, shared};
use crate::kernels::scans::Bans;
use crate::kernels::sweeps::{Oscillators, TimeStep};
use crate::kernels::{Lane, Level, WORD};
use crate::sides::{Side, Sides};
use floating::Trials;
use tally::{Survey, Tally};

pub struct Penalised<'a, W> {
    matrix: &'a PenalisedMatrix,
    tallies: Sides<Tally<'a, W>>,
    surveys: Sides<Survey>,
    /// How many penalised cells the solution includes.
    conflicts: i64,
    flips: Vec<Chunk>,
    /// Even the scalar loops gain from its bit instructions.
    level: Level,
    work: u64,
}

impl<'a, W: Lane> Penalised<'a, W> {
    pub fn new(instance: &'a Instance, matrix: &'a PenalisedMatrix, weights: &'a Weights<W>) -> Self {
        let chunks = |len: usize| vec![Chunk::default(); len.div_ceil(CHUNK)];
        let survey = |len| Survey { hopeful: chunks(len), unsettled: chunks(len), ..Survey::default() };
        Self {
            matrix,
            tallies: Sides::new(|side| Tally::new(matrix, weights, side, instance.simd())),
            surveys: Sides::new(|side| survey(instance.len(side))),
            conflicts: 0,
            flips: chunks(instance.rows().max(instance.columns())),
            level: Level::new(instance.simd()),
            work: 0,
        }
    }

    #[inline(always)]
    fn survey(&mut self, side: Side) {
        if !self.surveys[side].is_current {
            self.tallies[side].survey(&mut self.surveys[side], &mut self.work);
        }
    }

    #[inline(always)]
    fn flip_listed(&mut self, side: Side, indices: &[u32], values: &mut Bits) -> i64 {
        let ((own, opposite), mut added, mut conflicts) = (self.tallies.both_mut(side), 0, 0);
        if indices.len() > 16 {
            own.catch_up(&mut self.work);
        }
        for (position, &index) in indices.iter().enumerate() {
            let (index, mask) = (index as usize, own.mask(index as usize));
            added += own.sums().get(index).negate_if(mask);
            conflicts += shared(opposite.conflicts.chunks_of(index), &opposite.values).negate_if(mask);
            own.values.as_flattened_mut()[index / WORD] ^= 1 << (index % WORD);
            values.toggle(index);
            opposite.note(position, index, mask);
        }
        self.conflicts += conflicts;
        self.work += opposite.costs.trial * indices.len() as u64;
        self.follow(side, indices.len());
        added - conflicts * self.matrix.penalty
    }

    #[inline(always)]
    fn flip_improving(&mut self, side: Side, values: &mut Bits) -> i64 {
        let ((own, opposite), mut added, mut count) = (self.tallies.both_mut(side), 0, 0);
        if !own.improving(&mut self.flips, &mut self.work) {
            return 0;
        }
        let (sums, words) = (own.sums(), values.words_mut());
        for (group, (flips, words)) in
            self.flips.as_flattened()[..words.len()].chunks(WORD).zip(words.chunks_mut(WORD)).enumerate()
        {
            for word in ones(flips.iter().rev().fold(0, |changed, &flips| 2 * changed + u64::from(flips != 0))) {
                for bit in ones(flips[word]) {
                    let (index, mask) = ((group * WORD + word) * WORD + bit, -((words[word] >> bit & 1) as i64));
                    added += sums.get(index).negate_if(mask);
                    opposite.note(count, index, mask);
                    count += 1;
                }
                words[word] ^= flips[word];
            }
        }
        for (values, flips) in own.values.iter_mut().zip(&self.flips) {
            *values = each(|word| values[word] ^ flips[word]);
        }
        self.follow(side, count);
        // An optimal side has no conflict left.
        added + std::mem::take(&mut self.conflicts) * self.matrix.penalty
    }

    /// Lets the other side follow the `count` flips that it has noted.
    #[inline(always)]
    fn follow(&mut self, side: Side, count: usize) {
        let (own, opposite) = self.tallies.both_mut(side);
        opposite.follow(count, own, &mut self.work);
        self.surveys.0.iter_mut().for_each(|survey| survey.is_current = false);
        self.work += own.costs.flip * count as u64;
    }

    #[inline(always)]
    fn trials(&self, side: Side) -> Trials<'_, 'a, W> {
        Trials::new(&self.tallies[side], &self.tallies[side.other()], &self.surveys[side.other()], self.matrix.largest)
    }

    /// The first variable from `from` on whose floating gain is above `floor`.
    fn find_floating(&mut self, side: Side, from: usize, floor: i64) -> Option<usize> {
        self.level.run(
            #[inline(always)]
            move || {
                self.survey(side.other());
                let (trials, len, mut work, mut index) = (self.trials(side), self.tallies[side].len, 0, from);
                while index < len
                    && (trials.bound(index) <= floor || trials.gain(index, Some(floor), &mut work) <= floor)
                {
                    index += 1;
                }
                self.work += work + self.tallies[side.other()].costs.trial * (index + 1 - from) as u64;
                (index < len).then_some(index)
            },
        )
    }

    fn float(&mut self, side: Side, index: usize, floor: Option<i64>) -> i64 {
        self.level.run(
            #[inline(always)]
            move || {
                self.survey(side.other());
                let (trials, mut work) = (self.trials(side), self.tallies[side.other()].costs.trial);
                let gain = match floor.map(|floor| (trials.bound(index), floor)) {
                    Some((bound, floor)) if bound <= floor => bound,
                    _ => trials.gain(index, floor, &mut work),
                };
                self.work += work;
                gain
            },
        )
    }

    fn flip_gain(&self, side: Side, index: usize) -> i64 {
        self.gain(side, index).negate_if(self.tallies[side].mask(index))
    }

    /// The side's variables in order, with their flip gains. Unless `all` are wanted, it leaves out zeros that have
    /// more than one conflict, and so lose more than the penalty.
    fn candidates(&mut self, side: Side, all: bool) -> impl Iterator<Item = (usize, i64)> {
        self.tallies[side].catch_up(&mut self.work);
        let tally = &self.tallies[side];
        let [values, zero, one] = [&tally.values, &tally.tallies.conflicts.zero, &tally.tallies.conflicts.one]
            .map(|bits| bits.as_flattened());
        let word = move |word: usize| {
            (if all { u64::MAX } else { values[word] | zero[word] | one[word] }) & low_bits(tally.len - word * WORD)
        };
        let words = Vec::from_iter((0..tally.len.div_ceil(WORD)).map(word));
        self.work += tally.costs.candidate * words.iter().map(|word| 2 + u64::from(word.count_ones())).sum::<u64>();
        let this = &*self;
        positions(words.into_iter()).map(move |index| (index, this.flip_gain(side, index)))
    }
}

impl<W: Lane> Gains for Penalised<'_, W> {
    #[inline]
    fn gain(&self, side: Side, index: usize) -> i64 {
        let (own, opposite) = (&self.tallies[side], &self.tallies[side.other()]);
        let has = |bits: &[Chunk]| bits.as_flattened()[index / WORD] >> (index % WORD) & 1 == 1;
        let conflicts = match &own.tallies.conflicts {
            counters if has(&counters.zero) => 0,
            counters if has(&counters.one) => 1,
            _ => self.level.run(
                #[inline(always)]
                || shared(opposite.conflicts.chunks_of(index), &opposite.values),
            ),
        };
        own.sums().get(index) - conflicts * self.matrix.penalty
    }

    #[inline]
    fn weight(&self, row: usize, column: usize) -> i64 {
        let lines = &self.tallies[Side::Y];
        lines.weights[row * lines.stride + column].wide()
            - self.matrix.penalty * i64::from(lines.conflicts.has(row, column))
    }

    fn flip(&mut self, side: Side, indices: &[u32], values: &mut Bits) -> i64 {
        self.level.run(
            #[inline(always)]
            move || self.flip_listed(side, indices, values),
        )
    }

    fn optimise(&mut self, side: Side, _: &mut [u32], values: &mut Bits) -> i64 {
        self.level.run(
            #[inline(always)]
            move || self.flip_improving(side, values),
        )
    }

    fn first_floating(&mut self, side: Side, _: &mut [u32]) -> Option<usize> {
        let slack = self.slack(side.other());
        self.find_floating(side, 0, -slack)
    }

    fn flip_float(&mut self, side: Side, room: &mut [u32], values: &mut Sides<Bits>) -> i64 {
        flip_each_found(self, side, room, values, |gains, from| gains.find_floating(side, from, 0))
    }

    fn floating_gain(&mut self, side: Side, index: usize) -> i64 {
        self.float(side, index, None)
    }

    fn floating_gain_against(&mut self, side: Side, index: usize, floor: i64) -> i64 {
        self.float(side, index, Some(floor))
    }

    fn slack(&mut self, side: Side) -> i64 {
        self.survey(side);
        let (tally, survey) = (&self.tallies[side], &self.surveys[side]);
        self.work += tally.costs.visit * survey.unsettled_count as u64;
        let (sums, free, mut total) = (tally.sums(), tally.tallies.conflicts.zero.as_flattened(), 0);
        for (word, &unsettled) in survey.unsettled.as_flattened().iter().enumerate() {
            for bit in ones(unsettled) {
                let gain = sums.get(word * WORD + bit).negate_if(tally.mask(word * WORD + bit));
                total += if free[word] >> bit & 1 == 1 { gain.max(0) } else { gain };
            }
        }
        total + self.conflicts * self.matrix.penalty
    }

    fn excited(&mut self, side: Side, temperature: f64, random: &mut Random, indices: &mut [u32]) -> usize {
        let (unit, mut noise, mut count) = (temperature / noise::UNIT, [].iter(), 0);
        for (index, gain) in self.candidates(side, f64::from(u16::MAX) * unit >= self.matrix.penalty as f64) {
            if noise.len() == 0 {
                noise = noise::stretch(random).iter();
            }
            indices[count] = index as u32;
            count += usize::from(noise.next().is_some_and(|&noise| gain as f64 + unit * f64::from(noise) >= 0.0));
        }
        count
    }

    fn oscillate(&mut self, side: Side, oscillators: &mut [Oscillators], step: TimeStep, indices: &mut [u32]) -> usize {
        // The others are held at their wall.
        let (values, mut count) = (self.tallies[side].values.clone(), 0);
        for (index, flip_gain) in self.candidates(side, false) {
            let (word, lane) = (index / WORD, index % WORD);
            let was_set = values.as_flattened()[word] >> lane & 1 == 1;
            let gain = flip_gain.negate_if(-i64::from(was_set)) as f32;
            indices[count] = index as u32;
            count += usize::from(oscillators[word].advance(lane, gain, step) != was_set);
        }
        count
    }

    fn best_flip(&mut self, side: Side, bans: &Bans<'_>, random: &mut Random) -> Option<(usize, i64)> {
        let (first, penalty) = (random.below(self.tallies[side].len), self.matrix.penalty);
        let mut best = |all| {
            let allowed = self
                .candidates(side, all)
                .filter(|&(index, gain)| bans.until[index] <= bans.now || gain > bans.aspiration);
            allowed.min_by_key(|&(index, gain)| (-gain, index < first))
        };
        best(false).filter(|&(_, gain)| gain >= -penalty).or_else(|| best(true))
    }

    #[inline]
    fn surcharges(&self) -> &Surcharges {
        &self.tallies[Side::X].costs.surcharges
    }

    #[inline]
    fn work(&mut self) -> &mut u64 {
        &mut self.work
    }
}
