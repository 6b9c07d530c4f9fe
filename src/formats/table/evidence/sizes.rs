//! How well what follows a line of sizes fits it.

use super::levels::{Cost, MISTAKE, SLIGHT, mistakes, when};
use crate::formats::records::{as_count, extent};
use crate::formats::table::body::Body;
use crate::formats::table::profile::Profile;
use crate::formats::table::survey::Survey;

fn extent_of_row(survey: &Survey<'_>, position: usize) -> Option<usize> {
    survey.sample.get(position).map(|row| extent(&row.cells))
}

/// Each of these is `None` if the layout is out of the question.
pub fn of_bbqp(survey: &Survey<'_>) -> Option<Cost> {
    let size = |column: usize| as_count(survey.first().get(column)?).filter(|&size| size > 0);
    let (rows, columns) = (size(0)?, size(1)?);
    let fits = (rows as u128 + 1) * (columns as u128 + 1) + 1 == survey.filled_cells as u128;
    let is_spaced = matches!(survey.records.separator, None | Some(b'\t'));
    let begins_as_one = [0, 1, 2].map(|position| extent_of_row(survey, position)) == [2, rows, columns].map(Some);
    match fits && (is_spaced || begins_as_one) {
        true => Some(0),
        false => (begins_as_one && (rows, columns) != (2, 2)).then_some(MISTAKE),
    }
}

pub fn of_or_library(survey: &Survey<'_>, sizes: &[usize]) -> Option<Cost> {
    let (&[problems], Some(2)) = (sizes, extent_of_row(survey, 1)) else { return None };
    let entries = as_count(&survey.sample[1].cells[1])?;
    let is_one_pattern = problems == 1 && entries + 2 == survey.count;
    let is_weighted = survey.widest > 2;
    Some(when(!is_weighted && !is_one_pattern && entries > 0, MISTAKE))
}

pub fn of_matrix(body: &Body<'_>, sizes: &[usize]) -> Option<Cost> {
    let (&[rows @ columns] | &[rows, columns]) = sizes else { return None };
    let misses = usize::from(rows != body.count) + usize::from(columns != body.width);
    (misses < 2).then(|| mistakes(misses + usize::from(body.is_ragged())))
}

/// The sizes are the vertices or the entries; the vertices and the entries; or the rows, the columns and the entries.
pub fn of_list(body: &Body<'_>, sizes: &[usize]) -> Option<Cost> {
    let ends = || (0..2).filter_map(|end| body.profiles.get(&end)).filter(|end| !end.is_words());
    let is_from_0 = ends().flat_map(Profile::values).any(|index| index == 0.0);
    let is_within = |end: usize, size: usize| {
        !body.has(end, |end| !end.is_words() && end.largest() + f64::from(u8::from(is_from_0)) > size as f64)
    };
    let misses = match *sizes {
        [size] => vec![size != body.count && !(is_within(0, size) && is_within(1, size))],
        [size, entries] => vec![entries != body.count, !(is_within(0, size) && is_within(1, size))],
        [rows, columns, entries] => vec![entries != body.count, !(is_within(0, rows) && is_within(1, columns))],
        _ => return None,
    };
    let is_list = (2..=3).contains(&body.width) || body.count == 0;
    // A list that was cut short has a first row that no edge resembles: the greatest indices, and a greater count.
    let is_cut_short = misses == [true, false] && sizes.len() == body.width && body.count > 3 && {
        let (count, sides) = (sizes[sizes.len() - 1] as f64, [sizes[0], sizes[sizes.len() - 2]]);
        let reaches =
            |end: usize| body.has(end, |cells| cells.is_words() || 1.25 * (cells.largest() + 1.0) >= sides[end] as f64);
        (reaches(0) || reaches(1))
            && count > body.count as f64
            && body.has(body.width - 1, |last| last.largest() < count || (sizes.len() == 3 && sides[0] == sides[1]))
    };
    // METIS and others write the vertices, the edges, and a code for the kind of weights.
    let has_a_code = matches!(*sizes, [size, entries, code] if entries == body.count && code != entries && entries > 3 && is_within(0, size) && is_within(1, size));
    is_list.then(|| {
        if is_cut_short || has_a_code { SLIGHT } else { mistakes(misses.into_iter().filter(|&miss| miss).count()) }
    })
}
