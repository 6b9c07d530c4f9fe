//! A quadratic function of one set of variables, as a BBQP.

mod colouring;
mod doubling;

use super::{Instance, Solution};
use crate::error::Result;
use crate::sides::{Side, Sides};
pub use colouring::{positions, two_colouring};

/// The sum of `linear[i] z_i`, and of `w z_i z_j` over the distinct pairs `(i, j, w)` with `i < j`.
pub struct Quadratic {
    pub linear: Vec<i64>,
    pub pairs: Vec<(usize, usize, i64)>,
}

/// Where the variables are in the instance.
pub enum Placement {
    /// Each on one side, in order.
    Coloured(Vec<Side>),
    /// Each on both sides, so that the objective is twice the function.
    Doubled,
}

impl Placement {
    /// The assignments that a solution offers. The better of them is worth at least as much as it is.
    pub fn assignments(&self, x: Vec<bool>, y: Vec<bool>) -> Vec<Vec<bool>> {
        let Self::Coloured(sides) = self else { return vec![x, y] };
        let mut values = Sides([x.into_iter(), y.into_iter()]);
        vec![sides.iter().map(|&side| values[side].next() == Some(true)).collect()]
    }

    /// The solution that offers this assignment.
    pub fn solution(&self, values: &[bool]) -> Solution {
        let Self::Coloured(sides) = self else { return Solution::new(values, values) };
        let mut placed: Sides<Vec<bool>> = Sides::default();
        sides.iter().zip(values).for_each(|(&side, &value)| placed[side].push(value));
        if placed[Side::Y].is_empty() {
            placed[Side::Y].push(false);
        }
        Solution::new(&placed[Side::X], &placed[Side::Y])
    }
}

impl Quadratic {
    pub fn into_instance(self) -> Result<(Instance, Placement)> {
        let Some(sides) = two_colouring(self.linear.len(), self.pairs.iter().map(|pair| (pair.0, pair.1))) else {
            return Ok((doubling::instance(&self.linear, &self.pairs)?, Placement::Doubled));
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
