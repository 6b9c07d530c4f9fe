//! How much one observation counts against a reading.

pub type Cost = usize;

/// Too little to decide anything alone.
pub const SLIGHT: Cost = 4;
/// A reading wins if every other costs this much more.
pub const CLEAR: Cost = 6;
pub const ODD: Cost = 8;
/// The reading needs the file to have one mistake.
pub const MISTAKE: Cost = 10;
pub const STRONG: Cost = 16;
pub const ABSURD: Cost = 24;
pub const CERTAIN: Cost = 32;

pub fn when(observed: bool, cost: Cost) -> Cost {
    if observed { cost } else { 0 }
}

pub fn mistakes(count: usize) -> Cost {
    (count * MISTAKE).min(ABSURD)
}
