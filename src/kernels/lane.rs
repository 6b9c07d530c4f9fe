//! The integer types that fill a vector's lanes, and buffers of them aligned to cache lines.

use std::ops::{BitXor, Deref, DerefMut, Not};

use super::memory::HUGE_PAGE;

/// Arithmetic wraps. Storage is chosen so that every final result fits, which makes it exact.
pub trait Lane: Copy + Default + Ord + Send + Sync + BitXor<Output = Self> + Not<Output = Self> + 'static {
    const MAX: i64;

    fn wide(self) -> i64;
    fn wrap(value: i64) -> Self;
    fn plus(self, other: Self) -> Self;
    fn minus(self, other: Self) -> Self;
    fn times(self, other: Self) -> Self;
    fn to_f32(self) -> f32;

    #[inline(always)]
    fn cast<T: Lane>(self) -> T {
        T::wrap(self.wide())
    }

    /// Negates where `mask` is all ones, and leaves alone where it is zero.
    #[inline(always)]
    fn negate_if(self, mask: Self) -> Self {
        (self ^ mask).minus(mask)
    }
}

macro_rules! lanes {
    ($($type:ty),*) => {$(
        impl Lane for $type {
            const MAX: i64 = <$type>::MAX as i64;

            #[inline(always)]
            fn wide(self) -> i64 {
                self as i64
            }

            #[inline(always)]
            fn wrap(value: i64) -> Self {
                value as Self
            }

            #[inline(always)]
            fn plus(self, other: Self) -> Self {
                self.wrapping_add(other)
            }

            #[inline(always)]
            fn minus(self, other: Self) -> Self {
                self.wrapping_sub(other)
            }

            #[inline(always)]
            fn times(self, other: Self) -> Self {
                self.wrapping_mul(other)
            }

            #[inline(always)]
            fn to_f32(self) -> f32 {
                self as f32
            }
        }
    )*};
}

lanes!(i8, i16, i32, i64);

/// Lanes that start on a cache line and end with a spare [`WORD`](super::WORD) of zeros or more.
pub struct Aligned<T> {
    buffer: Vec<T>,
    start: usize,
    len: usize,
}

impl<T: Lane> Aligned<T> {
    pub fn zeros(len: usize) -> Self {
        const CACHE_LINE: usize = 64;
        let bytes = (len + 2 * super::WORD) * size_of::<T>();
        // On huge pages of its own, a matrix of a few megabytes is searched some 7% faster.
        let alignment = if bytes >= HUGE_PAGE * 3 / 4 { HUGE_PAGE } else { CACHE_LINE };
        let buffer: Vec<T> = super::zeros((bytes.next_multiple_of(alignment) + alignment) / size_of::<T>());
        let start = buffer.as_ptr().addr().wrapping_neg() % alignment / size_of::<T>();
        Self { buffer, start, len }
    }

    pub fn of(values: impl ExactSizeIterator<Item = T>) -> Self {
        let mut aligned = Self::zeros(values.len());
        aligned.iter_mut().zip(values).for_each(|(lane, value)| *lane = value);
        aligned
    }
}

/// A copy has its own alignment, so the lanes cannot be copied along with their buffer.
impl<T: Lane> Clone for Aligned<T> {
    fn clone(&self) -> Self {
        let mut copy = Self::zeros(self.len);
        copy[..self.len].copy_from_slice(&self[..self.len]);
        copy
    }
}

impl<T> Deref for Aligned<T> {
    type Target = [T];

    #[inline(always)]
    fn deref(&self) -> &[T] {
        // SAFETY: `zeros` makes a buffer that is longer than `start`, and neither changes afterwards.
        unsafe { self.buffer.get_unchecked(self.start..) }
    }
}

impl<T> DerefMut for Aligned<T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [T] {
        // SAFETY: as in `deref`.
        unsafe { self.buffer.get_unchecked_mut(self.start..) }
    }
}
