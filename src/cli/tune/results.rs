//! The files that a tuning run leaves beside its checkpoint and `best.yaml`.

use std::path::Path;

use serde_json::json;

use super::{report, verdict};
use crate::error::Result;
use crate::evaluate::Activity;
use crate::files;
use crate::plot::{self, Picture};
use crate::text::Table;
use crate::tune::{Entry, FINALISTS, Rung, Settings, Summary};

pub const REPORT: &str = "report.html";

pub struct Pictures {
    pub transitions: Picture,
    pub usage: Picture,
    pub progress: Picture,
}

pub fn activity(entry: &Entry, settings: &Settings) -> Activity {
    Activity::new(&entry.config.name, &entry.config.chain, &entry.statistics, &settings.space.catalogue)
}

pub fn write(folder: &Path, settings: &Settings, summary: &Summary) -> Result<()> {
    let top = folder.join("top");
    files::make_folder(&top)?;
    for (rank, entry) in (1..).zip(&summary.finalists) {
        files::write(&top.join(format!("{rank:02}.yaml")), entry.config.to_yaml())?;
        plot::transitions(&activity(entry, settings)).save(top.join(format!("{rank:02}.svg")))?;
    }
    // An earlier invocation may have had more finalists.
    for (rank, extension) in (summary.finalists.len() + 1..=FINALISTS).flat_map(|rank| [(rank, "yaml"), (rank, "svg")])
    {
        std::fs::remove_file(top.join(format!("{rank:02}.{extension}"))).ok();
    }
    let pictures = pictures(settings, summary);
    pictures.transitions.save(&folder.join("transitions.svg"))?;
    pictures.usage.save(&folder.join("usage.svg"))?;
    pictures.progress.save(&folder.join("progress.svg"))?;
    files::write(&folder.join("history.csv"), history(summary).csv())?;
    files::write_json(&folder.join("summary.json"), &figures(settings, summary))?;
    files::write(&folder.join(REPORT), report::page(settings, summary, &pictures)?.html())
}

pub fn listing(folder: &Path, settings: &Settings, summary: &Summary) -> String {
    let mut table = Table::new(2, ["winner", &folder.join("best.yaml").to_string_lossy()]);
    table.push(["diagram", &folder.join("transitions.svg").to_string_lossy()]);
    table.push(["report", &folder.join(REPORT).to_string_lossy()]);
    if let Some(found) = &summary.verdict {
        table.push(["verdict", &verdict::in_short(settings, found)]);
    }
    table.plain()
}

fn pictures(settings: &Settings, summary: &Summary) -> Pictures {
    let activities: Vec<Activity> = summary
        .finalists
        .first()
        .into_iter()
        .chain(&summary.reference)
        .map(|entry| activity(entry, settings))
        .collect();
    let moments = summary.history.iter().map(|row| plot::Moment {
        seconds: row.seconds,
        rung: row.height,
        fresh_gap: row.fresh_gap,
        leader_gap: row.leader_gap,
        reference_gap: row.reference_gap,
    });
    let rungs: Vec<String> = summary.rungs.iter().map(|rung| rung.describe(settings)).collect();
    Pictures {
        transitions: plot::transitions(&activities[0]),
        usage: plot::usage(&activities),
        progress: plot::progress(&moments.collect::<Vec<_>>(), &settings.reference.0, &rungs),
    }
}

fn history(summary: &Summary) -> Table {
    let mut table = Table::new(
        0,
        ["generation", "seconds", "runs", "candidates", "restarts", "fresh_gap", "best_gap", "reference_gap", "rung"],
    );
    for row in &summary.history {
        let counts = [row.runs, row.candidates, row.restarts].map(|count| count.to_string());
        let gaps = [row.fresh_gap, Some(row.leader_gap), row.reference_gap]
            .map(|gap| format!("{:.6}", gap.unwrap_or(f64::NAN)));
        table.push(
            [row.generation.to_string(), format!("{:.3}", row.seconds)]
                .into_iter()
                .chain(counts)
                .chain(gaps)
                .chain([(row.height + 1).to_string()]),
        );
    }
    table
}

fn figures(settings: &Settings, summary: &Summary) -> serde_json::Value {
    let entry = |entry: &Entry| {
        let (gap, runs) = entry.in_final.unzip();
        json!({
            "config": entry.config.name,
            "training_gap": gap.or(entry.estimate),
            "runs_in_final": runs,
            "assessment": entry.assessed,
        })
    };
    let rung = |rung: &Rung| {
        let set = &settings.sets[rung.set];
        json!({ "run_time": rung.run_time.as_secs_f64(), "instances": set.training.len(), "suite": set.training_suite })
    };
    json!({
        "format": 1,
        "schema": settings.space.schema.to_string(),
        "seed": settings.seed,
        "phase": summary.phase,
        "seconds": summary.seconds,
        "runs": summary.runs,
        "seconds_in_runs": summary.run_seconds,
        "run_time": summary.rungs.last().map(|top| top.run_time.as_secs_f64()),
        "rungs": summary.rungs.iter().map(rung).collect::<Vec<_>>(),
        "verdict": summary.verdict,
        "candidates": summary.candidates,
        "generations": summary.generations,
        "restarts": summary.restarts,
        "finalists": summary.finalists.iter().map(entry).collect::<Vec<_>>(),
        "reference": summary.reference.as_ref().map(entry),
        "ablations": summary.ablations.iter().map(|(name, assessed)| json!({ "without": name, "assessment": assessed })).collect::<Vec<_>>(),
    })
}
