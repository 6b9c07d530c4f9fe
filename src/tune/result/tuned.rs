//! The result of a tuning.

use std::fmt;
use std::path::{Path, PathBuf};

use super::pictures::{self, Pictures};
use super::summary::Summary;
use super::verdict::Verdict;
use super::{figures, report, sentences};
use crate::config::Config;
use crate::error::{Error, Result};
use crate::evaluate::Activity;
use crate::files;
use crate::plot::{self, Picture};
use crate::text::Table;
use crate::tune::checkpoint::{Checkpoint, WINNER};
use crate::tune::phases::{FINALISTS, Phase};

const REPORT: &str = "report.html";
const DIAGRAM: &str = "transitions.svg";

/// What a tuning found. It prints as `cmcs tune` does: the verdict, the winner, and where its files are.
pub struct Tuned {
    checkpoint: Checkpoint,
    summary: Summary,
    activities: Vec<Activity>,
    folder: Option<PathBuf>,
}

impl Tuned {
    pub(crate) fn new(checkpoint: Checkpoint, folder: Option<&Path>) -> Result<Self> {
        let summary = checkpoint.summary()?;
        Ok(Self { checkpoint, activities: summary.activities(), summary, folder: folder.map(Path::to_owned) })
    }

    /// Reads the folder of a tuning, finished or not.
    ///
    /// # Errors
    /// If it holds no whole checkpoint.
    pub fn load(folder: impl AsRef<Path>) -> Result<Self> {
        Self::new(Checkpoint::load(folder.as_ref())?, Some(folder.as_ref()))
    }

    /// All of it as text, in the format of a checkpoint, which every later release reads.
    pub fn to_stored(&self) -> String {
        self.checkpoint.text()
    }

    /// From what [`Self::to_stored`] gave, and the [folder](Self::folder) that it had.
    ///
    /// # Errors
    /// If the text is damaged, or from a later release.
    pub fn from_stored(text: &str, folder: Option<&Path>) -> Result<Self> {
        Self::new(Checkpoint::parse(text)?, folder)
    }

    /// Whether the folder is a tuning's.
    pub fn exists_in(folder: impl AsRef<Path>) -> bool {
        Checkpoint::exists_in(folder.as_ref())
    }

    /// The winner, or the best so far.
    pub fn best(&self) -> &Config {
        &self.summary.finalists[0].config
    }

    /// Up to ten configurations, the winner first.
    pub fn finalists(&self) -> impl Iterator<Item = &Config> {
        self.summary.finalists.iter().map(|finalist| &finalist.config)
    }

    /// `None` until the winner has been compared with the reference.
    pub fn verdict(&self) -> Option<&Verdict> {
        self.summary.verdict.as_ref()
    }

    /// Whether the budget is spent.
    pub fn is_finished(&self) -> bool {
        self.summary.phase == Phase::Done
    }

    /// The verdict in sentences, or why there is none.
    pub fn conclusion(&self) -> Vec<String> {
        sentences::conclusion(&self.checkpoint.settings, &self.summary)
    }

    /// What a reader should know before trusting the verdict, in sentences.
    pub fn caveats(&self) -> Vec<String> {
        sentences::caveats(&self.checkpoint.settings, &self.summary)
    }

    /// What the winner's components did, for [`plot::transitions`].
    pub fn activity(&self) -> &Activity {
        &self.activities[0]
    }

    /// The leader's gap against the reference's, as the search went on.
    pub fn progress(&self) -> Picture {
        pictures::progress(&self.checkpoint.settings, &self.summary)
    }

    /// How the finalists rank on each rung.
    ///
    /// # Errors
    /// Unless the tuning has reached its final, on two rungs or more.
    pub fn ladder(&self) -> Result<Picture> {
        pictures::ladder(&self.summary).ok_or_else(|| {
            let cure = "that takes a finished tuning with several rungs: raise its budget, and give no run time";
            Error::input("the finalists have no ranks on a second rung", cure)
        })
    }

    /// Where its checkpoint is, if it has one.
    pub fn folder(&self) -> Option<&Path> {
        self.folder.as_deref()
    }

    /// Its figures, as in `summary.json`.
    pub fn to_json(&self) -> String {
        figures::json(&self.checkpoint.settings, &self.summary).to_string()
    }

    /// The course of the search, as in `history.csv`.
    pub fn history_csv(&self) -> String {
        String::from_utf8_lossy(&figures::history(&self.summary).csv()).into_owned()
    }

    /// Writes the report, the pictures, the figures and the finalists into a folder. Returns the report's path.
    ///
    /// # Errors
    /// If they cannot be written.
    pub fn write_report(&self, folder: impl AsRef<Path>) -> Result<PathBuf> {
        let (folder, Self { checkpoint: Checkpoint { settings, .. }, summary, .. }) = (folder.as_ref(), self);
        let top = folder.join("top");
        files::make_folder(&top)?;
        let file = |rank: usize, extension: &str| top.join(format!("{rank:02}.{extension}"));
        for (rank, finalist) in (1..).zip(&summary.finalists) {
            finalist.config.save(file(rank, "yaml"))?;
            plot::transitions(&finalist.activity).save(file(rank, "svg"))?;
        }
        // An earlier invocation may have had more finalists.
        for stale in (summary.finalists.len() + 1..=FINALISTS).flat_map(|rank| [file(rank, "yaml"), file(rank, "svg")])
        {
            std::fs::remove_file(stale).ok();
        }
        let pictures = Pictures::new(settings, summary);
        pictures.transitions.save(folder.join(DIAGRAM))?;
        pictures.usage.save(folder.join("usage.svg"))?;
        pictures.progress.save(folder.join("progress.svg"))?;
        files::write(&folder.join("history.csv"), self.history_csv())?;
        files::write(&folder.join("summary.json"), self.to_json() + "\n")?;
        files::write(&folder.join(REPORT), report::page(settings, summary, &pictures)?.html())?;
        Ok(folder.join(REPORT))
    }
}

/// The winner's and the reference's, for [`plot::usage`].
impl AsRef<[Activity]> for Tuned {
    fn as_ref(&self) -> &[Activity] {
        &self.activities
    }
}

impl fmt::Display for Tuned {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}\n\n{}", self.conclusion().join("\n"), self.best().to_yaml())?;
        let Some(folder) = &self.folder else { return Ok(()) };
        let path = |name: &str| folder.join(name).to_string_lossy().into_owned();
        let mut table = Table::new(2, ["winner", &path(WINNER)]);
        table.push(["diagram", &path(DIAGRAM)]);
        table.push(["report", &path(REPORT)]);
        if let Some(verdict) = self.verdict() {
            table.push(["verdict", &sentences::in_short(&self.checkpoint.settings, verdict)]);
        }
        write!(formatter, "\n{}", table.plain())
    }
}

impl fmt::Debug for Tuned {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Tuned")
            .field("best", self.best())
            .field("verdict", &self.verdict())
            .finish_non_exhaustive()
    }
}
