//! Pictures of what configurations do.

mod convergence;
mod drawing;
mod families;
mod figure;
mod ladder;
mod landscape;
mod measures;
mod output;
mod page;
mod picture;
mod progress;
#[cfg(test)]
mod tests;
mod transitions;
mod usage;
mod width;

use crate::error::{Error, Result, quoted};
use crate::evaluate::{Activity, Comparison, Landscape};

pub(crate) use drawing::percent;
pub(crate) use ladder::{Ladder, Placing, RungResults};
pub use output::{FileKind, ImageFormat};
pub(crate) use page::Page;
pub use picture::Picture;
pub(crate) use progress::{Moment, Progress};
pub use width::Width;

/// How often each transition is taken, after success and after failure. Stages and portfolios get a ring for each chain.
pub fn transitions(activity: &Activity) -> Picture {
    side_by_side(std::slice::from_ref(activity))
}

/// The [`transitions`] of several configurations, with each component in the same place in all of them.
/// It takes what [`usage`] does.
pub fn side_by_side(activities: impl AsRef<[Activity]>) -> Picture {
    Picture::of(transitions::Diagram(named_apart(activities.as_ref())))
}

/// Each component's share of the executions and of the time, and its success rate, over all of a configuration's
/// chains. It takes a [`Comparison`], a tuned result, or activities.
pub fn usage(activities: impl AsRef<[Activity]>) -> Picture {
    Picture::of(usage::Usage(named_apart(activities.as_ref()).iter().map(Activity::merged).collect()))
}

/// The figures of [`usage`] for each family of instances.
///
/// # Errors
/// If an activity has no record of families, as that of a tuning has none before its assessment.
pub fn usage_by_family(activities: impl AsRef<[Activity]>) -> Result<Picture> {
    match activities.as_ref().iter().find(|activity| activity.families.is_empty()) {
        None => Ok(Picture::of(families::UsageByFamily(named_apart(activities.as_ref())))),
        Some(activity) => Err(Error::input(
            format!("the stored runs of {} are not divided by family", quoted(&activity.config)),
            "give its YAML file, such as the folder's best.yaml, to measure it again",
        )),
    }
}

/// Each solver's mean gap against time, with its 95% band.
pub fn convergence(comparison: &Comparison) -> Picture {
    Picture::of(convergence::Convergence::new(comparison))
}

/// How far local optima are from the best one, in distance and in value.
pub fn landscape(landscape: &Landscape) -> Picture {
    Picture::of(landscape.clone())
}

pub(crate) fn progress(progress: Progress) -> Picture {
    Picture::of(progress)
}

pub(crate) fn ladder(ladder: Ladder) -> Picture {
    Picture::of(ladder)
}

/// Those that share a name are numbered.
fn named_apart(activities: &[Activity]) -> Vec<Activity> {
    let names = Vec::from_iter(activities.iter().map(|activity| activity.config.clone()));
    let distinct = crate::text::distinct_names(names.clone(), &names);
    distinct.into_iter().zip(activities).map(|(config, activity)| Activity { config, ..activity.clone() }).collect()
}
