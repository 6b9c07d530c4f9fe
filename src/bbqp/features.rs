//! Cheap figures about an instance, by which a portfolio chooses a chain.

use super::instance::{Instance, Storage};
use crate::engine::Feature;
use crate::kernels::any_width;
use crate::sides::Side;

pub struct Features {
    /// m + n.
    variables: f64,
    /// The longer side over the shorter.
    aspect: f64,
    /// The share of the cells that are stored, which is 1 unless the matrix is sparse.
    density: f64,
    /// The sum of the negative weights over that of the positive ones. It is large for a biclique.
    penalty: f64,
    /// How far a gain is from zero when the other side is half set, against its noise. It is 0 for a cut.
    bias: f64,
}

impl Features {
    pub fn list(&self) -> Vec<Feature> {
        let Self { variables, aspect, density, penalty, bias } = *self;
        let named =
            [("variables", variables), ("aspect", aspect), ("density", density), ("penalty", penalty), ("bias", bias)];
        named.map(|(name, value)| Feature::new(name, value)).to_vec()
    }

    /// Whether complementing every variable leaves the objective as it is.
    pub fn is_symmetric(&self) -> bool {
        self.bias == 0.0
    }

    /// It reads no weight of a dense matrix, whose lines' sums are stored.
    fn of(instance: &Instance) -> Self {
        let (rows, columns) = (instance.rows() as f64, instance.columns() as f64);
        let (mut negative, mut positive, mut biases, mut noises) = (0.0, 0.0, 0.0, 0.0);
        for side in Side::BOTH {
            for (index, &own) in instance.linear[side].iter().enumerate() {
                let ([below, above], cells) = instance.line_sums(side, index);
                (negative, positive) = (negative - below as f64, positive + above as f64);
                biases += ((2 * own + below + above) as f64).abs();
                // A sum of so many weights with random signs is about this large.
                noises += (above - below) as f64 / (cells.max(1) as f64).sqrt();
            }
        }
        Self {
            variables: rows + columns,
            aspect: rows.max(columns) / rows.min(columns),
            density: (instance.stored_weights() as f64 / (rows * columns)).min(1.0),
            penalty: negative / f64::max(positive, 1.0),
            bias: biases / f64::max(noises, 1.0),
        }
    }
}

impl Instance {
    pub(super) fn own_features(&self) -> &Features {
        self.features.get_or_init(|| Features::of(self))
    }

    /// The sums of a line's negative and positive weights, and how many cells they are spread over.
    fn line_sums(&self, side: Side, index: usize) -> ([i64; 2], usize) {
        let len = self.len(side.other());
        match &self.storage {
            Storage::Dense(matrix, _) => (any_width!(matrix, weights => weights.tables[side].sums[index]), len),
            Storage::Penalised(matrix) => {
                let [below, above] = any_width!(&matrix.weights, weights => weights.tables[side].sums[index]);
                let conflicts: u32 = matrix.conflicts[side].line(index).iter().map(|word| word.count_ones()).sum();
                ([below - matrix.penalty * i64::from(conflicts), above], len)
            }
            Storage::Sparse(matrix) => {
                let add = |([below, above], count): ([i64; 2], usize), (_, weight): (usize, i64)| {
                    ([below + weight.min(0), above + weight.max(0)], count + 1)
                };
                let ([below, above], count) = matrix.line(side, index).fold(([0; 2], 0), add);
                (
                    [below + matrix.background * (len - count) as i64, above],
                    if matrix.background == 0 { count } else { len },
                )
            }
        }
    }
}
