//! Saves solutions that beat the best known as soon as they are found.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use super::Baseline;
use super::experiment::{Experiment, Finished};
use crate::error::{Result, printable};
use crate::event::Monitor;
use crate::instances::{InstanceInfo, Trial};
use crate::number::Number;
use crate::{files, text};

pub struct BestSolutions<'a> {
    experiment: &'a Experiment,
    /// The evaluation's own folder, and the one for records if it has none.
    out: Option<&'a Path>,
    spare: Option<&'a Path>,
    baselines: Vec<Baseline>,
    /// By instance.
    bests: BTreeMap<usize, Best>,
}

struct Best {
    value: Number,
    solver: usize,
    file: Option<PathBuf>,
}

impl<'a> BestSolutions<'a> {
    pub fn new(
        experiment: &'a Experiment,
        earlier: &[Finished],
        out: Option<&'a Path>,
        spare: Option<&'a Path>,
    ) -> Self {
        let mut baselines: Vec<Baseline> = experiment.instances.iter().map(Baseline::new).collect();
        for run in earlier {
            baselines[experiment.job(run.job).instance].observe(run.trial.objective);
        }
        Self { experiment, out, spare, baselines, bests: BTreeMap::new() }
    }

    /// Saves those of the runs' solutions that are the best yet.
    pub fn take(&mut self, runs: &[Finished], monitor: &mut Monitor<'_>) -> Result<()> {
        for run in runs {
            let job = self.experiment.job(run.job);
            if !self.baselines[job.instance].observe(run.trial.objective) {
                continue;
            }
            let file = match self.save(&self.experiment.instances[job.instance], &run.trial) {
                // The user asked for no files, so a read-only folder must not cost them the table.
                Err(error) if self.out.is_none() => {
                    monitor.warn(format!("a new record was not saved: {error}"));
                    continue;
                }
                saved => saved?,
            };
            let best = Best { value: run.trial.objective, solver: job.method, file: file.clone() };
            let beaten = self.bests.insert(job.instance, best).and_then(|beaten| beaten.file);
            if let Some(stale) = beaten.filter(|beaten| Some(beaten) != file.as_ref()) {
                // Leaving it would do no harm: its name holds its value.
                std::fs::remove_file(stale).ok();
            }
        }
        Ok(())
    }

    /// Returns the file, if there is a place for it.
    fn save(&self, instance: &InstanceInfo, trial: &Trial) -> Result<Option<PathBuf>> {
        let folder = match instance.best_known {
            Some(_) => self.out.or(self.spare).map(|folder| folder.join("records")),
            None => self.out.map(|folder| folder.join("solutions")),
        };
        let Some((folder, contents)) = folder.and_then(|folder| Some((folder, trial.solution_file()?))) else {
            return Ok(None);
        };
        // The checksum keeps like names apart, and the value keeps another evaluation's better record.
        let value = text::significant(trial.objective.to_f64(), 16);
        let path = folder.join(format!("{}-{:.6}_{value}.json", file_name(&instance.name), instance.checksum));
        files::make_folder(&folder)?;
        files::write_json(&path, &contents)?;
        Ok(Some(path))
    }

    pub fn announce(&self, monitor: &mut Monitor<'_>) {
        for (&instance, Best { value, solver, file }) in &self.bests {
            let InstanceInfo { name, best_known: Some(old), .. } = &self.experiment.instances[instance] else {
                continue;
            };
            let solver = &self.experiment.solvers[*solver].name;
            let saved = file
                .as_ref()
                .map_or("; its solution was not saved".to_owned(), |file| format!("; saved as {}", file.display()));
            monitor.note(printable(&format!("new record on {name}: {value} by {solver}, beating {old}{saved}")));
        }
        let unknown = self.experiment.instances.iter().filter(|instance| instance.best_known.is_none()).count();
        if unknown > 0 {
            monitor.note(format!(
                "no best-known value exists for {}, so gaps there are to the best value seen",
                text::counted(unknown, "instance")
            ));
        }
    }
}

/// A name with only the characters that are safe in a file name.
fn file_name(name: &str) -> String {
    name.chars().take(100).map(|c| if c.is_alphanumeric() || c == '-' { c } else { '_' }).collect()
}
