//! The limits of a matrix that is held in full.

use crate::error::{Error, Result};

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
