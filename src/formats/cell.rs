//! The machine numbers that a program's arrays hold, and how they become exact decimals without being printed.

use std::fmt::Display;

use super::value::{LARGEST, POWERS_OF_TEN};

/// A type that an array of weights may have: `bool`, an integer of up to 64 bits, `f32` or `f64`.
pub trait Cell: Copy + Display + Sync + sealed::Digits {}

/// What the cells of an array have in common.
pub enum Precision {
    /// Each is a whole number of `10^-places`, of at most this magnitude.
    Decimal {
        places: u32,
        largest: i64,
    },
    Float,
}

pub(super) mod sealed {
    pub trait Digits: Sized {
        const IS_FLOAT: bool;

        /// The error is the position of a cell that is out of range.
        fn precision(cells: &[Self]) -> Result<super::Precision, usize>;

        /// Its digits, given ten to the power of its array's places.
        fn digits(self, power: f64) -> i64;

        fn to_f64(self) -> f64;
    }
}

macro_rules! whole_cells {
    ($($type:ty),*) => {$(
        impl Cell for $type {}

        impl sealed::Digits for $type {
            const IS_FLOAT: bool = false;

            #[inline(always)]
            fn precision(cells: &[Self]) -> Result<Precision, usize> {
                let magnitude = |cell: Self| i64::try_from(i128::from(cell).abs()).ok();
                let zero = Self::default();
                let (least, most) = cells.iter().fold((zero, zero), |(least, most), &cell| (least.min(cell), most.max(cell)));
                match magnitude(least).zip(magnitude(most)) {
                    Some((least, most)) => Ok(Precision::Decimal { places: 0, largest: least.max(most) }),
                    None => Err(cells.iter().take_while(|&&cell| magnitude(cell).is_some()).count()),
                }
            }

            #[inline(always)]
            fn digits(self, _: f64) -> i64 {
                self as i64
            }

            #[inline(always)]
            fn to_f64(self) -> f64 {
                self as i64 as f64
            }
        }
    )*};
}

whole_cells!(bool, i8, i16, i32, i64, u8, u16, u32, u64);

/// Adding this rounds a float of less than 2⁵¹ to a whole number, and leaves that in the low bits. Unlike `round`, it
/// vectorises on every processor.
const ROUNDER: f64 = (3u64 << 51) as f64;
const MOST_DIGITS: f64 = (1u64 << 50) as f64;
/// Cells are tested this many at a time, without branches.
const BLOCK: usize = 1024;

/// `$most` bounds the digits of decimals that the type tells apart.
macro_rules! float_cells {
    ($($type:ty: $most:expr),*) => {$(
        impl Cell for $type {}

        impl sealed::Digits for $type {
            const IS_FLOAT: bool = true;

            /// The fewest places at which each cell is the nearest float to a decimal: 0.1 is a tenth.
            #[inline(always)]
            fn precision(cells: &[Self]) -> Result<Precision, usize> {
                let is_in_range = |cell: &Self| cell.to_f64().abs() <= LARGEST;
                let power_if_short = |places: usize, largest| {
                    let most = if places == 0 { MOST_DIGITS } else { $most };
                    POWERS_OF_TEN.get(places).filter(|&power| Self::from_bits(largest).to_f64() * power < most)
                };
                let (mut places, mut largest) = (0, 0);
                for (number, block) in cells.chunks(BLOCK).enumerate() {
                    if !block.iter().fold(true, |all, cell| all & is_in_range(cell)) {
                        return Err(number * BLOCK + block.iter().take_while(|cell| is_in_range(cell)).count());
                    }
                    while let Some(power) = POWERS_OF_TEN.get(places) {
                        let is_decimal = |cell: Self| ((cell.to_f64() * power + ROUNDER - ROUNDER) / power) as Self == cell;
                        if block.iter().fold(true, |all, &cell| all & is_decimal(cell)) {
                            // Magnitudes are ordered as their bits are, and those vectorise.
                            largest = block.iter().fold(largest, |largest, cell| cell.abs().to_bits().max(largest));
                            break;
                        }
                        places += 1;
                    }
                    if power_if_short(places, largest).is_none() {
                        places = POWERS_OF_TEN.len();
                    }
                }
                Ok(power_if_short(places, largest).map_or(Precision::Float, |&power| Precision::Decimal {
                    places: places as u32,
                    largest: Self::from_bits(largest).digits(power),
                }))
            }

            #[inline(always)]
            fn digits(self, power: f64) -> i64 {
                (self.to_f64() * power + ROUNDER).to_bits().wrapping_sub(ROUNDER.to_bits()) as i64
            }

            #[inline(always)]
            fn to_f64(self) -> f64 {
                self.into()
            }
        }
    )*};
}

float_cells!(f32: (1 << 23) as f64, f64: MOST_DIGITS);

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::engine::testing::seeded;
    use crate::formats::Value;

    fn decimals<C: Cell>(cells: &[C]) -> Option<Vec<Value>> {
        let Ok(Precision::Decimal { places, .. }) = C::precision(cells) else { return None };
        let power = POWERS_OF_TEN[places as usize];
        Some(cells.iter().map(|cell| Value::Exact(cell.digits(power), places).reduced()).collect())
    }

    proptest! {
        #![proptest_config(seeded(300))]

        #[test]
        fn short_decimals_are_those_that_printing_gives(digits in prop::collection::vec((-999..=999, 0..4), 1..3000)) {
            let texts = Vec::from_iter(digits.iter().map(|(digits, places)| format!("{digits}e-{places}")));
            let printed: Option<Vec<Value>> = texts.iter().map(|text| Value::parse(text)).collect();
            prop_assert_eq!(&decimals::<f64>(&Vec::from_iter(texts.iter().map(|text| text.parse().unwrap()))), &printed);
            prop_assert_eq!(&decimals::<f32>(&Vec::from_iter(texts.iter().map(|text| text.parse().unwrap()))), &printed);
        }

        #[test]
        fn no_float_is_taken_for_another_decimal_than_its_own(bits: u64, scale in -12..18) {
            let cell = (bits >> (bits % 60)) as f64 / 1024.0 * 10f64.powi(scale - 12);
            for found in decimals(&[cell]).into_iter().flatten() {
                prop_assert_eq!(Some(found), Value::parse(&cell.to_string()));
            }
        }
    }

    #[test]
    fn the_first_cell_out_of_range_is_found() {
        use sealed::Digits;
        let mut cells = vec![0.1; 3000];
        (cells[2000], cells[2500]) = (f64::NAN, 1e101);
        assert!(matches!(f64::precision(&cells), Err(2000)));
        assert!(matches!(f64::precision(&cells[2001..]), Err(499)));
        assert!(matches!(u64::precision(&[1, 1 << 63]), Err(1)));
        assert!(matches!(i64::precision(&[i64::MAX, 0, i64::MIN]), Err(2)));
        assert!(matches!(f64::precision(&[1.0 / 3.0]), Ok(Precision::Float)));
    }
}
