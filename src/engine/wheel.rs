//! A roulette wheel over one row of a matrix.

#[derive(Clone, Debug, PartialEq)]
pub struct Wheel {
    sectors: Vec<Sector>,
    /// The starts and targets of the first sectors, which most wheels have no more than. The last fills what is left.
    first: [(u64, usize); Wheel::FIRST],
}

#[derive(Clone, Debug, PartialEq)]
struct Sector {
    target: usize,
    probability: f64,
    /// The lowest draw that lands in this sector.
    start: u64,
}

impl Wheel {
    const FIRST: usize = 3;

    /// `None` if no weight is positive.
    pub fn new(weights: &[f64]) -> Option<Self> {
        let total: f64 = weights.iter().sum();
        let mut sectors = Vec::new();
        let mut before = 0.0;
        for (target, weight) in weights.iter().enumerate().filter(|(_, weight)| **weight > 0.0) {
            sectors.push(Sector {
                target,
                probability: weight / total,
                start: (before / total * u64::MAX as f64) as u64,
            });
            before += weight;
        }
        let last = sectors.last()?;
        let first = std::array::from_fn(|position| sectors.get(position).unwrap_or(last))
            .map(|sector| (sector.start, sector.target));
        Some(Self { sectors, first })
    }

    pub fn probability(&self, target: usize) -> f64 {
        self.sectors.iter().find(|sector| sector.target == target).map_or(0.0, |sector| sector.probability)
    }

    /// Counts instead of searching: a branch on a random draw is mispredicted half the time.
    #[inline]
    pub fn spin(&self, draw: u64) -> usize {
        if self.sectors.len() <= Self::FIRST {
            return self.first[self.first[1..].iter().map(|sector| usize::from(sector.0 <= draw)).sum::<usize>()].1;
        }
        self.sectors[self.sectors[1..].iter().filter(|sector| sector.start <= draw).count()].target
    }
}
