//! Writes an instance as `.bbqp`, as a QUBO, or as a mixed integer program.

use std::io::{self, Write};

use super::Scale;
use crate::bbqp::Instance;
use crate::formats::MAXIMISE;
use crate::sides::Side;

/// `digits` times ten to the power `exponent`, exactly.
fn decimal(digits: i128, exponent: i32) -> String {
    if exponent >= 0 {
        return format!("{digits}{}", "0".repeat(if digits == 0 { 0 } else { exponent as usize }));
    }
    let places = exponent.unsigned_abs() as usize;
    let padded = format!("{:0width$}", digits.abs(), width = places + 1);
    let (whole, fraction) = padded.split_at(padded.len() - places);
    let unsigned = format!("{whole}.{}", fraction.trim_end_matches('0'));
    format!("{}{}", if digits < 0 { "-" } else { "" }, unsigned.trim_end_matches('.'))
}

/// Integers are written times ten to the power `exponent`, which gives decimals back.
pub fn bbqp(instance: &Instance, exponent: i32, comment: &str, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "# {comment}\n{} {}", instance.rows(), instance.columns())?;
    let (mut text, mut digits) = (String::new(), itoa::Buffer::new());
    for line in instance.lines().skip(1) {
        text.clear();
        for number in line {
            if exponent == 0 {
                text += digits.format(number)
            } else {
                text += &decimal(number.into(), exponent)
            }
            text.push(' ');
        }
        writeln!(out, "{}", text.trim_end())?;
    }
    Ok(())
}

/// Equation 13 of the 2013 paper in qbsolv's format: x, then y. A coupler is both halves of a symmetric pair.
pub fn qubo(instance: &Instance, exponent: i32, comment: &str, out: &mut dyn Write) -> io::Result<()> {
    let (rows, variables) = (instance.rows(), instance.rows() + instance.columns());
    let couplers: usize = (0..rows).map(|row| instance.row_entries(row).len()).sum();
    writeln!(out, "c {comment}\n{MAXIMISE}\np qubo 0 {variables} {variables} {couplers}")?;
    for (variable, &weight) in instance.linear.0.iter().flatten().enumerate() {
        writeln!(out, "{variable} {variable} {}", decimal(weight.into(), exponent))?;
    }
    for (row, (column, weight)) in
        (0..rows).flat_map(|row| instance.row_entries(row).into_iter().map(move |entry| (row, entry)))
    {
        writeln!(out, "{row} {} {}", rows + column, decimal(weight.into(), exponent))?;
    }
    Ok(())
}

/// The program of the 2013 paper's section 5, in CPLEX's LP format. Its optimum is in the user's terms.
///
/// Each product has only the constraints that its weight's sign can make binding.
pub fn lp(instance: &Instance, scale: &Scale, comment: &str, out: &mut dyn Write) -> io::Result<()> {
    let term = |tenths: i128, name: String| {
        format!(" {} {} {name}", if tenths < 0 { '-' } else { '+' }, decimal(tenths.abs(), scale.exponent - 1))
    };
    let weighted = |weight: i64, name| term(i128::from(weight) * scale.tenths_for_each(), name);
    let variables =
        |side: Side| (1..=instance.len(side)).map(move |number| format!("{}{number}", ["x", "y"][side as usize]));
    let cells = || {
        (0..instance.rows()).flat_map(|row| {
            instance.row_entries(row).into_iter().map(move |(column, weight)| (row + 1, column + 1, weight))
        })
    };

    writeln!(out, "\\ {comment}\n{}\n obj:", if scale.sign > 0 { "Maximize" } else { "Minimize" })?;
    for (name, &weight) in Side::BOTH.into_iter().flat_map(|side| variables(side).zip(&instance.linear[side])) {
        writeln!(out, "{}", weighted(weight, name))?;
    }
    cells().try_for_each(|(row, column, weight)| writeln!(out, "{}", weighted(weight, format!("z{row}_{column}"))))?;
    // Not every reader takes a bare constant.
    writeln!(out, "{}\nSubject To\n constant: one = 1", term(scale.constant_tenths(), "one".to_owned()))?;
    for (row, column, weight) in cells() {
        if weight > 0 {
            writeln!(out, " z{row}_{column} - x{row} <= 0\n z{row}_{column} - y{column} <= 0")?;
        } else {
            writeln!(out, " x{row} + y{column} - z{row}_{column} <= 1")?;
        }
    }
    // The paper relaxes y, which changes no optimum. As binaries they read back as a solution.
    writeln!(out, "Binaries")?;
    Side::BOTH.into_iter().flat_map(variables).try_for_each(|name| writeln!(out, " {name}"))?;
    writeln!(out, "End")
}
