//! The loops in which a dense search spends its time, and the choice of instructions for them.
//!
//! The loops are written once, in [`loops`], over fixed-size blocks that the compiler turns into
//! vector code. Each instruction set compiles its own copy, so all of them compute the same thing.

pub mod bits;
pub mod counters;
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
pub use loops::list_ones;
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

/// One side's variables, for a kernel that gives them new values.
pub struct Undecided<'a, W, S> {
    pub len: usize,
    pub gains: &'a [S],
    pub masks: &'a mut [W],
    /// The same values as the masks, a bit each.
    pub words: &'a mut [u64],
    /// The distance between the variables' lines.
    pub stride: usize,
    /// Room for one entry more than there are words.
    pub changes: &'a mut [(usize, u64)],
    /// Receives the line of each variable that flips.
    pub terms: &'a mut [Term<W>],
}

/// How the gains of a chunk of variables compare with zero, a bit for each.
#[derive(Clone, Copy, Default)]
pub struct Signs {
    pub positive: counters::Chunk,
    pub negative: counters::Chunk,
    /// Those that are further from zero than a margin.
    pub clear: counters::Chunk,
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
type Select<W, S> = unsafe fn(&Variables<'_, W, S>, &[S], &mut [u32]) -> usize;
type Optimise<W, S> = unsafe fn(&mut Undecided<'_, W, S>) -> (usize, i64);
type FirstFloating<W, S> = unsafe fn(&Variables<'_, W, S>, &Lines<'_, W>, usize, S) -> Option<usize>;

/// The kernels for weights `W` and sums `S`. A value exists only if this processor can run it.
#[derive(Clone, Copy)]
pub struct Kernels<W, S> {
    add_lines: AddLines<W, S>,
    add_line: unsafe fn(&mut [S], &[W], W),
    select: Select<W, S>,
    optimise: Optimise<W, S>,
    signs: unsafe fn(&[S], usize, S, &mut [Signs]),
    first_floating: FirstFloating<W, S>,
    positive_total: unsafe fn(&[S], Option<&[W]>, W) -> S,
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
            add_line: loops::add_line,
            positive_total: loops::positive_total,
            select: |variables, floors, selected| loops::select(variables, floors, selected, loops::pack),
            optimise: |variables| loops::optimise(variables, loops::pack),
            signs: |gains, len, margin, signs| loops::signs(gains, len, margin, signs, loops::pack),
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

    /// The same for one line, which is negated under `mask`.
    #[inline]
    pub fn add_line(&self, gains: &mut [S], line: &[W], mask: W) {
        // SAFETY: as in `add_lines`.
        unsafe { (self.add_line)(gains, line, mask) }
    }

    /// Lists the variables whose flip would add more than their floor. Returns how many.
    ///
    /// `selected` needs a spare [`WORD`] of entries.
    #[inline]
    pub fn select(&self, variables: &Variables<'_, W, S>, floors: &[S], selected: &mut [u32]) -> usize {
        // SAFETY: as in `add_lines`.
        unsafe { (self.select)(variables, floors, selected) }
    }

    /// Flips the variables whose flip adds something, and returns how many, and what they add.
    #[inline]
    pub fn optimise(&self, variables: &mut Undecided<'_, W, S>) -> (usize, i64) {
        // SAFETY: as in `add_lines`.
        unsafe { (self.optimise)(variables) }
    }

    /// Fills `signs` for the first `len` gains. Those beyond count as clearly negative.
    #[inline]
    pub fn signs(&self, gains: &[S], len: usize, margin: S, signs: &mut [Signs]) {
        // SAFETY: as in `add_lines`.
        unsafe { (self.signs)(gains, len, margin, signs) }
    }

    /// The wrapping sum of the positive gains, if `line`, negated under `mask`, were added to them.
    #[inline]
    pub fn positive_total(&self, gains: &[S], line: Option<&[W]>, mask: W) -> S {
        // SAFETY: as in `add_lines`.
        unsafe { (self.positive_total)(gains, line, mask) }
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
