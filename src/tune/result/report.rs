//! A tuning run in words and tables.

use std::time::Duration;

use super::pictures::Pictures;
use super::sentences::{caveats, conclusion};
use super::summary::{Assessed, ConfigSummary, Summary};
use crate::engine::{Chain, Clock, Outcome, Part};
use crate::error::Result;
use crate::plot::{Ladder, Page, RungResults, percent};
use crate::text::{self, Table};
use crate::tune::phases::Phase;
use crate::tune::plan::{Rung, Settings};
use crate::tune::portfolio::Membership;

const NONE: &str = "–";

pub fn page(settings: &Settings, summary: &Summary, pictures: &Pictures) -> Result<Page> {
    let winner = &summary.finalists[0];
    let mut page = Page::new(&format!("Tuning report: {}", settings.name));
    conclusion(settings, summary).iter().for_each(|line| page.paragraph(line));
    if summary.phase != Phase::Done {
        page.warning("This run has not finished. The page shows the best so far.");
    }
    if summary.rungs.first().is_some_and(Rung::is_saturated) {
        page.warning(
            "The training runs are saturated: most instances are always solved, so the ranking is mostly noise.",
        );
    }
    caveats(settings, summary).iter().for_each(|caveat| page.paragraph(caveat));

    page.heading("The winner");
    if let Some(table) = portfolio(&winner.config.chain, &summary.memberships) {
        page.paragraph("It is a portfolio. The first line of its rule that fits an instance decides which chain runs. The gaps are on the training instances that each chain is chosen for, so they flatter it.");
        page.table(&table);
    }
    page.picture(&pictures.transitions)?;
    for part in winner.config.chain.parts() {
        Outcome::BOTH.into_iter().for_each(|outcome| page.matrix(&matrix(&part, outcome)));
    }
    page.paragraph("A row is the component just run. A dash is a prohibited transition.");
    page.code(&winner.config.to_yaml());

    page.heading("Finalists");
    page.paragraph("The search's estimate and the final's runs, both on the top rung's training instances, rank them, so those gaps flatter the leaders. The worst leave the final early. The assessment's runs played no part in the ranking. Gaps are in percent, with 95% intervals.");
    page.table(&finalists(summary));
    if let Some(picture) = &pictures.ladder {
        page.heading("The ladder");
        page.paragraph("Each cell has a rank, and a mean gap in percent on the rung's training instances. On the top rung the order is the final's. Below it, all made the same fresh runs, if the budget had room. Ranks whose gaps are close may be chance.");
        page.picture(picture)?;
        page.table(&ladder(&summary.ladder));
    }
    if let Some(assessed) = &winner.assessed {
        page.heading("Gap by family");
        page.table(&families(summary, assessed));
    }
    page.heading("What each component contributes");
    page.paragraph("Each is removed in turn, and what led to it leads to its successors. The rest is not tuned again. A dash means that nothing runs without it, or that the budget was too small to try.");
    page.table(&contributions(summary));
    page.picture(&pictures.usage)?;
    pictures.families.iter().try_for_each(|picture| page.picture(picture))?;
    page.heading("Progress");
    page.picture(&pictures.progress)?;
    page.heading("How it was made");
    page.table(&provenance(settings, summary));
    Ok(page)
}

fn portfolio(chain: &Chain, memberships: &[Membership]) -> Option<Table> {
    let portfolio = chain.portfolio().filter(|_| !memberships.is_empty())?;
    let mut table = Table::new(2, ["Chain", "Runs", "Training instances", "Its gap", "The next best chain's"]);
    for (position, (member, membership)) in portfolio.members.iter().zip(memberships).enumerate() {
        let gaps = [membership.next_best.map(|_| membership.gap), membership.next_best];
        let [gap, next_best] = gaps.map(|gap| gap.map_or(NONE.to_owned(), |gap| format!("{gap:.3}")));
        table.push([
            member.name.clone(),
            portfolio.rule.use_of(position),
            membership.instances.to_string(),
            gap,
            next_best,
        ]);
    }
    Some(table)
}

fn matrix(Part { chain, name, .. }: &Part<'_>, outcome: Outcome) -> Table {
    let (components, title) = (chain.components(), format!("{name} {}", outcome.matrix_name()));
    let mut table =
        Table::new(1, std::iter::once(title.trim()).chain(components.iter().map(|info| info.name.as_str())));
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
        [
            "Configuration",
            "Assessed gap",
            "Behind the winner",
            "Gap in final",
            "Runs in final",
            "Estimate",
            "Components",
            "Arcs",
        ],
    );
    for (index, entry) in summary.finalists.iter().chain(&summary.reference).enumerate() {
        let [gap, behind] = assessment_cells(entry.assessed.as_ref());
        let [runs, final_gap] =
            entry.in_final.map_or([NONE; 2].map(str::to_owned), |(gap, runs)| [text::count(runs), format!("{gap:.3}")]);
        table.push([
            entry.config.name.clone(),
            gap,
            if index == 0 { String::new() } else { behind },
            final_gap,
            runs,
            entry.estimate.map_or(NONE.to_owned(), |gap| format!("{gap:.3}")),
            entry.config.chain.components().len().to_string(),
            entry.arcs.to_string(),
        ]);
    }
    table
}

fn ladder(ladder: &Ladder) -> Table {
    let rungs = ladder.ranked().map(|(number, rung)| format!("Rung {number}: {}", rung.description));
    let mut table = Table::new(1, std::iter::once("Configuration".to_owned()).chain(rungs));
    let mut push = |name: &str, cell: &dyn Fn(&RungResults) -> String| {
        table.push(std::iter::once(name.to_owned()).chain(ladder.ranked().map(|(_, rung)| cell(rung))));
    };
    for (index, name) in ladder.finalists.iter().enumerate() {
        push(name, &|rung| format!("{} ({:.3})", rung.placings[index].rank, rung.placings[index].gap));
    }
    push(&ladder.reference, &|rung| rung.reference_gap.map_or(NONE.to_owned(), |gap| format!("({gap:.3})")));
    push("The winner's runs", &|rung| match rung.placings[0].runs {
        0 => "estimated".to_owned(),
        runs => text::count(runs),
    });
    table
}

fn families(summary: &Summary, winner: &Assessed) -> Table {
    let entries = || summary.finalists.first().into_iter().chain(&summary.reference);
    let mut table = Table::new(1, std::iter::once("Family").chain(entries().map(|entry| entry.config.name.as_str())));
    for family in winner.by_family.keys() {
        let gap = |entry: &ConfigSummary| {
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
    let activity = &summary.finalists[0].activity;
    let mut table = Table::new(1, ["Component", "Gap without it", "Change", "Executions", "Time", "Success rate"]);
    for (component, (name, assessed)) in activity.components.iter().zip(&summary.ablations) {
        let success_rate = component.success_rate().unwrap_or(0.0);
        let shares =
            [activity.share_of_steps(component.executions), activity.share_of_time(component.seconds), success_rate]
                .map(percent);
        table.push(std::iter::once(name.clone()).chain(assessment_cells(assessed.as_ref())).chain(shares));
    }
    table
}

fn provenance(settings: &Settings, summary: &Summary) -> Table {
    let space = &settings.space;
    let clock = match settings.clock {
        Clock::Wall => "wall time",
        Clock::Processor => "processor time",
        Clock::Work => "the work clock",
    };
    let mut table = Table::new(2, ["Setting", "Value"]);
    for (index, invocation) in settings.invocations.iter().enumerate() {
        table.push([if index == 0 { "Command" } else { "Resumed with" }, &invocation.command]);
        table.push([
            "Machine",
            &format!(
                "cmcs {} on {}, {}",
                invocation.version,
                invocation.processor,
                text::counted(invocation.workers, "worker")
            ),
        ]);
    }
    table.push(["Seed", &settings.seed.to_string()]);
    let portfolio = settings.portfolio.map_or(String::new(), |most| format!(", in a portfolio of up to {most} chains"));
    table.push(["Schema", &format!("{}{portfolio}", space.schema)]);
    table
        .push(["Pool", &space.pool.iter().map(|&id| space.catalogue[id].name.as_str()).collect::<Vec<_>>().join(", ")]);
    for (number, rung) in (1..).zip(&summary.rungs) {
        let held_out = settings.sets[rung.set].held_out.len();
        let note =
            if number == summary.rungs.len() { format!("; {held_out} others are held out") } else { String::new() };
        table.push([format!("Rung {number}"), rung.describe(settings) + &note]);
    }
    table.push(["Clock", clock]);
    table.push([
        "Budget",
        &format!(
            "{}; used {} and {} runs",
            settings.budget,
            text::duration(Duration::from_secs_f64(summary.seconds)),
            text::count(summary.runs)
        ),
    ]);
    let counts = [(summary.candidates, "candidate"), (summary.generations, "generation")];
    table.push(["Search", &counts.map(|(count, noun)| text::counted(count as usize, noun)).join(", ")]);
    table
}
