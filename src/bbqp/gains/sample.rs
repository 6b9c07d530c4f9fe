//! Distinct random variables, by Floyd's sampling: exactly one draw for each, however small the side.

use crate::engine::Random;

pub struct Sampler {
    /// For each variable, the number of the latest sample that it was in.
    drawn_in: Vec<u64>,
    samples: u64,
}

impl Sampler {
    pub fn new(longest: usize) -> Self {
        Self { drawn_in: vec![0; longest], samples: 0 }
    }

    /// `count` numbers below `len`, or all of them if there are fewer.
    #[inline(always)]
    pub fn sample<'a>(&'a mut self, len: usize, count: usize, random: &'a mut Random) -> Sample<'a> {
        self.samples += 1;
        let (drawn_in, generator) = (&mut self.drawn_in[..len], random.clone());
        Sample { drawn_in, number: self.samples, last: len - count.min(len), generator, random }
    }
}

pub struct Sample<'a> {
    drawn_in: &'a mut [u64],
    number: u64,
    /// The greatest that the next draw can be.
    last: usize,
    /// A copy, which stays in registers.
    generator: Random,
    random: &'a mut Random,
}

impl Iterator for Sample<'_> {
    type Item = usize;

    #[inline(always)]
    fn next(&mut self) -> Option<usize> {
        if self.last >= self.drawn_in.len() {
            self.random.clone_from(&self.generator);
            return None;
        }
        let mut drawn = self.generator.below(self.last + 1);
        if std::mem::replace(&mut self.drawn_in[drawn], self.number) == self.number {
            (drawn, self.drawn_in[self.last]) = (self.last, self.number);
        }
        self.last += 1;
        Some(drawn)
    }
}
