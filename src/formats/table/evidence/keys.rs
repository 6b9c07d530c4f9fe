//! Whether a line of numbers is a key: an index, ids, years or times, which are no weights.

use super::levels::{ABSURD, CERTAIN, CLEAR, Cost, ODD, SLIGHT, STRONG, when};
use crate::formats::records::is_text;
use crate::formats::table::body::{Body, cell};
use crate::formats::table::headings::Heading;
use crate::formats::table::profile::Profile;
use crate::formats::table::survey::Survey;
use crate::order::Order;

/// The signs of a key. Numbers are weights unless these come to more than [`ODD`].
#[derive(Clone, Copy)]
pub struct Signs(pub Cost);

impl Signs {
    pub fn against_weights(self) -> Cost {
        self.0.saturating_sub(ODD).min(ABSURD)
    }

    pub fn against_key(self) -> Cost {
        ODD.saturating_sub(self.0)
    }
}

/// How unlikely it is that weights count up as these do. `is_regular` says that the rest of the table has a pattern too.
fn counting(line: &Profile, is_regular: bool, shortest_index: usize) -> Cost {
    let (signs, among_patterns) = match line.counts_from() {
        Some(0.0) => (SLIGHT * (line.len - 2) + when(line.len >= shortest_index, CLEAR), ODD + 1),
        Some(1.0) => ((SLIGHT * (line.len - 2)).max(1), when(line.len > 4, SLIGHT)),
        Some(_) => (SLIGHT * line.len.saturating_sub(3), 0),
        None => (0, 0),
    };
    signs.min(if is_regular { among_patterns } else { CERTAIN })
}

/// The weaker signs, which weights may show as well: order, and a size unlike that of the `others`.
fn likeness(line: &Profile, others: &[&Profile]) -> Cost {
    let mut largest = Vec::from_iter(others.iter().filter(|other| !other.is_words()).map(|other| other.largest()));
    largest.order_by(f64::total_cmp);
    let usual = largest.get(largest.len().saturating_sub(1) / 2).map(|largest| largest.max(1.0));
    let dwarfs = usual.is_some_and(|usual| 2 * line.values().filter(|&value| value > 10.0 * usual).count() >= line.len);
    let is_sorted = line.rises() && !most(others, |other| other.is_whole() && other.rises());
    let of_ids = when(is_sorted, (2 * line.len.saturating_sub(3)).min(ODD)) + when(dwarfs, CLEAR);
    let of_years = when(line.is_years() && !most(others, Profile::is_years), ODD);
    when(line.len > 1, when(line.is_ids(), of_ids) + of_years)
}

fn most(lines: &[&Profile], test: impl Fn(&Profile) -> bool) -> bool {
    let numeric = || lines.iter().filter(|line| !line.is_words());
    2 * numeric().filter(|line| test(line)).count() > numeric().count()
}

/// Whether the others step evenly too, or the table begins as a symmetric matrix does.
fn is_regular(survey: &Survey<'_>, others: &[&Profile]) -> bool {
    mirrors(survey) || most(others, |other| other.len > 2 && other.step().is_some())
}

fn mirrors(survey: &Survey<'_>) -> bool {
    !is_text(&survey.first()[0])
        && survey.sample.iter().all(|row| cell(&survey.sample[0], row.position) == cell(row, 0))
}

/// `row` holds the numbers of the first row, and `others` those of the rows beneath.
pub fn of_first_row(survey: &Survey<'_>, row: &Profile, others: &[&Profile], corner: &str) -> Signs {
    let has_empty_diagonal = survey.sample.iter().all(|row| cell(row, row.position) == corner);
    if mirrors(survey) && has_empty_diagonal && survey.count == row.len && row.len > 2 {
        return Signs(0);
    }
    let is_among_fractions = !row.has_points() && most(others, Profile::has_points);
    let counting = counting(row, is_regular(survey, others), if is_among_fractions { 2 } else { 3 });
    let counting = match counting > 0 && is_among_fractions {
        true if row.counts_from() == Some(0.0) => counting + CLEAR,
        true => counting.max(ODD),
        false => counting,
    };
    // Without a word in the corner, nothing but counting makes a row likelier to be labels than data.
    let likeness = likeness(row, others).min(if is_text(corner) { STRONG } else { ODD });
    let seen = if row.is_years() { counting + likeness } else { counting.max(likeness) };
    let is_named_as_labels = is_text(corner) && row.is_ids() && Heading::of(corner) == Heading::Index;
    Signs(seen + when(is_text(corner) && seen > 2, 2) + when(is_named_as_labels, ODD))
}

pub fn of_column(survey: &Survey<'_>, body: &Body<'_>, column: usize) -> Signs {
    let Some(line) = body.profiles.get(&column) else { return Signs(0) };
    let others = Vec::from_iter(body.profiles.iter().filter(|other| *other.0 != column).map(|other| other.1));
    let is_among_indices = (0..column).all(|before| body.heading(before) == Heading::Index);
    let named = match body.heading(column) {
        Heading::Index if column == 0 || (is_among_indices && line.is_ids()) => CERTAIN,
        _ if column == 0 && body.has_total => CERTAIN,
        _ if column == 0 && line.len > 1 && body.labels_are_names() => STRONG,
        _ if column > 0 && body.labels_are_names() => 0,
        Heading::Index if body.names[column].is_empty() => {
            when(line.len > 2 && line.counts_from() == Some(0.0), STRONG)
        }
        // Where a list has its weight, a name alone does not decide.
        Heading::Index | Heading::Id if line.is_ids() => {
            if column == 2 && body.width == 3 {
                ODD
            } else {
                ODD + CLEAR
            }
        }
        Heading::Index | Heading::Id | Heading::Group => when(line.is_whole(), SLIGHT),
        Heading::Date | Heading::Time if line.is_years() || line.is_times() => STRONG,
        Heading::Date => SLIGHT,
        Heading::Time => when(line.len > 2 && line.rises(), SLIGHT),
        // The second level of an index.
        Heading::Other if column == 1 && body.width > 3 && line.is_whole() => {
            when(body.has(0, |labels| labels.is_words() && !labels.is_distinct), SLIGHT)
        }
        Heading::Other => 0,
    };
    let counting = counting(line, is_regular(survey, &others), 4);
    let counting = counting + when(counting > 0 && !line.has_points() && most(&others, Profile::has_points), 2);
    // Alone, a column of times may as well be the weights.
    let times = when(line.is_times() && !most(&others, Profile::is_times), if body.width > 3 { STRONG } else { ODD });
    let seen = counting.max(likeness(line, &others).min(ODD + SLIGHT));
    // Indices come first.
    let seen = if column == 0 || line.is_years() { seen } else { seen.saturating_sub(SLIGHT).min(ODD + SLIGHT) };
    Signs(when(column == 0 || body.width > 1, named + when(body.width > 1, seen.max(times))))
}
