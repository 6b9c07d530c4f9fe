//! Pictures of what configurations do.

mod convergence;
mod drawing;
mod landscape;
mod page;
mod progress;
#[cfg(test)]
mod tests;
mod transitions;
mod usage;

use std::fmt;
use std::path::Path;

use crate::error::Result;
use crate::evaluate::{self, Activity, Comparison, Estimate, Landscape};
use crate::files;
use drawing::Scene;

pub use drawing::ImageFormat;
pub(crate) use drawing::percent;
pub(crate) use page::Page;
pub(crate) use progress::Moment;

/// A picture, ready to be saved.
pub struct Picture {
    pub(crate) scene: Scene,
    /// The same for Graphviz, if it is a graph.
    dot: Option<String>,
}

/// How often each transition is taken, after success and after failure. Stages and portfolios get a ring for each chain.
pub fn transitions(activity: &Activity) -> Picture {
    Picture { scene: transitions::diagram(activity), dot: Some(transitions::dot(activity)) }
}

/// Each component's share of the executions and of the time, over all of a configuration's chains. It takes a [`Comparison`], a tuned result, or activities.
pub fn usage(activities: impl AsRef<[Activity]>) -> Picture {
    Picture::of(usage::bars(&Vec::from_iter(activities.as_ref().iter().map(Activity::merged))))
}

/// Each solver's mean gap against time, with its 95% band.
pub fn convergence(comparison: &Comparison) -> Picture {
    let sample = |(seconds, gap): (f64, Estimate)| convergence::Sample {
        seconds,
        gap: gap.mean,
        margin: gap.margin.unwrap_or(0.0),
    };
    let curve = |(name, points): (&str, Vec<_>)| convergence::Curve {
        name: name.to_owned(),
        samples: points.into_iter().map(sample).collect(),
    };
    Picture::of(convergence::chart(&Vec::from_iter(evaluate::convergence(comparison).into_iter().map(curve))))
}

/// How far local optima are from the best one, in distance and in value.
pub fn landscape(landscape: &Landscape) -> Picture {
    let title = format!("Landscape of {} under {}", landscape.instance, landscape.config);
    Picture::of(landscape::scatter(&title, &landscape.points, landscape.counts_variables))
}

/// `rungs` describes each rung in a few words.
pub(crate) fn progress(moments: &[Moment], reference: &str, rungs: &[String]) -> Picture {
    Picture::of(progress::chart(moments, reference, rungs))
}

impl Picture {
    fn of(scene: Scene) -> Self {
        Self { scene, dot: None }
    }

    /// Writes an `.svg` or a `.png` file, or for transitions a `.dot` file.
    ///
    /// # Errors
    /// If the name has another ending, or the file cannot be written.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        let path = path.as_ref();
        if let Some(dot) =
            self.dot.as_ref().filter(|_| path.extension().is_some_and(|end| end.eq_ignore_ascii_case("dot")))
        {
            return files::write(path, dot);
        }
        match ImageFormat::of(path)? {
            ImageFormat::Svg => files::write(path, self.to_svg()?),
            ImageFormat::Png => files::write(path, self.scene.png()?),
        }
    }

    /// An `svg` element, which can stand in a page.
    ///
    /// # Errors
    /// If it cannot be drawn, which is a fault of this crate's.
    pub fn to_svg(&self) -> Result<String> {
        self.scene.svg()
    }
}

impl fmt::Debug for Picture {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "Picture({})", self.scene.title)
    }
}
