//! The work clock's cost model, in nanoseconds. Components also plan by it, on every clock.
//!
//! A cost depends on sizes and integer widths alone, never on the processor. Changing a figure here
//! changes what a seed gives under the work clock.

use super::function::Function;
use super::storage::Storage;
use crate::engine::Context;
use crate::kernels::Width;

#[derive(Clone, Copy)]
pub struct Costs {
    /// A flip, apart from its sparse entries.
    pub flip: f64,
    /// One sparse entry of a flip. Dense storage has none.
    pub entry: f64,
    /// One vector pass over all variables.
    pub scan: f64,
    /// Reading every row as a list of entries.
    pub reading: f64,
}

impl Costs {
    pub fn of(function: &Function) -> Self {
        let (variables, entries) = (function.len() as f64, 2.0 * function.couplings as f64);
        let (flip, entry, cells) = match &function.storage {
            Storage::Dense(width) => {
                let row = variables * bytes(width);
                (12.0 + 0.032 * row * distance(variables * row), 0.0, variables * variables)
            }
            Storage::Sparse(_) => {
                let far = distance(6.0 * entries);
                (12.0 * far, 0.8 * far, 0.0)
            }
        };
        Self {
            flip,
            entry,
            scan: 30.0 + 0.4 * variables,
            reading: 10.0 * variables + 1.5 * entries * distance(6.0 * entries) + 0.8 * cells,
        }
    }

    /// A sweep of one replica in which this share of the variables flip.
    pub fn sweep(&self, function: &Function, mobility: f64) -> f64 {
        1.5 * self.scan + mobility * (function.len() as f64 * self.flip + 2.0 * function.couplings as f64 * self.entry)
    }

    /// Contracting the instance, simplifying the result, and getting ready to search it.
    pub fn contraction(&self) -> f64 {
        3000.0 + 8.0 * self.reading
    }

    /// The same, once it is known how much is left to simplify.
    pub fn contraction_to(&self, contracted: &Self) -> f64 {
        20_000.0 + 2.0 * self.reading + 8.0 * contracted.reading
    }
}

/// Moves the work clock on. Plans go by the figures as they are, which are those of a fast core.
#[inline]
pub fn charge(context: &mut Context, nanoseconds: u64) {
    context.charge(context.cost_model().pick(nanoseconds, nanoseconds * 9 / 8));
}

/// What reaching into so many bytes multiplies a cost by. The more there are, the further from the core they lie.
pub fn distance(bytes: f64) -> f64 {
    match bytes {
        ..5e5 => 1.0,
        5e5..2e7 => 1.5,
        _ => 3.0,
    }
}

fn bytes<A, B, C, D>(width: &Width<A, B, C, D>) -> f64 {
    match width {
        Width::I8(_) => 1.0,
        Width::I16(_) => 2.0,
        Width::I32(_) => 4.0,
        Width::I64(_) => 8.0,
    }
}
