//! A Metropolis sweep of many replicas at once, one in each lane.
//!
//! No gains are kept: each is summed afresh from the neighbours' values. So nothing branches on a flip, and on a sparse
//! graph all the replicas together cost about as much as two do.
//!
//! The vectors are explicit. Left to itself, the compiler cuts these sums into odd pieces, and is four times slower.

use std::ops::Range;

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, i8x32, i16x32, i32x16, u8x32, u16x32};

use super::sweeps::Temperatures;

pub const REPLICAS: usize = 32;
/// No gain is larger. So the changes that a sweep returns fit in 32 bits, for this many variables.
pub const LARGEST_GAIN: i64 = 1 << 24;
pub const LONGEST_STRETCH: usize = 127;
/// Higher temperatures are lowered to this in 16-bit sums.
pub const HOTTEST_IN_16_BITS: f64 = 2048.0;
/// Noise of 2 to this power stands for 1. It is less than 16 times that.
pub const NOISE_PLACES: u32 = 11;
/// Of those places, this many are used, and of a temperature's mantissa this many. Their product has 16 bits.
const KEPT_NOISE_PLACES: u32 = 4;
const MANTISSA_PLACES: u32 = 7;

/// One variable in every replica: all ones where it is 1, otherwise zero.
#[derive(Clone, Copy)]
#[repr(align(32))]
pub struct Masks(pub [i8; REPLICAS]);

/// A variable, whose entries follow those of the one before.
#[derive(Clone, Copy)]
pub struct Vertex {
    /// Where its entries end.
    pub end: u32,
    /// See [`Temperatures::strength`].
    pub strength: i32,
    pub linear: i32,
}

pub enum Weights {
    /// With how many can be summed in 8 bits. Gains fit in 16.
    Narrow(Vec<i8>, usize),
    /// Gains fit in 16 bits.
    Medium(Vec<i16>),
    Wide(Vec<i32>),
}

pub struct Graph {
    pub vertices: Vec<Vertex>,
    pub neighbours: Vec<u32>,
    pub weights: Weights,
}

/// A part of a sweep. Each variable takes its noise from a place in the table, which the seed decides.
pub struct Stretch<'a> {
    pub variables: Range<usize>,
    pub temperatures: Temperatures,
    pub noise: &'a [u16],
    pub seed: u64,
}

/// The kernels, for instructions that this processor has.
#[derive(Clone, Copy)]
pub struct LockstepKernels(Level);

impl LockstepKernels {
    pub fn new(wanted: super::Simd) -> Self {
        Self(match wanted {
            super::Simd::Avx512 => Level::new(),
            #[cfg(target_arch = "x86_64")]
            super::Simd::Avx2 => Level::new().as_avx2().map_or(Level::baseline(), Level::Avx2),
            _ => Level::baseline(),
        })
    }

    /// Offers each variable of the stretch a flip in every replica. Returns what that adds to each one's objective.
    pub fn sweep(self, graph: &Graph, masks: &mut [Masks], stretch: Stretch<'_>) -> [i32; REPLICAS] {
        match &graph.weights {
            Weights::Narrow(weights, batch) => {
                dispatch!(self.0, simd => sweep(simd, graph, Narrow(weights, *batch), masks, stretch))
            }
            Weights::Medium(weights) => dispatch!(self.0, simd => sweep(simd, graph, &weights[..], masks, stretch)),
            Weights::Wide(weights) => dispatch!(self.0, simd => sweep(simd, graph, &weights[..], masks, stretch)),
        }
    }

    /// Makes each replica a copy of its source.
    pub fn copy(self, masks: &mut [Masks], sources: [u8; REPLICAS]) {
        dispatch!(self.0, simd => {
            let sources = u8x32::load_array(simd, sources);
            for masks in masks {
                masks.0 = i8x32::load_array(simd, masks.0).swizzle_dyn(sources).to_array();
            }
        });
    }
}

#[inline(always)]
fn sweep<S: Simd>(
    simd: S,
    graph: &Graph,
    weights: impl Arithmetic,
    masks: &mut [Masks],
    stretch: Stretch<'_>,
) -> [i32; REPLICAS] {
    // A part of the table that stays in the nearest cache.
    const PLACES: u32 = 10;
    let Stretch { variables, temperatures, noise, mut seed } = stretch;
    let noise = &noise[..(1 << PLACES) + REPLICAS];
    let mut changes = [i32x16::splat(simd, 0); 2];
    let mut start = variables.start.checked_sub(1).map_or(0, |before| graph.vertices[before].end as usize);
    for variable in variables {
        let Vertex { end, strength, linear } = graph.vertices[variable];
        // The multiplier of Knuth's MMIX generator.
        seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        let draws = u16x32::from_slice(simd, &noise[(seed >> (64 - PLACES)) as usize..][..REPLICAS]);
        let values = i8x32::load_array(simd, masks[variable].0);
        let offer = Offer { values, draws, temperature_bits: temperatures.bits(strength), linear };
        let (flips, added) = weights.decide(offer, start, &graph.neighbours[start..end as usize], masks);
        masks[variable].0 = (values ^ flips).to_array();
        (changes, start) = ([changes[0] + added[0], changes[1] + added[1]], end as usize);
    }
    let mut totals = [0; REPLICAS];
    changes[0].store_slice(&mut totals[..REPLICAS / 2]);
    changes[1].store_slice(&mut totals[REPLICAS / 2..]);
    totals
}

/// A flip that one variable is offered in every replica.
#[derive(Clone, Copy)]
struct Offer<S: Simd> {
    values: i8x32<S>,
    draws: u16x32<S>,
    temperature_bits: u32,
    linear: i32,
}

/// A mask of the replicas that flip, and what that adds to each.
type Decision<S> = (i8x32<S>, [i32x16<S>; 2]);

impl<S: Simd> Offer<S> {
    /// The draws times the temperature, as numbers and how far to shift them right: from `least` to 15 places.
    #[inline(always)]
    fn allowances(self, least: i32) -> (u16x32<S>, i32) {
        // With this exponent, the product needs no shift.
        const UNSHIFTED: i32 = (127 + MANTISSA_PLACES + KEPT_NOISE_PLACES) as i32;
        let bits = (self.temperature_bits as i32).clamp((UNSHIFTED - 15) << 23, ((UNSHIFTED - least + 1) << 23) - 1);
        let mantissa = (bits >> (23 - MANTISSA_PLACES)) as u8 | 1 << MANTISSA_PLACES;
        ((self.draws >> (NOISE_PLACES - KEPT_NOISE_PLACES)) * u16::from(mantissa), UNSHIFTED - (bits >> 23))
    }

    #[inline(always)]
    fn decide_in_16_bits(self, gains: i16x32<S>) -> Decision<S> {
        let (products, shift) = self.allowances(1);
        let (flips, added) = metropolis(gains, widened(self.values), (products >> shift as u32).bitcast());
        (narrowed(flips), added.widen().into())
    }
}

/// The mask of the flips that lose no more than is allowed, and what they add.
#[inline(always)]
fn metropolis<S: Simd, V: SimdInt<S>>(gains: V, values: V, allowances: V) -> (V, V) {
    let (losses, zero) = (values - (gains ^ values), values & !values);
    let flips = losses.simd_gt(allowances).select(zero, !zero);
    (flips, zero - (losses & flips))
}

#[inline(always)]
fn widened<S: Simd>(lanes: i8x32<S>) -> i16x32<S> {
    let (low, high) = lanes.widen();
    low.combine(high)
}

#[inline(always)]
fn narrowed<S: Simd>(lanes: i16x32<S>) -> i8x32<S> {
    let (low, high) = lanes.split();
    low.saturating_narrow(high)
}

trait Arithmetic: Copy {
    /// The variable's entries begin at `start`.
    fn decide<S: Simd>(self, offer: Offer<S>, start: usize, neighbours: &[u32], masks: &[Masks]) -> Decision<S>;
}

#[derive(Clone, Copy)]
struct Narrow<'a>(&'a [i8], usize);

impl Arithmetic for Narrow<'_> {
    #[inline(always)]
    fn decide<S: Simd>(self, offer: Offer<S>, start: usize, neighbours: &[u32], masks: &[Masks]) -> Decision<S> {
        let (simd, weights) = (offer.values.simd, &self.0[start..][..neighbours.len()]);
        let (mut gains, mut from) = (i16x32::splat(simd, offer.linear as i16), 0);
        while from < neighbours.len() {
            let (mut sums, to) = (i8x32::splat(simd, 0), neighbours.len().min(from + self.1));
            for entry in from..to {
                sums += i8x32::load_array(simd, masks[neighbours[entry] as usize].0) & weights[entry];
            }
            (gains, from) = (gains + widened(sums), to);
        }
        offer.decide_in_16_bits(gains)
    }
}

impl Arithmetic for &[i16] {
    #[inline(always)]
    fn decide<S: Simd>(self, offer: Offer<S>, start: usize, neighbours: &[u32], masks: &[Masks]) -> Decision<S> {
        let (simd, weights) = (offer.values.simd, &self[start..][..neighbours.len()]);
        let mut gains = i16x32::splat(simd, offer.linear as i16);
        for entry in 0..neighbours.len() {
            gains += widened(i8x32::load_array(simd, masks[neighbours[entry] as usize].0)) & weights[entry];
        }
        offer.decide_in_16_bits(gains)
    }
}

impl Arithmetic for &[i32] {
    #[inline(always)]
    fn decide<S: Simd>(self, offer: Offer<S>, start: usize, neighbours: &[u32], masks: &[Masks]) -> Decision<S> {
        let (simd, weights) = (offer.values.simd, &self[start..][..neighbours.len()]);
        let mut gains = [i32x16::splat(simd, offer.linear); 2];
        for entry in 0..neighbours.len() {
            let (low, high) = widened(i8x32::load_array(simd, masks[neighbours[entry] as usize].0)).widen();
            gains = [gains[0] + (low & weights[entry]), gains[1] + (high & weights[entry])];
        }
        let ((products, shift), values) = (offer.allowances(-15), widened(offer.values).widen());
        let (products, up, down) = (products.widen(), (-shift).max(0) as u32, shift.max(0) as u32);
        let low = metropolis(gains[0], values.0, (products.0 << up >> down).bitcast());
        let high = metropolis(gains[1], values.1, (products.1 << up >> down).bitcast());
        (narrowed(low.0.saturating_narrow(high.0)), [low.1, high.1])
    }
}
