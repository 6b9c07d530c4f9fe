//! From `tune`'s arguments to a checkpoint to start from.

use std::path::{Path, PathBuf};
use std::time::Duration;

use super::{Arguments, Prepared};
use crate::cli::console::Console;
use crate::cli::options::DomainArguments;
use crate::cli::outputs;
use crate::config::Solver;
use crate::engine::{Clock, find_component};
use crate::error::{Error, Result};
use crate::files::Folder;
use crate::instances::{InstanceCache, Source, foreign_work};
use crate::text;
use crate::threads::ThreadPool;
use crate::tune::{Checkpoint, Genome, Invocation, Phase, Settings, Space};
use crate::workers::processor;

impl<D: DomainArguments> Arguments<D> {
    pub(super) fn begin(&self, pool: &ThreadPool, workers: usize, console: &Console) -> Result<Prepared> {
        let budget = self.budget.ok_or_else(|| Error::input("no budget is given", "add --budget"))?;
        budget.require_enough(self.run_time.0, workers)?;
        let chain_of = |path: &Path| D::default_domain().solver(path)?.chain().cloned();
        let starts = self.start_from.iter().map(|path| chain_of(path)).collect::<Result<Vec<_>>>()?;
        let reference = self
            .reference
            .as_deref()
            .or(D::default_domain().presets.reference.map(Path::new))
            .map(|name| D::default_domain().solver(name))
            .transpose()?;
        let reference_chain = reference.as_ref().map(Solver::chain).transpose()?;
        let space = self.space()?.with_copies(&starts.iter().chain(reference_chain).collect::<Vec<_>>());
        let adopt = |(chain, path): (_, &PathBuf)| space.adopt(chain).map_err(|error| error.at(path.display()));
        let start_from = starts.iter().zip(&self.start_from).map(adopt).collect::<Result<_>>()?;
        let reference = match reference.as_ref().zip(reference_chain) {
            Some((solver, chain)) => (solver.name.clone(), Genome::of(chain, &space.catalogue)?),
            None => space.uniform_reference(),
        };
        let (cache, sets, goal_time) = self.sets(pool, console)?;
        let settings = Settings {
            name: self.name.clone().unwrap_or_else(|| format!("tuned-{}", self.schema)),
            space,
            budget,
            run_time: self.run_time.0,
            goal_time,
            clock: self.clock.or(Clock::Processor),
            seed: self.seed,
            generation_size: self.generation_size,
            instances: cache.instances.clone(),
            sets,
            start_from,
            reference,
            input: self.input.domain().reader.options(),
            invocations: vec![invocation(workers)],
        };
        let path = self.out.clone().map_or_else(|| outputs::fresh_folder(&self.schema.to_string()), Ok)?;
        let folder = Folder::create(&path, "go on with the run in it with --resume")?;
        let workers = text::counted(workers, "worker");
        console.note(format!("tuning {} for {budget} with {workers}, into {}", self.schema, path.display()));
        Ok((Checkpoint::new(settings), cache, folder))
    }

    pub(super) fn restore(&self, path: &Path, workers: usize, console: &Console) -> Result<Prepared> {
        Checkpoint::require_in(path)?;
        let folder = Folder::open(path)?;
        let mut checkpoint = Checkpoint::load(path)?;
        let input =
            self.input.domain().resumed(&checkpoint.settings.input).map_err(|error| error.at(path.display()))?;
        let catalogue = D::default_domain().components().to_vec();
        if checkpoint.settings.space.catalogue.iter().any(|info| find_component(&catalogue, &info.base).is_err()) {
            return Err(foreign_work().at(path.display()));
        }
        if let Some(budget) = self.budget {
            checkpoint.set_budget(budget)?;
        }
        let summary = checkpoint.summary()?;
        let settings = &mut checkpoint.settings;
        let cache = InstanceCache::restored(&settings.instances, &input, &[])?;
        console.note(format!(
            "restored {} with seed {}: {}, {} and {} of a budget of {}",
            settings.space.schema,
            settings.seed,
            text::counted(summary.candidates as usize, "candidate"),
            text::counted(summary.runs as usize, "run"),
            text::duration(Duration::from_secs_f64(summary.seconds)),
            settings.budget
        ));
        if summary.phase == Phase::Done {
            console.note("that budget is spent; give a larger --budget to go on");
        } else {
            (0..cache.instances.len())
                .filter(|&instance| matches!(cache.instances[instance].source, Source::File(_)))
                .try_for_each(|instance| cache.get(instance).map(drop))?;
            settings.invocations.push(invocation(workers));
        }
        Ok((checkpoint, cache, folder))
    }

    fn space(&self) -> Result<Space> {
        let (catalogue, pools) = (D::default_domain().components().to_vec(), D::default_domain().pools().to_vec());
        let resolve = |words: &[String], option: &str| {
            let expand = |word: &String| {
                pools
                    .iter()
                    .find(|pool| pool.0.eq_ignore_ascii_case(word.trim()))
                    .map_or(vec![word.clone()], |pool| pool.1.clone())
            };
            let known: Vec<&str> =
                pools.iter().map(|pool| pool.0).chain(catalogue.iter().map(|info| info.name.as_str())).collect();
            let find = |name: String| {
                find_component(&catalogue, &name).map_err(|_| Error::unknown("component", &name, &known).at(option))
            };
            words.iter().flat_map(expand).map(find).collect::<Result<Vec<usize>>>()
        };
        let mut pool =
            resolve(if self.components.is_empty() { &pools[0].1 } else { &self.components }, "--components")?;
        let unwanted = resolve(&self.without, "--without")?;
        pool.retain(|id| !unwanted.contains(id));
        Space::new(self.schema, catalogue, pool)
    }
}

fn invocation(workers: usize) -> Invocation {
    let words = std::iter::once(outputs::program()).chain(std::env::args_os().skip(1).map(outputs::shell_word));
    Invocation {
        command: words.collect::<Vec<_>>().join(" "),
        version: env!("CARGO_PKG_VERSION").to_owned(),
        processor: processor(),
        workers,
    }
}
