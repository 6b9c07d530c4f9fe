//! Anything that a `CONFIG` argument can name.

use std::path::Path;

use super::document::Node;
use super::keys::{self, Keys, Mapping};
use super::{Algorithm, Config, read, read_file};
use crate::engine::{Chain, ComponentInfo};
use crate::error::{Error, Result, quoted};

/// What a domain's configurations may name.
#[derive(Clone)]
pub struct Vocabulary {
    /// The components of each of its problems, which are known by their positions here.
    pub catalogues: Vec<Vec<ComponentInfo>>,
    /// They are for the first problem.
    pub algorithms: Vec<Algorithm>,
}

impl Vocabulary {
    /// The first problem that has all of the method's components.
    pub fn problem_of(&self, method: &Method) -> usize {
        let has_all = |catalogue: &Vec<ComponentInfo>| method.chain().is_none_or(|chain| chain.draws_on(catalogue));
        self.catalogues.iter().position(has_all).unwrap_or(0)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Method {
    Chain(Chain),
    Algorithm(Algorithm),
}

impl Method {
    pub fn chain(&self) -> Option<&Chain> {
        match self {
            Self::Chain(chain) => Some(chain),
            Self::Algorithm(_) => None,
        }
    }

    pub fn to_yaml(&self, name: &str, description: &str) -> String {
        match self {
            Self::Chain(chain) => {
                Config { name: name.to_owned(), description: description.to_owned(), chain: chain.clone() }.to_yaml()
            }
            Self::Algorithm(algorithm) => algorithm.to_yaml(name, description),
        }
    }
}

/// A [`Config`], or one of a problem's other algorithms. [`Domain::solver`](crate::instances::Domain::solver) finds one by name.
#[derive(Clone, Debug)]
pub struct Solver {
    /// Its name in tables and pictures.
    pub name: String,
    /// Free text. May be empty.
    pub description: String,
    pub(crate) method: Method,
    /// Its built-in name, if several problems have one of that name. The instances then decide which is meant.
    pub(crate) shared_name: Option<&'static str>,
}

/// Solvers are equal if their YAML is.
impl PartialEq for Solver {
    fn eq(&self, other: &Self) -> bool {
        (&self.name, &self.description, &self.method) == (&other.name, &other.description, &other.method)
    }
}

impl Algorithm {
    /// With the parameters that a document gives.
    fn configured(&self, entries: &Mapping, default_name: &str) -> Result<Solver> {
        let keys = Keys::new(entries, &["format", "name", "description", "algorithm"], &self.parameters)?;
        Ok(Solver {
            name: keys.text("name")?.unwrap_or_else(|| default_name.to_owned()),
            description: keys.text("description")?.unwrap_or_default(),
            method: Method::Algorithm(Self { parameters: keys.settle(&self.parameters)?, ..self.clone() }),
            shared_name: None,
        })
    }

    /// With its default parameters, under its own name.
    pub fn solver(&self) -> Solver {
        Solver {
            name: self.name.to_owned(),
            description: self.summary.to_owned(),
            method: Method::Algorithm(self.clone()),
            shared_name: None,
        }
    }
}

impl From<Config> for Solver {
    fn from(Config { name, description, chain }: Config) -> Self {
        Self { name, description, method: Method::Chain(chain), shared_name: None }
    }
}

impl From<&Config> for Solver {
    fn from(config: &Config) -> Self {
        config.clone().into()
    }
}

impl From<&Self> for Solver {
    fn from(solver: &Self) -> Self {
        solver.clone()
    }
}

impl Solver {
    pub(crate) fn parse(text: &str, default_name: &str, vocabulary: &Vocabulary) -> Result<Self> {
        let document = Node::parse(text)?;
        let entries = keys::top_level(&document)?;
        if let Some(name) = keys::peek(entries, "algorithm")? {
            return Algorithm::find(&vocabulary.algorithms, &name)?.configured(entries, default_name);
        }
        read::config(&document, default_name, read::catalogue_for(entries, &vocabulary.catalogues)?).map(Self::from)
    }

    pub(crate) fn load(path: &Path, vocabulary: &Vocabulary) -> Result<Self> {
        read_file(path, |text, stem| Self::parse(text, stem, vocabulary))
    }

    /// Whether it goes by a name, such as `best`, that stands for another solver on another problem's instances.
    pub fn depends_on_problem(&self) -> bool {
        self.shared_name.is_some()
    }

    /// YAML that reads back as an equal solver.
    pub fn to_yaml(&self) -> String {
        self.method.to_yaml(&self.name, &self.description)
    }

    /// The chain, for work that only a CMCS configuration can do.
    ///
    /// # Errors
    /// If this is another kind of algorithm.
    pub fn chain(&self) -> Result<&Chain> {
        self.method.chain().ok_or_else(|| {
            Error::input(
                format!("{} is not a CMCS configuration", quoted(&self.name)),
                "give one that has matrices, such as paper-2row",
            )
        })
    }
}
