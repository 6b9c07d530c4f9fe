//! `cmcs convert`.

use std::path::PathBuf;

use crate::cli::console::Console;
use crate::cli::outputs;
use crate::error::{Error, Result};
use crate::files;
use crate::formats::Options;
use crate::model::export;

const EXAMPLES: &str = "\
Examples:
  cmcs convert plants.csv --problem biclique --to lp -o plants.lp
  cmcs convert my.bbqp --to qubo -o my.qubo";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// The instance, or - for standard input
    file: PathBuf,
    /// The form to write
    #[arg(long, value_enum, ignore_case = true)]
    to: Target,
    /// The file to write
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    #[command(flatten, next_help_heading = "Instances")]
    options: Options,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Target {
    /// The BBQP that the problem reduces to
    Bbqp,
    /// That BBQP as a QUBO to maximise, in qbsolv's format
    Qubo,
    /// A mixed integer program with the problem's own optimum, in CPLEX's LP format
    Lp,
}

impl Arguments {
    pub fn run(self, console: &Console) -> Result<()> {
        outputs::check_file(&self.output, &[&self.file])?;
        let model = super::load(&self.file, &self.options, console)?;
        let joined = model.joined_instance().transpose()?;
        let (instance, scale) = (joined.as_ref().unwrap_or(&model.instances[0]), &model.scale);
        let writes_every_cell = self.to == Target::Bbqp || instance.has_background();
        if writes_every_cell && instance.rows() as u128 * instance.columns() as u128 > 2_000_000_000 {
            let problem = format!(
                "written in full, {}×{} is beyond the limit of 2 billion cells",
                instance.rows(),
                instance.columns()
            );
            return Err(Error::input(problem, "solve the file as it is"));
        }
        let comment = match self.to {
            Target::Lp => format!("its optimum is that of the {} problem", model.question),
            _ => format!("with v its greatest value, the {} optimum is {}", model.question, scale.formula()),
        };
        files::write_with(&self.output, |out| match self.to {
            Target::Bbqp => export::bbqp(instance, scale.exponent, &comment, out),
            Target::Qubo => export::qubo(instance, scale.exponent, &comment, out),
            Target::Lp => export::lp(instance, scale, &comment, out),
        })?;
        console.note(format!("wrote {}; {comment}", self.output.display()));
        Ok(())
    }
}
