//! Instances that are loaded when a run first needs them.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::info::{InstanceInfo, Source};
use super::solvable::Solvable;
use crate::error::{Error, Result};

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

    /// The cache with only these instances, in this order.
    pub fn select(self, instances: &[usize]) -> Self {
        let slots = instances.iter().map(|&instance| Mutex::new(self.slot(instance).take())).collect();
        Self {
            instances: instances.iter().map(|&instance| self.instances[instance].clone()).collect(),
            slots,
            open: self.open,
        }
    }

    pub fn get(&self, index: usize) -> Result<Arc<dyn Solvable>> {
        let mut slot = self.slot(index);
        if let Some(solvable) = &*slot {
            return Ok(solvable.clone());
        }
        let instance = &self.instances[index];
        let solvable = (self.open)(&instance.source)?;
        if solvable.checksum() != instance.checksum {
            let error = match &instance.source {
                Source::File(path) => {
                    Error::input("has changed since this work began", "put the original file back, or start afresh")
                        .at(path.display())
                }
                Source::Builtin(name) => {
                    Error::failure("does not match its checksum", "please report this, with your platform").at(name)
                }
            };
            return Err(error);
        }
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
