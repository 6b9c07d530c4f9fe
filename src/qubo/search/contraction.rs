//! The smaller problem of flipping whole groups of variables (Houdayer and Martin, 1999).

use super::replica::Replica;
use crate::kernels::bits::Bits;
use crate::qubo::function::Function;

/// A group is a connected set of variables that each parent has all as the current solution has them, or all the other
/// way round. So flips of groups reach every parent, and every mixture of their regions.
pub struct Contraction {
    /// Each variable's.
    groups: Vec<u32>,
}

impl Contraction {
    /// Also returns the objective as a function of which groups flip. There may be up to 32 parents.
    pub fn of(function: &Function, replica: &dyn Replica<'_>, parents: &[Bits]) -> (Self, Function) {
        let solution = replica.solution();
        let mut signatures = vec![0u32; function.len()];
        for (parent, bit) in parents.iter().zip(0..u32::BITS) {
            solution.differences(parent).for_each(|variable| signatures[variable] |= 1 << bit);
        }
        const UNSEEN: u32 = u32::MAX;
        let (mut groups, mut open, mut entries) = (vec![UNSEEN; function.len()], Vec::new(), Vec::new());
        let (mut linear, mut couplings) = (Vec::new(), Vec::new());
        // The couplings of the group in hand with each earlier one, and which of those it touches.
        let (mut sums, mut touched): (Vec<i64>, Vec<u32>) = (Vec::new(), Vec::new());
        for first in 0..function.len() {
            if groups[first] != UNSEEN {
                continue;
            }
            let (group, mut gain, mut doubled) = (linear.len() as u32, 0, 0);
            groups[first] = group;
            open.push(first);
            while let Some(variable) = open.pop() {
                gain += replica.flip_gain(variable);
                for &(other, weight) in function.row(variable, &mut entries) {
                    let other = other as usize;
                    if groups[other] == UNSEEN && signatures[other] == signatures[first] {
                        groups[other] = group;
                        open.push(other);
                    }
                    // What flipping both adds, beyond what each adds alone.
                    let weight = if solution.get(variable) == solution.get(other) { weight } else { -weight };
                    if groups[other] == group {
                        doubled += weight;
                    } else if let Some(sum) = sums.get_mut(groups[other] as usize) {
                        touched.push(groups[other]);
                        *sum += weight;
                    }
                }
            }
            let totals = touched.drain(..).map(|earlier| (earlier, group, std::mem::take(&mut sums[earlier as usize])));
            couplings.extend(totals.filter(|coupling| coupling.2 != 0));
            linear.push(gain + doubled / 2);
            sums.push(0);
        }
        let contracted = Function::new(replica.value(), linear, &|visit| {
            couplings.iter().for_each(|&(first, second, weight)| visit(first, second, weight));
        });
        (Self { groups }, contracted)
    }

    /// Flips the groups that are 1.
    pub fn apply(&self, flipped: &Bits, replica: &mut dyn Replica<'_>) {
        let variables = (0..self.groups.len()).filter(|&variable| flipped.get(self.groups[variable] as usize));
        variables.for_each(|variable| replica.flip(variable));
    }
}
