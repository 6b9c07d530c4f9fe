//! The options that say how a file is read.

use std::path::Path;

use clap::builder::{BoolishValueParser, PossibleValue, PossibleValuesParser, TypedValueParser};

use crate::Result;
use crate::bbqp::Simd;
use crate::cli::console::Console;
use crate::cli::options::{self, DomainArguments};
use crate::instances::Domain;
use crate::model::{self, Format, Model, Options, Pairs, Question};

/// A parser that lists the enum's variants in the help.
macro_rules! one_of {
    ($enum:ty) => {{
        let value = |one: &$enum| PossibleValue::new(one.names()[0]).aliases(&one.names()[1..]).help(one.summary());
        PossibleValuesParser::new(<$enum>::ALL.iter().map(value)).try_map(|name| name.parse::<$enum>())
    }};
}

#[derive(clap::Args)]
pub struct Reading {
    /// The question to answer [default: qubo or ising if the file says so, and otherwise bbqp]
    #[arg(long, value_name = "P", value_parser = one_of!(Question), ignore_case = true)]
    problem: Option<Question>,
    /// How the file is laid out [default: detected]
    #[arg(long, value_name = "F", value_parser = one_of!(Format), ignore_case = true)]
    format: Option<Format>,
    /// Seek the greatest value of a qubo
    #[arg(long, alias = "maximise")]
    maximize: bool,
    /// Seek the least value of a qubo (the default)
    #[arg(long, alias = "minimise", conflicts_with = "maximize")]
    minimize: bool,
    /// Which problem of an OR-Library file, from 1
    #[arg(long, value_name = "K", value_parser = clap::value_parser!(u32).range(1..))]
    index: Option<u32>,
    /// Whether the first row names the columns [default: detected]
    #[arg(long, value_name = "yes|no", value_parser = BoolishValueParser::new(), hide_possible_values = true)]
    header: Option<bool>,
    /// Whether the first column of a matrix names the rows [default: detected]
    #[arg(long, value_name = "yes|no", value_parser = BoolishValueParser::new(), hide_possible_values = true)]
    row_labels: Option<bool>,
    /// The columns to use, by name or from 1: a list's two ends and its weight (from,to,cost), or a matrix's (2-9)
    #[arg(long, value_name = "LIST")]
    columns: Option<String>,
    /// Whether the row or column of a matrix that looks like its totals is left out [default: detected]
    #[arg(long, value_name = "yes|no", value_parser = BoolishValueParser::new(), hide_possible_values = true)]
    totals: Option<bool>,
    /// Rows and columns, or a list's two columns, are different vertices even where their names agree
    #[arg(long)]
    bipartite: bool,
    /// A number in both columns of a list is one vertex, as it always is for max-cut, ising and qubo
    #[arg(long, conflicts_with = "bipartite")]
    unipartite: bool,
    /// What an entry off the diagonal means in a graph or a qubo [default: by the format]
    #[arg(long, value_parser = one_of!(Pairs))]
    pairs: Option<Pairs>,
    /// Read every number other than 0 as 1
    #[arg(long)]
    binary: bool,
}

impl Reading {
    pub fn options(&self) -> Options {
        let mut options = Options::default();
        Self {
            problem: options.problem,
            format: options.format,
            maximize: options.maximize,
            minimize: options.minimize,
            index: options.index,
            header: options.header,
            row_labels: options.row_labels,
            bipartite: options.bipartite,
            unipartite: options.unipartite,
            pairs: options.pairs,
            binary: options.binary,
            totals: options.totals,
            columns: _,
        } = *self;
        options.columns.clone_from(&self.columns);
        options
    }
}

/// Reads a file, and says how.
pub fn load(path: &Path, options: Options, console: &Console) -> Result<Model> {
    let model = Model::read(path, options)?;
    console.remark(path, model.reading(), model.warnings());
    Ok(model)
}

#[derive(clap::Args)]
#[command(next_help_heading = "Instances")]
pub struct ModelArguments {
    #[command(flatten)]
    reading: Reading,
    /// Vector instructions; all give the same results
    #[arg(long, value_name = "auto|avx512|avx2|neon|off", value_parser = options::parsed::<Simd>, default_value = "auto")]
    simd: Simd,
}

impl DomainArguments for ModelArguments {
    const LOCAL_SEARCH: Option<&str> = Some("tabu");

    fn default_domain() -> Domain {
        Domain::default()
    }

    fn domain(&self) -> Domain {
        model::domain(&self.reading.options(), self.simd)
    }
}
