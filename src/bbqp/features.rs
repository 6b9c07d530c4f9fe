//! Cheap figures about an instance, by which a portfolio chooses a chain.

use super::weights::Storage;
use crate::engine::Feature;
use crate::sides::{Side, Sides};

pub struct Features {
    /// m + n.
    variables: f64,
    /// The longer side over the shorter.
    aspect: f64,
    /// The share of the cells that are not zero, or not a sparse matrix's background.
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

    /// It reads few weights of a dense matrix, whose lines' sums are stored.
    pub fn of(linear: &Sides<Vec<i64>>, storage: &Storage) -> Self {
        let (rows, columns) = (linear[Side::X].len() as f64, linear[Side::Y].len() as f64);
        let density = storage.density(linear[Side::X].len(), linear[Side::Y].len());
        let (mut negative, mut positive, mut biases, mut noises) = (0.0, 0.0, 0.0, 0.0);
        for side in Side::BOTH {
            for (index, &own) in linear[side].iter().enumerate() {
                let ([below, above], cells) = storage.line_sums(side, index, linear[side.other()].len(), density);
                (negative, positive) = (negative - below as f64, positive + above as f64);
                biases += ((2 * own + below + above) as f64).abs();
                // A sum of so many weights with random signs is about this large.
                noises += (above - below) as f64 / cells.max(1.0).sqrt();
            }
        }
        Self {
            variables: rows + columns,
            aspect: rows.max(columns) / rows.min(columns),
            density,
            penalty: negative / f64::max(positive, 1.0),
            bias: biases / f64::max(noises, 1.0),
        }
    }
}
