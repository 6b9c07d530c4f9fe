//! The gap to the best known value (equation 3 of the 2017 paper).

use serde::{Deserialize, Serialize};

use crate::engine::Sense;
use crate::instances::InstanceInfo;
use crate::number::Number;

/// What gaps on one instance are measured from.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Baseline {
    sense: Sense,
    best: Option<Number>,
    /// The largest magnitude seen, which stands in for a best value of zero.
    largest: f64,
    /// The first best value.
    #[serde(default)]
    first: Option<f64>,
}

impl Baseline {
    pub fn new(instance: &InstanceInfo) -> Self {
        Self { sense: instance.sense, best: instance.best_known, largest: 0.0, first: None }
    }

    /// Takes note of a result, and says whether it is a new best.
    pub fn observe(&mut self, value: Number) -> bool {
        self.largest = self.largest.max(value.to_f64().abs());
        let is_best = self.best.is_none_or(|best| self.sense.improves(value, best));
        if is_best {
            self.best = Some(value);
        }
        self.first = self.first.or(self.best.map(Number::to_f64));
        is_best
    }

    /// How much new best values have added to the gap of an unchanged result.
    pub fn rise(&self) -> f64 {
        self.first.map_or(0.0, |first| self.gap(first))
    }

    pub fn best(&self) -> Option<Number> {
        self.best
    }

    /// How many percent `value` falls short of the best. It is never negative for an observed value.
    pub fn gap(&self, value: f64) -> f64 {
        let best = self.best.map_or(value, Number::to_f64);
        let shortfall = if self.sense == Sense::Maximise { best - value } else { value - best };
        shortfall * self.percent_per_unit()
    }

    pub fn percent_per_unit(&self) -> f64 {
        let scales = [self.best.map_or(0.0, |best| best.to_f64().abs()), self.largest];
        100.0 / scales.into_iter().find(|scale| *scale > 0.0).unwrap_or(1.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn gaps(sense: Sense, values: [i64; 3]) -> [f64; 3] {
        let mut baseline = Baseline { sense, best: None, largest: 0.0, first: None };
        values.iter().for_each(|&value| _ = baseline.observe(Number::Whole(value)));
        values.map(|value| baseline.gap(value as f64))
    }

    #[test]
    fn a_worse_value_has_a_larger_gap_whatever_the_signs() {
        assert_eq!(gaps(Sense::Maximise, [100, 200, 198]), [50.0, 0.0, 1.0]);
        assert_eq!(gaps(Sense::Maximise, [-300, -200, -202]), [50.0, 0.0, 1.0]);
        assert_eq!(gaps(Sense::Maximise, [-40, 0, -10]), [100.0, 0.0, 25.0]);
        assert_eq!(gaps(Sense::Maximise, [0, 0, 0]), [0.0; 3]);
        assert_eq!(gaps(Sense::Minimise, [-100, -200, -198]), [50.0, 0.0, 1.0]);
        assert_eq!(gaps(Sense::Minimise, [300, 200, 202]), [50.0, 0.0, 1.0]);
    }
}
