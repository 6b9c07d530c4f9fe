//! Anything that a `CONFIG` argument can name.

use std::path::Path;

use super::document::Node;
use super::{Algorithm, Config, keys, read, read_file};
use crate::engine::{Chain, ComponentInfo};
use crate::error::{Error, Result, quoted};

/// What a problem's configurations may name.
pub struct Vocabulary {
    pub components: Vec<ComponentInfo>,
    pub algorithms: Vec<Algorithm>,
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

#[derive(Clone, Debug, PartialEq)]
pub struct Solver {
    pub name: String,
    pub description: String,
    pub method: Method,
}

impl Solver {
    pub fn parse(text: &str, default_name: &str, vocabulary: &Vocabulary) -> Result<Self> {
        let document = Node::parse(text)?;
        let entries = keys::top_level(&document)?;
        if let Some(name) = keys::peek(entries, "algorithm")? {
            return Algorithm::find(&vocabulary.algorithms, &name)?.configured(entries, default_name);
        }
        let Config { name, description, chain } = read::config(&document, default_name, &vocabulary.components)?;
        Ok(Self { name, description, method: Method::Chain(chain) })
    }

    pub fn load(path: &Path, vocabulary: &Vocabulary) -> Result<Self> {
        read_file(path, |text, stem| Self::parse(text, stem, vocabulary))
    }

    pub fn to_yaml(&self) -> String {
        self.method.to_yaml(&self.name, &self.description)
    }

    /// The chain, for work that only a CMCS configuration can do.
    pub fn chain(&self) -> Result<&Chain> {
        self.method.chain().ok_or_else(|| {
            Error::input(
                format!("{} is not a CMCS configuration", quoted(&self.name)),
                "give one that has matrices, such as paper-2row",
            )
        })
    }
}
