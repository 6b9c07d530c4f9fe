//! The instruction sets that the kernels are built for.

use std::fmt;
use std::str::FromStr;

use crate::error::{Error, Result};

/// A family of vector instructions. All give identical results.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Simd {
    /// 512-bit vectors on x86-64 (AVX-512 F, BW, DQ and VL).
    Avx512,
    /// 256-bit vectors on x86-64.
    Avx2,
    /// The portable kernels on 64-bit ARM, where the compiler vectorises them with NEON.
    Neon,
    /// The portable kernels, which use only what every processor of the architecture has.
    Off,
}

impl Simd {
    /// Fastest first.
    pub(crate) const ALL: [Self; 4] = [Self::Avx512, Self::Avx2, Self::Neon, Self::Off];

    /// The fastest level that this processor has.
    pub fn detect() -> Self {
        Self::ALL.into_iter().find(|level| level.is_available()).unwrap_or(Self::Off)
    }

    /// Whether this processor has the level.
    pub fn is_available(self) -> bool {
        match self {
            #[cfg(target_arch = "x86_64")]
            Self::Avx512 => super::x86::avx512::is_available(),
            #[cfg(target_arch = "x86_64")]
            Self::Avx2 => super::x86::avx2::is_available(),
            #[cfg(not(target_arch = "x86_64"))]
            Self::Avx512 | Self::Avx2 => false,
            Self::Neon => cfg!(target_arch = "aarch64"),
            Self::Off => true,
        }
    }

    pub(crate) fn require(self) -> Result<()> {
        if self.is_available() {
            return Ok(());
        }
        Err(Error::input(
            format!("this processor does not have {self}"),
            format!("choose {}, its fastest level", Self::detect()),
        ))
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Avx512 => "avx512",
            Self::Avx2 => "avx2",
            Self::Neon => "neon",
            Self::Off => "off",
        }
    }
}

impl fmt::Display for Simd {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.name())
    }
}

/// Reads a level's name, or `auto` for the fastest. A level that this processor lacks is refused.
impl FromStr for Simd {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        match Self::ALL.into_iter().find(|level| level.name().eq_ignore_ascii_case(name)) {
            Some(level) => level.require().map(|()| level),
            None if name.eq_ignore_ascii_case("auto") => Ok(Self::detect()),
            None => Err(Error::unknown("level", name, &[&["auto"][..], &Self::ALL.map(Self::name)].concat())),
        }
    }
}

/// Instructions that this processor is known to have.
#[derive(Clone, Copy)]
pub struct Level(Simd);

impl Level {
    pub fn new(wanted: Simd) -> Self {
        Self(if wanted.is_available() { wanted } else { Simd::Off })
    }

    /// Compiles `work` for each instruction set, and runs this one's copy. Only what is inlined into it gains.
    #[inline(always)]
    pub fn run<R>(self, work: impl FnOnce() -> R) -> R {
        match self.0 {
            // SAFETY: the function needs only its processor features, which `new` detected.
            #[cfg(target_arch = "x86_64")]
            Simd::Avx512 => unsafe { super::x86::avx512::run(work) },
            // SAFETY: likewise.
            #[cfg(target_arch = "x86_64")]
            Simd::Avx2 => unsafe { super::x86::avx2::run(work) },
            _ => work(),
        }
    }
}

/// [`Level::run`] with the fastest instructions, for work that is no part of a search.
#[inline(always)]
pub fn vectorised<R>(work: impl FnOnce() -> R) -> R {
    Level(Simd::detect()).run(work)
}
