//! The choice among integer widths.

/// The same thing in one of four integer widths.
pub enum Width<A, B, C, D> {
    I8(A),
    I16(B),
    I32(C),
    I64(D),
}

/// Evaluates `$body` with `$inner` bound to the contents of a [`Width`].
macro_rules! any_width {
    ($width:expr, $inner:ident => $body:expr) => {
        match $width {
            $crate::kernels::Width::I8($inner) => $body,
            $crate::kernels::Width::I16($inner) => $body,
            $crate::kernels::Width::I32($inner) => $body,
            $crate::kernels::Width::I64($inner) => $body,
        }
    };
}
pub(crate) use any_width;
