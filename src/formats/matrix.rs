//! A full matrix in separated cells, with or without labels.

use super::labels::{has_header, has_row_labels};
use super::records::extent;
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
