//! Everything needed to go on with a tuning run, or to report on it.

use std::collections::BTreeMap;
use std::path::Path;

use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

use super::state::State;
use super::{Budget, Settings, format_1};
use crate::config::Config;
use crate::error::{Error, Result};
use crate::instances::Trial;
use crate::{files, text};

const FILE: &str = "checkpoint.json";
const FORMAT: u64 = 2;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Checkpoint {
    pub settings: Settings,
    /// As it was when the current step began.
    pub(super) state: State,
    /// The current step's finished runs. A resumed step is taken again from its start, with these looked up.
    pub(super) finished: BTreeMap<u64, Trial>,
    /// The wall time used.
    pub(super) seconds: f64,
}

/// The checksum catches damage that still parses.
#[derive(Serialize, Deserialize)]
struct Envelope {
    format: u64,
    checksum: String,
    contents: Box<RawValue>,
}

fn checksum(contents: &RawValue) -> String {
    format!("{:016x}", twox_hash::XxHash64::oneshot(0, contents.get().as_bytes()))
}

impl Checkpoint {
    pub fn new(settings: Settings) -> Self {
        Self { state: State::new(&settings), settings, finished: BTreeMap::new(), seconds: 0.0 }
    }

    pub fn exists_in(folder: &Path) -> bool {
        folder.join(FILE).is_file()
    }

    pub fn require_in(folder: &Path) -> Result<()> {
        if Self::exists_in(folder) {
            return Ok(());
        }
        Err(Error::input(format!("there is no {FILE} here"), "give the folder that `cmcs tune` wrote")
            .at(folder.display()))
    }

    pub fn load(folder: &Path) -> Result<Self> {
        Self::require_in(folder)?;
        let path = folder.join(FILE);
        let cure = "restore it from a copy, or tune afresh in another folder with --start-from and the best.yaml here";
        let envelope: Envelope = files::read_json(&path, FORMAT, "a whole checkpoint", cure)?;
        let is_intact = envelope.checksum == checksum(&envelope.contents);
        let checkpoint = match envelope.format {
            _ if !is_intact => None,
            1 => format_1::read(envelope.contents.get()),
            _ => serde_json::from_str(envelope.contents.get()).ok(),
        };
        checkpoint
            .ok_or_else(|| Error::input("is damaged: its contents do not match its checksum", cure).at(path.display()))
    }

    /// Writes the checkpoint and `best.yaml`.
    pub(super) fn save(&self, folder: &Path) -> Result<()> {
        let path = folder.join(FILE);
        let contents =
            serde_json::value::to_raw_value(self).map_err(|cause| Error::unwritable(&path, &cause.into()))?;
        files::write(&folder.join("best.yaml"), self.finalists()?[0].to_yaml())?;
        files::write_json(&path, &Envelope { format: FORMAT, checksum: checksum(&contents), contents })
    }

    /// Best first.
    pub(super) fn finalists(&self) -> Result<Vec<Config>> {
        let Settings { name, space, budget, seed, .. } = &self.settings;
        let run_time = match &self.state.rungs[..] {
            [] => String::new(),
            [only] => format!(", runs of {}", text::duration(only.run_time)),
            [.., top] => format!(", runs of up to {}", text::duration(top.run_time)),
        };
        let configs = self.state.contenders().into_iter().zip(1..).map(|(contender, rank)| {
            Ok(Config {
                name: if rank == 1 { name.clone() } else { format!("{name}-{rank}") },
                description: format!(
                    "Tuned by cmcs with schema {}, budget {budget}{run_time} and seed {seed}",
                    space.schema
                ),
                chain: contender.genome.chain(&space.catalogue)?,
            })
        });
        configs.collect()
    }

    pub(super) fn runs(&self) -> u64 {
        self.state.runs + self.finished.len() as u64
    }

    /// Replaces the whole budget, what is spent included.
    pub fn set_budget(&mut self, budget: Budget) -> Result<()> {
        if budget == self.settings.budget {
            return Ok(());
        }
        let spent = budget.share(self.seconds, self.runs());
        if spent >= 1.0 {
            let used = format!(
                "{} and {}",
                text::duration(std::time::Duration::from_secs_f64(self.seconds)),
                text::counted(self.runs() as usize, "run")
            );
            return Err(Error::input(
                format!("a budget of {budget} is already spent"),
                format!("give the new total, which includes the {used} so far"),
            ));
        }
        self.settings.budget = budget;
        self.state.reopen(spent);
        Ok(())
    }
}
