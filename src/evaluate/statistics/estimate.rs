//! Means with confidence intervals.

use std::collections::BTreeMap;
use std::fmt;

use serde::{Deserialize, Serialize};
use statrs::distribution::{ContinuousCDF, StudentsT};

/// The weighted mean and spread of a sample, in constant space.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Moments {
    pub weight: f64,
    pub mean: f64,
    /// The sum of squared deviations.
    pub squares: f64,
}

impl Moments {
    pub fn of(values: impl IntoIterator<Item = f64>) -> Self {
        let mut moments = Self::default();
        values.into_iter().for_each(|value| moments.add(value, 1.0));
        moments
    }

    pub fn add(&mut self, value: f64, weight: f64) {
        self.merge(&Self { weight, mean: value, squares: 0.0 });
    }

    pub fn merge(&mut self, other: &Self) {
        let (share, distance) = (other.weight / (self.weight + other.weight), other.mean - self.mean);
        self.squares += other.squares + distance * distance * self.weight * share;
        self.mean += distance * share;
        self.weight += other.weight;
    }

    /// The differences between this sample and an independent one.
    pub fn less(&self, other: &Self) -> Self {
        let spread = other.variance().map_or(0.0, |variance| variance * (self.weight - 1.0));
        Self { weight: self.weight, mean: self.mean - other.mean, squares: self.squares + spread }
    }

    /// The sample variance, when every weight was 1.
    pub fn variance(&self) -> Option<f64> {
        (self.weight > 1.0).then(|| self.squares / (self.weight - 1.0))
    }
}

/// A mean with its confidence interval.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Estimate {
    /// Over the instances.
    pub mean: f64,
    /// Half the width of the 95% interval, if the sample is large enough to give one.
    pub margin: Option<f64>,
}

impl Estimate {
    /// The mean over instances, from each one's family and runs.
    ///
    /// The interval is for other instances of the same families in the same proportions. With fewer
    /// than three instances it covers only other seeds on these.
    pub(crate) fn over_instances(instances: &[(&str, Moments)]) -> Option<Self> {
        let count = instances.len() as f64;
        let mut families: BTreeMap<&str, Moments> = BTreeMap::new();
        instances.iter().for_each(|(family, runs)| families.entry(family).or_default().add(runs.mean, 1.0));
        let strata: Vec<(f64, Moments)> = match instances.len() {
            0 => return None,
            1 | 2 => instances.iter().map(|(_, runs)| (1.0 / count, *runs)).collect(),
            _ if families.values().all(|family| family.weight > 1.0) => {
                families.values().map(|family| (family.weight / count, *family)).collect()
            }
            _ => vec![(1.0, Moments::of(instances.iter().map(|(_, runs)| runs.mean)))],
        };
        Some(Self { mean: strata.iter().map(|(share, stratum)| share * stratum.mean).sum(), margin: margin(&strata) })
    }
}

/// Student's interval for a weighted sum of means, with Welch and Satterthwaite's degrees of freedom.
fn margin(strata: &[(f64, Moments)]) -> Option<f64> {
    let (mut variance, mut divisor) = (0.0, 0.0);
    for (share, stratum) in strata {
        let part = share * share * stratum.variance()? / stratum.weight;
        variance += part;
        divisor += part * part / (stratum.weight - 1.0);
    }
    if divisor == 0.0 {
        return Some(0.0);
    }
    Some(StudentsT::new(0.0, 1.0, variance * variance / divisor).ok()?.inverse_cdf(0.975) * variance.sqrt())
}

impl fmt::Display for Estimate {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let decimals = formatter.precision().unwrap_or(3);
        if formatter.sign_plus() {
            write!(formatter, "{:+.decimals$}", self.mean)?
        } else {
            write!(formatter, "{:.decimals$}", self.mean)?
        }
        self.margin.map_or(Ok(()), |margin| write!(formatter, " ± {margin:.decimals$}"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn margin_of(families: &[&str], values: &[f64]) -> f64 {
        let instances: Vec<_> =
            families.iter().zip(values).map(|(family, value)| (*family, Moments::of([*value]))).collect();
        Estimate::over_instances(&instances).unwrap().margin.unwrap()
    }

    #[test]
    fn intervals_match_those_of_r() {
        let values = [1.0, 2.0, 4.0, 10.0, 14.0, 21.0];
        // diff(t.test(v)$conf.int) / 2
        assert!((margin_of(&["a"; 6], &values) - 8.22765).abs() < 1e-5);
        // The mean of two families is half a Welch difference: diff(t.test(v[1:3], -v[4:6])$conf.int) / 4
        assert!((margin_of(&["a", "a", "a", "b", "b", "b"], &values) - 6.34664).abs() < 1e-5);
        let one_instance = Estimate::over_instances(&[("a", Moments::of(values))]).unwrap();
        assert!((one_instance.margin.unwrap() - 8.22765).abs() < 1e-5);
        assert_eq!(Estimate::over_instances(&[("a", Moments::of([1.0]))]).unwrap().margin, None);
    }
}
