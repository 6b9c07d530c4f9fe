//! Single passes over one side's gains, to be inlined into [`Level::run`](super::Level::run).
//!
//! `shift` is added to every gain. Sparse storage keeps the absent entries' part of the gains there.

// As in `loops`.
#![allow(clippy::needless_range_loop)]

use super::{Lane, Variables, WORD};

/// A multiplier for 15-bit noise, in a form that 32-bit lanes can apply.
#[derive(Clone, Copy)]
pub struct NoiseScale {
    factor: u32,
    halvings: u32,
    doublings: u32,
}

impl NoiseScale {
    pub fn new(multiplier: f64) -> Self {
        let exponent = ((multiplier.to_bits() >> 52) as i32 - 1023 - 15).clamp(-31, 40);
        let factor = ((multiplier * 2f64.powi(-exponent)) as u32).min(u16::MAX.into());
        Self { factor, halvings: (-exponent).max(0) as u32, doublings: exponent.max(0) as u32 }
    }
}

/// The floors that let a variable flip when it loses no more than its noise times the scale.
#[inline(always)]
pub fn thermal_floors<W: Lane, S: Lane>(
    floors: &mut [S],
    noise: &[u16],
    masks: &[W],
    noise_scale: NoiseScale,
    shift: S,
) {
    let (noise, masks) = (&noise[..floors.len()], &masks[..floors.len()]);
    let most = u32::try_from(S::MAX.min(1 << 61) >> noise_scale.doublings).unwrap_or(u32::MAX);
    let unit = S::wrap(1 << noise_scale.doublings);
    for lane in 0..floors.len() {
        let loss = (u32::from(noise[lane]).wrapping_mul(noise_scale.factor) >> (noise_scale.halvings & 31)).min(most);
        floors[lane] = (!S::wrap(loss.into()).times(unit)).minus(shift.negate_if(masks[lane].cast()));
    }
}

/// Which flips a tabu search may make.
pub struct Bans<'a> {
    /// For each variable, the first iteration in which it may flip.
    pub until: &'a [u32],
    pub now: u32,
    /// A flip that adds more than this is allowed anyway.
    pub aspiration: i64,
}

/// The allowed flip that adds most. Of equals it is the first from `first` on, going round.
#[inline(always)]
pub fn best_flip<W: Lane, S: Lane>(
    variables: &Variables<'_, W, S>,
    shift: S,
    bans: &Bans<'_>,
    first: usize,
    scores: &mut [S],
) -> Option<(usize, i64)> {
    let len = variables.len;
    let (gains, masks, until, scores) =
        (&variables.gains[..len], &variables.masks[..len], &bans.until[..len], &mut scores[..len]);
    let (banned, aspiration, now) =
        (S::wrap(-S::MAX - 1), S::wrap(bans.aspiration.clamp(-S::MAX - 1, S::MAX)), bans.now);
    let mut best = banned;
    for lane in 0..len {
        let gain = gains[lane].plus(shift).negate_if(masks[lane].cast());
        scores[lane] = if (until[lane] <= now) | (gain > aspiration) { gain } else { banned };
        best = best.max(scores[lane]);
    }
    if best == banned {
        return None;
    }
    let found = position(&scores[first..], best).map(|index| first + index).or_else(|| position(scores, best));
    found.map(|index| (index, best.wide()))
}

#[inline(always)]
fn position<S: Lane>(values: &[S], wanted: S) -> Option<usize> {
    let mut start = 0;
    while let Some(word) = values[start..].first_chunk::<WORD>() {
        let mut is_here = false;
        for lane in 0..WORD {
            is_here |= word[lane] == wanted;
        }
        if is_here {
            break;
        }
        start += WORD;
    }
    values[start..].iter().position(|value| *value == wanted).map(|index| start + index)
}

/// What making the side optimal would add.
#[inline(always)]
pub fn slack<W: Lane, S: Lane>(variables: &Variables<'_, W, S>) -> i64 {
    let (gains, masks) = (&variables.gains[..variables.len], &variables.masks[..variables.len]);
    let mut total = 0i64;
    for lane in 0..gains.len() {
        total = total.wrapping_add(gains[lane].negate_if(masks[lane].cast()).max(S::default()).wide());
    }
    total
}
