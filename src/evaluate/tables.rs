//! A comparison as tables.

use std::fmt;
use std::path::Path;

use super::activity::Activity;
use super::comparison::Comparison;
use super::rows::SummaryRow;
use crate::error::Result;
use crate::files;
use crate::text::{self, Table};

impl fmt::Display for Comparison {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.document(Table::captioned))
    }
}

impl Comparison {
    /// The tables as Markdown.
    pub fn to_markdown(&self) -> String {
        self.document(Table::markdown)
    }

    /// The tables as LaTeX that needs no package.
    pub fn to_latex(&self) -> String {
        self.document(Table::latex)
    }

    /// The tables as elements of an HTML page.
    pub fn to_html(&self) -> String {
        self.document(|caption, table| format!("<p>{}</p>\n{}", text::escape_markup(caption), table.html()))
    }

    /// A row for each run.
    pub fn to_csv(&self) -> String {
        String::from_utf8_lossy(&self.run_table().csv()).into_owned()
    }

    pub(super) fn save(&self, folder: &Path) -> Result<()> {
        files::write(&folder.join("table.txt"), self.to_string())?;
        files::write(&folder.join("table.md"), self.to_markdown())?;
        files::write(&folder.join("table.tex"), self.to_latex())?;
        files::write(&folder.join("pairs.csv"), self.pair_table().csv())?;
        files::write(&folder.join("table.csv"), self.gap_table().csv())?;
        files::write(&folder.join("runs.csv"), self.to_csv())?;
        files::write(&folder.join("results.json"), self.to_json() + "\n")?;
        Activity::save(folder, self.activities())
    }

    /// The tables in one style, each beneath its caption.
    fn document(&self, style: impl Fn(&str, &Table) -> String) -> String {
        let (runs, time) = (text::counted(self.experiment.runs, "run"), text::duration(self.experiment.time));
        let lengths = if self.experiment.instances.iter().all(|instance| instance.length == 1.0) {
            ""
        } else {
            ", times the suite's factor,"
        };
        let (made, planned) = self.run_counts();
        let (source, warning) = match made < planned {
            true => (format!("{made} of the {planned} runs of {time}{lengths} that were planned"), "Incomplete. "),
            false => (format!("{runs} of {time}{lengths} on each instance"), ""),
        };
        let mut parts =
            vec![style(&format!("{warning}Gap to the best known in percent, from {source}"), &self.gap_table())];
        if let Some(friedman) = self.friedman() {
            let caption = format!(
                "{warning}Friedman's p is {}. Pairs over the instances, with Holm's correction",
                p_value(friedman.p)
            );
            parts.push(style(&caption, &self.pair_table()));
        }
        parts.join("\n")
    }

    fn pair_table(&self) -> Table {
        let mut table = Table::new(2, ["First", "Second", "Wins", "Losses", "Ties", "Sign p", "Wilcoxon p"]);
        for pair in self.pairs() {
            let counts = [pair.wins, pair.losses, pair.ties].map(|count| count.to_string());
            let tests = [pair.sign_p_holm, pair.wilcoxon_p_holm].map(p_value);
            table.push([pair.first, pair.second].map(str::to_owned).into_iter().chain(counts).chain(tests));
        }
        table
    }

    /// Mean gaps in percent, instance by solver, as in the paper's Tables 3 and 4.
    fn gap_table(&self) -> Table {
        let names = self.experiment.solvers.iter().map(|solver| solver.name.as_str());
        let mut table = Table::new(1, ["Instance", "Best known"].into_iter().chain(names));
        let percent = |gap: Option<f64>| gap.map_or("-".to_owned(), |gap| format!("{gap:.3}"));
        for (index, instance) in self.experiment.instances.iter().enumerate() {
            let gaps = (0..self.experiment.solvers.len()).map(|solver| self.gaps(index, solver));
            let best = self.baselines[index].best().map_or("-".to_owned(), |best| best.to_string());
            table.push(
                [instance.name.clone(), best]
                    .into_iter()
                    .chain(gaps.map(|runs| percent((runs.weight > 0.0).then_some(runs.mean)))),
            );
        }
        let summary = self.summary();
        let mut foot = |title: &str, cell: &dyn Fn(&SummaryRow<'_>) -> String| {
            table.push([title.to_owned(), String::new()].into_iter().chain(summary.iter().map(cell)));
        };
        foot("Average", &|row| percent(row.mean_gap));
        foot("Max", &|row| percent(row.max_gap));
        foot("95% margin of the average", &|row| percent(row.mean_gap_margin));
        foot("Best results", &|row| row.best_results.to_string());
        if summary[0].mean_rank.is_some() {
            foot("Mean rank", &|row| format!("{:.2}", row.mean_rank.unwrap_or_default()));
        }
        if summary.iter().any(|row| row.proven > 0) {
            foot("Proven optimal", &|row| row.proven.to_string());
        }
        foot("Seconds to best", &|row| text::significant(row.mean_seconds_to_best, 2).to_string());
        table
    }

    /// One row for each run, with the keys of the JSON output.
    fn run_table(&self) -> Table {
        let header = [
            "config",
            "instance",
            "seed",
            "objective",
            "best_known",
            "gap",
            "steps",
            "seconds",
            "seconds_to_best",
            "optimal",
        ];
        let mut table = Table::new(2, header);
        for run in self.runs() {
            let fields = serde_json::json!(run);
            table.push(header.map(|key| fields[key].as_str().map_or_else(|| fields[key].to_string(), str::to_owned)));
        }
        table
    }
}

fn p_value(p: f64) -> String {
    if p < 1e-3 { format!("{p:.1e}") } else { format!("{p:.3}") }
}
