//! One word's part of a sweep over variables, to be inlined into [`Level::run`](super::Level::run).

// As in `loops`.
#![allow(clippy::needless_range_loop)]

use super::loops::{block, flip_gains, pack};
use super::{Lane, Variables, WORD};

/// Each variable's temperature: a common one, times a power of the variable's relative strength.
///
/// The bits of a float are nearly its logarithm, so the power is one integer multiplication, and within 6%.
#[derive(Clone, Copy)]
pub struct Temperatures {
    common: i32,
    /// In 256ths.
    exponent: i32,
}

impl Temperatures {
    pub const USUAL_SPREAD: f64 = 1.4;

    /// The exponent is at most 3.
    pub fn new(common: f64, exponent: f64) -> Self {
        Self { common: (common.clamp(1e-12, 1e18) as f32).to_bits() as i32, exponent: (256.0 * exponent) as i32 }
    }

    /// A relative strength, in the form that [`Self::bits`] takes.
    pub fn strength(ratio: f64) -> i32 {
        ((ratio.clamp(1e-6, 1e6) as f32).to_bits() as i32 - 1f32.to_bits() as i32) / 256
    }

    /// Those of an `f32`.
    #[inline(always)]
    pub fn bits(self, strength: i32) -> u32 {
        self.common.wrapping_add(self.exponent.wrapping_mul(strength)) as u32
    }
}

/// What each variable of a word may lose by a flip: its temperature times its noise, of which `unit` stands for 1.
#[inline(always)]
pub fn allowances(temperatures: Temperatures, strengths: &[i32], noise: &[u16], unit: f32) -> [f32; WORD] {
    let (strengths, noise): (&[i32; WORD], &[u16; WORD]) = (block(strengths, 0), block(noise, 0));
    let mut allowances = [0.0; WORD];
    for lane in 0..WORD {
        allowances[lane] = f32::from_bits(temperatures.bits(strengths[lane])) * (f32::from(noise[lane]) * unit.recip());
    }
    allowances
}

/// The variables of the word at `start` whose flip loses no more than their allowance.
#[inline(always)]
pub fn excited<W: Lane, S: Lane>(variables: &Variables<'_, W, S>, start: usize, allowances: &[f32; WORD]) -> u64 {
    let (gains, mut flags) = (flip_gains(variables, start), [0; WORD]);
    for lane in 0..WORD {
        flags[lane] = if gains[lane].to_f32() + allowances[lane] >= 0.0 { u8::MAX } else { 0 };
    }
    pack(&flags)
}

/// The variables of a word, as simulated bifurcation sees them. Each is 1 while its position is positive.
#[derive(Clone)]
#[repr(align(64))]
pub struct Oscillators {
    /// From -1 to 1.
    pub positions: [f32; WORD],
    pub momenta: [f32; WORD],
}

impl Oscillators {
    pub const AT_REST: Self = Self { positions: [0.0; WORD], momenta: [0.0; WORD] };

    /// Adds to each momentum up to `most`, or takes as much away, by a byte of the `bits` that it draws.
    pub fn push(&mut self, most: f32, mut bits: impl FnMut() -> u64) {
        for eight in self.momenta.chunks_exact_mut(8) {
            let pushes = bits().to_le_bytes().map(|byte| (f32::from(byte) - 127.5) * (most / 127.5));
            eight.iter_mut().zip(pushes).for_each(|(momentum, push)| *momentum += push);
        }
    }

    /// Moves one on, and says whether its variable is then 1.
    #[inline(always)]
    pub fn advance(&mut self, lane: usize, gain: f32, step: TimeStep) -> bool {
        let position = self.positions[lane];
        let momentum = self.momenta[lane] + step.force * gain - step.spring * position;
        let free = position + step.length * momentum;
        // The walls at ±1 take all its momentum. `clamp` would not vectorise, since it minds NaN.
        let below = if free < 1.0 { free } else { 1.0 };
        let held = if below > -1.0 { below } else { -1.0 };
        (self.positions[lane], self.momenta[lane]) = (held, if held == free { momentum } else { 0.0 });
        free > 0.0
    }
}

/// One time step of simulated bifurcation.
#[derive(Clone, Copy)]
pub struct TimeStep {
    pub length: f32,
    /// What a unit of gain adds to the momentum, and what a unit of position takes from it.
    pub force: f32,
    pub spring: f32,
}

/// Moves the oscillators of the word at `start`, and returns the variables that they now disagree with.
///
/// `shift` is added to every gain.
#[inline(always)]
pub fn oscillate<W: Lane, S: Lane>(
    variables: &Variables<'_, W, S>,
    shift: S,
    start: usize,
    oscillators: &mut Oscillators,
    step: TimeStep,
) -> u64 {
    let (gains, masks): ([S; WORD], [W; WORD]) = (*block(variables.gains, start), *block(variables.masks, start));
    let mut flags = [0; WORD];
    for lane in 0..WORD {
        let is_set = oscillators.advance(lane, gains[lane].plus(shift).to_f32(), step);
        flags[lane] = if is_set { u8::MAX } else { 0 } ^ masks[lane].wide() as u8;
    }
    pack(&flags)
}
