//! Gaussian process regression: a smooth function through noisy scores.

use crate::linear::Square;

pub struct Observation<'a> {
    pub features: &'a [f32],
    /// A mean over `runs`, in standard deviations of one run.
    pub score: f64,
    pub runs: f64,
}

#[derive(Clone, Copy)]
pub struct Prior {
    /// How much true scores vary.
    pub variance: f64,
    /// The distance at which two scores have a correlation of one half.
    pub reach: f64,
    /// The variance of a candidate's score that its features do not explain.
    pub own_variance: f64,
}

pub struct Regression {
    prior: Prior,
    /// `[feature][observation]`, so that the distances to all observations are one vector loop for each feature.
    features: Vec<Vec<f32>>,
    mean: f64,
    weights: Vec<f64>,
}

impl Regression {
    pub fn fit(observations: &[Observation<'_>], prior: Prior) -> Self {
        let (count, width) = (observations.len(), observations.first().map_or(0, |first| first.features.len()));
        let column = |feature: usize| observations.iter().map(|observation| observation.features[feature]).collect();
        let mut fitted =
            Self { prior, features: (0..width).map(column).collect(), mean: 0.0, weights: vec![0.0; count] };
        let mut covariance = Square::diagonal(count, 0.0);
        for (index, observation) in observations.iter().enumerate() {
            let column = fitted.covariances(observation.features);
            (index..count).for_each(|row| covariance[(row, index)] = f64::from(column[row]));
            // Poor candidates vary more.
            covariance[(index, index)] += prior.own_variance + (1.0 + observation.score.max(0.0)) / observation.runs;
        }
        if let Some(factors) = covariance.symmetric_factors().filter(|_| count > 0) {
            let scores = Vec::from_iter(observations.iter().map(|observation| observation.score));
            let [of_scores, of_ones] = [scores, vec![1.0; count]].map(|vector| factors.solve(vector));
            // A cluster of near-copies counts once towards the mean that far-off candidates are expected to have.
            fitted.mean = of_scores.iter().sum::<f64>() / of_ones.iter().sum::<f64>();
            fitted.weights = of_scores.iter().zip(of_ones).map(|(score, one)| score - one * fitted.mean).collect();
        }
        fitted
    }

    /// `own` is the candidate's position among the observations, if it is one of them.
    pub fn predict(&self, features: &[f32], own: Option<usize>) -> f64 {
        let covariances = self.covariances(features);
        let shared: f64 = covariances.iter().zip(&self.weights).map(|(&near, weight)| f64::from(near) * weight).sum();
        self.mean + shared + own.map_or(0.0, |own| self.prior.own_variance * self.weights[own])
    }

    /// By the rational quadratic kernel, which suits effects on several scales at once.
    fn covariances(&self, features: &[f32]) -> Vec<f32> {
        let mut squares = vec![0.0f32; self.weights.len()];
        for (column, value) in self.features.iter().zip(features) {
            squares.iter_mut().zip(column).for_each(|(sum, other)| *sum += (other - value) * (other - value));
        }
        let (variance, scale) = (self.prior.variance as f32, self.prior.reach.powi(-2) as f32);
        squares.iter_mut().for_each(|square| *square = variance / (1.0 + *square * scale));
        squares
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::Random;
    use crate::evaluate::Moments;

    const PRIOR: Prior = Prior { variance: 1.0, reach: 0.6, own_variance: 0.02 };

    #[test]
    fn single_noisy_runs_add_up_to_the_function_beneath_them() {
        let truth = |point: &[f32; 2]| f64::from((3.0 * point[0]).sin() * point[1] - 1.0);
        let mut random = Random::new(1);
        let points: Vec<[f32; 2]> = (0..400).map(|_| [(); 2].map(|()| random.fraction() as f32)).collect();
        let observations: Vec<Observation<'_>> = (points[..300].iter())
            .map(|point| Observation { features: point, score: truth(point) + 0.5 * random.normal(), runs: 4.0 })
            .collect();
        let regression = Regression::fit(&observations, PRIOR);
        let errors = points[300..].iter().map(|point| (regression.predict(point, None) - truth(point)).powi(2));
        assert!(Moments::of(errors).mean.sqrt() < 0.13);
    }

    #[test]
    fn many_runs_of_its_own_outweigh_a_twin() {
        let twins = [-1.0, -2.0].map(|score| Observation { features: &[0.5], score, runs: 1e6 });
        let regression = Regression::fit(&twins, PRIOR);
        for (own, expected) in [(Some(0), -1.0), (Some(1), -2.0), (None, -1.5)] {
            assert!((regression.predict(&[0.5], own) - expected).abs() < 1e-3);
        }
    }
}
