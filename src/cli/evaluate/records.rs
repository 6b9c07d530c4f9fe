//! Saves solutions that beat the best known as soon as they are found.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use crate::cli::console::Console;
use crate::cli::outputs::{DEFAULT_FOLDER, file_name};
use crate::error::{Result, printable};
use crate::evaluate::{Baseline, Experiment, Finished};
use crate::number::Number;
use crate::{files, text};

pub struct Records<'a> {
    experiment: &'a Experiment,
    out: Option<&'a Path>,
    baselines: Vec<Baseline>,
    /// By instance: the value, its solver and its file.
    saved: BTreeMap<usize, (Number, usize, PathBuf)>,
}

impl<'a> Records<'a> {
    pub fn new(experiment: &'a Experiment, earlier: &[Finished], out: Option<&'a Path>) -> Self {
        let mut baselines: Vec<Baseline> = experiment.instances.iter().map(Baseline::new).collect();
        for run in earlier {
            baselines[experiment.job(run.job).instance].observe(run.trial.objective);
        }
        Self { experiment, out, baselines, saved: BTreeMap::new() }
    }

    /// Saves the runs' records. Solutions of instances without a best-known value are saved only with `--out`.
    pub fn take(&mut self, runs: &[Finished], console: &Console) -> Result<()> {
        for run in runs {
            let job = self.experiment.job(run.job);
            let instance = &self.experiment.instances[job.instance];
            if self.baselines[job.instance].observe(run.trial.objective)
                && (instance.best_known.is_some() || self.out.is_some())
            {
                let folder = self.out.unwrap_or(Path::new(DEFAULT_FOLDER)).join(if instance.best_known.is_some() {
                    "records"
                } else {
                    "solutions"
                });
                // The checksum keeps like names apart, and the value keeps another evaluation's better record.
                let value = text::significant(run.trial.objective.to_f64(), 16);
                let path = folder.join(format!("{}-{:.6}_{value}.json", file_name(&instance.name), instance.checksum));
                match files::make_folder(&folder).and_then(|()| files::write_json(&path, &run.trial.solution_file())) {
                    Ok(()) => self.supersede(job.instance, (run.trial.objective, job.method, path)),
                    // The user asked for no files, so a read-only folder must not cost them the table.
                    Err(error) if self.out.is_none() => console.warn(format!("a new record was not saved: {error}")),
                    Err(error) => return Err(error),
                }
            }
        }
        Ok(())
    }

    fn supersede(&mut self, instance: usize, record: (Number, usize, PathBuf)) {
        if let Some((_, _, beaten)) = self.saved.insert(instance, record.clone()).filter(|beaten| beaten.2 != record.2)
        {
            // A stale file does no harm: its name holds its value.
            std::fs::remove_file(beaten).ok();
        }
    }

    pub fn announce(&self, console: &Console) {
        for (&instance, (value, solver, path)) in &self.saved {
            let instance = &self.experiment.instances[instance];
            if let Some(old) = instance.best_known {
                let solver = &self.experiment.solvers[*solver].name;
                console.note(printable(&format!(
                    "new record on {}: {value} by {solver}, beating {old}; saved as {}",
                    instance.name,
                    path.display()
                )));
            }
        }
        let unknown = self.experiment.instances.iter().filter(|instance| instance.best_known.is_none()).count();
        if unknown > 0 {
            console.note(format!(
                "no best-known value exists for {}, so gaps there are to the best value seen",
                text::counted(unknown, "instance")
            ));
        }
    }
}
