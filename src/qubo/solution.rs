//! An assignment of the variables.

use crate::kernels::bits::Bits;

/// A value for each variable.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Solution(pub(crate) Bits);

impl Solution {
    /// The solution with these values.
    pub fn new(values: &[bool]) -> Self {
        Self(values.into())
    }

    /// In the instance's order.
    pub fn values(&self) -> impl ExactSizeIterator<Item = bool> {
        self.0.iter()
    }
}

/// As a list of 0 and 1.
impl serde::Serialize for Solution {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.values().map(u8::from))
    }
}
