//! The bipartite Boolean quadratic program: maximise `x'Qy + cx + dy` over 0/1 vectors `x` and `y`.

pub(crate) mod classic;
pub(crate) mod components;
mod configs;
mod cost;
mod dense;
mod exact;
pub(crate) mod formats;
mod generate;
mod groups;
mod instance;
mod matrix;
mod noise;
mod problem;
pub(crate) mod reductions;
mod solution;
mod sparse;
mod state;
pub(crate) mod suites;
mod tabu;
#[cfg(test)]
mod testing;
mod vectors;
mod walk;

pub use crate::kernels::Simd;
pub use configs::builtin_config;
pub use generate::{Family, generate};
pub use instance::Instance;
pub use problem::{Component, SearchState};
pub use solution::Solution;

pub(crate) use configs::BUILTIN_CONFIGS;

/// One of the two vectors. The problem is symmetric in them, so each component is written once.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    X,
    Y,
}

impl Side {
    const BOTH: [Self; 2] = [Self::X, Self::Y];

    #[inline]
    fn other(self) -> Self {
        match self {
            Self::X => Self::Y,
            Self::Y => Self::X,
        }
    }
}

/// One `T` for each side.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Sides<T>([T; 2]);

impl<T> Sides<T> {
    fn new(make: impl FnMut(Side) -> T) -> Self {
        Self(Side::BOTH.map(make))
    }

    /// This side's, then the other's.
    #[inline]
    fn both_mut(&mut self, side: Side) -> (&mut T, &mut T) {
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
