//! Smaller chains that do as well.

use super::surrogate::Surrogate;
use crate::engine::{Outcome, Statistics};
use crate::order::Order;
use crate::tune::space::{Genome, Offspring, Row, Space, WHOLE};

/// An arc must lower the gap by this share to be worth reading. It is below what runs can show.
const ARC_PENALTY: f64 = 0.01;

/// What ranks a candidate late in the search.
pub fn with_penalty(gap: f64, arcs: usize) -> f64 {
    gap * (1.0 + ARC_PENALTY * arcs as f64)
}

/// The chain without the components, and then the arcs, that the surrogate expects to be worth less than their penalty.
///
/// Its behaviour stays within the distance `most_change` of what it was.
pub fn simplified(surrogate: &Surrogate<'_>, genome: &Genome, most_change: f64) -> Genome {
    let original = surrogate.predict(genome);
    let (mut best, mut score) = (genome.clone(), with_penalty(original.adjusted_gap(), genome.arcs()));
    for part in 0..genome.parts().len() {
        let plain = genome.part(part);
        let parent = surrogate.offspring(&plain);
        let mut consider = |remove: &dyn Fn(&mut Offspring<'_>) -> Option<()>| {
            let mut child = parent.with(best.part(part));
            let child = remove(&mut child).and_then(|()| child.finish()).map(|child| best.with_part(part, child));
            if let Some(child) = child.filter(|child| child.arcs() < best.arcs()) {
                let prediction = surrogate.predict(&child);
                let lower = with_penalty(prediction.adjusted_gap(), child.arcs());
                if lower <= score && prediction.distance(&original) < most_change {
                    (best, score) = (child, lower);
                }
            }
        };
        plain.rows.keys().for_each(|&id| consider(&|child| child.drop_component(id)));
        for (&from, outcome) in plain.rows.keys().flat_map(|from| Outcome::BOTH.map(|outcome| (from, outcome))) {
            let mut arcs: Vec<(&usize, &u32)> = plain.row(from, outcome).iter().collect();
            arcs.order_by_key(|(_, weight)| **weight);
            arcs.into_iter().for_each(|(&to, _)| consider(&|child| child.drop_arc(from, outcome, to)));
        }
    }
    best
}

/// Gives each row that no run has used a single arc: the likeliest way out of the component's other row.
pub fn without_idle_rows(space: &Space, genome: &Genome, statistics: &Statistics) -> Genome {
    (0..genome.parts().len()).fold(genome.clone(), |whole, part| {
        let used = part_without_idle_rows(space, &genome.part(part), &statistics.part(genome.range_of(part)));
        used.map_or(whole.clone(), |used| whole.with_part(part, used))
    })
}

/// `None` if the schema has no such chain, or the runs are too few to say.
fn part_without_idle_rows(space: &Space, genome: &Genome, statistics: &Statistics) -> Option<Genome> {
    const FEWEST_STEPS: u64 = 1000;
    let mut plain = Some(genome).filter(|_| statistics.all_executions() >= FEWEST_STEPS)?.clone();
    for (position, id) in genome.components().into_iter().enumerate() {
        let successes = statistics.successes(position);
        for (outcome, uses) in Outcome::BOTH.into_iter().zip([successes, statistics.executions(position) - successes]) {
            let ways_out = genome.rows[&id][1 - outcome as usize].iter().filter(|(to, _)| **to != id);
            if let (0, Some((&to, _))) = (uses, ways_out.max_by_key(|(_, weight)| **weight)) {
                plain.rows.get_mut(&id)?[outcome as usize] = Row::from([(to, WHOLE)]);
            }
        }
    }
    Offspring::of(space, genome, statistics).with(plain).finish()
}
