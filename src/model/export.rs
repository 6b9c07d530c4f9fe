//! Writes a reduction as `.bbqp`, as a QUBO, or as a mixed integer program.

use std::io::{self, Write};
use std::path::Path;

use super::reduction::{Reduction, Scale};
use crate::bbqp::Instance;
use crate::error::{Error, Result};
use crate::files;
use crate::formats::{MAXIMISE, decimal};
use crate::sides::Side;

/// A form that other solvers read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Export {
    /// The BBQP that the question reduces to.
    Bbqp,
    /// That BBQP as a QUBO to maximise, in qbsolv's format.
    Qubo,
    /// A mixed integer program with the question's own optimum, in CPLEX's LP format.
    Lp,
}

/// Returns the file's comment.
pub fn write(reduction: &Reduction, form: Export, path: &Path) -> Result<String> {
    const MOST_CELLS: u128 = 2_000_000_000;
    let bbqp = reduction.bbqp()?;
    let joined = bbqp.joined_instance().transpose()?;
    let (instance, scale) = (joined.as_ref().unwrap_or(&bbqp.instances[0]), &bbqp.scale);
    let (rows, columns) = (instance.rows(), instance.columns());
    if (form == Export::Bbqp || instance.has_background()) && rows as u128 * columns as u128 > MOST_CELLS {
        let problem = format!("written in full, {rows}×{columns} is beyond the limit of 2 billion cells");
        return Err(Error::input(problem, "solve the file as it is"));
    }
    let comment = match form {
        Export::Lp => format!("its optimum is that of the {} problem", reduction.question),
        _ => format!("with v its greatest value, the {} optimum is {}", reduction.question, scale.formula()),
    };
    files::write_with(path, |out| match form {
        Export::Bbqp => crate::formats::bbqp::write(instance.lines(), scale.exponent, &comment, out),
        Export::Qubo => qubo(instance, scale.exponent, &comment, out),
        Export::Lp => lp(instance, scale, &comment, out),
    })?;
    Ok(comment)
}

/// Equation 13 of the 2013 paper in qbsolv's format: x, then y. A coupler is both halves of a symmetric pair.
fn qubo(instance: &Instance, exponent: i32, comment: &str, out: &mut dyn Write) -> io::Result<()> {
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
fn lp(instance: &Instance, scale: &Scale, comment: &str, out: &mut dyn Write) -> io::Result<()> {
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
    let (sign, constant) = scale.at_zero();
    writeln!(out, " {sign} {constant} one\nSubject To\n constant: one = 1")?;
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
