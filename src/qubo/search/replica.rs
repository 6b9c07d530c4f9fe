//! One solution with every variable's gain, in each storage.

use crate::engine::{Context, Random, noise};
use crate::kernels::bits::{Bits, low_bits, ones};
use crate::kernels::scans::{self, Bans};
use crate::kernels::sweeps::{self, Oscillators, Temperatures, TimeStep};
use crate::kernels::{Aligned, Kernels, Lane, Level, Simd, Variables, WORD, Width, any_width};
use crate::qubo::cost::{Costs, charge};
use crate::qubo::function::Function;
use crate::qubo::storage::{DenseRows, SparseRows, Storage};

pub type AnyReplica<'a> = Box<dyn Replica<'a> + 'a>;

/// This is the seam between components and storage.
pub trait Replica<'a> {
    fn value(&self) -> i64;

    fn solution(&self) -> &Bits;

    /// What flipping the variable would add to the objective.
    fn flip_gain(&self, variable: usize) -> i64;

    fn flip(&mut self, variable: usize);

    /// Flips until no flip improves. In sparse storage it looks only at what has changed since the last descent.
    fn descend(&mut self);

    /// Offers every variable a Metropolis flip. The `strengths` run on to a whole word.
    fn sweep(&mut self, temperatures: Temperatures, strengths: &[i32], random: &mut Random);

    /// Moves every oscillator, and flips the variables whose positions change sign.
    fn oscillate(&mut self, oscillators: &mut [Oscillators], step: TimeStep);

    /// The allowed flip that adds most, by a scan of all variables.
    fn best_flip(&mut self, bans: &Bans<'_>, random: &mut Random) -> Option<usize>;

    /// Charges the run for the work done since the last call.
    fn settle(&mut self, context: &mut Context);

    fn cloned(&self) -> AnyReplica<'a>;

    fn move_to(&mut self, solution: &Bits) {
        let differences = Vec::from_iter(self.solution().differences(solution));
        differences.into_iter().for_each(|variable| self.flip(variable));
    }

    /// Flips each variable with probability one half.
    fn randomise(&mut self, random: &mut Random) {
        let len = self.solution().len();
        for start in (0..len).step_by(WORD) {
            ones(random.bits() & low_bits(len - start)).for_each(|bit| self.flip(start + bit));
        }
    }
}

/// All variables at 0, with the narrowest gains that cannot overflow.
pub fn empty(function: &Function, costs: Costs, simd: Simd) -> AnyReplica<'_> {
    fn dense<'a, W: Lane, S: Lane>(f: &Function, rows: &'a DenseRows<W>, costs: Costs, simd: Simd) -> AnyReplica<'a> {
        Tracked::<W, S, _>::boxed(f, rows, costs, simd)
    }
    fn sparse<'a, W: Lane, S: Lane>(f: &Function, rows: &'a SparseRows<W>, costs: Costs, simd: Simd) -> AnyReplica<'a> {
        Tracked::<W, S, _>::boxed(f, rows, costs, simd)
    }
    let (fits_i16, fits_i32) = (function.largest_gain <= i16::MAX.into(), function.largest_gain <= i32::MAX.into());
    match &function.storage {
        Storage::Dense(Width::I8(rows)) if fits_i16 => dense::<_, i16>(function, rows, costs, simd),
        Storage::Dense(Width::I8(rows)) if fits_i32 => dense::<_, i32>(function, rows, costs, simd),
        Storage::Dense(Width::I16(rows)) if fits_i32 => dense::<_, i32>(function, rows, costs, simd),
        Storage::Dense(Width::I32(rows)) if fits_i32 => dense::<_, i32>(function, rows, costs, simd),
        Storage::Dense(width) => any_width!(width, rows => dense::<_, i64>(function, rows, costs, simd)),
        Storage::Sparse(Width::I8(rows)) if fits_i16 => sparse::<_, i16>(function, rows, costs, simd),
        Storage::Sparse(Width::I16(rows)) if fits_i32 => sparse::<_, i32>(function, rows, costs, simd),
        Storage::Sparse(Width::I32(rows)) if fits_i32 => sparse::<_, i32>(function, rows, costs, simd),
        Storage::Sparse(width) => any_width!(width, rows => sparse::<_, i64>(function, rows, costs, simd)),
    }
}

trait Rows<W: Lane> {
    /// Adds the variable's row to the gains, negated under `mask`. Returns how many sparse entries that took.
    fn add<S: Lane>(&self, variable: usize, mask: W, gains: &mut [S], kernels: &Kernels<W, S>) -> usize;

    /// `None` if finding them would cost as much as looking at every variable.
    fn neighbours(&self, variable: usize) -> Option<&[u32]>;
}

impl<W: Lane> Rows<W> for DenseRows<W> {
    #[inline(always)]
    fn add<S: Lane>(&self, variable: usize, mask: W, gains: &mut [S], kernels: &Kernels<W, S>) -> usize {
        kernels.add_line(&mut gains[..self.stride], &self.weights[variable * self.stride..], mask);
        0
    }

    fn neighbours(&self, _: usize) -> Option<&[u32]> {
        None
    }
}

impl<W: Lane> Rows<W> for SparseRows<W> {
    #[inline(always)]
    fn add<S: Lane>(&self, variable: usize, mask: W, gains: &mut [S], _: &Kernels<W, S>) -> usize {
        let (neighbours, weights) = self.row(variable);
        for (&other, weight) in neighbours.iter().zip(weights) {
            gains[other as usize] = gains[other as usize].plus(weight.negate_if(mask).cast());
        }
        neighbours.len()
    }

    fn neighbours(&self, variable: usize) -> Option<&[u32]> {
        Some(self.row(variable).0)
    }
}

struct Tracked<'a, W, S, R> {
    rows: &'a R,
    kernels: Kernels<W, S>,
    level: Level,
    costs: Costs,
    value: i64,
    solution: Bits,
    /// See [`Variables`].
    gains: Aligned<S>,
    masks: Aligned<W>,
    /// Every variable whose flip would improve is among these, if they are known.
    suspects: Option<Vec<u32>>,
    /// For [`scans::best_flip`], once it is used.
    scores: Vec<S>,
    /// What has yet to reach the work clock.
    flips: usize,
    entries: usize,
    scans: usize,
}

impl<'a, W: Lane, S: Lane, R: Rows<W>> Tracked<'a, W, S, R> {
    fn boxed(function: &Function, rows: &'a R, costs: Costs, simd: Simd) -> AnyReplica<'a> {
        Box::new(Self {
            rows,
            kernels: Kernels::new(simd),
            level: Level::new(simd),
            costs,
            value: function.constant,
            solution: Bits::zeros(function.len()),
            gains: Aligned::of(function.linear.iter().map(|&weight| S::wrap(weight))),
            masks: Aligned::zeros(function.len()),
            suspects: None,
            scores: Vec::new(),
            flips: 0,
            entries: 0,
            scans: 1,
        })
    }

    #[inline(always)]
    fn variables(&self) -> Variables<'_, W, S> {
        Variables { len: self.solution.len(), gains: &self.gains, masks: &self.masks }
    }

    #[inline(always)]
    fn gain(&self, variable: usize) -> S {
        self.gains[variable].negate_if(self.masks[variable].cast())
    }

    /// A flip that leaves the suspects to the caller.
    #[inline(always)]
    fn turn(&mut self, variable: usize) {
        let mask = self.masks[variable];
        self.value += self.gain(variable).wide();
        self.masks[variable] = !mask;
        self.solution.toggle(variable);
        self.entries += self.rows.add(variable, mask, &mut self.gains, &self.kernels);
        self.flips += 1;
    }

    /// Calls `visit` with the start of each word, and the bits of it that are variables. It may flip any of them.
    #[inline(always)]
    fn pass(&mut self, mut visit: impl FnMut(&mut Self, usize, u64)) {
        let len = self.solution.len();
        (self.suspects, self.scans) = (None, self.scans + 1);
        self.level.run(
            #[inline(always)]
            || {
                for start in (0..len).step_by(WORD) {
                    visit(self, start, low_bits(len - start));
                }
            },
        );
    }
}

impl<'a, W: Lane, S: Lane, R: Rows<W>> Replica<'a> for Tracked<'a, W, S, R> {
    fn value(&self) -> i64 {
        self.value
    }

    fn solution(&self) -> &Bits {
        &self.solution
    }

    fn flip_gain(&self, variable: usize) -> i64 {
        self.gain(variable).wide()
    }

    fn flip(&mut self, variable: usize) {
        self.turn(variable);
        let room = self.solution.len();
        self.suspects = self.suspects.take().zip(self.rows.neighbours(variable)).and_then(|(mut suspects, touched)| {
            let touched = touched.iter().copied().chain([variable as u32]);
            suspects.extend(touched.filter(|&other| self.flip_gain(other as usize) > 0));
            (suspects.len() <= room).then_some(suspects)
        });
    }

    fn descend(&mut self) {
        while let Some(variable) = self.suspects.as_mut().and_then(Vec::pop) {
            if self.flip_gain(variable as usize) > 0 {
                self.flip(variable as usize);
            }
        }
        while self.suspects.is_none() {
            let before = self.value;
            self.pass(
                #[inline(always)]
                |replica, start, wanted| {
                    // Gains are whole, so these are the positive ones.
                    for bit in ones(sweeps::excited(&replica.variables(), start, &[-0.5; WORD]) & wanted) {
                        if replica.flip_gain(start + bit) > 0 {
                            replica.turn(start + bit);
                        }
                    }
                },
            );
            self.suspects = (self.value == before).then(Vec::new);
        }
    }

    fn sweep(&mut self, temperatures: Temperatures, strengths: &[i32], random: &mut Random) {
        self.pass(
            #[inline(always)]
            |replica, start, wanted| {
                let allowances =
                    sweeps::allowances(temperatures, &strengths[start..], noise::stretch(random), noise::UNIT as f32);
                // A flip changes gains within the word too, so each is checked again, and the rest are looked at again.
                let mut left = wanted;
                while let excited @ 1.. = sweeps::excited(&replica.variables(), start, &allowances) & left {
                    left &= !excited;
                    for bit in ones(excited) {
                        if replica.gain(start + bit).to_f32() + allowances[bit] >= 0.0 {
                            replica.turn(start + bit);
                        }
                    }
                }
            },
        );
    }

    fn oscillate(&mut self, oscillators: &mut [Oscillators], step: TimeStep) {
        // Goto's method moves all at once, which makes variables with couplings of one sign swing together for ever.
        self.pass(
            #[inline(always)]
            |replica, start, wanted| {
                for bit in ones(
                    sweeps::oscillate(&replica.variables(), S::default(), start, &mut oscillators[start / WORD], step)
                        & wanted,
                ) {
                    replica.turn(start + bit);
                }
            },
        );
    }

    fn best_flip(&mut self, bans: &Bans<'_>, random: &mut Random) -> Option<usize> {
        let mut scores = std::mem::take(&mut self.scores);
        scores.resize(self.solution.len(), S::default());
        let first = random.below(scores.len());
        let best = self.level.run(
            #[inline(always)]
            || scans::best_flip(&self.variables(), S::default(), bans, first, &mut scores),
        );
        (self.scores, self.scans) = (scores, self.scans + 1);
        best.map(|(variable, _)| variable)
    }

    fn settle(&mut self, context: &mut Context) {
        let [flips, entries, scans] =
            [&mut self.flips, &mut self.entries, &mut self.scans].map(|count| std::mem::take(count) as f64);
        charge(context, (flips * self.costs.flip + entries * self.costs.entry + scans * self.costs.scan) as u64);
    }

    fn cloned(&self) -> AnyReplica<'a> {
        Box::new(Self {
            solution: self.solution.clone(),
            gains: self.gains.clone(),
            masks: self.masks.clone(),
            suspects: None,
            scores: Vec::new(),
            flips: 0,
            entries: 0,
            scans: 1,
            ..*self
        })
    }
}
