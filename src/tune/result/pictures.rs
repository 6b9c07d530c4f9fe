//! A tuning's pictures.

use super::summary::Summary;
use crate::plot::{self, Picture};
use crate::tune::plan::Settings;

pub struct Pictures {
    pub transitions: Picture,
    pub usage: Picture,
    pub progress: Picture,
}

impl Pictures {
    pub fn new(settings: &Settings, summary: &Summary) -> Self {
        let activities = summary.activities();
        Self {
            transitions: plot::transitions(&activities[0]),
            usage: plot::usage(&activities),
            progress: progress(settings, summary),
        }
    }
}

pub fn progress(settings: &Settings, summary: &Summary) -> Picture {
    let moments = summary.history.iter().map(|row| plot::Moment {
        seconds: row.seconds,
        rung: row.height,
        fresh_gap: row.fresh_gap,
        leader_gap: row.leader_gap,
        reference_gap: row.reference_gap,
    });
    let rungs: Vec<String> = summary.rungs.iter().map(|rung| rung.describe(settings)).collect();
    plot::progress(&moments.collect::<Vec<_>>(), &settings.reference.0, &rungs)
}
