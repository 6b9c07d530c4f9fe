//! Solves small independent parts by enumeration.

use super::rules::{Changes, Rules};
use crate::qubo::function::Function;

const LARGEST_PART: usize = 20;
/// The solutions that may be tried in all: a few hundredths of a second, and a little for each coupling that was read.
const FREE_SOLUTIONS: usize = 1 << 21;
const SOLUTIONS_FOR_A_COUPLING: usize = 32;

/// The smallest parts, as many as can be enumerated quickly.
pub struct SmallParts(Vec<Vec<u32>>);

impl SmallParts {
    pub fn of(function: &Function) -> Self {
        let (mut parts, mut solutions) = (Vec::new(), 0);
        function.for_each_part(|part, _| parts.extend((part.len() <= LARGEST_PART).then(|| part.to_vec())));
        parts.sort_by_key(Vec::len);
        parts.retain(|part| {
            solutions += 1 << part.len();
            solutions <= FREE_SOLUTIONS + SOLUTIONS_FOR_A_COUPLING * function.couplings
        });
        Self(parts)
    }

    pub fn variables(&self) -> usize {
        self.0.iter().map(Vec::len).sum()
    }

    /// The function without them.
    pub fn solve(self, function: &Function, rules: &mut Rules) -> Function {
        let (mut changes, mut is_gone) = (Changes::none(function), vec![false; function.len()]);
        for part in self.0 {
            let (value, solution) = optimum(function, &part);
            changes.constant += value;
            for (bit, &variable) in part.iter().enumerate() {
                rules.add(variable as usize, (solution >> bit & 1).into(), []);
                is_gone[variable as usize] = true;
            }
        }
        rules.without(&is_gone, function, changes)
    }
}

/// The part's greatest value and a solution with it, from a walk through all in Gray-code order.
fn optimum(function: &Function, part: &[u32]) -> (i64, u32) {
    let (mut rows, mut gains, mut entries) = ([[0; LARGEST_PART]; LARGEST_PART], [0; LARGEST_PART], Vec::new());
    for (bit, &variable) in part.iter().enumerate() {
        gains[bit] = function.linear[variable as usize];
        for &(other, weight) in function.row(variable as usize, &mut entries) {
            rows[bit][part.iter().position(|&member| member == other).expect("a part holds its neighbours")] = weight;
        }
    }
    let (mut value, mut solution, mut best) = (0, 0u32, (0, 0));
    for bit in (1..1u32 << part.len()).map(|count| count.trailing_zeros() as usize) {
        solution ^= 1 << bit;
        let mask = i64::from(solution >> bit & 1) - 1;
        value += (gains[bit] ^ mask) - mask;
        gains.iter_mut().zip(rows[bit]).for_each(|(gain, weight)| *gain += (weight ^ mask) - mask);
        best = best.max((value, solution));
    }
    best
}
