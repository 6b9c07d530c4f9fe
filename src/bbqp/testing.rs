//! A BBQP written as plainly as possible, for tests to compare with.

use proptest::prelude::*;

use super::weights::MatrixBuilder;
use super::{Instance, Solution};
use crate::engine::Random;
use crate::sides::{Side, Sides};

#[derive(Clone, Debug)]
pub struct Naive {
    pub linear: Sides<Vec<i64>>,
    /// Row by row.
    pub q: Vec<i64>,
}

pub type SideValues = Sides<Vec<bool>>;

pub fn assignment(solution: &Solution) -> SideValues {
    Sides([solution.x().collect(), solution.y().collect()])
}

impl Naive {
    /// Instances of up to this size that reach every integer width, with many ties, zeros or big penalties.
    pub fn up_to(rows: usize, columns: usize) -> impl Strategy<Value = Self> {
        let scales = || prop::sample::select(vec![0, 1, 2, 15, 400, 4_000, 30_000, 200_000_000, 1 << 40]);
        (1..=rows, 1..=columns, scales(), scales(), 0..7, any::<u64>()).prop_map(
            |(rows, columns, scale, linear_scale, style, seed)| {
                let mut random = Random::new(seed);
                let mut draw = |scale: i64, style| match (style, random.below(4)) {
                    (0, 0) => -scale,
                    (0, _) => random.below(scale as usize / 100 + 2) as i64,
                    (1, 1..) => 0,
                    // Bicliques, whose sums are near zero or far from it.
                    (5.., _) if random.below(1 + (seed % 30) as usize) == 0 => -1_000_000,
                    (5, _) => random.below(2 * scale.min(400) as usize + 1) as i64 - scale.min(400),
                    (6, _) => scale.min(400) - random.below(3) as i64,
                    (2, _) => scale - random.below(2) as i64,
                    _ => random.below(2 * scale as usize + 1) as i64 - scale,
                };
                let linear_scale = if style < 5 { linear_scale } else { linear_scale.min(scale).min(400) };
                let linear = Sides([rows, columns].map(|count| (0..count).map(|_| draw(linear_scale, 3)).collect()));
                Self { linear, q: (0..rows * columns).map(|_| draw(scale, style)).collect() }
            },
        )
    }

    pub fn instance(&self) -> Instance {
        Instance::new(&self.linear[Side::X], &self.linear[Side::Y], &self.q).unwrap()
    }

    /// Dense, sparse around its first weight if that is negative, and penalised if it can be.
    pub fn in_each_storage(&self) -> Vec<Instance> {
        let (columns, background) = (self.len(Side::Y), self.q[0].min(0));
        let others = self.q.iter().enumerate().filter(|cell| *cell.1 != background);
        let entries = others.map(|(cell, &weight)| (cell / columns, cell % columns, weight));
        let mut matrix = MatrixBuilder::new(self.len(Side::X), columns);
        self.q.chunks(columns).for_each(|row| matrix.push_row(row));
        let mut instances = vec![self.instance(), Instance::sparse(self.linear.clone(), background, entries).unwrap()];
        instances.extend(Instance::dense(self.linear.clone(), matrix, true).ok().filter(Instance::is_penalised));
        instances
    }

    pub fn len(&self, side: Side) -> usize {
        self.linear[side].len()
    }

    pub fn gain(&self, values: &SideValues, side: Side, index: usize) -> i64 {
        let columns = self.len(Side::Y);
        let weight =
            |other: usize| self.q[if side == Side::X { index * columns + other } else { other * columns + index }];
        let opposite = &values[side.other()];
        self.linear[side][index] + (0..opposite.len()).filter(|&other| opposite[other]).map(weight).sum::<i64>()
    }

    pub fn value(&self, values: &SideValues) -> i64 {
        let chosen = |side: Side| (0..self.len(side)).filter(move |&index| values[side][index]);
        chosen(Side::X)
            .map(|row| self.gain(values, Side::X, row))
            .chain(chosen(Side::Y).map(|column| self.linear[Side::Y][column]))
            .sum()
    }

    pub fn optimise(&self, values: &mut SideValues, side: Side) {
        for index in 0..self.len(side) {
            match self.gain(values, side, index) {
                0 => {}
                gain => values[side][index] = gain > 0,
            }
        }
    }

    pub fn flip_float(&self, values: &mut SideValues, side: Side) {
        for index in 0..self.len(side) {
            let mut changed = values.clone();
            changed[side][index] ^= true;
            self.optimise(&mut changed, side.other());
            if self.value(&changed) > self.value(values) {
                *values = changed;
            }
        }
    }

    /// By trying every assignment of both sides.
    pub fn optimum(&self) -> i64 {
        let (rows, columns) = (self.len(Side::X), self.len(Side::Y));
        let values = |code: u32| {
            Sides([0..rows, rows..rows + columns].map(|bits| bits.map(|bit| code >> bit & 1 == 1).collect()))
        };
        (0..1 << (rows + columns)).map(|code| self.value(&values(code))).max().unwrap()
    }
}
