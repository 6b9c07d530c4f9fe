//! What a line of weights can add up to.

use super::{Lane, WORD, vectorised};

/// The sums of a line's negative and positive weights, and its extremes, with zero among them.
#[derive(Clone, Copy, Default)]
pub struct Spread {
    pub negative: i64,
    pub positive: i64,
    pub least: i64,
    pub most: i64,
}

impl Spread {
    #[inline]
    pub fn of<W: Lane>(weights: &[W]) -> Self {
        // Choosing the instructions would take longer than a short line does.
        if weights.len() < WORD {
            return Self::summed(weights);
        }
        vectorised(
            #[inline(always)]
            || Self::summed(weights),
        )
    }

    #[inline(always)]
    fn summed<W: Lane>(weights: &[W]) -> Self {
        let mut spread = Self::default();
        for weight in weights.iter().map(|weight| weight.wide()) {
            (spread.negative, spread.positive) =
                (spread.negative.plus(weight.min(0)), spread.positive.plus(weight.max(0)));
            (spread.least, spread.most) = (spread.least.min(weight), spread.most.max(weight));
        }
        spread
    }

    /// The greatest magnitude.
    pub fn largest(self) -> i64 {
        self.most.max(-self.least)
    }

    /// The least and the most that a variable with this line and linear term can add by being 1.
    pub fn gains(self, linear: i64) -> [i64; 2] {
        [linear + self.negative, linear + self.positive]
    }
}
