//! Whether a matrix's first row and first column are labels.

use std::borrow::Cow;

use super::records::{as_count, extent, is_numeric, is_text};
use super::survey::Survey;
use super::value::Value;
use crate::error::{Error, Result};

fn undecided(survey: &Survey<'_>, what: &str, flag: &str) -> Result<bool> {
    let mut records = survey.records.clone();
    records.advance()?;
    Err(Error::input(
        format!("the {what} could be labels or numbers"),
        format!("say which with {flag} yes or {flag} no"),
    )
    .at(records.place(0)))
}

pub fn has_header(survey: &Survey<'_>) -> Result<bool> {
    let row = FirstRow::of(survey);
    if survey.count == 1 {
        Ok(false)
    } else if row.names.is_empty() {
        Ok(is_text(row.corner) && !survey.is_named(0))
    } else if row.is_mostly_words() || row.leaves_a_corner() {
        Ok(true)
    } else if row.could_number_the_columns() {
        undecided(survey, "first row", "--header")
    } else {
        Ok(false)
    }
}

struct FirstRow<'s, 'a> {
    survey: &'s Survey<'a>,
    corner: &'s str,
    /// The cells after the corner, and the same as numbers if all are counts.
    names: &'s [Cow<'a, str>],
    numbers: Option<Vec<usize>>,
}

impl<'s, 'a> FirstRow<'s, 'a> {
    fn of(survey: &'s Survey<'a>) -> Self {
        let names = &survey.head[0][1..extent(&survey.head[0])];
        Self { survey, corner: &survey.head[0][0], names, numbers: names.iter().map(|cell| as_count(cell)).collect() }
    }

    /// One word among numbers is a mistake to be reported, not a header.
    fn is_mostly_words(&self) -> bool {
        let texts = self.names.iter().filter(|cell| is_text(cell)).count();
        2 * texts > self.names.len() && (texts > 1 || !is_numeric(self.corner))
    }

    /// Whether the cell above a column of labels is empty, or is left out as R does.
    fn leaves_a_corner(&self) -> bool {
        let survey = self.survey;
        let is_only_gap = || self.are_ids() && row_ids(survey).is_some() && self.body().all(|cell| !cell.is_empty());
        if self.corner.is_empty() {
            survey.is_named(0) || (self.rises() && survey.first_column_rises) || is_only_gap()
        } else {
            survey.is_named(0) && !is_text(self.corner) && self.names.len() + 2 == survey.width
        }
    }

    fn could_number_the_columns(&self) -> bool {
        let (has_named_rows, count) = (self.survey.is_named(0), self.names.len());
        let are_years = self.numbers.iter().flatten().all(|year| (1800..2200).contains(year));
        let has_decimals = self.body().filter(|cell| cell.contains('.')).count() * 2 > self.body().count();
        let are_titled_ids = self.are_ids() && is_text(self.corner) && (are_years || !has_named_rows);
        let are_positions = (self.counts_from(0) && (count > 1 || has_decimals)) || (self.counts_from(1) && count > 3);
        are_titled_ids || are_positions || (has_named_rows && self.rises() && count > 2)
    }

    fn rises(&self) -> bool {
        self.numbers.as_ref().is_some_and(|numbers| numbers.is_sorted_by(|a, b| a < b))
    }

    fn are_ids(&self) -> bool {
        self.numbers.as_ref().is_some_and(|numbers| numbers.len() > 1 && are_distinct(numbers))
    }

    fn counts_from(&self, start: usize) -> bool {
        as_count(self.corner) == Some(start)
            && self.names.iter().zip(start + 1..).all(|(cell, number)| as_count(cell) == Some(number))
    }

    fn body(&self) -> impl Iterator<Item = &Cow<'a, str>> {
        self.survey.head[1..].iter().flat_map(|cells| &cells[..extent(cells)])
    }
}

pub fn has_row_labels(survey: &Survey<'_>, has_header: bool) -> Result<bool> {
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
