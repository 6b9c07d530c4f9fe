//! The activities of an evaluation, as its folder keeps them.

use std::path::Path;

use serde::{Deserialize, Serialize};

use super::activity::Activity;
use super::comparison::Comparison;
use crate::error::{Error, Result};
use crate::files;
use crate::instances::Domain;

const FILE: &str = "statistics.json";

#[derive(Serialize, Deserialize)]
struct File {
    format: u32,
    configs: Vec<Activity>,
}

impl Activity {
    pub(crate) fn save(folder: &Path, configs: &[Self]) -> Result<()> {
        files::write_json(&folder.join(FILE), &File { format: 1, configs: configs.to_vec() })
    }

    /// Those of the configurations in a finished evaluation's folder: at least one.
    ///
    /// # Errors
    /// If it is no such folder, or it is damaged.
    pub fn load(folder: impl AsRef<Path>, domain: &Domain) -> Result<Vec<Self>> {
        let folder = folder.as_ref();
        let (path, cure) =
            (folder.join(FILE), "give a folder that `cmcs tune` or `cmcs evaluate` finished, or a configuration");
        if !path.exists() {
            return Err(Error::input(format!("there is no {FILE} here"), cure).at(folder.display()));
        }
        let File { mut configs, .. } = files::read_json(&path, 1, "a file of statistics", cure)?;
        if configs.is_empty() || !configs.iter().all(Self::is_sound) {
            return Err(Error::input("holds no sound statistics of a CMCS configuration", cure).at(path.display()));
        }
        // Release 1 stored the sums alone. The rest follows from the runs, if they are still there.
        if configs[0].measured_in.is_empty()
            && let Ok(comparison) = Comparison::load(folder, domain)
            && comparison.activities().len() == configs.len()
            && comparison.run_counts().0 > 0
        {
            return Ok(comparison.activities().to_vec());
        }
        for activity in &mut configs {
            activity.place_in(domain.components());
            for component in activity.components.iter_mut().filter(|_| activity.measured_in.is_empty()) {
                component.climbs = component.position.is_some_and(|at| domain.components()[at].kind.climbs());
            }
        }
        Ok(configs)
    }
}
