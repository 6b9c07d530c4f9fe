//! `cmcs list`.

use std::collections::BTreeSet;
use std::path::Path;

use clap::ValueEnum;

use super::console::Console;
use super::options::DomainArguments;
use crate::instances::Domain;
use crate::text::{self, Table};
use crate::tune::Schema;
use crate::{Error, Result};

const EXAMPLES: &str = "\
Examples:
  cmcs list
  cmcs list configs --show paper-2row > mine.yaml
  cmcs list suites --show medium";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// What to list [default: everything]
    #[arg(value_enum)]
    topic: Option<Topic>,
    /// Print one configuration's YAML, or one suite's instances
    #[arg(long, value_name = "NAME")]
    show: Option<String>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Topic {
    Components,
    Configs,
    Schemas,
    Suites,
}

impl Arguments {
    pub fn run<D: DomainArguments>(self, console: &Console) -> Result<()> {
        match (self.topic, self.show) {
            (None | Some(Topic::Configs), Some(name)) => {
                let yaml = D::default_domain().builtin_yaml(&name)?;
                if D::default_domain().solver(&name)?.depends_on_problem() {
                    console.note(format!(
                        "each problem has its own {name}; `list configs` names them, and this is the first"
                    ));
                }
                console.print(yaml)
            }
            (Some(Topic::Suites), Some(name)) => {
                let mut table = Table::new(2, ["Instance", "Checksum", "Best known"]);
                for instance in D::default_domain().suite(&name)?.instances {
                    table.push([
                        instance.name,
                        instance.checksum,
                        instance.best_known.map_or("-".to_owned(), |best| best.to_string()),
                    ]);
                }
                console.print(table.plain())
            }
            (Some(_), Some(_)) => Err(Error::input("--show is for configurations and suites", "leave it out")),
            (topic, None) => {
                let topics = topic.as_ref().map_or(Topic::value_variants(), std::slice::from_ref);
                console.print(
                    topics
                        .iter()
                        .map(|topic| Ok(topic.table(&D::default_domain())?.plain()))
                        .collect::<Result<Vec<_>>>()?
                        .join("\n"),
                )
            }
        }
    }
}

impl Topic {
    fn table(self, domain: &Domain) -> Result<Table> {
        let mut table;
        match self {
            Self::Components => {
                table = Table::new(4, ["Component", "Kind", "Pools", "What it does"]);
                for info in domain.components() {
                    let pools: Vec<&str> = domain
                        .pools()
                        .filter(|(_, names)| names.iter().any(|name| name == info.name()))
                        .map(|pool| pool.0)
                        .collect();
                    table.push([
                        info.name(),
                        if info.kind().climbs() { "climber" } else { "mutation" },
                        &pools.join(", "),
                        info.summary(),
                    ]);
                    for parameter in info.parameters() {
                        table.push([
                            &format!("  {}", parameter.name()),
                            "",
                            "",
                            &format!("{} (default {}; {})", parameter.summary(), parameter.text(), parameter.range()),
                        ]);
                    }
                }
            }
            Self::Configs => {
                table = Table::new(2, ["Configuration", "What it is"]);
                for name in domain.solver_names() {
                    let solver = domain.solver(Path::new(name))?;
                    let description =
                        if solver.depends_on_problem() { "That of the problem at hand" } else { &solver.description };
                    // The rest of a long one is for --show.
                    table.push([name, description.split(". ").next().unwrap_or_default()]);
                }
            }
            Self::Schemas => {
                table = Table::new(2, ["Schema", "What it allows"]);
                Schema::LISTED.iter().for_each(|schema| table.push([&schema.to_string(), schema.summary()]));
            }
            Self::Suites => {
                table = Table::new(1, ["Suite", "Instances", "Families", "Default time"]);
                for suite in domain.suites() {
                    let families: BTreeSet<&str> =
                        suite.instances.iter().map(|instance| instance.family.as_str()).collect();
                    table.push([
                        suite.name.to_owned(),
                        suite.instances.len().to_string(),
                        families.len().to_string(),
                        text::duration(suite.time),
                    ]);
                }
            }
        }
        Ok(table)
    }
}
