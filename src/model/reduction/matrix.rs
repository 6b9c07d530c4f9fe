//! The questions about a matrix, each as Q, c and d.

use super::integers::Integers;
use super::scale::Scale;
use crate::bbqp::Instance;
use crate::error::{Error, Result, quoted};
use crate::formats::{Data, Question, Value};
use crate::sides::{Side, Sides};

pub fn instances(weights: &Integers<'_>, question: Question, scale: &mut Scale) -> Result<Vec<Instance>> {
    let data = weights.data;
    let mut linear = Sides::new(|side| {
        let mut terms: Vec<i64> = data.linear(side).map(|index| weights.get(index)).collect();
        terms.resize(data.size[side], 0);
        terms
    });
    let (background, factors): (i64, &[i64]) = match question {
        Question::CutNorm => (0, &[1, -1]),
        // With s = 2x - 1 and t = 2y - 1, ast = 2(2axy - ax - ay) + a.
        Question::PlusMinus => {
            scale.multiplier = 2;
            for (row, column, weight) in weights.cells() {
                linear[Side::X][row] -= weight;
                linear[Side::Y][column] -= weight;
                scale.offset += i128::from(weight);
            }
            (0, &[2])
        }
        // A missing edge costs more than its row, or its column, can bring, so dropping one of them always pays.
        Question::Biclique => (-1 - data.least_largest_line_sum(|index| weights.get(index).max(0)), &[1]),
        // q = 2h - 1. The papers print 1 - 2h, which is for minimising.
        Question::RankOne => {
            require_ones(data)?;
            (-1, &[1])
        }
        _ => (0, &[1]),
    };
    let [rows, columns] = data.size.0;
    let build = |&factor: &i64| {
        if data.places.is_none() && background == 0 && !Instance::is_better_sparse(rows, columns, weights.count) {
            return Instance::from_rows(linear.clone(), |row, line| weights.copy_row(row, 0, factor, line));
        }
        let cells = weights.cells().map(|(row, column, weight)| (row, column, factor * weight));
        Instance::from_entries(linear.clone(), background, weights.count, cells)
    };
    factors.iter().map(build).collect()
}

fn require_ones(data: &Data) -> Result<()> {
    let Some((row, column, index)) = data.cells().find(|cell| data.values.get(cell.2).to_f64() != Value::ONE.to_f64())
    else {
        return Ok(());
    };
    let place = format!(
        "row {}, column {}",
        quoted(&data.labels[Side::X].text(row)),
        quoted(&data.labels[Side::Y].text(column))
    );
    let problem =
        format!("rank-one needs a matrix of 0 and 1, and this cell is {}", data.values.get(index).to_number());
    Err(Error::input(problem, "add --binary to read every number other than 0 as 1").at(place))
}

/// The matrix with one more row and column, which make every line sum to zero.
///
/// Complementing x then negates x'Ay, so its greatest value is the cut norm (Alon and Naor, 2006).
pub fn bordered(instance: &Instance) -> Result<Instance> {
    let (rows, columns) = (instance.rows(), instance.columns());
    let (mut entries, mut last_row) = (Vec::new(), vec![0; columns + 1]);
    for row in 0..rows {
        let mut line = instance.row_entries(row);
        line.push((columns, -line.iter().map(|entry| entry.1).sum::<i64>()));
        line.iter().for_each(|&(column, weight)| last_row[column] -= weight);
        entries.extend(line.into_iter().map(|(column, weight)| (row, column, weight)));
    }
    entries.extend(last_row.into_iter().enumerate().map(|(column, weight)| (rows, column, weight)));
    Instance::from_entries(Sides([vec![0; rows + 1], vec![0; columns + 1]]), 0, entries.len(), entries.into_iter())
}
