//! After very many flips, it takes fewer lines to work out the gains afresh from a side of all zeros or all ones.

use crate::kernels::WORD;
use crate::kernels::bits::{low_bits, ones};

pub struct NearerExtreme<'a> {
    /// -1 for all ones, 0 for all zeros.
    pub mask: i64,
    words: &'a [u64],
    len: usize,
}

impl<'a> NearerExtreme<'a> {
    /// Up to so many are not worth asking about.
    pub const FEWEST_FLIPS: usize = 32;

    /// `None` unless the `len` values in `words` are fewer than `flips` from an extreme.
    #[inline(always)]
    pub fn of(words: &'a [u64], len: usize, flips: usize) -> Option<Self> {
        let words = &words[..len.div_ceil(WORD)];
        let set: usize = words.iter().map(|word| word.count_ones() as usize).sum();
        (set.min(len - set) < flips).then_some(Self { mask: -i64::from(2 * set > len), words, len })
    }

    /// Shows `visit` the flips that lead from the extreme to the values, each after its number. Returns how many.
    #[inline(always)]
    pub fn flips(&self, mut visit: impl FnMut(usize, usize)) -> usize {
        let mut count = 0;
        for (word, bits) in self.words.iter().enumerate() {
            for bit in ones((bits ^ self.mask as u64) & low_bits(self.len - word * WORD)) {
                visit(count, word * WORD + bit);
                count += 1;
            }
        }
        count
    }
}
