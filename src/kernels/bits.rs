//! A vector of bits.

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Bits {
    words: Vec<u64>,
    len: usize,
}

impl Bits {
    pub fn zeros(len: usize) -> Self {
        Self { words: vec![0; len.div_ceil(64)], len }
    }

    pub fn len(&self) -> usize {
        self.len
    }

    pub fn words(&self) -> &[u64] {
        &self.words
    }

    /// The bits beyond the length must stay zero.
    pub fn words_mut(&mut self) -> &mut [u64] {
        &mut self.words
    }

    #[inline]
    pub fn get(&self, index: usize) -> bool {
        self.words[index / 64] >> (index % 64) & 1 == 1
    }

    #[inline]
    pub fn toggle(&mut self, index: usize) {
        self.words[index / 64] ^= 1 << (index % 64);
    }

    /// Without a branch.
    #[inline]
    pub fn toggle_if(&mut self, index: usize, condition: bool) {
        self.words[index / 64] ^= u64::from(condition) << (index % 64);
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = bool> {
        (0..self.len).map(|index| self.get(index))
    }

    /// The positions of the set bits.
    pub fn ones(&self) -> impl Iterator<Item = usize> {
        positions(self.words.iter().copied())
    }

    /// The positions at which `other`, of the same length, differs.
    pub fn differences(&self, other: &Self) -> impl Iterator<Item = usize> {
        positions(self.words.iter().zip(&other.words).map(|(mine, theirs)| mine ^ theirs))
    }

    /// Copies without allocating, once the lengths agree.
    #[inline]
    pub fn copy_from(&mut self, source: &Self) {
        self.words.clone_from(&source.words);
        self.len = source.len;
    }
}

impl From<&[bool]> for Bits {
    fn from(values: &[bool]) -> Self {
        let pack = |chunk: &[bool]| chunk.iter().rev().fold(0, |word, &bit| word << 1 | u64::from(bit));
        Self { words: values.chunks(64).map(pack).collect(), len: values.len() }
    }
}

/// A word whose lowest `count` bits are set, or all 64.
#[inline(always)]
pub fn low_bits(count: usize) -> u64 {
    if count >= 64 { u64::MAX } else { (1 << count) - 1 }
}

/// The positions of the word's set bits, lowest first.
#[inline(always)]
pub fn ones(mut word: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = (word != 0).then_some(word.trailing_zeros() as usize);
        word &= word.wrapping_sub(1);
        lowest
    })
}

/// The positions of the set bits of a run of words.
#[inline(always)]
pub fn positions(words: impl Iterator<Item = u64>) -> impl Iterator<Item = usize> {
    words.enumerate().flat_map(|(word, bits)| ones(bits).map(move |bit| 64 * word + bit))
}
