//! Instances that are loaded when a run first needs them.

use std::collections::HashSet;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::domain::Domain;
use super::info::{InstanceInfo, Source};
use super::solvable::Solvable;
use crate::error::Result;
use crate::event::Monitor;
use crate::text;

type Slot = Option<Arc<dyn Solvable>>;
type Opener = dyn Fn(&Source) -> Result<Arc<dyn Solvable>> + Send + Sync;

/// Holds one copy of each instance for all threads.
pub struct InstanceCache {
    pub instances: Vec<InstanceInfo>,
    slots: Vec<Mutex<Slot>>,
    open: Box<Opener>,
}

impl InstanceCache {
    pub fn new(open: impl Fn(&Source) -> Result<Arc<dyn Solvable>> + Send + Sync + 'static) -> Self {
        Self { instances: Vec::new(), slots: Vec::new(), open: Box::new(open) }
    }

    /// Adds an instance, with its instance if that is loaded already.
    pub fn push(&mut self, instance: InstanceInfo, loaded: Slot) {
        self.instances.push(instance);
        self.slots.push(Mutex::new(loaded));
    }

    /// An empty one that reads as the domain does.
    pub fn of(domain: &Domain) -> Self {
        let domain = domain.clone();
        Self::new(move |source| domain.open(source))
    }

    /// The cache with only these instances, in this order.
    pub fn select(self, instances: &[usize]) -> Self {
        let slots = instances.iter().map(|&index| Mutex::new(self.slot(index).take())).collect();
        Self {
            instances: instances.iter().map(|&index| self.instances[index].clone()).collect(),
            slots,
            open: self.open,
        }
    }

    /// These positions, leaving out copies of earlier ones with a warning.
    pub fn without_repeats(&self, positions: impl Iterator<Item = usize>, monitor: &mut Monitor<'_>) -> Vec<usize> {
        // The checksum of an instance in memory may say little, so its address counts too.
        let identity = |index: usize| {
            let InstanceInfo { checksum, source, .. } = &self.instances[index];
            let address = self.slot(index).as_ref().map(|solvable| Arc::as_ptr(solvable).addr());
            (checksum, address.filter(|_| matches!(source, Source::Memory(_))))
        };
        let mut seen = HashSet::new();
        let (kept, repeats): (Vec<usize>, Vec<usize>) = positions.partition(|&index| seen.insert(identity(index)));
        if let Some(&first) = repeats.first() {
            let count = text::counted(repeats.len(), "instance");
            monitor.warn(format!("left out {count} given more than once, such as {}", self.instances[first].name));
        }
        kept
    }

    pub fn get(&self, index: usize) -> Result<Arc<dyn Solvable>> {
        let mut slot = self.slot(index);
        if let Some(solvable) = &*slot {
            return Ok(solvable.clone());
        }
        let source = &self.instances[index].source;
        let solvable = (self.open)(source).map_err(|error| match source {
            Source::File(path) if !path.exists() => {
                error.or_else_try("if it has moved, resume with --files-in and its folder")
            }
            _ => error,
        })?;
        self.instances[index].require(&*solvable)?;
        Ok(slot.insert(solvable).clone())
    }

    /// Frees the instance once its runs end.
    pub fn release(&self, index: usize) {
        *self.slot(index) = None;
    }

    fn slot(&self, index: usize) -> MutexGuard<'_, Slot> {
        self.slots[index].lock().unwrap_or_else(PoisonError::into_inner)
    }
}
