//! One side's gains and values, laid out for the kernels. Dense and sparse storage share it.

use crate::bbqp::Simd;
use crate::engine::{Random, noise};
use crate::kernels::bits::low_bits;
use crate::kernels::scans::{self, Bans, NoiseScale};
use crate::kernels::sweeps::{self, Oscillators, TimeStep};
use crate::kernels::{Aligned, Kernels, Lane, Level, Variables, WORD, list_ones};

pub struct Vectors<W, S> {
    pub len: usize,
    pub gains: Aligned<S>,
    pub masks: Aligned<W>,
    scratch: Aligned<S>,
    level: Level,
}

impl<W: Lane, S: Lane> Vectors<W, S> {
    /// With every variable at 0.
    pub fn new(linear: &[i64], simd: Simd) -> Self {
        let len = linear.len();
        let gains = Aligned::of(linear.iter().map(|&own| S::wrap(own)));
        Self { len, gains, masks: Aligned::zeros(len), scratch: Aligned::zeros(len), level: Level::new(simd) }
    }

    #[inline]
    pub fn variables(&self) -> Variables<'_, W, S> {
        Variables { len: self.len, gains: &self.gains, masks: &self.masks }
    }

    /// See [`Gains::excited`](super::Gains::excited).
    pub fn excited(
        &mut self,
        kernels: &Kernels<W, S>,
        shift: S,
        temperature: f64,
        random: &mut Random,
        indices: &mut [u32],
    ) -> usize {
        let noise_scale = NoiseScale::new(temperature / noise::UNIT);
        let floors = self.scratch[..self.len.next_multiple_of(64)].chunks_mut(noise::LONGEST);
        for (floors, masks) in floors.zip(self.masks.chunks(noise::LONGEST)) {
            let noise = noise::stretch(random);
            self.level.run(
                #[inline(always)]
                move || scans::thermal_floors(floors, noise, masks, noise_scale, shift),
            );
        }
        kernels.select(&self.variables(), &self.scratch, indices)
    }

    /// See [`Gains::oscillate`](super::Gains::oscillate).
    pub fn oscillate(&self, shift: S, oscillators: &mut [Oscillators], step: TimeStep, indices: &mut [u32]) -> usize {
        let variables = self.variables();
        self.level.run(
            #[inline(always)]
            move || {
                let mut count = 0;
                for (word, oscillators) in oscillators.iter_mut().enumerate() {
                    let start = word * WORD;
                    let flips = sweeps::oscillate(&variables, shift, start, oscillators, step);
                    count += list_ones(flips & low_bits(variables.len - start), start, &mut indices[count..][..WORD]);
                }
                count
            },
        )
    }

    pub fn best_flip(&mut self, shift: S, bans: &Bans<'_>, random: &mut Random) -> Option<(usize, i64)> {
        let variables = Variables { len: self.len, gains: &self.gains, masks: &self.masks };
        let (first, scores) = (random.below(self.len), &mut *self.scratch);
        self.level.run(
            #[inline(always)]
            move || scans::best_flip(&variables, shift, bans, first, scores),
        )
    }

    pub fn slack(&self) -> i64 {
        let variables = self.variables();
        self.level.run(
            #[inline(always)]
            move || scans::slack(&variables),
        )
    }
}
