//! A counter for each variable, stored bit by bit, so that one vector instruction steps hundreds of them.
//!
//! Its methods are to be inlined into [`Level::run`](super::Level::run).

// As in `loops`.
#![allow(clippy::needless_range_loop)]

use super::WORD;

/// One bit for each of [`CHUNK`] variables.
pub type Chunk = [u64; 4];
pub const CHUNK: usize = 4 * WORD;

/// A line of bits to be added to the counters, or subtracted from them.
#[derive(Clone, Copy, Default)]
pub struct Step {
    /// Where the line starts among the chunks.
    pub offset: usize,
    /// All ones to subtract, otherwise zero.
    pub mask: u64,
}

#[derive(Clone)]
pub struct Counters {
    /// The binary digits of each chunk of counters in turn, lowest first.
    digits: Vec<Chunk>,
    width: usize,
    /// A bit for each counter that is zero, and for each that is one.
    pub zero: Vec<Chunk>,
    pub one: Vec<Chunk>,
}

impl Counters {
    /// `len` counters at zero that go up to `most`.
    pub fn new(len: usize, most: usize) -> Self {
        let (chunks, width) = (len.div_ceil(CHUNK), most.max(1).ilog2() as usize + 1);
        Self {
            digits: vec![[0; 4]; chunks * width],
            width,
            zero: vec![[u64::MAX; 4]; chunks],
            one: vec![[0; 4]; chunks],
        }
    }

    /// Copies without allocating. The shapes must agree.
    pub fn copy_from(&mut self, source: &Self) {
        self.digits.copy_from_slice(&source.digits);
        self.zero.copy_from_slice(&source.zero);
        self.one.copy_from_slice(&source.one);
    }

    /// The counters wrap, so only the final counts need be in range.
    #[inline(always)]
    pub fn step(&mut self, lines: &[Chunk], steps: &[Step]) {
        if let [step] = steps {
            return self.step_once(&lines[step.offset..], step.mask);
        }
        for steps in steps.chunks(15) {
            self.step_together(lines, steps);
        }
    }

    #[inline(always)]
    fn step_once(&mut self, line: &[Chunk], mask: u64) {
        for chunk in 0..self.zero.len() {
            let mut carry = line[chunk];
            self.rewrite(
                chunk,
                #[inline(always)]
                |digit| {
                    let sum = each(|word| digit[word] ^ carry[word]);
                    carry = each(|word| (digit[word] ^ mask) & carry[word]);
                    sum
                },
            );
        }
    }

    /// Up to 15 steps add up in five signed digits, which stay in registers.
    #[inline(always)]
    fn step_together(&mut self, lines: &[Chunk], steps: &[Step]) {
        // Subtracting a bit is adding its complement, less one.
        let start = steps.iter().fold(0u64, |sum, step| sum.wrapping_add(step.mask));
        for chunk in 0..self.zero.len() {
            let mut total = [0, 1, 2, 3, 4].map(|place| [(start >> place & 1).wrapping_neg(); 4]);
            for step in steps {
                let line = lines[step.offset + chunk];
                let mut carry = each(|word| line[word] ^ step.mask);
                for digit in &mut total {
                    (*digit, carry) = (each(|word| digit[word] ^ carry[word]), each(|word| digit[word] & carry[word]));
                }
            }
            let (mut carry, mut place) = ([0; 4], 0);
            self.rewrite(
                chunk,
                #[inline(always)]
                |digit| {
                    let added = total[place.min(4)];
                    let odd = each(|word| digit[word] ^ added[word]);
                    let sum = each(|word| odd[word] ^ carry[word]);
                    carry = each(|word| digit[word] & added[word] | odd[word] & carry[word]);
                    place += 1;
                    sum
                },
            );
        }
    }

    /// Replaces a chunk's digits, lowest first.
    #[inline(always)]
    fn rewrite(&mut self, chunk: usize, mut new: impl FnMut(Chunk) -> Chunk) {
        let (lowest, higher) =
            self.digits[chunk * self.width..][..self.width].split_first_mut().expect("there is a digit");
        let (odd, mut many) = (new(*lowest), [0; 4]);
        *lowest = odd;
        for digit in higher {
            *digit = new(*digit);
            many = each(|word| many[word] | digit[word]);
        }
        (self.zero[chunk], self.one[chunk]) =
            (each(|word| !(odd[word] | many[word])), each(|word| odd[word] & !many[word]));
    }
}

/// The chunk of these words.
#[inline(always)]
pub fn each(word: impl Fn(usize) -> u64) -> Chunk {
    [word(0), word(1), word(2), word(3)]
}

/// How many bits are set in both.
#[inline(always)]
pub fn shared(first: &[Chunk], second: &[Chunk]) -> i64 {
    let (second, mut count) = (&second[..first.len()], 0);
    for chunk in 0..first.len() {
        let counts = each(|word| (first[chunk][word] & second[chunk][word]).count_ones().into());
        // Without this the compiler counts with table look-ups in vectors, which is slower for short lines.
        count += std::hint::black_box(counts[0] + counts[1] + counts[2] + counts[3]);
    }
    count as i64
}
