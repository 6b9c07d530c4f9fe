//! Buffers that may be very large.

use std::ops::Range;

pub const HUGE_PAGE: usize = 2 << 20;

/// Zeros that take no memory until they are written.
pub fn zeros<T: Copy + Default>(len: usize) -> Vec<T> {
    let mut buffer = vec![T::default(); len];
    prefer_huge_pages(&mut buffer);
    buffer
}

/// Filling a large buffer through small pages spends most of its time on page faults.
#[cfg(target_os = "linux")]
fn prefer_huge_pages<T>(buffer: &mut [T]) {
    let start = buffer.as_mut_ptr().cast::<std::ffi::c_void>();
    let skipped = start.addr().wrapping_neg() % HUGE_PAGE;
    let length = size_of_val(buffer).saturating_sub(skipped) / HUGE_PAGE * HUGE_PAGE;
    if length > 0 {
        // SAFETY: the range lies within the buffer, and this advice changes no contents. A refusal does no harm.
        unsafe { rustix::mm::madvise(start.byte_add(skipped), length, rustix::mm::Advice::LinuxHugepage) }.ok();
    }
}

#[cfg(not(target_os = "linux"))]
fn prefer_huge_pages<T>(_: &mut [T]) {}

/// The cells above a square matrix's diagonal, as a row and some of its columns. They come tile by tile, so that their
/// mirror images are found in the cache.
pub fn above_diagonal(rows: usize) -> impl Iterator<Item = (usize, Range<usize>)> {
    const TILE: usize = 64;
    let tiles = move |first: usize| (first..rows).step_by(TILE).map(move |start| start..rows.min(start + TILE));
    tiles(0).flat_map(move |band| {
        tiles(band.start).flat_map(move |tile| band.clone().map(move |row| (row, tile.start.max(row + 1)..tile.end)))
    })
}
