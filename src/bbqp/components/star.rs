//! Starting from stars: one variable of a side, with the other side optimal for it.

use crate::bbqp::search::Walk;
use crate::sides::Side;

/// Goes to the best star that it has not been to, and begins again after the last that is worth keeping.
pub fn star(walk: &mut Walk<'_>) {
    // A graph's hubs are few, and sorting every variable would cost more than the scan.
    const MOST: usize = 256;
    walk.state.clear();
    if walk.state.stars.is_empty() {
        let mut stars = Vec::new();
        'scan: for side in Side::BOTH {
            let alone = walk.state.gains.slack(side.other());
            for index in 0..walk.state.len(side) {
                stars.push((-alone - walk.state.gains.floating_gain(side, index), side as usize, index as u32));
                if index % 64 == 63 && walk.is_over() {
                    break 'scan;
                }
            }
        }
        walk.state.charge(8_000 * stars.len() as u64);
        if stars.len() > MOST {
            stars.select_nth_unstable(MOST);
            stars.truncate(MOST);
        }
        stars.sort_unstable();
        walk.state.stars.extend(stars.iter().rev().map(|&(_, side, index)| (Side::BOTH[side], index)));
    }
    let (side, index) = walk.state.stars.pop().expect("no side is empty");
    walk.state.flip(side, index as usize);
    walk.state.optimise(side.other());
}
