//! Writes a reduction as `.bbqp`, as a QUBO, or as a mixed integer program.

use std::io::{self, Write};
use std::path::Path;

use super::reduction::{Program, Reduction};

use crate::error::{Error, Result};
use crate::files;
use crate::formats::{MAXIMISE, bbqp, decimal};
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
    let program = &reduction.program()?;
    let [rows, columns] = program.linear.0.each_ref().map(Vec::len);
    if (form == Export::Bbqp || program.has_background()) && rows as u128 * columns as u128 > MOST_CELLS {
        let problem = format!("written in full, {rows}×{columns} is beyond the limit of 2 billion cells");
        return Err(Error::input(problem, "solve the file as it is"));
    }
    let comment = match form {
        Export::Lp => format!("its optimum is that of the {} problem", reduction.question),
        _ => format!("with v its greatest value, the {} optimum is {}", reduction.question, program.scale.formula()),
    };
    files::write_with(path, |out| match form {
        Export::Bbqp => {
            let lines = program.linear.0.iter().cloned().chain((0..rows).map(|row| program.row(row)));
            bbqp::write([rows, columns], lines, &comment, out)
        }
        Export::Qubo => qubo(program, &comment, out),
        Export::Lp => lp(program, &comment, out),
    })?;
    Ok(comment)
}

/// Equation 13 of the 2013 paper in qbsolv's format: x, then y. A coupler is both halves of a symmetric pair.
fn qubo(program: &Program<'_>, comment: &str, out: &mut dyn Write) -> io::Result<()> {
    let (rows, variables) = (program.linear[Side::X].len(), program.linear.0.iter().map(Vec::len).sum::<usize>());
    let couplers: usize = (0..rows).map(|row| program.entries(row).len()).sum();
    writeln!(out, "c {comment}\n{MAXIMISE}\np qubo 0 {variables} {variables} {couplers}")?;
    for (variable, &(digits, exponent)) in program.linear.0.iter().flatten().enumerate() {
        writeln!(out, "{variable} {variable} {}", decimal(digits.into(), exponent))?;
    }
    for row in 0..rows {
        for (column, (digits, exponent)) in program.entries(row) {
            writeln!(out, "{row} {} {}", rows + column, decimal(digits.into(), exponent))?;
        }
    }
    Ok(())
}

/// The program of the 2013 paper's section 5, in CPLEX's LP format. Its optimum is in the user's terms.
///
/// Each product has only the constraints that its weight's sign can make binding.
fn lp(program: &Program<'_>, comment: &str, out: &mut dyn Write) -> io::Result<()> {
    let scale = &program.scale;
    let weighted = |(digits, exponent): (i64, i32), name: String| {
        let tenths = i128::from(digits) * scale.tenths_for_each();
        format!(" {} {} {name}", if tenths < 0 { '-' } else { '+' }, decimal(tenths.abs(), exponent - 1))
    };
    let variables = |side: Side| {
        (1..=program.linear[side].len()).map(move |number| format!("{}{number}", ["x", "y"][side as usize]))
    };
    let cells = || {
        (0..program.linear[Side::X].len())
            .flat_map(|row| program.entries(row).into_iter().map(move |(column, weight)| (row + 1, column + 1, weight)))
    };

    writeln!(out, "\\ {comment}\n{}\n obj:", if scale.sign > 0 { "Maximize" } else { "Minimize" })?;
    for (name, &weight) in Side::BOTH.into_iter().flat_map(|side| variables(side).zip(&program.linear[side])) {
        writeln!(out, "{}", weighted(weight, name))?;
    }
    cells().try_for_each(|(row, column, weight)| writeln!(out, "{}", weighted(weight, format!("z{row}_{column}"))))?;
    // Not every reader takes a bare constant.
    let (sign, constant) = scale.at_zero();
    writeln!(out, " {sign} {constant} one\nSubject To\n constant: one = 1")?;
    for (row, column, weight) in cells() {
        if weight.0 > 0 {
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
