//! Lowers penalties to the least that keeps the optimum.
//!
//! A coupling that takes away as much as one of its variables can ever add forbids the pair. More than that only needs
//! wider integers, and raises the barrier between a solution with the one variable and a solution with the other.

use super::rules::Rules;
use crate::qubo::function::Function;

pub struct Penalties {
    /// What each variable can add, or 1 if that is more.
    most: Vec<i64>,
    /// The variables that have a coupling which takes away more.
    overweighed: Vec<usize>,
}

impl Penalties {
    pub fn of(function: &Function) -> Self {
        let (mut most, mut overweighed) = (Vec::new(), Vec::new());
        for (variable, &linear) in function.linear.iter().enumerate() {
            let spread = function.storage.spread(variable);
            most.push(spread.gains(linear)[1].max(1));
            overweighed.extend((spread.least < -most[variable]).then_some(variable));
        }
        Self { most, overweighed }
    }

    pub fn variables(&self) -> usize {
        self.overweighed.len()
    }

    pub fn lower(self, function: &Function, rules: &mut Rules) -> Function {
        let (Self { most, overweighed }, mut entries) = (self, Vec::new());
        for variable in overweighed {
            // Where both are 1, dropping the variable that can add less loses nothing.
            let rivals = function.row(variable, &mut entries).iter().filter(|&&(other, weight)| {
                (most[variable], variable) < (most[other as usize], other as usize) && weight < -most[variable]
            });
            rules.add(variable, 0, rivals.map(|entry| (entry.0, -1)).chain([(variable as u32, 1)]));
        }
        Function::new(function.constant, function.linear.clone(), &|visit| {
            function.for_each_coupling(|first, second, weight| {
                visit(first, second, weight.max(-most[first as usize].min(most[second as usize])));
            });
        })
    }
}
