//! Tests on ranks and signs, for comparing solvers over instances.

use serde::Serialize;
use statrs::distribution::{Binomial, ChiSquared, ContinuousCDF, DiscreteCDF, Normal};

use crate::order::Order;

/// Gaps this close differ only by the order in which they were summed.
const TIE: f64 = 1e-10;

/// From 1 for the least value. Ties share the mean of their ranks.
fn ranks(values: &[f64]) -> Vec<f64> {
    let mut order: Vec<usize> = (0..values.len()).collect();
    order.order_by(|&a, &b| values[a].total_cmp(&values[b]));
    let (mut ranks, mut before) = (vec![0.0; values.len()], 0);
    for tied in order.chunk_by(|&a, &b| values[b] - values[a] <= TIE) {
        tied.iter().for_each(|&index| ranks[index] = before as f64 + (tied.len() + 1) as f64 / 2.0);
        before += tied.len();
    }
    ranks
}

#[derive(Clone, Debug, Serialize)]
pub struct Friedman {
    #[serde(skip)]
    pub mean_ranks: Vec<f64>,
    /// Corrected for ties, and compared with χ².
    pub statistic: f64,
    pub p: f64,
}

/// `gaps` is `[instance][solver]`, with two solvers or more.
pub fn friedman(gaps: &[Vec<f64>]) -> Option<Friedman> {
    let (count, solvers) = (gaps.len() as f64, gaps.first()?.len());
    let (all, middle): (Vec<Vec<f64>>, _) = (gaps.iter().map(|row| ranks(row)).collect(), (solvers + 1) as f64 / 2.0);
    let mean_ranks: Vec<f64> =
        (0..solvers).map(|solver| all.iter().map(|row| row[solver]).sum::<f64>() / count).collect();
    let between: f64 = mean_ranks.iter().map(|rank| (count * (rank - middle)).powi(2)).sum();
    let within: f64 = all.iter().flatten().map(|rank| (rank - middle).powi(2)).sum();
    let statistic = if within > 0.0 { (solvers - 1) as f64 * between / within } else { 0.0 };
    Some(Friedman { mean_ranks, statistic, p: ChiSquared::new((solvers - 1) as f64).ok()?.sf(statistic) })
}

/// How many differences are negative, and how many positive.
pub fn signs(differences: &[f64]) -> [usize; 2] {
    [-1.0, 1.0].map(|sign| differences.iter().filter(|&&difference| sign * difference > TIE).count())
}

/// The two-sided p of the exact sign test. Zeros are left out.
pub fn sign_test(differences: &[f64]) -> f64 {
    let [below, above] = signs(differences).map(|count| count as u64);
    Binomial::new(0.5, below + above).map_or(1.0, |tosses| (2.0 * tosses.cdf(below.min(above))).min(1.0))
}

/// The two-sided p of Wilcoxon's signed-rank test. Zeros are left out. Up to 50 differences it is
/// exact, ties included; beyond that it is the normal approximation, corrected for ties.
pub fn wilcoxon(differences: &[f64]) -> f64 {
    let kept: Vec<f64> = differences.iter().copied().filter(|difference| difference.abs() > TIE).collect();
    let ranks = ranks(&kept.iter().map(|difference| difference.abs()).collect::<Vec<_>>());
    let total: f64 = ranks.iter().sum();
    let positive: f64 =
        ranks.iter().zip(&kept).filter(|(_, difference)| **difference > 0.0).map(|(rank, _)| rank).sum();
    let lesser = positive.min(total - positive);
    if kept.len() > 50 {
        let deviation = ranks.iter().map(|rank| rank * rank).sum::<f64>().sqrt() / 2.0;
        return 2.0 * Normal::standard().cdf((lesser - total / 2.0) / deviation);
    }
    // The chance of each sum of doubled ranks, which are whole, under random signs.
    let mut chances = vec![0.0; (2.0 * lesser) as usize + 1];
    chances[0] = 1.0;
    for step in ranks.iter().map(|rank| (2.0 * rank) as usize) {
        for sum in (0..chances.len()).rev() {
            chances[sum] = (chances[sum] + sum.checked_sub(step).map_or(0.0, |before| chances[before])) / 2.0;
        }
    }
    (2.0 * chances.iter().sum::<f64>()).min(1.0)
}

/// Holm's correction for making all of these tests.
pub fn holm(p_values: &[f64]) -> Vec<f64> {
    let mut order: Vec<usize> = (0..p_values.len()).collect();
    order.order_by(|&a, &b| p_values[a].total_cmp(&p_values[b]));
    let (mut corrected, mut highest) = (vec![0.0; p_values.len()], 0.0);
    for (before, index) in order.into_iter().enumerate() {
        highest = ((p_values.len() - before) as f64 * p_values[index]).clamp(highest, 1.0);
        corrected[index] = highest;
    }
    corrected
}

#[cfg(test)]
mod tests {
    use super::*;

    fn assert_close(found: f64, expected: f64) {
        assert!((found / expected - 1.0).abs() < 1e-6, "{found} is not {expected}");
    }

    const TIED: [f64; 14] = [1.0, -1.0, 2.0, 2.0, 0.0, 3.0, -2.0, 4.0, 4.0, 5.0, 0.0, 6.0, 1.0, -0.5];

    #[test]
    fn friedman_matches_scipy_with_ties() {
        // scipy.stats.friedmanchisquare(*numpy.array(gaps).T)
        let gaps =
            [[1.0, 2.0, 3.0], [0.0, 0.0, 4.0], [2.0, 1.0, 5.0], [0.0, 0.0, 0.0], [1.0, 3.0, 3.0], [0.5, 0.7, 0.6]];
        let found = friedman(&gaps.map(Vec::from)).unwrap();
        assert_close(found.statistic, 5.4444444);
        assert_close(found.p, 0.065728529);
        assert_eq!(found.mean_ranks, [8.5 / 6.0, 12.0 / 6.0, 15.5 / 6.0]);
        assert_eq!(friedman(&[vec![1.0; 3]]).unwrap().p, 1.0);
    }

    #[test]
    fn paired_tests_match_scipy_with_ties_and_zeros() {
        // binomtest(9, 12), then wilcoxon with every permutation of signs, without ties, and asymptotically.
        assert_close(sign_test(&TIED), 0.14599609);
        assert_close(wilcoxon(&TIED), 0.021484375);
        assert_close(wilcoxon(&[0.3, -1.1, 2.5, 0.7, 1.9, -0.2, 3.3, 4.1]), 0.078125);
        assert_close(wilcoxon(&(0..80).map(|index| f64::from(index * 7 % 11) - 4.0).collect::<Vec<_>>()), 0.01219151);
        assert_eq!((sign_test(&[0.0]), wilcoxon(&[0.0])), (1.0, 1.0));
    }

    #[test]
    fn holm_matches_r() {
        // p.adjust(c(0.01, 0.04, 0.03, 0.005, 0.6), "holm")
        for (found, expected) in holm(&[0.01, 0.04, 0.03, 0.005, 0.6]).into_iter().zip([0.04, 0.09, 0.09, 0.025, 0.6]) {
            assert_close(found, expected);
        }
    }
}
