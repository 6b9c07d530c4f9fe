//! The best of a run's earlier solutions.

use crate::engine::Random;
use crate::kernels::bits::Bits;

const MOST: usize = 16;

/// The best first, and no two alike.
#[derive(Default)]
pub struct Elite(Vec<(i64, Bits)>);

impl Elite {
    pub fn offer(&mut self, value: i64, solution: &Bits) {
        let rank = self.0.partition_point(|member| member.0 > value);
        if rank < MOST && !self.0[rank..].iter().any(|member| member.0 == value && member.1 == *solution) {
            self.0.insert(rank, (value, solution.clone()));
            self.0.truncate(MOST);
        }
    }

    /// Up to so many that differ from this solution: the best, and others at random.
    pub fn parents(&self, count: usize, solution: &Bits, random: &mut Random) -> Vec<Bits> {
        let mut others = Vec::from_iter(self.0.iter().map(|member| &member.1).filter(|&other| other != solution));
        random.shuffle(others.get_mut(1..).unwrap_or_default());
        others.into_iter().take(count).cloned().collect()
    }
}
