//! Anything that a `CONFIG` argument can name.

use std::path::Path;

use super::{Config, read, read_file};
use crate::engine::{Chain, ComponentInfo};
use crate::error::{Error, Result, quoted};

#[derive(Clone, Debug, PartialEq)]
pub enum Method {
    Chain(Chain),
}

impl Method {
    pub fn chain(&self) -> Option<&Chain> {
        match self {
            Self::Chain(chain) => Some(chain),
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
    pub fn parse(text: &str, default_name: &str, catalogue: &[ComponentInfo]) -> Result<Self> {
        let Config { name, description, chain } = read::config(text, default_name, catalogue)?;
        Ok(Self { name, description, method: Method::Chain(chain) })
    }

    pub fn load(path: &Path, catalogue: &[ComponentInfo]) -> Result<Self> {
        read_file(path, |text, stem| Self::parse(text, stem, catalogue))
    }

    pub fn to_yaml(&self) -> String {
        match &self.method {
            Method::Chain(chain) => {
                Config { name: self.name.clone(), description: self.description.clone(), chain: chain.clone() }
                    .to_yaml()
            }
        }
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
