//! The Greedy Partitioning Algorithm in O(m²) time (2013, section 3.5).

use crate::error::{Error, Result};
use crate::kernels::bits::Bits;

pub fn check_size(rows: usize) -> Result<()> {
    if rows <= 10_000 {
        return Ok(());
    }
    Err(Error::input(
        format!("clustering-row-merge compares all pairs of rows, and {rows} rows are beyond its limit of 10,000"),
        "choose multi-start-row-merge",
    ))
}

struct Clusters {
    /// Empty once merged into another.
    members: Vec<Vec<u32>>,
    /// µ of the union of each two clusters, and on the diagonal of each alone: the fewest solutions in which two members agree.
    agreement: Vec<Vec<u16>>,
    /// Pairs by the weight that merging them loses. An entry whose loss has since changed is skipped.
    by_loss: Vec<Vec<(u16, u16)>>,
    least_loss: usize,
}

impl Clusters {
    fn loss(&self, first: usize, second: usize) -> usize {
        let part = |own: usize| {
            self.members[own].len() * usize::from(self.agreement[own][own] - self.agreement[first][second])
        };
        part(first) + part(second)
    }

    fn set(&mut self, first: usize, second: usize, agreement: u16) {
        (self.agreement[first][second], self.agreement[second][first]) = (agreement, agreement);
        let loss = self.loss(first, second);
        self.by_loss.resize(self.by_loss.len().max(loss + 1), Vec::new());
        self.by_loss[loss].push((first as u16, second as u16));
        self.least_loss = self.least_loss.min(loss);
    }

    fn is_alive(&self, cluster: usize) -> bool {
        !self.members[cluster].is_empty()
    }

    fn merge_cheapest(&mut self) {
        let (kept, gone) = loop {
            match self.by_loss[self.least_loss].pop().map(|(first, second)| (usize::from(first), usize::from(second))) {
                None => self.least_loss += 1,
                Some((first, second))
                    if self.is_alive(first) && self.is_alive(second) && self.loss(first, second) == self.least_loss =>
                {
                    break (first, second);
                }
                Some(_) => {}
            }
        };
        let (moved, within) = (std::mem::take(&mut self.members[gone]), self.agreement[kept][gone]);
        self.members[kept].extend(moved);
        self.agreement[kept][kept] = within;
        for other in 0..self.members.len() {
            if other != kept && self.is_alive(other) {
                self.set(kept, other, within.min(self.agreement[kept][other]).min(self.agreement[gone][other]));
            }
        }
    }
}

/// At most `count` clusters of rows that mostly agree in the solutions. `is_over` is told how many pairs were handled.
pub fn greedy(solutions: &[Bits], count: usize, mut is_over: impl FnMut(usize) -> bool) -> Option<Vec<Vec<u32>>> {
    let (rows, samples) = (solutions[0].len(), solutions.len() as u16);
    let history = |row: usize| Bits::from(&solutions.iter().map(|solution| solution.get(row)).collect::<Vec<_>>()[..]);
    let histories: Vec<Bits> = (0..rows).map(history).collect();
    let members = (0..rows as u32).map(|row| vec![row]).collect();
    let mut clusters =
        Clusters { members, agreement: vec![vec![samples; rows]; rows], by_loss: Vec::new(), least_loss: 0 };
    for first in 0..rows {
        for second in 0..first {
            let words = histories[first].words().iter().zip(histories[second].words());
            clusters.set(first, second, samples - words.map(|(a, b)| (a ^ b).count_ones() as u16).sum::<u16>());
        }
        (!is_over(first)).then_some(())?;
    }
    for _ in count..rows {
        clusters.merge_cheapest();
        (!is_over(rows)).then_some(())?;
    }
    Some(clusters.members.into_iter().filter(|members| !members.is_empty()).collect())
}
