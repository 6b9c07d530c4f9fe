//! What a checkpoint holds.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::config::Config;
use crate::error::{Error, Result};
use crate::instances::Trial;
use crate::text;
use crate::tune::phases::TuningState;
use crate::tune::plan::{Budget, Settings};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Checkpoint {
    pub settings: Settings,
    /// As it was when the current step began.
    pub state: TuningState,
    /// The current step's finished runs. A resumed step is taken again from its start, with these looked up.
    pub finished: BTreeMap<u64, Trial>,
    /// The wall time used.
    pub seconds: f64,
}

impl Checkpoint {
    pub fn new(settings: Settings) -> Self {
        Self { state: TuningState::new(&settings), settings, finished: BTreeMap::new(), seconds: 0.0 }
    }

    /// Best first.
    pub fn finalists(&self) -> Result<Vec<Config>> {
        let Settings { name, space, budget, seed, .. } = &self.settings;
        let run_time = match &self.state.rungs[..] {
            [] => String::new(),
            [only] => format!(", runs of {}", text::duration(only.run_time)),
            [.., top] => format!(", runs of up to {}", text::duration(top.run_time)),
        };
        let portfolio = self.settings.portfolio.map_or(String::new(), |most| format!(", up to {most} chains"));
        let configs = self.state.contenders().into_iter().zip(1..).map(|(contender, rank)| {
            Ok(Config {
                name: if rank == 1 { name.clone() } else { format!("{name}-{rank}") },
                description: format!(
                    "Tuned by cmcs with schema {}{portfolio}, budget {budget}{run_time} and seed {seed}",
                    space.schema
                ),
                chain: contender.genome.chain(&space.catalogue)?,
            })
        });
        configs.collect()
    }

    pub fn runs(&self) -> u64 {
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
