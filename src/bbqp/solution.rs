//! An assignment of both vectors.

use crate::kernels::bits::Bits;
use crate::sides::{Side, Sides};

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

    /// Copies without allocating, once the lengths agree.
    #[inline]
    pub(super) fn copy_from(&mut self, source: &Self) {
        Side::BOTH.into_iter().for_each(|side| self.sides[side].copy_from(&source.sides[side]));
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

/// As `x` and `y`, each a list of 0 and 1.
impl serde::Serialize for Solution {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let values = |side: Side| self.sides[side].iter().map(u8::from).collect::<Vec<_>>();
        serializer.collect_map([("x", values(Side::X)), ("y", values(Side::Y))])
    }
}
