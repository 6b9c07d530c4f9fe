//! A row or a column of a matrix that sums up the others.

use std::ops::Range;

use super::headings::is_total;
use crate::error::{Error, Result, quoted};
use crate::formats::{Data, Labels, Values};
use crate::sides::{Side, Sides};

struct Suspect {
    line: usize,
    is_named: bool,
    adds_up: bool,
}

/// A line that is named as a total and is one goes. With only one of the two signs it stays, with a warning.
pub fn settle(mut data: Data, has_totals: Option<bool>) -> Result<Data> {
    if has_totals == Some(false) {
        return Ok(data);
    }
    let mut kept = Sides::new(|side| 0..data.size[side]);
    let mut is_found = false;
    for side in Side::BOTH {
        let Some(Suspect { line, is_named, adds_up }) = suspect(&data, side) else { continue };
        let noun = if side == Side::X { "row" } else { "column" };
        let shown = match &data.labels[side] {
            Labels::Named(names) if !names[line].is_empty() => format!("the {noun} {}", quoted(&names[line])),
            _ => format!("the last {noun}"),
        };
        is_found = true;
        if has_totals == Some(true) || (is_named && adds_up) {
            kept[side] = if line == 0 { 1..data.size[side] } else { 0..line };
            data.notes.push(format!("{shown} left out as totals"));
        } else {
            let sign = if adds_up { "is the sum of the others" } else { "is named as a total" };
            data.warn(
                format!("{shown} {sign}, but was read as weights"),
                "say which it is with --totals yes or --totals no",
            );
        }
    }
    if has_totals == Some(true) && !is_found {
        let problem = "has no last row or column that is named as a total or is the sum of the others";
        return Err(Error::input(problem, "leave out --totals, and delete the line or leave it out with --columns"));
    }
    Ok(if Side::BOTH.iter().all(|&side| kept[side].len() == data.size[side]) { data } else { cropped(data, &kept) })
}

fn suspect(data: &Data, side: Side) -> Option<Suspect> {
    let last = data.size[side].checked_sub(1).filter(|&last| last > 0)?;
    let name = |line: usize| match &data.labels[side] {
        Labels::Named(names) => Some(names[line].as_str()),
        Labels::Numbered(_) => None,
    };
    if let Some(line) = [last, 0].into_iter().find(|&line| name(line).is_some_and(is_total)) {
        return Some(Suspect { line, is_named: true, adds_up: sums(data, side, line).is_some() });
    }
    // One or two sums may be chance.
    let enough = if last > 2 || (side == Side::X && name(last).is_some()) { 2 } else { 3 };
    let is_named = name(last) == Some("");
    (sums(data, side, last)? >= enough).then_some(Suspect { line: last, is_named, adds_up: true })
}

/// If a line is the sum of the others: in how many of its cells that takes more than one term.
fn sums(data: &Data, side: Side, line: usize) -> Option<usize> {
    let [rows, columns] = data.size.0;
    let (crossing, along, across) = if side == Side::X { (columns, columns, 1) } else { (rows, 1, columns) };
    let mut telling = 0;
    for cell in 0..crossing {
        let at = |line: usize| data.values.get(line * along + cell * across).to_f64();
        let terms = (0..data.size[side]).filter(|&other| other != line).map(at).filter(|&term| term != 0.0);
        let (count, sum, size) =
            terms.fold((0, 0.0, 0.0), |(count, sum, size), term| (count + 1, sum + term, size + term.abs()));
        // Spreadsheets leave the corner of the totals empty.
        let is_corner = cell + 1 == crossing && cell > 1 && at(line) == 0.0;
        if (sum - at(line)).abs() <= 1e-9 * size {
            telling += usize::from(count > 1);
        } else if !is_corner {
            return None;
        }
    }
    Some(telling)
}

fn cropped(data: Data, kept: &Sides<Range<usize>>) -> Data {
    let mut values = Values::default();
    for row in kept[Side::X].clone() {
        kept[Side::Y]
            .clone()
            .for_each(|column| values.push(data.values.get(row * data.size[Side::Y] + column).reduced()));
    }
    let labels = Sides::new(|side| match &data.labels[side] {
        Labels::Named(names) => Labels::Named(names[kept[side].clone()].to_vec()),
        numbered => numbered.clone(),
    });
    Data { size: Sides::new(|side| kept[side].len()), labels, values, ..data }
}
