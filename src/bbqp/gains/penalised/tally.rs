//! One side under penalised storage: its values, its sums of small weights, and its counts of conflicts.
//!
//! Most sums are far from zero, and a few more lines cannot change their sign. So signs are taken only now and then.

// As in the kernels.
#![allow(clippy::needless_range_loop)]

use crate::bbqp::Simd;
use crate::bbqp::gains::cost::PenalisedCosts;
use crate::bbqp::gains::extremes::NearerExtreme;
use crate::bbqp::weights::{BitLines, PenalisedMatrix, Tallies, Weights};
use crate::kernels::bits::positions;
use crate::kernels::counters::{CHUNK, Chunk, Step, each};
use crate::kernels::{GRAIN, Kernels, Lane, Lines, Signs, Term, WORD};
use crate::sides::Side;

pub struct Tally<'a, W> {
    pub len: usize,
    pub values: Vec<Chunk>,
    pub tallies: Tallies,
    extremes: &'a [Tallies; 2],
    /// The lines of the variables opposite.
    pub weights: &'a [W],
    pub stride: usize,
    batch: usize,
    largest: i64,
    pub conflicts: &'a BitLines,
    /// The first `waiting` are lines that the sums lack. The conflicts are always up to date.
    terms: Vec<Term<W>>,
    waiting: usize,
    most_waiting: usize,
    steps: Vec<Step>,
    signs: Vec<Signs>,
    /// A sum that was clear is still further from zero than so many of the largest weights.
    clearance: usize,
    /// Whether no flip has come since the signs were taken.
    are_signs_exact: bool,
    kernels: Kernels<W, i32>,
    pub costs: PenalisedCosts,
}

/// Reads a side's gains without their penalties.
#[derive(Clone, Copy)]
pub struct Sums<'t, W> {
    settled: &'t [i32],
    waiting: &'t [Term<W>],
    weights: &'t [W],
}

impl<W: Lane> Sums<'_, W> {
    #[inline(always)]
    pub fn get(self, index: usize) -> i64 {
        let mut sum = self.settled[index].wide();
        for term in self.waiting {
            sum += self.weights[term.offset + index].negate_if(term.mask).wide();
        }
        sum
    }
}

/// The variables of a side that a flip opposite could turn.
#[derive(Default)]
pub struct Survey {
    /// Those whose gain may be positive, which a new conflict could turn.
    pub hopeful: Vec<Chunk>,
    /// Those that a small weight could turn, and those whose value is not their best.
    pub unsettled: Vec<Chunk>,
    pub unsettled_count: i64,
    /// What each of the other hopeful ones gains at least.
    pub least_gain: i64,
    pub is_current: bool,
}

impl<'a, W: Lane> Tally<'a, W> {
    /// With every variable of both sides at 0.
    pub fn new(matrix: &'a PenalisedMatrix, weights: &'a Weights<W>, side: Side, simd: Simd) -> Self {
        let (table, len) = (&weights.tables[side.other()], weights.tables[side].reach.len());
        // Long lines come from memory faster eight at a time.
        let (opposite, most_waiting) = (table.reach.len(), if len * size_of::<W>() > 4096 { 7 } else { 0 });
        Self {
            len,
            values: vec![Chunk::default(); len.div_ceil(CHUNK)],
            tallies: matrix.extremes[side][0].clone(),
            extremes: &matrix.extremes[side],
            weights: &table.weights,
            stride: table.stride,
            batch: weights.batch,
            largest: matrix.largest,
            conflicts: &matrix.conflicts[side.other()],
            terms: vec![Term::default(); opposite + most_waiting],
            waiting: 0,
            most_waiting,
            steps: vec![Step::default(); opposite],
            signs: vec![Signs::default(); len.div_ceil(CHUNK)],
            clearance: 0,
            are_signs_exact: false,
            kernels: Kernels::new(simd),
            costs: PenalisedCosts::new::<W>(len, opposite),
        }
    }

    /// -1 for a variable that is 1, otherwise 0.
    #[inline(always)]
    pub fn mask(&self, index: usize) -> i64 {
        -((self.values.as_flattened()[index / WORD] >> (index % WORD) & 1) as i64)
    }

    #[inline(always)]
    pub fn sums(&self) -> Sums<'_, W> {
        Sums { settled: &self.tallies.sums[..self.len], waiting: &self.terms[..self.waiting], weights: self.weights }
    }

    /// Notes the flip of a variable opposite, the one at `position` among several. `mask` is its old value's.
    #[inline(always)]
    pub fn note(&mut self, position: usize, index: usize, mask: i64) {
        let term = &mut self.terms[self.waiting + position];
        (term.offset, term.mask) = (index * self.stride, W::wrap(mask));
        self.steps[position] = Step { offset: index * self.conflicts.stride, mask: mask as u64 };
    }

    /// Takes in the `count` flips that were noted, after which the other side stands as it does now.
    #[inline(always)]
    pub fn follow(&mut self, count: usize, opposite: &Self, work: &mut u64) {
        (self.clearance, self.are_signs_exact) = (self.clearance.saturating_sub(count), false);
        let count =
            if count > NearerExtreme::FEWEST_FLIPS { self.start_from_extreme(count, opposite, work) } else { count };
        self.tallies.conflicts.step(&self.conflicts.chunks, &self.steps[..count]);
        *work += self.costs.count(count);
        self.waiting += count;
        if self.waiting > self.most_waiting {
            self.catch_up(work);
        }
    }

    /// Starts again from all zeros or all ones opposite, if that takes fewer lines. Returns how many are then noted.
    #[inline(always)]
    fn start_from_extreme(&mut self, count: usize, opposite: &Self, work: &mut u64) -> usize {
        let Some(extreme) = NearerExtreme::of(opposite.values.as_flattened(), opposite.len, count) else {
            return count;
        };
        let tallies = &self.extremes[usize::from(extreme.mask != 0)];
        self.tallies.sums[..self.len].copy_from_slice(&tallies.sums[..self.len]);
        self.tallies.conflicts.copy_from(&tallies.conflicts);
        self.waiting = 0;
        *work += self.costs.pass;
        extreme.flips(|position, index| self.note(position, index, extreme.mask))
    }

    /// Adds the waiting lines, which makes each later sum quick to read.
    #[inline(always)]
    pub fn catch_up(&mut self, work: &mut u64) {
        let sums = &mut self.tallies.sums[..self.len.next_multiple_of(GRAIN)];
        match &self.terms[..std::mem::take(&mut self.waiting)] {
            [] => {}
            [term] => {
                self.kernels.add_line(sums, &self.weights[term.offset..], term.mask);
                *work += self.costs.pass + self.costs.line;
            }
            terms => {
                self.kernels.add_lines(sums, &Lines { weights: self.weights, terms, batch: self.batch });
                *work += self.costs.pass + self.costs.line * terms.len() as u64;
            }
        }
    }

    fn take_signs(&mut self, work: &mut u64) {
        const SAMPLE: usize = 3;
        self.catch_up(work);
        // Half of a smallish sum leaves nearly all clear.
        let free =
            positions(self.tallies.conflicts.zero.as_flattened().iter().copied()).take_while(|&index| index < self.len);
        let smallish = free.take(SAMPLE).map(|index| self.tallies.sums[index].wide().abs()).min();
        let lines = (smallish.unwrap_or(0) / (2 * self.largest)).max(1);
        self.kernels.signs(&self.tallies.sums, self.len, (lines * self.largest) as i32, &mut self.signs);
        (self.clearance, self.are_signs_exact) = (lines as usize, true);
        *work += self.costs.signs;
    }

    #[inline(always)]
    pub fn survey(&mut self, survey: &mut Survey, work: &mut u64) {
        if self.clearance == 0 {
            self.take_signs(work);
        }
        let (chunks, mut any) = (self.signs.len(), Chunk::default());
        let (free, values) = (&self.tallies.conflicts.zero[..chunks], &self.values[..chunks]);
        let (hopes, doubts) = (&mut survey.hopeful[..chunks], &mut survey.unsettled[..chunks]);
        for chunk in 0..chunks {
            let (Signs { negative, clear, .. }, free, values) = (self.signs[chunk], free[chunk], values[chunk]);
            let hopeful = each(|word| free[word] & !(negative[word] & clear[word]));
            let unsettled = each(|word| hopeful[word] ^ values[word] | hopeful[word] & !clear[word]);
            (hopes[chunk], doubts[chunk], any) = (hopeful, unsettled, each(|word| any[word] | unsettled[word]));
        }
        let counts = doubts.as_flattened().iter().map(|word| i64::from(word.count_ones()));
        survey.unsettled_count = if any == Chunk::default() { 0 } else { counts.sum() };
        (survey.least_gain, survey.is_current) = (self.clearance as i64 * self.largest, true);
        *work += self.costs.words;
    }

    /// Marks the variables whose flip would improve the objective, and says whether there are any.
    #[inline(always)]
    pub fn improving(&mut self, flips: &mut [Chunk], work: &mut u64) -> bool {
        let chunks = self.signs.len();
        *work += self.costs.words;
        loop {
            let (free, values, flips) =
                (&self.tallies.conflicts.zero[..chunks], &self.values[..chunks], &mut flips[..chunks]);
            let (mut any, mut unclear) = (Chunk::default(), Chunk::default());
            for chunk in 0..chunks {
                let (Signs { positive, negative, clear }, free, values) =
                    (self.signs[chunk], free[chunk], values[chunk]);
                flips[chunk] =
                    each(|word| values[word] ^ free[word] & (positive[word] | values[word] & !negative[word]));
                (any, unclear) = (
                    each(|word| any[word] | flips[chunk][word]),
                    each(|word| unclear[word] | free[word] & !clear[word]),
                );
            }
            if self.are_signs_exact || self.clearance > 0 && unclear == Chunk::default() {
                return any != Chunk::default();
            }
            self.take_signs(work);
        }
    }
}
