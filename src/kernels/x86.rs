//! The kernels compiled for AVX2 and for AVX-512.

/// One list of features serves both the compiler and the detection, so the two cannot disagree.
macro_rules! instruction_set {
    ($name:ident, $block_bytes:literal, [$($feature:tt),*], $pack:item) => {
        pub mod $name {
            use std::arch::x86_64::*;

            use crate::kernels::loops::{self, Flags};
            use crate::kernels::{Kernels, Lane, Lines, Signs, Undecided, Variables};

            pub fn is_available() -> bool {
                $(is_x86_feature_detected!($feature))&&*
            }

            pub fn kernels<W: Lane, S: Lane>() -> Option<Kernels<W, S>> {
                is_available().then_some(Kernels { add_lines, add_line, select, optimise, signs, first_floating, positive_total })
            }

            $(#[target_feature(enable = $feature)])*
            pub fn run<R>(work: impl FnOnce() -> R) -> R {
                work()
            }

            #[inline]
            $(#[target_feature(enable = $feature)])*
            $pack

            $(#[target_feature(enable = $feature)])*
            fn add_lines<W: Lane, S: Lane>(gains: &mut [S], lines: &Lines<'_, W>) {
                loops::add_lines::<W, S, $block_bytes>(gains, lines);
            }

            $(#[target_feature(enable = $feature)])*
            fn add_line<W: Lane, S: Lane>(gains: &mut [S], line: &[W], mask: W) {
                loops::add_line(gains, line, mask);
            }

            $(#[target_feature(enable = $feature)])*
            fn positive_total<W: Lane, S: Lane>(gains: &[S], line: Option<&[W]>, mask: W) -> S {
                loops::positive_total(gains, line, mask)
            }

            $(#[target_feature(enable = $feature)])*
            fn select<W: Lane, S: Lane>(variables: &Variables<'_, W, S>, floors: &[S], selected: &mut [u32]) -> usize {
                loops::select(variables, floors, selected, |flags| pack(flags))
            }

            $(#[target_feature(enable = $feature)])*
            fn optimise<W: Lane, S: Lane>(variables: &mut Undecided<'_, W, S>) -> (usize, i64) {
                loops::optimise(variables, |flags| pack(flags))
            }

            $(#[target_feature(enable = $feature)])*
            fn signs<S: Lane>(gains: &[S], len: usize, margin: S, signs: &mut [Signs]) {
                loops::signs(gains, len, margin, signs, |flags| pack(flags));
            }

            $(#[target_feature(enable = $feature)])*
            fn first_floating<W: Lane, S: Lane>(variables: &Variables<'_, W, S>, lines: &Lines<'_, W>, from: usize, floor: S) -> Option<usize> {
                loops::first_floating(variables, lines, from, floor, |flags| pack(flags))
            }
        }
    };
}

instruction_set!(
    avx2,
    256,
    ["avx2", "bmi1", "bmi2", "popcnt"],
    fn pack(flags: &Flags) -> u64 {
        // SAFETY: both types are 64 bytes of plain integers, for which every bit pattern is valid.
        let [low, high] = unsafe { std::mem::transmute::<Flags, [__m256i; 2]>(*flags) };
        u64::from(_mm256_movemask_epi8(low) as u32) | u64::from(_mm256_movemask_epi8(high) as u32) << 32
    }
);

instruction_set!(
    avx512,
    512,
    ["avx512f", "avx512bw", "avx512dq", "avx512vl", "bmi1", "bmi2", "popcnt"],
    fn pack(flags: &Flags) -> u64 {
        // SAFETY: both types are 64 bytes of plain integers, for which every bit pattern is valid.
        _mm512_movepi8_mask(unsafe { std::mem::transmute::<Flags, __m512i>(*flags) })
    }
);
