//! The stretch of a run that one execution of a long component takes.

use super::context::Context;

/// An episode lasts about `span` times the time so far. So a run is a series of ever longer ones:
/// it has good solutions early, looks the same at any length, and its last episode ends with it.
#[derive(Clone, Copy)]
pub struct Episode {
    /// Shares of the run.
    from: f64,
    to: f64,
}

impl Episode {
    pub fn begin(context: &mut Context, span: f64) -> Self {
        context.must_stop();
        let (from, ratio) = (context.progress().max(1e-9), 1.0 + span);
        let later_episodes = (-from.ln() / ratio.ln() - 0.5).max(0.0) as i32;
        Self { from, to: ratio.powi(-later_episodes) }
    }

    /// What is left of it from now on, as a share of the run.
    pub fn left(&self, context: &Context) -> f64 {
        (self.to - context.progress()).max(0.0)
    }

    /// An episode that begins now, and takes this share of the run or the rest of it.
    pub fn lasting(context: &mut Context, share: f64) -> Self {
        context.must_stop();
        let from = context.progress();
        Self { from, to: (from + share).min(1.0) }
    }

    /// How much of it is gone, from 0 to 1.
    pub fn gone(&self, context: &Context) -> f64 {
        ((context.progress() - self.from) / (self.to - self.from).max(1e-12)).clamp(0.0, 1.0)
    }

    /// Whether there is time for another round, which then counts as a step.
    pub fn next_round(&self, context: &mut Context) -> bool {
        if context.must_stop_cheaply() || context.is_on_last_step() || context.progress() >= self.to {
            return false;
        }
        context.count_step();
        true
    }
}
