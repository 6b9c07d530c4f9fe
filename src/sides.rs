//! The two sides of a matrix: its rows, whose variables are x, and its columns, whose variables are y.

/// Code that is symmetric in the two is written once, over this.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    X,
    Y,
}

impl Side {
    pub const BOTH: [Self; 2] = [Self::X, Self::Y];

    #[inline]
    pub fn other(self) -> Self {
        match self {
            Self::X => Self::Y,
            Self::Y => Self::X,
        }
    }
}

/// One `T` for each side.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Sides<T>(pub [T; 2]);

impl<T> Sides<T> {
    pub fn new(make: impl FnMut(Side) -> T) -> Self {
        Self(Side::BOTH.map(make))
    }

    /// This side's, then the other's.
    #[inline]
    pub fn both_mut(&mut self, side: Side) -> (&mut T, &mut T) {
        let [x, y] = &mut self.0;
        if side == Side::X { (x, y) } else { (y, x) }
    }
}

impl<T> std::ops::Index<Side> for Sides<T> {
    type Output = T;

    #[inline]
    fn index(&self, side: Side) -> &T {
        &self.0[side as usize]
    }
}

impl<T> std::ops::IndexMut<Side> for Sides<T> {
    #[inline]
    fn index_mut(&mut self, side: Side) -> &mut T {
        &mut self.0[side as usize]
    }
}
