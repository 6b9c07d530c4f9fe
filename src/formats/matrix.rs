//! A full matrix in separated cells, with or without labels.

use super::records::{as_count, extent, is_numeric, is_text};
use super::survey::Survey;
use super::{Data, Labels, Options, Value, Values};
use crate::error::{Error, Result};
use crate::sides::Sides;
use crate::text::counted;

pub fn read(survey: &Survey<'_>, options: &Options) -> Result<Data> {
    let has_header = options.header.map_or_else(|| has_header(survey), Ok)?;
    let has_row_labels = options.row_labels.map_or_else(|| has_row_labels(survey, has_header), Ok)?;
    let (mut records, first) = (survey.records.clone(), usize::from(has_row_labels));
    let model = if has_header { survey.body_row() } else { &survey.head[0] };
    let width = if has_header { survey.width } else { survey.width.max(extent(model)).min(model.len()) };
    let mut column_labels = Labels::Numbered(1);
    if has_header && records.advance()? {
        // R leaves out the corner.
        let corner = usize::from(
            has_row_labels
                && records.cells.len() >= width
                && !(records.extent() + 1 == width && records.cells.len() < model.len()),
        );
        let names: Vec<String> =
            records.cells.iter().skip(corner).take(width.saturating_sub(first)).map(ToString::to_string).collect();
        if names.len() + first != width || records.extent() > width {
            let problem =
                format!("the header has {}, but the row beneath has {width}", counted(records.extent(), "cell"));
            return Err(
                Error::input(problem, "give one name for each column").at(records.place(records.extent().min(width)))
            );
        }
        column_labels = Labels::Named(names);
    }
    let (mut values, mut row_names, mut rows, mut empty_cells) = (Values::default(), Vec::new(), 0, 0);
    while records.advance()? {
        // A line may differ in its trailing separators only if that cannot hide a missing or an extra cell.
        if records.cells.len() != model.len() && (records.extent() != width || extent(model) != width) {
            let problem =
                format!("the row has {}, but the first has {}", counted(records.cells.len(), "cell"), model.len());
            return Err(Error::input(problem, "give every row the same number of cells")
                .at(records.place(records.cells.len().min(model.len()))));
        }
        row_names.extend(has_row_labels.then(|| records.cells[0].to_string()));
        for column in first..width {
            let is_empty = records.cells[column].is_empty();
            empty_cells += usize::from(is_empty);
            values.push(if is_empty { Value::ZERO } else { records.value(column)? });
        }
        rows += 1;
    }
    let mut data = Data::full(
        rows,
        width.saturating_sub(first),
        values,
        format!("a matrix separated by {}", survey.separator_name()),
    );
    let is_total = |name: &String| ["total", "sum", "all", "grand total"].contains(&name.to_lowercase().as_str());
    let has_totals = row_names.last().is_some_and(is_total)
        || matches!(&column_labels, Labels::Named(names) if names.last().is_some_and(is_total));
    data.notes.extend(has_totals.then(|| "its totals taken as data (delete them if they are not)".to_owned()));
    data.labels = Sides([if has_row_labels { Labels::Named(row_names) } else { Labels::Numbered(1) }, column_labels]);
    let labelled =
        [["no labels", "column labels"], ["row labels", "row and column labels"]][first][usize::from(has_header)];
    data.notes.push(labelled.to_owned());
    data.notes.extend(survey.notes().chain(records.check_marks()?));
    data.notes.extend((empty_cells > 0).then(|| format!("{} taken as 0", counted(empty_cells, "empty cell"))));
    Ok(data)
}

fn undecided(survey: &Survey<'_>, what: &str, flag: &str) -> Result<bool> {
    let mut records = survey.records.clone();
    records.advance()?;
    Err(Error::input(
        format!("the {what} could be labels or numbers"),
        format!("say which with {flag} yes or {flag} no"),
    )
    .at(records.place(0)))
}

fn has_header(survey: &Survey<'_>) -> Result<bool> {
    let first = &survey.head[0][..extent(&survey.head[0])];
    let (corner, names) = (&first[0], &first[1..]);
    let texts = names.iter().filter(|cell| is_text(cell)).count();
    let numbers: Option<Vec<usize>> = names.iter().map(|cell| as_count(cell)).collect();
    let rises = numbers.as_ref().is_some_and(|numbers| numbers.is_sorted_by(|a, b| a < b));
    let counts_from = |start: usize| first.iter().zip(start..).all(|(cell, number)| as_count(cell) == Some(number));
    let body = || survey.head[1..].iter().flat_map(|cells| &cells[..extent(cells)]);
    let are_ids = numbers.as_ref().is_some_and(|numbers| numbers.len() > 1 && are_distinct(numbers));
    let are_years = are_ids && numbers.iter().flatten().all(|year| (1800..2200).contains(year));
    match () {
        _ if survey.count == 1 => Ok(false),
        // One word among numbers is a mistake to be reported, not a header.
        _ if 2 * texts > names.len() && (texts > 1 || !is_numeric(corner)) => Ok(true),
        _ if names.is_empty() => Ok(is_text(corner) && !survey.is_named(0)),
        _ if corner.is_empty() && (survey.is_named(0) || rises && survey.first_column_rises) => Ok(true),
        // A table whose only gap is its corner.
        _ if corner.is_empty() && are_ids && row_ids(survey).is_some() && body().all(|cell| !cell.is_empty()) => {
            Ok(true)
        }
        _ if are_ids && is_text(corner) && (are_years || !survey.is_named(0)) => {
            undecided(survey, "first row", "--header")
        }
        _ if counts_from(0) && body().filter(|cell| cell.contains('.')).count() * 2 > body().count() => {
            undecided(survey, "first row", "--header")
        }
        _ if survey.is_named(0) && !is_text(corner) && first.len() + 1 == survey.width => Ok(true),
        _ if survey.is_named(0) && rises && names.len() > 2 => undecided(survey, "first row", "--header"),
        _ if (first.len() > 2 && counts_from(0)) || (first.len() > 4 && counts_from(1)) => {
            undecided(survey, "first row", "--header")
        }
        _ => Ok(false),
    }
}

fn has_row_labels(survey: &Survey<'_>, has_header: bool) -> Result<bool> {
    let corner = &survey.head[0][0];
    match () {
        _ if survey.is_named(0) => Ok(true),
        _ if !has_header => Ok(false),
        _ if corner.is_empty() || (survey.head[0].len() + 1 == survey.width && row_ids(survey).is_some()) => Ok(true),
        _ if ["id", "name", "label", "index", "unnamed: 0"].iter().any(|word| word.eq_ignore_ascii_case(corner)) => {
            Ok(true)
        }
        _ if (survey.first_column_rises && survey.count > 4) || looks_like_ids(survey) => {
            undecided(survey, "first column", "--row-labels")
        }
        _ => Ok(false),
    }
}

fn are_distinct(numbers: &[usize]) -> bool {
    numbers.iter().collect::<std::collections::HashSet<_>>().len() == numbers.len()
}

/// The first column beneath the first row, if it could number the rows.
fn row_ids(survey: &Survey<'_>) -> Option<Vec<usize>> {
    survey.head[1..].iter().map(|cells| as_count(&cells[0])).collect::<Option<Vec<_>>>().filter(|ids| are_distinct(ids))
}

/// Whether the first column could number the rows, and is named so or dwarfs the other numbers.
fn looks_like_ids(survey: &Survey<'_>) -> bool {
    let others = survey.head[1..].iter().flat_map(|cells| &cells[1..]).filter_map(|cell| Value::parse(cell));
    let largest = others.map(|value| value.to_f64().abs()).fold(1.0, f64::max);
    row_ids(survey).is_some_and(|ids| {
        survey.head[0][0].to_lowercase().ends_with("id")
            || (ids.len() > 1 && ids.iter().any(|&id| id as f64 > 10.0 * largest))
    })
}
