//! The check of a user's problem that a tuning begins with.

use std::time::Duration;

use crate::engine::ComponentInfo;
use crate::error::Result;
use crate::event::Monitor;
use crate::instances::InstanceCache;
use crate::tune::plan::{Budget, Settings};
use crate::tune::space::Genome;

/// A fault may need an instance of a certain shape, so several are tried, spread over the first set.
const INSTANCES: usize = 3;
/// The check takes this share of a time budget, and no longer than a user would notice.
const SHARE: f64 = 0.02;
const LONGEST: Duration = Duration::from_secs(1);

pub fn check_components(settings: &Settings, cache: &InstanceCache, monitor: &mut Monitor<'_>) -> Result<()> {
    let Settings { space, sets, reference, .. } = settings;
    let ids = space.pool.iter().copied().chain(reference.1.parts().into_iter().flat_map(Genome::components));
    let components: Vec<ComponentInfo> = ids.map(|id| space.catalogue[id].clone()).collect();
    let instances = sets[0].sample(INSTANCES);
    let time = if let Budget::Time(time) = settings.budget { time.mul_f64(SHARE).min(LONGEST) } else { LONGEST };
    cache.check(&instances, &components, time / instances.len() as u32, settings.clock, monitor)
}
