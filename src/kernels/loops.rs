//! The kernels' bodies: safe code, inlined into a copy for each instruction set.

// Plain index loops over arrays are what the compiler vectorises most reliably: with several
// codegen units, as in a dependent crate's build, `zip` is inlined too late and the loops run ten times slower.
#![allow(clippy::needless_range_loop)]

use super::bits::low_bits;
use super::{GRAIN, Lane, Lines, Variables, WORD};

/// One byte for each variable of a word: all ones or zero.
pub type Flags = [u8; WORD];

#[inline(always)]
pub fn block<T, const N: usize>(values: &[T], start: usize) -> &[T; N] {
    values[start..start + N].try_into().expect("the range has N items")
}

/// Flags as bits, without special instructions: a multiplication gathers eight at a time.
#[inline(always)]
pub fn pack(flags: &Flags) -> u64 {
    let mut word = 0;
    for byte in 0..8 {
        let eight = u64::from_le_bytes(*block(flags, 8 * byte)) & 0x8040_2010_0804_0201;
        word |= eight.wrapping_mul(0x0101_0101_0101_0101) >> 56 << (8 * byte);
    }
    word
}

/// `BYTES` of running sums stay in registers while every line passes over them.
#[inline(always)]
pub fn add_lines<W: Lane, S: Lane, const BYTES: usize>(gains: &mut [S], lines: &Lines<'_, W>) {
    // Beyond this many at once, the processor's prefetcher loses track of the lines.
    const MOST_STREAMS: usize = 16;
    for terms in lines.terms.chunks(lines.batch.min(MOST_STREAMS)) {
        let lines = Lines { terms, ..*lines };
        // Negation is a flip of every bit, plus one; the ones are added here, once.
        let ones = terms.iter().fold(W::default(), |count, term| count.minus(term.mask));
        let most_grains = (BYTES / (GRAIN * size_of::<W>())).clamp(1, 4);
        let mut start = 0;
        while start < gains.len() {
            start += match most_grains.min((gains.len() - start) / GRAIN) {
                4 => add_block::<W, S, 4>(gains, &lines, start, ones),
                3 => add_block::<W, S, 3>(gains, &lines, start, ones),
                2 => add_block::<W, S, 2>(gains, &lines, start, ones),
                _ => add_block::<W, S, 1>(gains, &lines, start, ones),
            };
        }
    }
}

#[inline(always)]
fn add_block<W: Lane, S: Lane, const GRAINS: usize>(
    gains: &mut [S],
    lines: &Lines<'_, W>,
    start: usize,
    ones: W,
) -> usize {
    let mut sums = [[ones; GRAIN]; GRAINS];
    for term in lines.terms {
        let line = &lines.weights[term.offset + start..][..GRAINS * GRAIN];
        for grain in 0..GRAINS {
            let weights: [W; GRAIN] = *block(line, grain * GRAIN);
            for lane in 0..GRAIN {
                sums[grain][lane] = sums[grain][lane].plus(weights[lane] ^ term.mask);
            }
        }
    }
    let gains = &mut gains[start..start + GRAINS * GRAIN];
    for grain in 0..GRAINS {
        for lane in 0..GRAIN {
            gains[grain * GRAIN + lane] = gains[grain * GRAIN + lane].plus(sums[grain][lane].cast());
        }
    }
    GRAINS * GRAIN
}

#[inline(always)]
pub fn floating_change<W: Lane, S: Lane>(gains: &[S], line: &[W], mask: W) -> S {
    let (zero, line) = (S::default(), &line[..gains.len()]);
    let mut change = zero;
    for lane in 0..gains.len() {
        change =
            change.plus(gains[lane].plus(line[lane].negate_if(mask).cast()).max(zero).minus(gains[lane].max(zero)));
    }
    change
}

/// What flipping each variable of a word would add.
#[inline(always)]
pub fn flip_gains<W: Lane, S: Lane>(variables: &Variables<'_, W, S>, start: usize) -> [S; WORD] {
    let mut gains: [S; WORD] = *block(variables.gains, start);
    let masks: &[W; WORD] = block(variables.masks, start);
    for lane in 0..WORD {
        gains[lane] = gains[lane].negate_if(masks[lane].cast());
    }
    gains
}

#[inline(always)]
fn above<S: Lane>(values: &[S; WORD], floors: &[S; WORD]) -> Flags {
    let mut flags = [0; WORD];
    for lane in 0..WORD {
        flags[lane] = if values[lane] > floors[lane] { u8::MAX } else { 0 };
    }
    flags
}

#[inline(always)]
pub fn select<W: Lane, S: Lane>(
    variables: &Variables<'_, W, S>,
    floors: Option<&[S]>,
    selected: &mut [u32],
    pack: impl Fn(&Flags) -> u64,
) -> usize {
    let mut count = 0;
    for start in (0..variables.len).step_by(WORD) {
        let gains = flip_gains(variables, start);
        let word = match floors {
            Some(floors) => pack(&above(&gains, block(floors, start))),
            None => pack(&above(&gains, &[S::default(); WORD])),
        };
        count += list_ones(word & low_bits(variables.len - start), start, &mut selected[count..count + WORD]);
    }
    count
}

/// Writes four positions at a time, wanted or not: a branch for each would be mispredicted.
#[inline(always)]
fn list_ones(mut word: u64, start: usize, positions: &mut [u32]) -> usize {
    let count = word.count_ones() as usize;
    for four in positions.chunks_exact_mut(4) {
        for position in four {
            *position = start as u32 + word.trailing_zeros();
            word &= word.wrapping_sub(1);
        }
        if word == 0 {
            break;
        }
    }
    count
}

/// A flip changes the flip gain of each line's variable by `±q`. That variable then adds
/// `max(±q, margin) - max(0, margin)` to what it could add before, which is at most `|q|` in size.
#[inline(always)]
pub fn first_floating<W: Lane, S: Lane>(
    variables: &Variables<'_, W, S>,
    lines: &Lines<'_, W>,
    from: usize,
    floor: S,
    pack: impl Fn(&Flags) -> u64,
) -> Option<usize> {
    for start in (from / WORD * WORD..variables.len).step_by(WORD) {
        let mut totals = flip_gains(variables, start);
        let masks: &[W; WORD] = block(variables.masks, start);
        for terms in lines.terms.chunks(lines.batch) {
            let mut sums = [W::default(); WORD];
            let mut margins = W::default();
            for term in terms {
                let line: &[W; WORD] = block(lines.weights, term.offset + start);
                for lane in 0..WORD {
                    sums[lane] = sums[lane].plus(line[lane].negate_if(masks[lane] ^ term.mask).max(term.margin));
                }
                margins = margins.plus(term.margin.max(W::default()));
            }
            for lane in 0..WORD {
                totals[lane] = totals[lane].plus(sums[lane].minus(margins).cast());
            }
        }
        let wanted = low_bits(variables.len - start) & !low_bits(from.saturating_sub(start));
        let improving = pack(&above(&totals, &[floor; WORD])) & wanted;
        if improving != 0 {
            return Some(start + improving.trailing_zeros() as usize);
        }
    }
    None
}
