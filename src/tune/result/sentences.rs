//! The result of a tuning run in a few sentences.

use super::summary::Summary;
use super::verdict::{Finding, Need, Verdict};
use crate::error::printable;
use crate::text;
use crate::tune::plan::{Budget, Settings};

/// Such as `better than paper-2row`.
pub fn in_short(settings: &Settings, verdict: &Verdict) -> String {
    let relation = match verdict.finding {
        Finding::Better => "better than",
        Finding::Worse => "worse than",
        Finding::NotClearlyDifferent => "not clearly different from",
    };
    format!("{relation} {}", printable(&settings.reference.0))
}

/// The verdict, then its intervals, then what would make it clearer.
pub fn conclusion(settings: &Settings, summary: &Summary) -> Vec<String> {
    let (Some(verdict), Some(top)) = (&summary.verdict, summary.rungs.last()) else {
        return vec![without_verdict(settings, summary)];
    };
    let set = &settings.sets[top.set];
    let instances = text::counted(
        verdict.instances,
        if set.held_out.is_empty() { "training instance" } else { "held-out instance" },
    );
    let suite = set.held_out_suite.as_ref().map_or(String::new(), |suite| format!(" ({suite})"));
    let decimals = text::decimals_for(verdict.reference_gap.max(verdict.winner_gap));
    let ratio = match verdict.winner_gap / verdict.reference_gap {
        ratio if ratio.is_finite() => format!(" ({ratio:.2} times)"),
        _ => String::new(),
    };
    let mut lines = vec![format!(
        "The winner is {}: its mean gap is {:.decimals$}% against {:.decimals$}%{ratio}, in {} of {} on {instances}{suite}.",
        in_short(settings, verdict),
        verdict.winner_gap,
        verdict.reference_gap,
        text::counted(verdict.runs as usize, "paired run"),
        text::duration(top.run_time),
    )];
    if verdict.difference.margin.is_some() && verdict.need != Some(Need::HarderInstances) {
        lines.push(format!(
            "Mean gap less the reference's, with its 95% interval: {:+.decimals$}. Lower is better.",
            verdict.difference
        ));
    }
    lines.extend(verdict.need.map(|need| remedy(need, verdict, summary.budget_needed)));
    lines
}

fn remedy(need: Need, verdict: &Verdict, budget: Option<Budget>) -> String {
    match need {
        Need::Runs(runs) => {
            let runs = text::count(text::significant(runs as f64, 2) as u64);
            let enough = match verdict.difference.margin {
                Some(_) => format!("About {runs} would show a difference of this size"),
                None => format!("It takes {runs} or more"),
            };
            format!("These runs are too few to tell. {enough}: {}.", cure(budget))
        }
        Need::Instances(count) if verdict.finding != Finding::NotClearlyDifferent => {
            format!("These instances are too few to speak for others. That takes {count} held-out ones or more: give them with --validate.")
        }
        Need::Instances(count) => format!(
            "These instances are too few to tell. About {} held-out ones would be enough: give them with --validate.",
            text::count(text::significant(count as f64, 2) as u64)
        ),
        Need::HarderInstances => "Both reached the best value in every run. To tell them apart, tune on harder instances or for shorter runs.".to_owned(),
    }
}

fn cure(budget: Option<Budget>) -> String {
    budget.map_or("let the run finish".to_owned(), |budget| format!("go on with --resume and --budget {budget}"))
}

fn without_verdict(settings: &Settings, summary: &Summary) -> String {
    if summary.candidates == 0 {
        return "There is no winner: no candidate has been scored, and best.yaml holds an untried one.".to_owned();
    }
    format!(
        "There is no verdict yet. The best so far has not been compared with {} on fresh runs: {}.",
        printable(&settings.reference.0),
        cure(summary.budget_needed)
    )
}

/// What a reader should know before trusting the figures.
pub fn caveats(settings: &Settings, summary: &Summary) -> Vec<String> {
    let mut caveats = Vec::new();
    if let Some(all) = summary.listed {
        let (scored, all) = (text::count(summary.candidates), text::count(all));
        caveats.push(format!(
            "The budget covered {scored} of the {all} {} candidates: those that the model expected most of.",
            settings.space.schema
        ));
    }
    if let (Some(top), Some(time), Some(goal)) = (summary.rungs.last(), settings.goal_time, settings.sets.last())
        && (top.set + 1 < settings.sets.len() || top.run_time < time)
    {
        let instances =
            goal.training_suite.as_ref().map_or(String::new(), |suite| format!(" on instances like {suite}"));
        caveats.push(format!(
            "The winner is for runs of {}{instances}. The ladder ended below that, at {}.",
            text::duration(time),
            top.describe(settings)
        ));
    }
    if let (Some(top), Some(time)) = (summary.rungs.last(), settings.goal_time)
        && top.run_time > time
    {
        let (time, top) = (text::duration(time), top.describe(settings));
        caveats.push(format!("Runs of {time} would overrun their limit, so the top rung is {top}."));
    }
    if settings.portfolio.is_some() && summary.verdict.is_some() && summary.memberships.is_empty() {
        caveats.push("No second chain was clearly worth adding, so the winner is a single one.".to_owned());
    }
    if summary.beaten > 0 {
        caveats.push(format!(
            "The best-known value was beaten on {}, and all gaps are to the new values.",
            text::counted(summary.beaten, "instance")
        ));
    }
    caveats
}
