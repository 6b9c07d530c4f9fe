//! `cmcs generate`.

use std::path::PathBuf;

use crate::cli::console::Console;
use crate::cli::options::{self, DEFAULT_SEED};
use crate::cli::outputs;
use crate::{Error, Result, bbqp, qubo};

const EXAMPLES: &str = "\
Examples:
  cmcs generate --family max-cut --size 1000x1000 --seed 1 -o cut.bbqp
  cmcs generate --family random-graph --size 5000 --degree 5 -o graph.txt";

const FAMILIES: &str = "\
For BBQP: random, biclique, max-induced, max-cut or matrix-factor; \
or sparse-random, sparse-cut, weighted-cut, sparse-biclique, hub-biclique or doubled-qubo. \
For max-cut: random-graph, spin-glass, planar, torus, gaussian-torus or geometric. \
For QUBO: chimera, beasley, independent-set, colouring or labelling";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    #[arg(long, value_parser = family, help = FAMILIES)]
    family: Family,
    /// Rows and columns for BBQP, and otherwise variables
    #[arg(long, value_name = "MxN|N", value_parser = size)]
    size: (usize, Option<usize>),
    /// The mean number of a variable's neighbours, for max-cut and QUBO [default: by the family]
    #[arg(long, value_name = "D")]
    degree: Option<usize>,
    /// With the other options, it fixes the instance
    #[arg(long, value_name = "N", default_value_t = DEFAULT_SEED)]
    seed: u64,
    /// The file to write: .bbqp, Gset for max-cut, or qbsolv for QUBO
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
}

#[derive(Clone, Copy)]
enum Family {
    Bbqp(bbqp::Family),
    Qubo(qubo::Family),
}

fn family(name: &str) -> std::result::Result<Family, String> {
    name.parse().map(Family::Bbqp).or_else(|of_bbqp: Error| {
        name.parse().map(Family::Qubo).map_err(|of_qubo: Error| {
            format!("{}\n  help: for max-cut and QUBO, {}", options::refusal(of_bbqp), of_qubo.help())
        })
    })
}

fn size(text: &str) -> std::result::Result<(usize, Option<usize>), &'static str> {
    let numbers: Option<Vec<usize>> = text.split(['x', 'X', '×']).map(|number| number.trim().parse().ok()).collect();
    match numbers.as_deref() {
        Some(&[variables]) => Ok((variables, None)),
        Some(&[rows, columns]) => Ok((rows, Some(columns))),
        _ => Err("write the rows and the columns as in 200x500, or one number of variables"),
    }
}

impl Arguments {
    pub fn run(self, console: &Console) -> Result<()> {
        let Self { family, size, degree, seed, output } = self;
        outputs::check_file(&output, &[] as &[PathBuf])?;
        let remark = match (family, size, degree) {
            (Family::Bbqp(family), (rows, Some(columns)), None) => {
                let instance = bbqp::generate(family, rows, columns, seed).map_err(|error| error.at("--size"))?;
                instance.write(
                    &output,
                    &format!("cmcs generate --family {family} --size {rows}x{columns} --seed {seed}"),
                )?;
                format!(", checksum {}", instance.checksum())
            }
            (Family::Qubo(family), ..) if output.extension().is_some_and(|end| end.eq_ignore_ascii_case("bbqp")) => {
                let problem = format!("the family {family} is no BBQP, but a .bbqp file would be read as one");
                return Err(Error::input(problem, "give the file another extension, such as .txt"));
            }
            (Family::Qubo(family), (variables, None), _) => {
                let instance = qubo::generate(family, variables, degree, seed)?;
                let degree = degree.map_or(String::new(), |degree| format!(" --degree {degree}"));
                instance.write(
                    &output,
                    &format!("cmcs generate --family {family} --size {variables}{degree} --seed {seed}"),
                )?;
                if instance.is_cut() { "; solve it with --problem max-cut" } else { "" }.to_owned()
            }
            (Family::Bbqp(family), ..) => {
                let problem = format!("the family {family} has rows and columns");
                return Err(Error::input(problem, "write --size as in 200x500, and leave --degree out"));
            }
            (Family::Qubo(family), ..) => {
                let problem = format!("the family {family} has one set of variables");
                return Err(Error::input(problem, "write --size as one number, such as 2000"));
            }
        };
        console.note(format!("wrote {}{remark}", output.display()));
        Ok(())
    }
}
