//! An assignment of both vectors.

use super::bits::Bits;
use super::{Side, Sides};

/// Values for `x` (the rows) and `y` (the columns).
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Solution {
    pub(super) sides: Sides<Bits>,
}

impl Solution {
    /// The solution with these values.
    pub fn new(x: &[bool], y: &[bool]) -> Self {
        Self { sides: Sides([x.into(), y.into()]) }
    }

    /// One value for each row, in the instance's order.
    pub fn x(&self) -> impl ExactSizeIterator<Item = bool> {
        self.sides[Side::X].iter()
    }

    /// One value for each column, in the instance's order.
    pub fn y(&self) -> impl ExactSizeIterator<Item = bool> {
        self.sides[Side::Y].iter()
    }
}
