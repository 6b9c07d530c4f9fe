//! Exponentially distributed noise, from a table: a logarithm for each variable would cost more than a sweep.

use std::sync::LazyLock;

use super::Random;

/// An entry of this size stands for 1.
pub const UNIT: f64 = 2048.0;
/// The most entries that one call gives.
pub const LONGEST: usize = 2048;
const ENTRIES: usize = 1 << 14;

/// Evenly spaced quantiles in a fixed random order, with the first ones repeated at the end.
static TABLE: LazyLock<Vec<u16>> = LazyLock::new(|| {
    let mut table: Vec<u16> =
        (0..ENTRIES).map(|rank| (-UNIT * ((rank as f64 + 0.5) / ENTRIES as f64).ln()) as u16).collect();
    Random::new(1953).shuffle(&mut table);
    table.extend_from_within(..LONGEST);
    table
});

/// [`LONGEST`] entries from a random place.
#[inline]
pub fn stretch(random: &mut Random) -> &'static [u16] {
    &TABLE[random.below(ENTRIES)..][..LONGEST]
}

/// One draw with a mean of 1.
#[inline]
pub fn draw(random: &mut Random) -> f64 {
    f64::from(stretch(random)[0]) / UNIT
}
