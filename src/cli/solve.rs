//! `cmcs solve`.

use std::path::PathBuf;
use std::time::Duration;

use super::console::Console;
use super::options::{self, ClockChoice, DEFAULT_SEED, DomainArguments, Given};
use super::outputs;
use crate::Event;
use crate::Number;
use crate::Result;
use crate::engine::Clock;
use crate::instances::AnyInstance;
use crate::solve::Solve;

const EXAMPLES: &str = "\
Examples:
  cmcs solve my.bbqp
  cmcs solve my.bbqp --config first/best.yaml --time 10s --threads 4 -o solution.json
  cmcs solve plants.csv --problem biclique
  zcat graph.txt.gz | cmcs solve - --problem max-cut
  cmcs solve my.bbqp --steps 100000 --seed 7 --json";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments<D: DomainArguments> {
    /// The instance, or - for standard input
    file: PathBuf,
    #[arg(long, help = config_help::<D>(), required = D::default_domain().default_solver_name().is_none())]
    config: Option<PathBuf>,
    /// How long to search
    #[arg(long, value_name = "DURATION", value_parser = options::duration, default_value = "1s")]
    time: Duration,
    /// Stop after this many steps on each thread instead
    #[arg(long, value_name = "N", conflicts_with = "time")]
    steps: Option<u64>,
    /// Stop early at a solution that is this good
    #[arg(long, value_name = "VALUE", allow_hyphen_values = true, value_parser = number)]
    target: Option<Number>,
    /// The seed of the random numbers
    #[arg(long, value_name = "N", default_value_t = DEFAULT_SEED)]
    seed: u64,
    /// Search on this many cores, and keep the best result
    #[arg(long, value_name = "N", value_parser = options::threads(), default_value_t = 1)]
    threads: usize,
    /// What --time is measured in
    #[arg(long, value_enum, default_value_t)]
    clock: ClockChoice,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    /// Also write the solution to this file
    #[arg(short, long, value_name = "SOLUTION")]
    output: Option<PathBuf>,
    #[command(flatten)]
    input: D,
}

fn config_help<D: DomainArguments>() -> String {
    let default = D::default_domain().default_solver_name().map(|name| format!(" [default: {name}]"));
    format!("A YAML file or a built-in name{}", default.unwrap_or_default())
}

fn number(text: &str) -> std::result::Result<Number, &'static str> {
    let real = || text.parse().ok().filter(|real: &f64| real.is_finite()).map(Number::Real);
    text.parse().ok().map(Number::Whole).or_else(real).ok_or("write a finite number")
}

impl<D: DomainArguments> Arguments<D> {
    pub fn run(self, console: &Console) -> Result<()> {
        // A shorter search is over before a bar could be read.
        const SHORTEST_WITH_PROGRESS: Duration = Duration::from_secs(3);
        let domain = self.input.domain();
        options::warn_of_hidden_configs(&self.config, &domain, console);
        let config =
            self.config.unwrap_or_else(|| D::default_domain().default_solver_name().unwrap_or_default().into());
        let solver = domain.solver(&config)?;
        if let Some(output) = &self.output {
            outputs::check_file(output, &[&self.file, &config])?;
        }
        let instance = AnyInstance::read(&domain, &self.file)?;
        if let Some(remark) = instance.remark_for(&solver).map_err(|error| error.at(self.file.display()))? {
            console.remark(&self.file, &remark, instance.warnings());
        }
        let solve = Solve::new(instance)
            .config(solver)
            .time(self.time)
            .seed(self.seed)
            .threads(self.threads)
            .clock(self.clock.or(Clock::Wall))
            .interrupt(console.interrupt_flag())
            .observe(|event| match event {
                Event::Progress(_) if self.time <= SHORTEST_WITH_PROGRESS => {}
                event => console.observe(event),
            });
        let answer = solve.given(self.steps, Solve::steps).given(self.target, Solve::target).run()?;
        let text = if self.json { answer.to_json() + "\n" } else { answer.to_string() };
        let Some(output) = self.output else {
            return console.print_or_keep(&text, || answer.to_json() + "\n");
        };
        // Printed first, so that a full disk does not lose the solution.
        let printed = console.print(text);
        answer.save(output).and(printed)
    }
}
