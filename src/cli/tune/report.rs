//! A tuning run in words and tables.

use std::time::Duration;

use super::results::{Pictures, activity};
use crate::engine::{Chain, Clock, Outcome};
use crate::error::{Result, printable};
use crate::plot::{Page, percent};
use crate::text::{self, Table};
use crate::tune::{Assessed, Entry, Phase, Settings, Summary};

const NONE: &str = "–";

/// One line on the winner, and one on the reference.
pub fn headline(settings: &Settings, summary: &Summary) -> String {
    let winner = &summary.finalists[0];
    let Some(assessed) = &winner.assessed else {
        return winner.training_gap.map_or("No candidate has been scored yet.\n".to_owned(), |gap| {
            format!(
                "The best so far has a mean gap of {gap:.3}% in training, and has not been assessed on other runs.\n"
            )
        });
    };
    let instances = text::counted(
        assessed.instances,
        if settings.training < settings.cases.len() { "held-out instance" } else { "training instance" },
    );
    let time = summary.run_time.map_or(String::new(), text::duration);
    let mut lines = format!(
        "Mean gap in percent, with its 95% interval: {}, from {} of {time} on {instances}.\n",
        assessed.gap,
        text::counted(assessed.runs as usize, "fresh run")
    );
    if let Some(Entry { config, assessed: Some(assessed), .. }) = &summary.reference {
        lines += &format!(
            "On the same runs {} has {}, which is {:+} from the winner's. Lower is better.\n",
            printable(&config.name),
            assessed.gap,
            assessed.behind_winner
        );
    }
    lines
}

/// What a reader should know before trusting the figures.
pub fn caveats(settings: &Settings, summary: &Summary) -> Vec<String> {
    let mut caveats = Vec::new();
    if let Some((listed, all)) = summary.listed.filter(|(listed, all)| listed < all) {
        let (scored, all, share) =
            (text::count(summary.candidates), text::count(all), percent(listed as f64 / all as f64));
        caveats.push(format!("The budget covered {share} of the {all} {} candidates in order; with neighbours of the best, {scored} were scored.", settings.space.schema));
    }
    if summary.beaten > 0 {
        caveats.push(format!(
            "The best-known value was beaten on {}, and all gaps are to the new values.",
            text::counted(summary.beaten, "instance")
        ));
    }
    caveats
}

pub fn page(settings: &Settings, summary: &Summary, pictures: &Pictures) -> Result<Page> {
    let winner = &summary.finalists[0];
    let mut page = Page::new(&format!("Tuning report: {}", settings.name));
    if summary.phase != Phase::Done {
        page.warning("This run has not finished. The page shows the best so far.");
    }
    if summary.is_saturated {
        page.warning(
            "The training runs are saturated: most instances are always solved, so the ranking is mostly noise.",
        );
    }
    headline(settings, summary).lines().for_each(|line| page.paragraph(line));
    caveats(settings, summary).iter().for_each(|caveat| page.paragraph(caveat));

    page.heading("The winner");
    page.picture(&pictures.transitions)?;
    Outcome::BOTH.into_iter().for_each(|outcome| page.table(&matrix(&winner.config.chain, outcome)));
    page.paragraph("A row is the component just run. A dash is a prohibited transition.");
    page.code(&winner.config.to_yaml());

    page.heading("Finalists");
    page.paragraph("The final ranks them on the training instances, so its gaps flatter the leaders. The assessment's runs played no part in the ranking. Gaps are in percent, with 95% intervals.");
    page.table(&finalists(summary));
    if let Some(assessed) = &winner.assessed {
        page.heading("Gap by family");
        page.table(&families(summary, assessed));
    }
    page.heading("What each component contributes");
    page.paragraph("Each is removed in turn, and what led to it leads to its successors. The rest is not tuned again. A dash means that nothing runs without it, or that the budget was too small to try.");
    page.table(&contributions(summary));
    page.picture(&pictures.usage)?;
    page.heading("Progress");
    page.picture(&pictures.progress)?;
    page.heading("How it was made");
    page.table(&provenance(settings, summary));
    Ok(page)
}

fn matrix(chain: &Chain, outcome: Outcome) -> Table {
    let components = chain.components();
    let mut table =
        Table::new(1, std::iter::once(outcome.matrix_name()).chain(components.iter().map(|info| info.name.as_str())));
    for (from, info) in components.iter().enumerate() {
        let cell = |to: usize| match chain.probability(outcome, from, to) {
            _ if from == to && !info.kind.may_repeat_after(outcome) => NONE.to_owned(),
            0.0 => "·".to_owned(),
            probability => format!("{}%", text::significant(100.0 * probability, 4)),
        };
        table.push(std::iter::once(info.name.clone()).chain((0..components.len()).map(cell)));
    }
    table
}

/// The gap, and the difference from the winner.
fn assessment_cells(assessed: Option<&Assessed>) -> [String; 2] {
    assessed.map_or([NONE; 2].map(str::to_owned), |assessed| {
        [assessed.gap.to_string(), format!("{:+}", assessed.behind_winner)]
    })
}

fn finalists(summary: &Summary) -> Table {
    let mut table = Table::new(
        1,
        ["Configuration", "Components", "Runs in final", "Gap in final", "Assessed gap", "Behind the winner"],
    );
    for (index, entry) in summary.finalists.iter().chain(&summary.reference).enumerate() {
        let [gap, behind] = assessment_cells(entry.assessed.as_ref());
        let [runs, final_gap] = entry
            .training_gap
            .map_or([NONE; 2].map(str::to_owned), |gap| [text::count(entry.training_runs), format!("{gap:.3}")]);
        table.push([
            entry.config.name.clone(),
            entry.config.chain.components().len().to_string(),
            runs,
            final_gap,
            gap,
            if index == 0 { String::new() } else { behind },
        ]);
    }
    table
}

fn families(summary: &Summary, winner: &Assessed) -> Table {
    let entries = || summary.finalists.first().into_iter().chain(&summary.reference);
    let mut table = Table::new(1, std::iter::once("Family").chain(entries().map(|entry| entry.config.name.as_str())));
    for family in winner.by_family.keys() {
        let gap = |entry: &Entry| {
            entry
                .assessed
                .as_ref()
                .and_then(|assessed| assessed.by_family.get(family))
                .map_or(NONE.to_owned(), |gap| format!("{gap:.3}"))
        };
        table.push(std::iter::once(family.clone()).chain(entries().map(gap)));
    }
    table
}

fn contributions(summary: &Summary) -> Table {
    let activity = activity(&summary.finalists[0]);
    let mut table = Table::new(1, ["Component", "Executions", "Time", "Success rate", "Gap without it", "Change"]);
    for (component, (name, assessed)) in activity.components.iter().zip(&summary.ablations) {
        let success_rate = component.successes as f64 / component.executions.max(1) as f64;
        let shares =
            [activity.share_of_steps(component.executions), activity.share_of_time(component.seconds), success_rate]
                .map(percent);
        table.push(std::iter::once(name.clone()).chain(shares).chain(assessment_cells(assessed.as_ref())));
    }
    table
}

fn provenance(settings: &Settings, summary: &Summary) -> Table {
    let space = &settings.space;
    let clock = if settings.clock == Clock::Work { "the work clock" } else { "processor time" };
    let mut table = Table::new(2, ["Setting", "Value"]);
    for (index, sitting) in settings.sittings.iter().enumerate() {
        table.push([if index == 0 { "Command" } else { "Resumed with" }, &sitting.command]);
        table.push([
            "Machine",
            &format!("cmcs {} on {}, {}", sitting.version, sitting.processor, text::counted(sitting.workers, "worker")),
        ]);
    }
    table.push(["Seed", &settings.seed.to_string()]);
    table.push(["Schema", &space.schema.to_string()]);
    table
        .push(["Pool", &space.pool.iter().map(|&id| space.catalogue[id].name.as_str()).collect::<Vec<_>>().join(", ")]);
    table.push([
        "Instances",
        &format!("{} for training, {} held out", settings.training, settings.cases.len() - settings.training),
    ]);
    table.push([
        "Run time",
        &summary.run_time.map_or(NONE.to_owned(), |time| format!("{}, by {clock}", text::duration(time))),
    ]);
    table.push([
        "Budget",
        &format!(
            "{}; used {} and {} runs",
            settings.budget,
            text::duration(Duration::from_secs_f64(summary.seconds)),
            text::count(summary.runs)
        ),
    ]);
    let counts =
        [(summary.candidates, "candidate"), (summary.generations, "generation"), (summary.restarts, "restart")];
    table.push(["Search", &counts.map(|(count, noun)| text::counted(count as usize, noun)).join(", ")]);
    table
}
