//! The temperatures of an annealing.

use super::population::Motion;
use super::profile::Profile;
use super::replica::Replica;
use crate::engine::Context;
use crate::kernels::sweeps::Temperatures;

/// In terms that suit any instance. The fields are the parameters of `FlipAnneal`.
#[derive(Clone, Copy, Debug)]
pub struct Schedule {
    pub hot: f64,
    pub cold: f64,
    pub shape: f64,
    pub spread: f64,
}

impl Schedule {
    pub const USUAL: Self = Self { hot: 0.4, cold: 0.12, shape: 1.0, spread: Temperatures::USUAL_SPREAD };
}

/// A schedule on one instance.
#[derive(Clone, Copy)]
pub struct Cooling<'a> {
    schedule: Schedule,
    /// The first and the last temperature, to the power of the shape.
    ends: [f64; 2],
    profile: &'a Profile,
}

impl<'a> Cooling<'a> {
    pub fn new(schedule: Schedule, profile: &'a Profile) -> Self {
        // The time that a doubling of the temperature gets grows by at most e to this power over the whole range.
        // So where weights span orders of magnitude, the small ones get their share.
        const MOST_UNEVEN: f64 = 3.5;
        let hot = schedule.hot * profile.typical_loss;
        let cold = hot.min(schedule.cold * profile.small_loss);
        let shape = schedule.shape.min(MOST_UNEVEN / (hot / cold).ln());
        Self { schedule: Schedule { shape, ..schedule }, ends: [hot, cold].map(|end| end.powf(shape)), profile }
    }

    fn common(&self, gone: f64) -> f64 {
        let [hot, cold] = self.ends;
        (hot + (cold - hot) * gone).powf(self.schedule.shape.recip())
    }

    /// When this much of the episode is gone, for weights that were multiplied by `scale`.
    ///
    /// Strongly coupled variables are kept hotter, or they would freeze long before the rest. That fades at the end.
    pub fn temperatures(&self, gone: f64, scale: f64) -> Temperatures {
        Temperatures::new(scale * self.common(gone), self.schedule.spread * (1.0 - gone.powi(4)))
    }
}

impl Motion for Cooling<'_> {
    fn sweep(&mut self, replica: &mut dyn Replica<'_>, gone: f64, context: &mut Context) {
        replica.sweep(self.temperatures(gone, 1.0), &self.profile.strengths, &mut context.random);
        if let Some(swaps) = &self.profile.swaps {
            swaps.sweep(replica, self.common(gone), context);
        }
    }
}
