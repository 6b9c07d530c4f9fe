//! `cmcs generate`.

use std::path::PathBuf;

use crate::Result;
use crate::bbqp::{Family, generate};
use crate::cli::console::Console;
use crate::cli::options::{self, DEFAULT_SEED};
use crate::cli::outputs;

#[derive(clap::Args)]
#[command(after_help = "Example:\n  cmcs generate --family max-cut --size 1000x1000 --seed 1 -o cut.bbqp")]
pub struct Arguments {
    /// random, biclique, max-induced, max-cut or matrix-factor; or sparse-cut, sparse-biclique or doubled-qubo
    #[arg(long, value_parser = options::parsed::<Family>)]
    family: Family,
    /// Rows and columns
    #[arg(long, value_name = "MxN", value_parser = size)]
    size: (usize, usize),
    /// With the family and the size, it fixes the instance
    #[arg(long, value_name = "N", default_value_t = DEFAULT_SEED)]
    seed: u64,
    /// The .bbqp file to write
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
}

fn size(text: &str) -> std::result::Result<(usize, usize), &'static str> {
    let sides = text
        .split_once(['x', 'X', '×'])
        .and_then(|(rows, columns)| rows.trim().parse().ok().zip(columns.trim().parse().ok()));
    sides.ok_or("write the rows and the columns as in 200x500")
}

impl Arguments {
    pub fn run(self, console: &Console) -> Result<()> {
        let Self { family, size: (rows, columns), seed, output } = self;
        outputs::check_file(&output, &[] as &[PathBuf])?;
        let instance = generate(family, rows, columns, seed).map_err(|error| error.at("--size"))?;
        let comment = format!("cmcs generate --family {family} --size {rows}x{columns} --seed {seed}");
        instance.write(&output, &comment)?;
        console.note(format!("wrote {}, checksum {}", output.display(), instance.checksum()));
        Ok(())
    }
}
