//! The loops in which a dense search spends its time, and the choice of instructions for them.
//!
//! The loops are written once, in [`loops`], over fixed-size blocks that the compiler turns into
//! vector code. Each instruction set compiles its own copy, so all of them compute the same thing.

pub mod bits;
mod lane;
pub mod lockstep;
mod loops;
mod memory;
pub mod scans;
mod simd;
mod spread;
pub mod sweeps;
mod width;
#[cfg(target_arch = "x86_64")]
mod x86;

pub use lane::{Aligned, Lane};
pub use memory::{above_diagonal, zeros};
pub use simd::{Level, Simd, vectorised};
pub use spread::Spread;
pub use width::Width;
pub(crate) use width::any_width;

/// Variables are compared this many at a time, giving one bit each of a `u64`.
pub const WORD: usize = 64;
/// Gains are updated in multiples of this many lanes.
pub const GRAIN: usize = 32;

/// One side's variables. The slices run on past `len` to a whole [`WORD`], with meaningless values.
#[derive(Clone, Copy)]
pub struct Variables<'a, W, S> {
    pub len: usize,
    /// What each variable adds to the objective when it is 1.
    pub gains: &'a [S],
    /// All ones for a variable that is 1, otherwise zero.
    pub masks: &'a [W],
}

/// Lines of Q to be added to gains, or subtracted from them.
#[derive(Clone, Copy)]
pub struct Lines<'a, W> {
    pub weights: &'a [W],
    pub terms: &'a [Term<W>],
    /// How many weights can be summed without overflowing `W`.
    pub batch: usize,
}

/// One of the [`Lines`].
#[derive(Clone, Copy, Default)]
pub struct Term<W> {
    /// Where the line starts in the weights.
    pub offset: usize,
    /// All ones to negate the line, otherwise zero.
    pub mask: W,
    /// For [`Kernels::first_floating`]: the change in gain beyond which the line's variable would flip.
    pub margin: W,
}

type AddLines<W, S> = unsafe fn(&mut [S], &Lines<'_, W>);
type Select<W, S> = unsafe fn(&Variables<'_, W, S>, Option<&[S]>, &mut [u32]) -> usize;
type FirstFloating<W, S> = unsafe fn(&Variables<'_, W, S>, &Lines<'_, W>, usize, S) -> Option<usize>;

/// The kernels for weights `W` and sums `S`. A value exists only if this processor can run it.
#[derive(Clone, Copy)]
pub struct Kernels<W, S> {
    add_lines: AddLines<W, S>,
    select: Select<W, S>,
    first_floating: FirstFloating<W, S>,
    floating_change: unsafe fn(&[S], &[W], W) -> S,
}

impl<W: Lane, S: Lane> Kernels<W, S> {
    /// The kernels for `level`, or the portable ones if the processor lacks it.
    pub fn new(level: Simd) -> Self {
        let special = match level {
            #[cfg(target_arch = "x86_64")]
            Simd::Avx512 => x86::avx512::kernels(),
            #[cfg(target_arch = "x86_64")]
            Simd::Avx2 => x86::avx2::kernels(),
            _ => None,
        };
        special.unwrap_or(Self {
            add_lines: loops::add_lines::<W, S, 128>,
            floating_change: loops::floating_change,
            select: |variables, floors, selected| loops::select(variables, floors, selected, loops::pack),
            first_floating: |variables, lines, from, floor| {
                loops::first_floating(variables, lines, from, floor, loops::pack)
            },
        })
    }

    /// Adds the lines to `gains`, whose length is a multiple of [`GRAIN`].
    #[inline]
    pub fn add_lines(&self, gains: &mut [S], lines: &Lines<'_, W>) {
        // SAFETY: the function needs only its processor features, which were detected before `self` was made.
        unsafe { (self.add_lines)(gains, lines) }
    }

    /// Lists the variables whose flip would add more than their floor, or than zero. Returns how many.
    ///
    /// `selected` needs a spare [`WORD`] of entries.
    #[inline]
    pub fn select(&self, variables: &Variables<'_, W, S>, floors: Option<&[S]>, selected: &mut [u32]) -> usize {
        // SAFETY: as in `add_lines`.
        unsafe { (self.select)(variables, floors, selected) }
    }

    /// How the sum of the positive gains changes when `line`, negated under `mask`, is added to them.
    #[inline]
    pub fn floating_change(&self, gains: &[S], line: &[W], mask: W) -> S {
        // SAFETY: as in `add_lines`.
        unsafe { (self.floating_change)(gains, line, mask) }
    }

    /// The first variable at or after `from` whose flip adds more than `floor`, when the other side's
    /// variables in `lines` may flip in response.
    #[inline]
    pub fn first_floating(
        &self,
        variables: &Variables<'_, W, S>,
        lines: &Lines<'_, W>,
        from: usize,
        floor: S,
    ) -> Option<usize> {
        // SAFETY: as in `add_lines`.
        unsafe { (self.first_floating)(variables, lines, from, floor) }
    }
}
