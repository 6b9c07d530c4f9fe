//! The questions with one set of variables, as a quadratic function to maximise.

use super::graph::{positions, two_colouring};
use super::{Scale, Weights, doubling};
use crate::bbqp::formats::Question;
use crate::bbqp::{Instance, Side, Sides};
use crate::error::Result;

/// The sum of `linear[i] z_i`, and of `w z_i z_j` over the distinct pairs `(i, j, w)` with `i < j`.
pub struct Quadratic {
    pub linear: Vec<i64>,
    pub pairs: Vec<(usize, usize, i64)>,
}

/// Where the variables are in the instance.
pub enum Placement {
    /// Each on one side, in order.
    Coloured(Vec<Side>),
    /// Each on both sides.
    Doubled,
}

impl Placement {
    pub fn describe(&self) -> &'static str {
        match self {
            Self::Coloured(_) => "bipartite, so solved directly",
            Self::Doubled => "not bipartite, so solved through the doubling reduction",
        }
    }

    /// The assignments that a solution offers. The better of them is worth at least as much as it is.
    pub fn assignments(&self, x: Vec<bool>, y: Vec<bool>) -> Vec<Vec<bool>> {
        let Self::Coloured(sides) = self else { return vec![x, y] };
        let mut values = Sides([x.into_iter(), y.into_iter()]);
        vec![sides.iter().map(|&side| values[side].next() == Some(true)).collect()]
    }
}

impl Quadratic {
    pub(super) fn of(weights: &Weights<'_>, question: Question, maximises: bool, scale: &mut Scale) -> Self {
        // What a loop adds to its variable; what an edge adds to each end, and to their product.
        let (of_loop, of_end, of_product) = match question {
            Question::MaxCut => (0, 1, -2),
            // With s = 2z - 1, the energy is -(2f + offset).
            Question::Ising => (-1, 1, -2),
            _ if maximises => (1, 0, 1),
            _ => (-1, 0, -1),
        };
        let mut quadratic = Self { linear: vec![0; weights.data.size[Side::X]], pairs: Vec::new() };
        for (first, second, weight) in weights.cells().filter(|cell| cell.2 != 0) {
            if first == second {
                quadratic.linear[first] += of_loop * weight;
            } else {
                quadratic.linear[first] += of_end * weight;
                quadratic.linear[second] += of_end * weight;
                quadratic.pairs.push((first, second, of_product * weight));
            }
        }
        if question == Question::Ising {
            scale.multiplier = 2;
            scale.offset = weights
                .cells()
                .map(|(first, second, weight)| i128::from(if first == second { weight } else { -weight }))
                .sum();
        }
        scale.sign = if question == Question::Ising || !maximises { -1 } else { 1 };
        quadratic
    }

    pub fn into_instance(self, scale: &mut Scale) -> Result<(Instance, Placement)> {
        let Some(sides) = two_colouring(self.linear.len(), self.pairs.iter().map(|pair| (pair.0, pair.1))) else {
            (scale.divisor, scale.offset) = (2, 2 * scale.offset);
            return Ok((doubling::instance(&self)?, Placement::Doubled));
        };
        let (positions, _) = positions(&sides);
        let mut linear: Sides<Vec<i64>> = Sides::default();
        sides.iter().zip(&self.linear).for_each(|(&side, &weight)| linear[side].push(weight));
        // Without edges, a variable that means nothing fills the second side.
        if linear[Side::Y].is_empty() {
            linear[Side::Y].push(0);
        }
        let mut entries = self.pairs;
        for (first, second, _) in &mut entries {
            let (row, column) = if sides[*first] == Side::X { (*first, *second) } else { (*second, *first) };
            (*first, *second) = (positions[row], positions[column]);
        }
        entries.sort_unstable();
        Ok((Instance::from_entries(linear, 0, entries.len(), entries.into_iter())?, Placement::Coloured(sides)))
    }
}
