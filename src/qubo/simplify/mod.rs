//! Exact simplification: a function with fewer variables or smaller weights, and the same optimum.

mod parts;
mod penalties;
mod removal;
mod rules;
#[cfg(test)]
mod tests;

use super::function::Function;
use crate::kernels::bits::Bits;
use parts::SmallParts;
use penalties::Penalties;
use removal::Removal;
use rules::Rules;

/// The way back from the simplified function's solutions.
pub struct Simplification {
    rules: Rules,
}

impl Simplification {
    /// Everything that pays before a whole run.
    pub fn of(function: Function) -> (Self, Function) {
        // A few hundredths of a second.
        let (mut rules, mut effort) = (Rules::new(function.len()), Effort { free: 1 << 20 });
        let mut function = remove_variables(function, &mut rules, &mut effort);
        if function.has_headroom() {
            let parts = SmallParts::of(&function);
            if effort.pays(parts.variables(), &function) {
                function = parts.solve(&function, &mut rules);
            }
            let penalties = Penalties::of(&function);
            if effort.pays(penalties.variables(), &function) {
                function = penalties.lower(&function, &mut rules);
            }
        }
        (Self { rules }, function)
    }

    /// Only what pays within a step.
    pub fn quick(function: Function) -> (Self, Function) {
        let mut rules = Rules::new(function.len());
        let function = remove_variables(function, &mut rules, &mut Effort { free: 0 });
        (Self { rules }, function)
    }

    /// A solution of the original function that is worth at least as much as this one of the simplified function.
    pub fn expand(&self, solution: &Bits) -> Bits {
        self.rules.expand(solution)
    }

    /// The reverse: a solution of the simplified function that is worth at least as much as these values.
    pub fn restrict(&self, values: &[bool]) -> Bits {
        self.rules.restrict(values)
    }
}

/// Any change means building the function anew.
struct Effort {
    /// How many variables and couplings may still be rebuilt for however little.
    free: usize,
}

impl Effort {
    /// After that, a fiftieth of the variables must gain by it.
    fn pays(&mut self, changed: usize, function: &Function) -> bool {
        self.free = self.free.saturating_sub(function.len() + function.couplings);
        changed > 0 && (self.free > 0 || 50 * changed >= function.len())
    }
}

fn remove_variables(mut function: Function, rules: &mut Rules, effort: &mut Effort) -> Function {
    while function.has_headroom() {
        let removal = Removal::of(&function);
        if !effort.pays(removal.len(), &function) {
            break;
        }
        function = removal.apply(&function, rules);
    }
    function
}
