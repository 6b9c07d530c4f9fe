//! What the user says about a file.

use std::fmt;

use clap::ValueEnum;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, ValueEnum)]
#[serde(rename_all = "kebab-case")]
pub enum Question {
    /// The greatest x'Qy + cx + dy over 0/1 vectors
    Bbqp,
    /// The same, as the heaviest induced subgraph
    MaxInduced,
    /// The greatest x'Ay over ±1 vectors
    PlusMinus,
    /// The greatest |x'Ay| over 0/1 vectors
    CutNorm,
    /// The heaviest biclique; zero or absent means no edge
    Biclique,
    /// The block of a 0/1 matrix with most ones less zeros
    RankOne,
    /// The heaviest cut of a graph
    MaxCut,
    /// The least energy of spins with couplings and fields
    Ising,
    /// The least or greatest x'Qx over 0/1 vectors
    Qubo,
}

impl Question {
    /// Whether it has one set of variables, not rows and columns.
    pub fn is_about_a_graph(self) -> bool {
        matches!(self, Self::MaxCut | Self::Ising | Self::Qubo)
    }
}

impl fmt::Display for Question {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.to_possible_value().map_or(Ok(()), |value| formatter.write_str(value.get_name()))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, ValueEnum)]
#[serde(rename_all = "kebab-case")]
pub enum Format {
    /// m n, c, d, then Q
    Bbqp,
    /// A full matrix: CSV, TSV or spaces, with or without labels
    #[value(aliases = ["csv", "tsv", "dense"])]
    Matrix,
    /// Lines of `i j v` or `i j`, numbered from 0 or 1
    #[value(aliases = ["ijv", "coo"])]
    Triples,
    /// Lines of two names and perhaps a weight
    #[value(aliases = ["edge-list", "edgelist"])]
    Edges,
    /// Matrix Market
    #[value(alias = "matrix-market")]
    Mtx,
    /// Gset or BiqMac: `n entries`, then `i j w`
    #[value(alias = "biqmac")]
    Gset,
    /// OR-Library: a count of problems, each as in gset
    #[value(alias = "or-library")]
    Orlib,
    /// KONECT
    Konect,
    /// qbsolv's .qubo
    #[value(alias = "qbsolv")]
    Qubo,
    /// NumPy's .npy
    Npy,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, ValueEnum)]
#[serde(rename_all = "kebab-case")]
pub enum Pairs {
    /// It counts once, and is added to its mirror image if that is listed too
    Once,
    /// It also stands for its mirror image, so it counts twice
    Twice,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, clap::Args)]
#[serde(default)]
pub struct Options {
    /// The question to answer [default: bbqp; qubo for OR-Library and qbsolv files]
    #[arg(long, value_enum, value_name = "P", ignore_case = true)]
    pub problem: Option<Question>,
    /// How the file is laid out [default: detected]
    #[arg(long, value_enum, value_name = "F", ignore_case = true)]
    pub format: Option<Format>,
    /// Seek the greatest value of a qubo
    #[arg(long, alias = "maximise")]
    pub maximize: bool,
    /// Seek the least value of a qubo (the default)
    #[arg(long, alias = "minimise", conflicts_with = "maximize")]
    pub minimize: bool,
    /// Which problem of an OR-Library file, from 1
    #[arg(long, value_name = "K", value_parser = clap::value_parser!(u32).range(1..))]
    pub index: Option<u32>,
    /// Whether the first row names the columns [default: detected]
    #[arg(long, value_name = "yes|no", value_parser = clap::builder::BoolishValueParser::new(), hide_possible_values = true)]
    pub header: Option<bool>,
    /// Whether the first column of a matrix names the rows [default: detected]
    #[arg(long, value_name = "yes|no", value_parser = clap::builder::BoolishValueParser::new(), hide_possible_values = true)]
    pub row_labels: Option<bool>,
    /// Rows and columns, or a list's two columns, are different vertices even where their names agree
    #[arg(long)]
    pub bipartite: bool,
    /// A number in both columns of a list is one vertex, as it always is for max-cut, ising and qubo
    #[arg(long, conflicts_with = "bipartite")]
    pub unipartite: bool,
    /// What an entry off the diagonal means in a graph or a qubo [default: by the format]
    #[arg(long, value_enum)]
    pub pairs: Option<Pairs>,
    /// Read every number other than 0 as 1
    #[arg(long)]
    pub binary: bool,
}

impl Options {
    /// Whether a list's two columns name the same variables.
    pub fn wants_one_set(&self) -> bool {
        self.unipartite || (self.problem.is_some_and(Question::is_about_a_graph) && !self.bipartite)
    }
}
