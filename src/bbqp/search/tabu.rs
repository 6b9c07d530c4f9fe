//! The one-flip tabu move of Glover, Ye, Punnen and Kochenberger (2015), section 2.2.

use super::walk::Walk;
use crate::kernels::scans::Bans;
use crate::sides::{Side, Sides};

pub struct TabuList {
    until: Sides<Vec<u32>>,
    now: u32,
    /// The fixed part of a ban's length, as a share of the variable's side.
    tenure: f64,
}

impl TabuList {
    const MOST_EXTRA_TENURE: usize = 10;

    pub fn new(walk: &Walk<'_>, tenure: f64) -> Self {
        Self { until: Sides::new(|side| vec![0; walk.state.len(side)]), now: 0, tenure }
    }

    /// The allowed flip that adds most, with what it adds. A ban yields to a flip that adds more than `aspiration`.
    pub fn best_move(&self, walk: &mut Walk<'_>, aspiration: i64) -> Option<(Side, usize, i64)> {
        let best_of = |side: Side| {
            let bans = Bans { until: &self.until[side], now: self.now, aspiration };
            walk.state.gains.best_flip(side, &bans, &mut walk.context.random).map(|(index, gain)| (side, index, gain))
        };
        Side::BOTH.into_iter().filter_map(best_of).max_by_key(|found| found.2)
    }

    /// Makes the best allowed flip and bans it. `best` is the value that a banned flip must beat.
    pub fn advance(&mut self, walk: &mut Walk<'_>, best: i64) {
        if self.now >= 1 << 31 {
            *self = Self::new(walk, self.tenure);
        }
        if let Some((side, index, _)) = self.best_move(walk, best - walk.state.value()) {
            walk.state.flip(side, index);
            let length = (self.tenure * walk.state.len(side) as f64) as usize
                + walk.context.random.below(Self::MOST_EXTRA_TENURE + 1);
            self.until[side][index] = self.now + 1 + length as u32;
        }
        self.now += 1;
    }
}
