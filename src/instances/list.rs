//! The instances that the user asks for.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use super::any::AnyInstance;
use super::domain::{Domain, Suite};
use crate::error::{Error, Result, quoted};

/// Instances to tune or evaluate on: suites, files, folders, or instances in memory.
///
/// Files are read when the work begins. A [`Domain`] converts to an empty list, which stands for its usual suite.
#[derive(Clone, Debug)]
pub struct Instances {
    pub(crate) domain: Domain,
    pub(crate) suites: Vec<Suite>,
    pub(crate) paths: Vec<PathBuf>,
    /// Paths that exist, but were taken as the names of suites.
    pub(crate) hidden_paths: Vec<PathBuf>,
    pub(crate) in_memory: Vec<InMemory>,
}

#[derive(Clone, Debug)]
pub(crate) struct InMemory {
    pub instance: AnyInstance,
    pub name: Option<String>,
    pub family: String,
    /// Among those of all the lists that one piece of work is given. See [`number_in_memory`].
    pub position: usize,
}

impl Instances {
    /// Instances in memory, of any [`Problem`](crate::engine::Problem) or [`Model`](crate::model::Model)s. Their names
    /// are 1, 2 and so on, and a tuning's goal and validation instances carry on from its training ones.
    ///
    /// # Errors
    /// If there is none, or they are of different problems.
    pub fn new(instances: impl IntoIterator<Item: Into<AnyInstance>>) -> Result<Self> {
        Self::of_memory(instances.into_iter().map(|instance| (None, instance.into())).collect())
    }

    /// The same, each with its name.
    ///
    /// # Errors
    /// As for [`Self::new`], and if two have one name.
    pub fn named(instances: impl IntoIterator<Item = (impl Into<String>, impl Into<AnyInstance>)>) -> Result<Self> {
        Self::of_memory(instances.into_iter().map(|(name, instance)| (Some(name.into()), instance.into())).collect())
    }

    fn of_memory(instances: Vec<(Option<String>, AnyInstance)>) -> Result<Self> {
        let (_, first) = instances.first().ok_or_else(none_given)?;
        let (mut list, mut names) = (Self::from(&first.domain), HashSet::new());
        if let Some(name) = instances.iter().flat_map(|(name, _)| name).find(|name| !names.insert(*name)) {
            return Err(Error::input(format!("two instances are named {}", quoted(name)), "give each its own name"));
        }
        for (name, instance) in instances {
            list.require_domain(&instance.domain)?;
            list.in_memory.push(InMemory { instance, name, family: "instances".to_owned(), position: 0 });
        }
        Ok(list)
    }

    /// A built-in suite.
    ///
    /// # Errors
    /// If the domain has none of that name.
    pub fn suite(domain: &Domain, name: &str) -> Result<Self> {
        Ok(Self { suites: vec![domain.suite(name)?], ..domain.into() })
    }

    /// Files, folders of them, or the names of suites. The files of one folder are a family.
    ///
    /// A suite's name comes before a path of that name, with a warning when the work begins.
    ///
    /// # Errors
    /// If there is none.
    pub fn files(domain: &Domain, paths: impl IntoIterator<Item: AsRef<Path>>) -> Result<Self> {
        let mut list = Self::from(domain);
        for path in paths {
            match domain.suite(&path.as_ref().to_string_lossy()) {
                Ok(suite) => {
                    list.suites.push(suite);
                    list.hidden_paths.extend(path.as_ref().exists().then(|| path.as_ref().to_owned()));
                }
                Err(_) => list.paths.push(path.as_ref().to_owned()),
            }
        }
        if list.is_empty() { Err(none_given()) } else { Ok(list) }
    }

    /// Makes those that are in memory a family. The tuner and the statistics take a family's members to be alike.
    #[must_use]
    pub fn family(mut self, name: &str) -> Self {
        self.in_memory.iter_mut().for_each(|member| name.clone_into(&mut member.family));
        self
    }

    /// Both lists as one.
    ///
    /// # Errors
    /// If they are of different problems, or their files are read differently.
    pub fn and(mut self, mut other: Self) -> Result<Self> {
        self.adopt_domain(&other)?;
        self.suites.append(&mut other.suites);
        self.paths.append(&mut other.paths);
        self.hidden_paths.append(&mut other.hidden_paths);
        self.in_memory.append(&mut other.in_memory);
        Ok(self)
    }

    /// Where their solvers are found by name.
    pub fn domain(&self) -> &Domain {
        &self.domain
    }

    /// Makes this list's domain one that can read the files of both.
    fn adopt_domain(&mut self, other: &Self) -> Result<()> {
        self.require_domain(&other.domain)?;
        if other.paths.is_empty() {
            return Ok(());
        }
        if !self.paths.is_empty() && self.domain.reader.options() != other.domain.reader.options() {
            return Err(Error::input("the files are to be read with different options", "give them one domain"));
        }
        self.domain = other.domain.clone();
        Ok(())
    }

    fn require_domain(&self, other: &Domain) -> Result<()> {
        if self.domain.name == other.name {
            return Ok(());
        }
        let problem = format!("the instances are of different problems: {} and {}", self.domain.name, other.name);
        Err(Error::input(problem, "give those of one; `Model::from` makes a model of a BBQP instance"))
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.suites.is_empty() && self.paths.is_empty() && self.in_memory.is_empty()
    }

    /// The suite, if that is all there is.
    pub(crate) fn only_suite(&self) -> Option<&Suite> {
        let [suite] = &self.suites[..] else { return None };
        (self.paths.is_empty() && self.in_memory.is_empty()).then_some(suite)
    }
}

fn none_given() -> Error {
    Error::input("there are no instances", "give one or more")
}

/// Gives each instance in memory the position by which resumed work finds it again.
pub fn number_in_memory<'a>(lists: impl IntoIterator<Item = &'a mut Instances>) {
    let members = lists.into_iter().flat_map(|list| &mut list.in_memory);
    members.enumerate().for_each(|(position, member)| member.position = position);
}

impl From<&Domain> for Instances {
    fn from(domain: &Domain) -> Self {
        Self {
            domain: domain.clone(),
            suites: Vec::new(),
            paths: Vec::new(),
            hidden_paths: Vec::new(),
            in_memory: Vec::new(),
        }
    }
}

impl From<&Self> for Instances {
    fn from(instances: &Self) -> Self {
        instances.clone()
    }
}
