//! What the user says about a file.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::error::{Error, Result};

/// An enum whose variants have a name, perhaps aliases, and a summary that is also their documentation.
macro_rules! named {
    ($(#[$doc:meta])* $enum:ident, $what:literal, { $($variant:ident = $($name:literal)|+ : $summary:literal,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
        #[serde(rename_all = "kebab-case")]
        #[non_exhaustive]
        pub enum $enum {
            $(#[doc = $summary] $variant,)*
        }

        impl $enum {
            /// Every one.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// Its name, then its aliases.
            pub fn names(self) -> &'static [&'static str] {
                match self { $(Self::$variant => &[$($name),+],)* }
            }

            /// A few words on it.
            pub fn summary(self) -> &'static str {
                match self { $(Self::$variant => $summary,)* }
            }
        }

        impl fmt::Display for $enum {
            fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
                formatter.write_str(self.names()[0])
            }
        }

        impl FromStr for $enum {
            type Err = Error;

            fn from_str(name: &str) -> Result<Self> {
                let found = Self::ALL.iter().find(|one| one.names().iter().any(|known| known.eq_ignore_ascii_case(name)));
                found.copied().ok_or_else(|| Error::unknown($what, name, &Vec::from_iter(Self::ALL.iter().map(Self::to_string))))
            }
        }
    };
}

named!(
    /// What is asked of the data.
    Question, "problem", {
        Bbqp = "bbqp": "The greatest x'Qy + cx + dy over 0/1 vectors",
        MaxInduced = "max-induced": "The same, as the heaviest induced subgraph",
        PlusMinus = "plus-minus": "The greatest x'Ay over ±1 vectors",
        CutNorm = "cut-norm": "The greatest |x'Ay| over 0/1 vectors",
        Biclique = "biclique": "The heaviest biclique; zero or absent means no edge",
        RankOne = "rank-one": "The block of a 0/1 matrix with most ones less zeros",
        MaxCut = "max-cut": "The heaviest cut of a graph",
        Ising = "ising": "The least energy of spins with couplings and fields",
        Qubo = "qubo": "The least or greatest x'Qx over 0/1 vectors",
    }
);

named!(
    /// How a file is laid out.
    Format, "format", {
        Bbqp = "bbqp": "m n, c, d, then Q",
        Matrix = "matrix" | "csv" | "tsv" | "dense": "A full matrix: CSV, TSV or spaces, with or without labels",
        Triples = "triples" | "ijv" | "coo": "Lines of `i j v` or `i j`, numbered from 0 or 1",
        Edges = "edges" | "edge-list" | "edgelist": "Lines of two names and perhaps a weight",
        Mtx = "mtx" | "matrix-market": "Matrix Market",
        Gset = "gset" | "biqmac": "Gset or BiqMac: `n entries`, then `i j w`",
        Orlib = "orlib" | "or-library": "OR-Library: a count of problems, each as in gset",
        Konect = "konect": "KONECT",
        Qubo = "qubo" | "qbsolv": "qbsolv's .qubo",
        Npy = "npy": "NumPy's .npy",
        Qs = "qs": "ZIB's .qs: as gset, with `# ObjectiveOffset`",
        Baskets = "baskets" | "transactions" | "fimi": "Each line lists the items that one row has",
        Dimacs = "dimacs": "A DIMACS graph: `p edge n m`, then `e u v`",
        Networkx = "networkx": "NetworkX's list of edges, with a dictionary on each line",
        Dimod = "dimod": "A dimod model, as JSON or as COO text",
        Bqpjson = "bqpjson": "A bqpjson model",
        Npz = "npz": "SciPy's sparse .npz, or one NumPy array in an .npz",
    }
);

named!(
    /// What an entry off the diagonal means in a graph or a QUBO.
    Pairs, "meaning of a pair", {
        Once = "once": "It counts once, and is added to its mirror image if that is listed too",
        Twice = "twice": "It also stands for its mirror image, so it counts twice",
    }
);

impl Question {
    /// Whether it has one set of variables, not rows and columns.
    pub(crate) fn is_about_a_graph(self) -> bool {
        matches!(self, Self::MaxCut | Self::Ising | Self::Qubo)
    }
}

/// How data is read. Each field is the flag of the same name, and what is left at its default is detected.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Options {
    /// The question. Without one it is what the file declares: QUBO for OR-Library, qbsolv and .qs, and otherwise BBQP.
    pub problem: Option<Question>,
    /// The layout.
    pub format: Option<Format>,
    /// Seek the greatest value of a QUBO.
    pub maximize: bool,
    /// Seek its least value, even if the file says otherwise.
    pub minimize: bool,
    /// Which problem of an OR-Library file, from 1.
    pub index: Option<u32>,
    /// Whether the first row names the columns.
    pub header: Option<bool>,
    /// Whether the first column of a matrix names the rows.
    pub row_labels: Option<bool>,
    /// Rows and columns are different vertices, even where their names agree.
    pub bipartite: bool,
    /// A number in both columns of a list is one vertex.
    pub unipartite: bool,
    /// What an entry off the diagonal means.
    pub pairs: Option<Pairs>,
    /// Read every number other than 0 as 1.
    pub binary: bool,
    /// The columns of a table to use, by name or from 1: a list's two ends and its weight, or a matrix's weights.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub columns: Option<String>,
    /// Whether the row or column of a matrix that looks like its totals is to be left out.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub totals: Option<bool>,
}

impl From<Question> for Options {
    fn from(question: Question) -> Self {
        Self { problem: Some(question), ..Self::default() }
    }
}

impl Options {
    /// Whether a list's two columns name the same variables.
    pub(crate) fn wants_one_set(&self) -> bool {
        self.unipartite || (self.problem.is_some_and(Question::is_about_a_graph) && !self.bipartite)
    }

    /// Refuses what the command's parser would.
    pub(crate) fn check(&self) -> Result<()> {
        let mistakes = [
            (self.maximize && self.minimize, "--maximize and --minimize are both set", "keep one of them"),
            (self.bipartite && self.unipartite, "--bipartite and --unipartite are both set", "keep one of them"),
            (self.index == Some(0), "--index is 0", "count from 1"),
        ];
        mistakes
            .into_iter()
            .find(|mistake| mistake.0)
            .map_or(Ok(()), |(_, problem, help)| Err(Error::input(problem, help)))
    }
}
