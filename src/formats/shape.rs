//! The limits on an instance's size and weights.

use crate::error::{Error, Result};

/// The limit on the sum of all magnitudes. It leaves every objective, and every difference of two, within an `i64`.
pub const LARGEST_MAGNITUDE: u128 = (1 << 62) - 1;
/// Of a side, or of a graph.
pub const MOST_VARIABLES: usize = 200_000_000;
/// Of a matrix that is held in full.
const MOST_CELLS: u128 = 2_000_000_000;
const LONGEST_SIDE: usize = 100_000_000;

pub fn check_shape(rows: usize, columns: usize) -> Result<()> {
    if rows == 0 || columns == 0 {
        return Err(Error::input(
            format!("the size {rows}×{columns} has an empty side"),
            "give at least one row and one column",
        ));
    }
    if rows as u128 * columns as u128 > MOST_CELLS || rows.max(columns) > LONGEST_SIDE {
        let problem = format!(
            "the size {rows}×{columns} is beyond the limit of 2 billion cells and 100 million variables a side"
        );
        return Err(Error::input(problem, "check the size"));
    }
    Ok(())
}

#[inline]
pub fn check_magnitude(magnitude: u128) -> Result<i64> {
    if magnitude > LARGEST_MAGNITUDE {
        return Err(Error::input(
            format!(
                "the numbers' magnitudes sum to {:.2e}, and exact arithmetic needs less than 2^62 (4.61e18)",
                magnitude as f64
            ),
            "divide all of them by a common factor, or use a smaller penalty",
        ));
    }
    Ok(magnitude as i64)
}
