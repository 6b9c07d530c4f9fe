//! Each problem's objective by its definition, from the file's own numbers. It shares nothing with the reductions.

use crate::error::{Error, Result, quoted};
use crate::formats::{Data, Question, Value};
use crate::model::Assignment;

use crate::sides::Side::{X, Y};

fn spin(value: bool) -> i64 {
    2 * i64::from(value) - 1
}

fn chosen(values: &[bool]) -> impl Iterator<Item = usize> + Clone {
    (0..values.len()).filter(|&index| values[index])
}

/// Each cell's position in the values, and its factor. Of a whole matrix only the `rows` are read, each from its
/// `first_column` on, so the other cells must add nothing.
fn terms(
    data: &Data,
    rows: impl Iterator<Item = usize>,
    first_column: impl Fn(usize) -> usize,
    factor: impl Fn(usize, usize) -> i64 + Copy,
) -> impl Iterator<Item = (usize, i64)> {
    let of_matrix = rows.filter(|_| data.places.is_none()).flat_map(move |row| {
        let start = data.row_start(row);
        (first_column(row)..data.size[Y]).map(move |column| (start + column, factor(row, column)))
    });
    let listed = data.places.iter().flatten().zip(data.first_cell()..);
    of_matrix.chain(listed.map(move |(&(row, column), index)| (index, factor(row as usize, column as usize))))
}

pub fn of_sides(data: &Data, question: Question, x: &[bool], y: &[bool]) -> Result<Value> {
    let covered = || data.cells().filter(|cell| x[cell.0] && y[cell.1]);
    let block = |factor| terms(data, chosen(x), |_| 0, move |row, column| factor * i64::from(x[row] & y[column]));
    let area = chosen(x).count() * chosen(y).count();
    let total = match question {
        Question::PlusMinus => {
            data.values.total(terms(data, 0..x.len(), |_| 0, |row, column| spin(x[row]) * spin(y[column])))
        }
        Question::CutNorm => data.values.total(block(if data.values.total(block(1)).to_f64() < 0.0 { -1 } else { 1 })),
        Question::RankOne => return Ok(Value::Exact(2 * covered().count() as i64 - area as i64, 0)),
        Question::Biclique if covered().count() < area => {
            let mut pairs = chosen(x).flat_map(|row| chosen(y).map(move |column| (row, column)));
            let (row, column) = pairs.find(|&(row, column)| data.find(row, column).is_none()).unwrap_or_default();
            let problem = format!(
                "is no biclique: {} and {} are not joined",
                quoted(&data.labels[X].text(row)),
                quoted(&data.labels[Y].text(column))
            );
            return Err(Error::failure(problem, "check that this is the file it was found for"));
        }
        _ => {
            let linear =
                data.linear(X).zip(x).chain(data.linear(Y).zip(y)).map(|(index, &value)| (index, i64::from(value)));
            data.values.total(block(1).chain(linear))
        }
    };
    Ok(total)
}

/// Without the offset.
pub fn of_assignment(data: &Data, question: Question, values: &[bool]) -> Value {
    let factor = |first: usize, second: usize| match question {
        Question::MaxCut => i64::from(values[first] != values[second]),
        Question::Ising if first == second => spin(values[first]),
        Question::Ising => spin(values[first]) * spin(values[second]),
        _ => i64::from(values[first] & values[second]),
    };
    let rows = (0..values.len()).filter(|&row| values[row] || matches!(question, Question::MaxCut | Question::Ising));
    data.values.total(terms(data, rows, |row| row, factor))
}

/// Drops the columns that miss a chosen row, or else the rows that miss a chosen column, whichever leaves more.
pub fn largest_biclique_within(data: &Data, x: Vec<bool>, y: Vec<bool>) -> Assignment {
    let (mut in_row, mut in_column) = (vec![0; x.len()], vec![0; y.len()]);
    for (row, column, _) in data.cells().filter(|cell| x[cell.0] && y[cell.1]) {
        in_row[row] += 1;
        in_column[column] += 1;
    }
    let complete = |edges: &[usize], opposite: &[bool]| {
        let wanted = chosen(opposite).count().max(1);
        edges.iter().map(|&count| count == wanted).collect::<Vec<_>>()
    };
    let empty = (vec![false; x.len()], vec![false; y.len()]);
    let (rows, columns) = (complete(&in_row, &y), complete(&in_column, &x));
    let weight = |(x, y): &(Vec<bool>, Vec<bool>)| of_sides(data, Question::Biclique, x, y).unwrap_or(Value::ZERO);
    let (x, y) = [(x, columns), (rows, y)]
        .into_iter()
        .fold(empty, |best, other| if weight(&other).exceeds(weight(&best)) { other } else { best });
    Assignment::Sides(x, y)
}
