//! An instance as the exact searches see it: choose one of two lines for each row, to maximise the
//! rows' linear terms plus the positive parts of the column sums. All numbers are doubled.

// Index loops vectorise most reliably; see the kernels.
#![allow(clippy::needless_range_loop)]

use std::marker::PhantomData;

use crate::bbqp::Instance;
use crate::kernels::{Lane, Level};
use crate::sides::Side;

pub const LANES: usize = 64;

#[derive(Clone, Copy)]
#[repr(align(64))]
pub struct Block<T>(pub [T; LANES]);

pub type Line<T> = Vec<Block<T>>;

pub struct RowTable<T, A> {
    /// The variable that each row stands for. The heaviest come first, which settles most of the sums early.
    pub order: Vec<usize>,
    pub linear: Vec<i64>,
    /// What each row adds to the column sums when it is 0, and when it is 1.
    pub lines: Vec<[Line<T>; 2]>,
    /// The column sums before any row is added.
    pub base: Line<T>,
    pub level: Level,
    sums: PhantomData<A>,
}

fn line_of<T: Lane>(values: &[i64], factor: i64) -> Line<T> {
    let block =
        |values: &[i64]| Block(std::array::from_fn(|lane| T::wrap(values.get(lane).map_or(0, |value| value * factor))));
    values.chunks(LANES).map(block).collect()
}

impl<T: Lane, A: Lane> RowTable<T, A> {
    /// A row adds 0 or 2q. If `is_centred` it adds -q or q, and the base makes up the difference.
    pub fn new(instance: &Instance, side: Side, is_centred: bool) -> Self {
        let mut order: Vec<usize> = (0..instance.len(side)).collect();
        order.sort_by_cached_key(|&index| -instance.line(side, index).iter().map(|weight| weight.abs()).sum::<i64>());
        let factors = if is_centred { [-1, 1] } else { [0, 2] };
        let mut base: Vec<i64> = instance.linear[side.other()].iter().map(|weight| 2 * weight).collect();
        let lines = order.iter().map(|&index| {
            let line = instance.line(side, index);
            base.iter_mut().zip(&line).for_each(|(sum, weight)| *sum -= factors[0] * weight);
            factors.map(|factor| line_of(&line, factor))
        });
        Self {
            lines: lines.collect(),
            linear: order.iter().map(|&index| 2 * instance.linear[side][index]).collect(),
            base: line_of(&base, 1),
            level: Level::new(instance.simd()),
            order,
            sums: PhantomData,
        }
    }

    pub fn len(&self) -> usize {
        self.order.len()
    }

    pub fn zeros(&self) -> Line<T> {
        vec![Block([T::default(); LANES]); self.base.len()]
    }

    /// Stores `first + second` in `sums`, and returns the total of its positive parts.
    #[inline(always)]
    pub fn add(sums: &mut [Block<T>], first: &[Block<T>], second: &[Block<T>]) -> i64 {
        let mut total = 0i64;
        for block in 0..sums.len() {
            let (mut sum, other, mut positive) = (first[block], second[block], A::default());
            for lane in 0..LANES {
                sum.0[lane] = sum.0[lane].plus(other.0[lane]);
                positive = positive.plus(sum.0[lane].max(T::default()).cast());
            }
            sums[block] = sum;
            total = total.wrapping_add(positive.wide());
        }
        total
    }

    /// The column sums and the linear total after giving the rows from `first` on these values.
    pub fn sums(&self, base: &Line<T>, first: usize, values: &[bool]) -> (Line<T>, i64) {
        let (mut sums, mut spare, mut linear) = (base.clone(), self.zeros(), 0);
        for (row, &value) in (first..).zip(values) {
            Self::add(&mut spare, &sums, &self.lines[row][usize::from(value)]);
            std::mem::swap(&mut sums, &mut spare);
            linear += i64::from(value) * self.linear[row];
        }
        (sums, linear)
    }

    pub fn value(&self, base: &Line<T>, first: usize, values: &[bool]) -> i64 {
        let (sums, linear) = self.sums(base, first, values);
        linear + Self::add(&mut self.zeros(), &sums, &self.zeros())
    }

    /// Adds to `sums` whichever of the row's lines is larger, column by column. Returns its best linear term.
    pub fn add_optimistically(&self, sums: &mut Line<T>, row: usize) -> i64 {
        let [off, on] = &self.lines[row];
        for (block, lane) in (0..sums.len()).flat_map(|block| (0..LANES).map(move |lane| (block, lane))) {
            sums[block].0[lane] = sums[block].0[lane].plus(off[block].0[lane].max(on[block].0[lane]));
        }
        self.linear[row].max(0)
    }

    /// The most that the base and the first `rows` rows could give if each column chose them for itself.
    pub fn optimistic_bound(&self, rows: usize) -> i64 {
        let mut sums = self.base.clone();
        let linear: i64 = (0..rows).map(|row| self.add_optimistically(&mut sums, row)).sum();
        linear + self.value(&sums, 0, &[])
    }
}
