//! Path relinking (Glover, Laguna and Martí, 2000), along a random path between two elite solutions.

use crate::bbqp::search::Walk;
use crate::kernels::bits::{low_bits, positions};
use crate::sides::Side;

/// Offers the current solution to an elite of up to `most`, then goes `share` of the way from one member to another.
pub fn relink(walk: &mut Walk<'_>, share: f64, most: usize) {
    let (state, random) = (&mut *walk.state, &mut walk.context.random);
    // A solution and its complement may be the same cut.
    let is_symmetric = walk.instance.own_features().is_symmetric();
    let (current, value) = (state.solution().clone(), state.value());
    state.elite.offer(value, &current, most, |member| {
        let distance = member.distance(&current);
        if is_symmetric { distance.min(1.0 - distance) } else { distance }
    });
    state.charge(state.surcharges().solution * (6 + state.elite.len() as u64 / 2));
    let Some([from, to]) = state.elite.pair(random) else { return };
    let complement = if is_symmetric && from.distance(&to) > 0.5 { u64::MAX } else { 0 };
    let mut target = from;
    for side in Side::BOTH {
        let (bits, len) = (&mut target.sides[side], state.len(side));
        let differing = bits.words().iter().zip(to.sides[side].words()).enumerate();
        let differing = differing.map(|(word, (from, to))| (from ^ to ^ complement) & low_bits(len - 64 * word));
        let differing = Vec::from_iter(positions(differing));
        differing.iter().for_each(|&index| bits.toggle_if(index, random.chance(share)));
        state.charge(state.surcharges().draw * differing.len() as u64);
    }
    state.move_to(&target);
}
