//! A checkpoint on disk.

use std::path::Path;

use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

use super::contents::Checkpoint;
use super::format_1;
use crate::error::{Error, Result};
use crate::files;

const FILE: &str = "checkpoint.json";
pub const WINNER: &str = "best.yaml";
const FORMAT: u64 = 2;
const WHAT: &str = "a whole checkpoint";
const CURE: &str = "restore it from a copy, or tune afresh in another folder with --start-from and the best.yaml here";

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
        Self::of(files::read_json(&path, FORMAT, WHAT, CURE)?).map_err(|error| error.at(path.display()))
    }

    /// From the text of its file.
    pub fn parse(text: &str) -> Result<Self> {
        Self::of(files::parse_json(text, FORMAT, WHAT, CURE)?)
    }

    fn of(envelope: Envelope) -> Result<Self> {
        let is_intact = envelope.checksum == checksum(&envelope.contents);
        let checkpoint = match envelope.format {
            _ if !is_intact => None,
            1 => format_1::read(envelope.contents.get()),
            _ => serde_json::from_str(envelope.contents.get()).ok(),
        };
        checkpoint.ok_or_else(|| Error::input("is damaged: its contents do not match its checksum", CURE))
    }

    /// Writes the checkpoint and `best.yaml`.
    pub fn save(&self, folder: &Path) -> Result<()> {
        let path = folder.join(FILE);
        let envelope = self.envelope().map_err(|cause| Error::unwritable(&path, &cause.into()))?;
        files::write(&folder.join(WINNER), self.finalists()?[0].to_yaml())?;
        files::write_json_atomically(&path, &envelope)
    }

    /// The text of its file.
    pub fn text(&self) -> String {
        self.envelope().and_then(|envelope| serde_json::to_string(&envelope)).expect("its paths are valid Unicode")
    }

    fn envelope(&self) -> serde_json::Result<Envelope> {
        let contents = serde_json::value::to_raw_value(self)?;
        Ok(Envelope { format: FORMAT, checksum: checksum(&contents), contents })
    }
}
