//! Mutations and crossover made for transition matrices.

use super::genome::{Genome, Row, row_of, weights_of};
use super::membership::Space;
use super::schema::Schema;
use super::values::mutated_value;
use crate::engine::{Outcome, Random, Statistics};
use crate::order::Order;

#[derive(Clone, Copy, Debug)]
pub enum Mutation {
    SwapWeights,
    MoveWeight,
    Retarget,
    AddArc,
    DropArc,
    RedrawRow,
    BringIn,
    DropComponent,
    ReplaceComponent,
    MoveStart,
    /// Makes every way into one component likelier or less likely.
    Throttle,
    /// Moves one parameter of one component.
    Retune,
}

impl Mutation {
    /// Each with its relative frequency.
    pub const ALL: [(Self, f64); 12] = [
        (Self::Retune, 24.0),
        (Self::SwapWeights, 1.0),
        (Self::MoveWeight, 4.0),
        (Self::Retarget, 4.0),
        (Self::AddArc, 2.0),
        (Self::DropArc, 1.0),
        (Self::RedrawRow, 1.5),
        (Self::BringIn, 2.0),
        (Self::DropComponent, 1.5),
        (Self::Throttle, 2.0),
        (Self::ReplaceComponent, 1.5),
        (Self::MoveStart, 0.5),
    ];

    pub fn draw(has_parameters: bool, random: &mut Random) -> Self {
        let frequency =
            |(mutation, frequency)| if has_parameters || !matches!(mutation, Self::Retune) { frequency } else { 0.0 };
        Self::ALL[random.weighted(&Self::ALL.map(frequency))].0
    }
}

/// A child in the making.
pub struct Offspring<'a> {
    space: &'a Space,
    genome: Genome,
    /// The share of the parent's steps that used each row, by component.
    traffic: Vec<[f64; 2]>,
}

impl<'a> Offspring<'a> {
    pub fn of(space: &'a Space, parent: &Genome, statistics: &Statistics) -> Self {
        let steps = statistics.all_executions().max(1) as f64;
        let shares = |position: usize| {
            let successes = statistics.successes(position);
            [successes, statistics.executions(position) - successes].map(|count| count as f64 / steps)
        };
        Self::with_traffic(space, parent, (0..parent.rows.len()).map(shares))
    }

    /// `shares` follows the parent's components.
    pub fn with_traffic(space: &'a Space, parent: &Genome, shares: impl Iterator<Item = [f64; 2]>) -> Self {
        let mut traffic = vec![[0.05; 2]; space.catalogue.len()];
        parent.components().into_iter().zip(shares).for_each(|(id, shares)| traffic[id] = shares);
        Self { space, genome: parent.clone(), traffic }
    }

    /// Another child of the same parent.
    pub fn with(&self, genome: Genome) -> Self {
        Self { space: self.space, genome, traffic: self.traffic.clone() }
    }

    /// The child, if it is viable.
    pub fn finish(mut self) -> Option<Genome> {
        self.genome.prune_to_cycle();
        self.genome.prefer_originals(&self.space.catalogue);
        self.space.is_viable(&self.genome).then_some(self.genome)
    }

    /// Takes about half of the components' rows from `other`, and any components that those lead to.
    pub fn cross(&mut self, other: &Genome, random: &mut Random) {
        for (&id, rows) in &other.rows {
            if !self.genome.rows.contains_key(&id) || random.chance(0.5) {
                self.genome.rows.insert(id, rows.clone());
            }
            if let Some(values) = other.values.get(&id)
                && (!self.genome.values.contains_key(&id) || random.chance(0.5))
            {
                self.genome.values.insert(id, values.clone());
            }
        }
        self.genome.prune();
    }

    /// Adds the components that only `other` has, with their rows, and one light arc that leads to them.
    ///
    /// So a chain keeps what it is good at, and now and then does what the other is good at.
    pub fn graft(&mut self, other: &Genome, random: &mut Random) -> Option<()> {
        let present = self.genome.components();
        let new: Vec<usize> = other.components().into_iter().filter(|id| !present.contains(id)).collect();
        let (entry, from, outcome) = (*random.pick(&new)?, *random.pick(&present)?, *random.pick(&Outcome::BOTH)?);
        self.genome.rows.extend(new.iter().map(|id| (*id, other.rows[id].clone())));
        self.genome.values.extend(new.iter().filter_map(|id| Some((*id, other.values.get(id)?.clone()))));
        let mut arcs = self.heaviest_arcs(from, outcome, self.space.schema.most_arcs() - 1);
        let total = arcs.iter().map(|arc| arc.1).sum::<f64>().max(1.0);
        arcs.push((entry, total * (1.5 * random.normal() - 2.0).exp()));
        self.set_row(from, outcome, row_of(arcs, 2))?;
        self.genome.prune();
        Some(())
    }

    /// `None` if there is no such arc, or it is the only one of its row.
    pub fn drop_arc(&mut self, from: usize, outcome: Outcome, to: usize) -> Option<()> {
        let mut row = self.genome.rows.get(&from)?[outcome as usize].clone();
        row.remove(&to)?;
        self.set_row(from, outcome, row_of(weights_of(&row), 2))?;
        self.genome.prune();
        Some(())
    }

    fn heaviest_arcs(&self, from: usize, outcome: Outcome, most: usize) -> Vec<(usize, f64)> {
        let mut arcs = weights_of(self.genome.row(from, outcome));
        arcs.order_by(|a, b| b.1.total_cmp(&a.1));
        arcs.truncate(most);
        arcs
    }

    /// `None` if the mutation does not apply to the row that was drawn.
    pub fn mutate(&mut self, mutation: Mutation, random: &mut Random) -> Option<()> {
        let present = self.genome.components();
        let absent: Vec<usize> = self.space.pool.iter().copied().filter(|id| !present.contains(id)).collect();
        let (from, outcome) = self.draw_row(&present, random);
        let mut arcs = weights_of(self.genome.row(from, outcome));
        let arc = random.below(arcs.len());
        let unused: Vec<usize> = present
            .iter()
            .copied()
            .filter(|&to| self.space.allows(from, outcome, to) && arcs.iter().all(|arc| arc.0 != to))
            .collect();
        let other_arc = (arcs.len() > 1).then(|| (arc + 1 + random.below(arcs.len() - 1)) % arcs.len());
        let has_room = arcs.len() < self.space.schema.most_arcs();
        let total: f64 = arcs.iter().map(|arc| arc.1).sum();
        let light_weight = |random: &mut Random| total * (1.2 * random.normal() - 1.2).exp();
        match mutation {
            Mutation::SwapWeights => (arcs[arc].1, arcs[other_arc?].1) = (arcs[other_arc?].1, arcs[arc].1),
            Mutation::MoveWeight => arcs[other_arc?].1 *= (1.1 * random.normal()).exp(),
            Mutation::Retarget => arcs[arc].0 = *random.pick(&unused)?,
            Mutation::AddArc => arcs.push((*random.pick(&unused).filter(|_| has_room)?, light_weight(random))),
            Mutation::DropArc => _ = arcs.remove(other_arc?),
            Mutation::RedrawRow => arcs = weights_of(&self.space.random_row(from, outcome, &present, random)),
            Mutation::BringIn => {
                let (new, old_target) = (*random.pick(&absent)?, arcs[arc].0);
                // Either on the way to the arc's target, or with ways of its own.
                let targets = if random.chance(0.5) { vec![old_target] } else { present };
                self.genome.rows.insert(new, self.space.random_rows(new, &targets, random));
                self.space.draw_values(&mut self.genome, new, random);
                if has_room && random.chance(0.6) {
                    arcs.push((new, light_weight(random)));
                } else {
                    arcs[arc].0 = new;
                }
            }
            Mutation::DropComponent => return self.drop_component(*random.pick(&present)?),
            Mutation::ReplaceComponent => {
                return self.exchange(*random.pick(&present)?, *random.pick(&self.space.pool)?, random);
            }
            Mutation::Throttle => return self.throttle(*random.pick(&present)?, (1.3 * random.normal()).exp()),
            Mutation::Retune => return self.retune(&present, random),
            Mutation::MoveStart => {
                self.genome.start = *random.pick(&present[1..])?;
                return Some(());
            }
        }
        self.set_row(from, outcome, row_of(arcs, 2))?;
        self.genome.prune();
        Some(())
    }

    /// A row that can be reached. Busy rows matter most, but a rare one may be a rescue.
    fn draw_row(&self, present: &[usize], random: &mut Random) -> (usize, Outcome) {
        let weights: Vec<f64> =
            present.iter().flat_map(|&id| self.traffic[id]).map(|share| share.sqrt() + 0.05).collect();
        let drawn = random.weighted(&weights);
        (present[drawn / 2], Outcome::BOTH[drawn % 2])
    }

    fn set_row(&mut self, from: usize, outcome: Outcome, row: Row) -> Option<()> {
        let rows = self.genome.rows.get_mut(&from).filter(|_| !row.is_empty())?;
        if self.space.schema == Schema::Mchh {
            *rows = [row.clone(), row];
        } else {
            rows[outcome as usize] = row;
        }
        Some(())
    }

    fn retune(&mut self, present: &[usize], random: &mut Random) -> Option<()> {
        let catalogue = &self.space.catalogue;
        let places: Vec<(usize, usize)> = present
            .iter()
            .flat_map(|&id| (0..catalogue[id].parameters.len()).map(move |position| (id, position)))
            .collect();
        let (id, position) = *random.pick(&places)?;
        let value = mutated_value(&self.genome.component(id, catalogue).parameters[position], random);
        self.genome.values.entry(id).or_insert_with(|| catalogue[id].values())[position] = value;
        Some(())
    }

    pub fn drop_component(&mut self, id: usize) -> Option<()> {
        self.genome.rows.get(&id)?;
        let [successes, failures] = self.traffic[id];
        self.genome = self.genome.bypassing(id, successes / (successes + failures).max(1e-9), &self.space.catalogue)?;
        for (from, outcome) in self.all_rows() {
            let arcs = self.heaviest_arcs(from, outcome, self.space.schema.most_arcs());
            self.set_row(from, outcome, row_of(arcs, 2))?;
        }
        self.genome.prune();
        Some(())
    }

    fn throttle(&mut self, id: usize, factor: f64) -> Option<()> {
        let [successes, failures] = self.traffic[id];
        let onward = self.genome.row(id, if successes > failures { Outcome::Success } else { Outcome::Failure });
        let sequel = *onward.iter().max_by_key(|(_, weight)| **weight)?.0;
        for (from, outcome) in self.all_rows() {
            let mut arcs = weights_of(self.genome.row(from, outcome));
            // A row that has no other way gets one that skips the component.
            if arcs.len() == 1
                && arcs[0].0 == id
                && factor < 1.0
                && self.space.schema.most_arcs() > 1
                && self.space.allows(from, outcome, sequel)
            {
                arcs.push((sequel, arcs[0].1 * (1.0 - factor)));
            }
            self.set_row(
                from,
                outcome,
                row_of(arcs.into_iter().map(|(to, weight)| (to, if to == id { weight * factor } else { weight })), 2),
            )?;
        }
        Some(())
    }

    /// Gives each of two components the other's place. The second need not be in use.
    fn exchange(&mut self, first: usize, second: usize, random: &mut Random) -> Option<()> {
        self.genome.swap_places(first, second);
        if !self.genome.values.contains_key(&second) {
            self.space.draw_values(&mut self.genome, second, random);
        }
        self.traffic.swap(first, second);
        let present = self.genome.components();
        for (from, outcome) in self.all_rows() {
            let mut arcs = weights_of(self.genome.row(from, outcome));
            arcs.retain(|(to, _)| self.space.allows(from, outcome, *to));
            let row =
                if arcs.is_empty() { self.space.random_row(from, outcome, &present, random) } else { row_of(arcs, 2) };
            self.set_row(from, outcome, row)?;
        }
        self.genome.prune();
        Some(())
    }

    /// The rows that the schema lets differ.
    fn all_rows(&self) -> Vec<(usize, Outcome)> {
        let outcomes = &Outcome::BOTH[..if self.space.schema == Schema::Mchh { 1 } else { 2 }];
        self.genome.rows.keys().flat_map(|&id| outcomes.iter().map(move |&outcome| (id, outcome))).collect()
    }
}
