//! A full matrix in separated cells, with or without labels.

use super::body::Body;
use super::profile::Profile;
use super::reading::Top;
use super::survey::Survey;
use crate::error::{Error, Result};
use crate::formats::records::{Records, extent};
use crate::formats::sized::Promise;
use crate::formats::{Data, Labels, Options, Value, Values};
use crate::sides::Sides;
use crate::text::counted;

/// `passed` are the columns without weights. One of them labels the rows.
pub fn read(survey: &Survey<'_>, body: &Body<'_>, passed: &[usize], options: &Options) -> Result<Data> {
    let (mut records, model) =
        (survey.records.clone(), if body.top == Top::Data { survey.first() } else { survey.usual_row() });
    let width = if body.top == Top::Data { body.width.max(extent(model)).min(model.len()) } else { body.width };
    let kept = Vec::from_iter((0..width).filter(|column| passed.binary_search(column).is_err()));
    let label = label_among(passed, body, options).filter(|&column| column < width);
    let column_labels = read_top(&mut records, body, &kept)?;
    let (mut values, mut row_names, mut rows, mut empty_cells) = (Values::default(), Vec::new(), 0, 0);
    while records.advance()? {
        // A line may differ in its trailing separators only if that cannot hide a missing or an extra cell.
        if records.cells.len() != model.len() && (records.extent() != width || extent(model) != width) {
            let problem =
                format!("the row has {}, but the first has {}", counted(records.cells.len(), "cell"), model.len());
            let help =
                "give every row the same number of cells; if each lists the items of a basket, give --format baskets";
            return Err(Error::input(problem, help).at(records.place(records.cells.len().min(model.len()))));
        }
        row_names.extend(label.map(|column| records.cells[column].to_string()));
        for &column in &kept {
            let is_empty = records.cells[column].is_empty();
            empty_cells += usize::from(is_empty);
            values.push(if is_empty { Value::ZERO } else { records.value(column)? });
        }
        rows += 1;
    }
    let mut data = Data::full(rows, kept.len(), values, format!("a matrix separated by {}", survey.separator_name()));
    data.labels = Sides([label.map_or(Labels::Numbered(1), |_| Labels::Named(row_names)), column_labels]);
    describe(&mut data, body, passed, label, options);
    data.notes.extend(records.check_marks()?);
    data.notes.extend((empty_cells > 0).then(|| format!("{} taken as 0", counted(empty_cells, "empty cell"))));
    Ok(data)
}

/// Words are better labels than numbers, and distinct ones than the others.
fn label_among(passed: &[usize], body: &Body<'_>, options: &Options) -> Option<usize> {
    let best = |test: fn(&Profile) -> bool| passed.iter().copied().find(|&column| body.has(column, test));
    let first = passed.first().copied().filter(|&column| column == 0);
    match options.row_labels {
        Some(has_labels) => first.filter(|_| has_labels),
        None => best(|cells| cells.is_words() && cells.is_distinct).or(first).or_else(|| best(Profile::is_words)),
    }
}

/// Moves past a header or a line of sizes, and gives the labels of the `kept` columns.
fn read_top(records: &mut Records<'_>, body: &Body<'_>, kept: &[usize]) -> Result<Labels> {
    if body.top != Top::Data {
        records.advance()?;
    }
    if body.top == Top::Sizes {
        Promise::read(records, 0)?.check(body.count, "rows")?;
        Promise::read(records, records.extent() - 1)?.check(body.width, "columns")?;
    }
    if body.top != Top::Header {
        return Ok(Labels::Numbered(1));
    }
    let lacks_corner = records.cells.len() < body.width;
    if body.names.len() != body.width || records.extent() > body.width || (lacks_corner && kept.first() == Some(&0)) {
        let problem =
            format!("the header has {}, but the row beneath has {}", counted(records.extent(), "cell"), body.width);
        return Err(
            Error::input(problem, "give one name for each column").at(records.place(records.extent().min(body.width)))
        );
    }
    Ok(Labels::Named(kept.iter().map(|&column| body.names[column].to_owned()).collect()))
}

fn describe(data: &mut Data, body: &Body<'_>, passed: &[usize], label: Option<usize>, options: &Options) {
    let labelled = [["no labels", "column labels"], ["row labels", "row and column labels"]];
    data.notes.extend((body.top == Top::Sizes).then(|| "a line of sizes".to_owned()));
    data.notes.push(labelled[usize::from(label.is_some())][usize::from(body.top == Top::Header)].to_owned());
    let unnamed =
        Vec::from_iter(passed.iter().copied().filter(|&column| column > 0 && !body.has(column, Profile::is_words)));
    if body.names.is_empty() && options.columns.is_none() && !unnamed.is_empty() {
        let doubt = format!(
            "no header names the columns, and the numbers in {} were passed over as ids or times",
            body.shown(unnamed)
        );
        data.warn(doubt, "confirm that with --columns, or give --row-labels no to take every column as weights");
    }
    if !matches!(passed, [] | [0]) {
        data.notes.push(format!("no weights in {}", body.shown(passed.iter().copied())));
    }
    let mut words = passed.iter().copied().filter(|&column| body.has(column, Profile::is_words));
    if options.columns.is_none() && words.clone().nth(1).is_some() {
        let doubt = format!("{} hold words, and were passed over", body.shown(&mut words));
        data.warn(doubt, "confirm that with --columns and the columns of weights, or give --format edges");
    }
}
