//! The kernels' bodies: safe code, inlined into a copy for each instruction set.

// Plain index loops over arrays are what the compiler vectorises most reliably: with several
// codegen units, as in a dependent crate's build, `zip` is inlined too late and the loops run ten times slower.
#![allow(clippy::needless_range_loop)]

use std::hint::{black_box, select_unpredictable};

use super::bits::low_bits;
use super::{GRAIN, Lane, Lines, Signs, Term, Undecided, Variables, WORD};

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

/// Keeps the compiler from vectorising across a loop's turns, each of which is vector code already.
/// With AVX-512 it would use gathers and scatters, which are several times slower.
#[inline(always)]
fn keep_turns_apart() {
    black_box(());
}

#[inline(always)]
pub fn add_line<W: Lane, S: Lane>(gains: &mut [S], line: &[W], mask: W) {
    let gains = gains.as_chunks_mut::<GRAIN>().0;
    let line = &line.as_chunks::<GRAIN>().0[..gains.len()];
    for grain in 0..gains.len() {
        let (weights, mut sums) = (line[grain], gains[grain]);
        for lane in 0..GRAIN {
            sums[lane] = sums[lane].plus(weights[lane].negate_if(mask).cast());
        }
        gains[grain] = sums;
        keep_turns_apart();
    }
}

/// About `BYTES` of running sums stay in registers while every line passes over them.
#[inline(always)]
pub fn add_lines<W: Lane, S: Lane, const BYTES: usize>(gains: &mut [S], lines: &Lines<'_, W>) {
    // The processor's prefetcher keeps track of only so many long lines.
    let streams = if size_of::<W>() * gains.len() > 4096 { 8 } else { 32 };
    let most = BYTES / (GRAIN * size_of::<W>());
    for terms in lines.terms.chunks(lines.batch.min(streams)) {
        let (mut gains, mut weights) = (gains.as_chunks_mut::<GRAIN>().0, lines.weights);
        while !gains.is_empty() {
            let done = match gains.len() {
                8.. if most >= 8 => add_block::<W, S, 8>(gains, weights, terms),
                7 if most >= 4 => add_block::<W, S, 7>(gains, weights, terms),
                4.. if most >= 4 => add_block::<W, S, 4>(gains, weights, terms),
                2.. if most >= 2 => add_block::<W, S, 2>(gains, weights, terms),
                _ => add_block::<W, S, 1>(gains, weights, terms),
            };
            (gains, weights) = (&mut gains[done..], &weights[done * GRAIN..]);
        }
    }
}

#[inline(always)]
fn add_block<W: Lane, S: Lane, const GRAINS: usize>(
    gains: &mut [[S; GRAIN]],
    weights: &[W],
    terms: &[Term<W>],
) -> usize {
    let (mut sums, mut ones) = ([[W::default(); GRAIN]; GRAINS], W::default());
    let last = weights.len().checked_sub(GRAINS * GRAIN).expect("there is a line");
    for term in terms {
        // This one check stands for the two of the slicing.
        assert!(term.offset <= last);
        let line = weights[term.offset..][..GRAINS * GRAIN].as_chunks::<GRAIN>().0;
        for grain in 0..GRAINS {
            let weights = line[grain];
            for lane in 0..GRAIN {
                sums[grain][lane] = sums[grain][lane].plus(weights[lane] ^ term.mask);
            }
        }
        // Negation is a flip of every bit, plus one.
        ones = ones.minus(term.mask);
    }
    for grain in 0..GRAINS {
        for lane in 0..GRAIN {
            gains[grain][lane] = gains[grain][lane].plus(sums[grain][lane].plus(ones).cast());
        }
        keep_turns_apart();
    }
    GRAINS
}

#[inline(always)]
pub fn positive_total<W: Lane, S: Lane>(gains: &[S], line: Option<&[W]>, mask: W) -> S {
    let (zero, mut total) = (S::default(), S::default());
    match line.map(|line| &line[..gains.len()]) {
        None => (0..gains.len()).for_each(|lane| total = total.plus(gains[lane].max(zero))),
        Some(line) if mask == W::default() => {
            for lane in 0..gains.len() {
                total = total.plus(gains[lane].plus(line[lane].cast()).max(zero));
            }
        }
        Some(line) => {
            for lane in 0..gains.len() {
                total = total.plus(gains[lane].minus(line[lane].cast()).max(zero));
            }
        }
    }
    total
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
    floors: &[S],
    selected: &mut [u32],
    pack: impl Fn(&Flags) -> u64,
) -> usize {
    let mut count = 0;
    for start in (0..variables.len).step_by(WORD) {
        let word = pack(&above(&flip_gains(variables, start), block(floors, start)));
        count += list_ones(word & low_bits(variables.len - start), start, &mut selected[count..count + WORD]);
    }
    count
}

#[inline(always)]
pub fn optimise<W: Lane, S: Lane>(variables: &mut Undecided<'_, W, S>, pack: impl Fn(&Flags) -> u64) -> (usize, i64) {
    let (words, mut count, mut changed) = (&mut *variables.words, 0, 0);
    let gains = &variables.gains.as_chunks::<WORD>().0[..words.len()];
    let masks = &mut variables.masks.as_chunks_mut::<WORD>().0[..words.len()];
    let (changes, last) = (&mut variables.changes[..=words.len()], low_bits((variables.len + WORD - 1) % WORD + 1));
    for word in 0..words.len() {
        let (gains, mut new, mut flags) = (gains[word], masks[word], [0; WORD]);
        for lane in 0..WORD {
            // A mask is -1 or 0, so a variable whose gain is 0 keeps its value.
            new[lane] = W::wrap(-i64::from(gains[lane] > new[lane].cast()));
            flags[lane] = new[lane].wide() as u8;
        }
        masks[word] = new;
        let values = pack(&flags) & select_unpredictable(word + 1 == words.len(), last, u64::MAX);
        let flips = values ^ std::mem::replace(&mut words[word], values);
        changes[changed] = (word * WORD, flips);
        changed += usize::from(flips != 0);
        count += flips.count_ones() as usize;
    }
    // One loop takes the flips of all words: the end of a loop for each would be mispredicted.
    let (mut current, mut flips, mut added) = (0, changes[0].1, 0);
    for term in &mut variables.terms[..count] {
        let index = changes[current].0 + flips.trailing_zeros() as usize;
        let gain = gains.as_flattened()[index].wide();
        added += gain.abs();
        (term.offset, term.mask) = (index * variables.stride, W::wrap(gain >> 63));
        flips &= flips.wrapping_sub(1);
        let next = changes[current + 1].1;
        current += usize::from(flips == 0);
        flips = select_unpredictable(flips == 0, next, flips);
    }
    (count, added)
}

#[inline(always)]
pub fn signs<S: Lane>(gains: &[S], len: usize, margin: S, signs: &mut [Signs], pack: impl Fn(&Flags) -> u64) {
    if let Some(last) = signs.last_mut() {
        *last = Signs { positive: [0; 4], negative: [u64::MAX; 4], clear: [u64::MAX; 4] };
    }
    for word in 0..len.div_ceil(WORD) {
        let gains: [S; WORD] = *block(gains, word * WORD);
        // Bytes keep the signs, and are quicker to compare.
        let (mut bytes, mut sizes) = ([0i8; WORD], gains);
        for lane in 0..WORD {
            bytes[lane] = gains[lane].clamp(S::wrap(-128), S::wrap(127)).cast();
            sizes[lane] = gains[lane].max(S::default().minus(gains[lane]));
        }
        let (signs, beyond) = (&mut signs[word / 4], !low_bits(len - word * WORD));
        signs.positive[word % 4] = pack(&above(&bytes, &[0; WORD])) & !beyond;
        signs.negative[word % 4] = pack(&above(&[0; WORD], &bytes)) | beyond;
        signs.clear[word % 4] = pack(&above(&sizes, &[margin; WORD])) | beyond;
    }
}

/// Writes four positions at a time, wanted or not: a branch for each would be mispredicted.
#[inline(always)]
pub fn list_ones(mut word: u64, start: usize, positions: &mut [u32]) -> usize {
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
