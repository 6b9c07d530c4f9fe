//! Gives each name a number, in the order in which they first occur.

use std::collections::HashMap;

use super::data::Labels;

#[derive(Default)]
pub struct Names(HashMap<String, usize>);

impl Names {
    pub fn number(&mut self, name: &str) -> usize {
        let next = self.0.len();
        self.0.get(name).copied().unwrap_or_else(|| *self.0.entry(name.to_owned()).or_insert(next))
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn shared_with(&self, others: &Self) -> impl Iterator<Item = &str> {
        self.0.keys().filter(|name| others.0.contains_key(*name)).map(String::as_str)
    }

    pub fn into_labels(self) -> Labels {
        let mut names = vec![String::new(); self.0.len()];
        self.0.into_iter().for_each(|(name, number)| names[number] = name);
        Labels::Named(names)
    }
}
