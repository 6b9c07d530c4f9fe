//! Partition crossover (Tinós, Whitley and Chicano, 2015).

use crate::bbqp::Solution;
use crate::bbqp::search::Walk;
use crate::bbqp::weights::{SparseMatrix, Storage};
use crate::sides::{Side, Sides};

/// Crosses the current solution with the last crossover's result, and ends no worse than either.
///
/// The run's best solution would not do as the other parent: it is lost to a new best, whose gain may lie elsewhere.
pub fn crossover(walk: &mut Walk<'_>) {
    if let Some((value, parent)) = walk.state.offspring.take() {
        match &walk.instance.storage {
            Storage::Sparse(matrix) if matrix.background == 0 => take_gaining_groups(walk, matrix, &parent),
            // The differences are one group.
            _ if value > walk.state.value() => walk.state.move_to(&parent),
            _ => {}
        }
    }
    walk.state.charge(2 * walk.state.surcharges().solution);
    walk.state.offspring = Some((walk.state.value(), walk.state.solution().clone()));
}

/// The variables in which two solutions differ fall into groups that no cell joins, so the groups' gains add up.
fn take_gaining_groups(walk: &mut Walk<'_>, matrix: &SparseMatrix, parent: &Solution) {
    let state = &mut *walk.state;
    let direction = |side, index| 1 - 2 * i64::from(state.is_set(side, index));
    let differs = |side, index| state.is_set(side, index) != parent.sides[side].get(index);
    let mut target = state.solution().clone();
    let mut grouped = Sides::new(|side| vec![false; state.len(side)]);
    let (mut group, mut cells) = (Vec::new(), 0);
    for side in Side::BOTH {
        for first in state.solution().sides[side].differences(&parent.sides[side]) {
            if std::mem::replace(&mut grouped[side][first], true) {
                continue;
            }
            group.clear();
            group.push((side, first));
            let (mut gain, mut done) = (0, 0);
            while let Some(&(side, index)) = group.get(done) {
                done += 1;
                gain += direction(side, index) * state.gains.gain(side, index);
                let (other, line) = (side.other(), matrix.line(side, index).inspect(|_| cells += 1));
                for (neighbour, weight) in line.filter(|&(neighbour, _)| differs(other, neighbour)) {
                    if side == Side::X {
                        gain += direction(side, index) * direction(other, neighbour) * weight;
                    }
                    if !std::mem::replace(&mut grouped[other][neighbour], true) {
                        group.push((other, neighbour));
                    }
                }
            }
            if gain > 0 {
                group.iter().for_each(|&(side, index)| target.sides[side].toggle(index));
            }
        }
    }
    state.charge(4 * state.surcharges().solution + cells * state.surcharges().draw);
    state.move_to(&target);
}
