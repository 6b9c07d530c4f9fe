//! A tuning's figures, for programs to read.

use serde_json::json;

use super::summary::{ConfigSummary, Summary};
use crate::text::Table;
use crate::tune::plan::{Rung, Settings};

pub fn history(summary: &Summary) -> Table {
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

pub fn json(settings: &Settings, summary: &Summary) -> serde_json::Value {
    let entry = |entry: &ConfigSummary| {
        let (gap, runs) = entry.in_final.unzip();
        json!({
            "config": entry.config.name,
            "training_gap": gap.or(entry.estimate),
            "runs_in_final": runs,
            "assessment": entry.assessed,
        })
    };
    let rung = |(height, rung): (usize, &Rung)| {
        let (set, results) = (&settings.sets[rung.set], summary.ladder.rungs.get(height));
        json!({
            "run_time": rung.run_time.as_secs_f64(),
            "instances": set.training.len(),
            "suite": set.training_suite,
            "finalists": results.map_or(&[][..], |results| &results.placings),
            "reference_gap": results.and_then(|results| results.reference_gap),
        })
    };
    json!({
        "format": 1,
        "schema": settings.space.schema.to_string(),
        "portfolio": settings.portfolio.unwrap_or(1),
        "seed": settings.seed,
        "phase": summary.phase,
        "seconds": summary.seconds,
        "runs": summary.runs,
        "seconds_in_runs": summary.run_seconds,
        "run_time": summary.rungs.last().map(|top| top.run_time.as_secs_f64()),
        "rungs": summary.rungs.iter().enumerate().map(rung).collect::<Vec<_>>(),
        "verdict": summary.verdict,
        "candidates": summary.candidates,
        "generations": summary.generations,
        "restarts": summary.restarts,
        "finalists": summary.finalists.iter().map(entry).collect::<Vec<_>>(),
        "reference": summary.reference.as_ref().map(entry),
        "ablations": summary.ablations.iter().map(|(name, assessed)| json!({ "without": name, "assessment": assessed })).collect::<Vec<_>>(),
    })
}
