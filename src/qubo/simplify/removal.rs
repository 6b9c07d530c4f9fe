//! Removes variables whose best contribution is itself a quadratic function of their neighbours.
//!
//! A variable that takes its best value adds `max(0, gain)`, where the gain is linear in its neighbours.

use super::rules::{Changes, Rules};
use crate::qubo::function::Function;
use crate::qubo::storage::Entry;

const MOST_NEIGHBOURS: usize = 3;

/// Why `max(0, gain)` is quadratic.
#[derive(Clone, Copy)]
enum Reason {
    /// One value is always best.
    Dominated(bool),
    /// The best value is that of this neighbour if the weight is positive, and otherwise its opposite.
    Follows(Entry),
    /// There are two neighbours, or three and no cubic term, as in every cut.
    LowDegree,
}

/// Variables of which no two are neighbours, so that each can go whatever the others do.
pub struct Removal(Vec<(usize, Reason)>);

impl Removal {
    pub fn of(function: &Function) -> Self {
        let (mut removed, mut must_stay, mut entries) = (Vec::new(), vec![false; function.len()], Vec::new());
        for variable in 0..function.len() {
            if !must_stay[variable]
                && let Some(reason) = reason(function, variable, &mut entries)
            {
                removed.push((variable, reason));
                function.row(variable, &mut entries).iter().for_each(|entry| must_stay[entry.0 as usize] = true);
            }
        }
        Self(removed)
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn apply(self, function: &Function, rules: &mut Rules) -> Function {
        let (mut changes, mut is_gone, mut entries) =
            (Changes::none(function), vec![false; function.len()], Vec::new());
        for (variable, reason) in self.0 {
            let (linear, row) = (function.linear[variable], function.row(variable, &mut entries));
            // Adds the gain, times a sign, times the product of the `factors`.
            let mut add_gain = |factors: &[u32], sign: i64| {
                changes.add(factors, sign * linear);
                row.iter().for_each(|&(other, weight)| {
                    changes.add(&[*factors.first().unwrap_or(&other), other], sign * weight)
                });
            };
            match reason {
                Reason::Dominated(false) => {}
                Reason::Dominated(true) => add_gain(&[], 1),
                Reason::Follows((leader, weight)) => {
                    if weight < 0 {
                        add_gain(&[], 1);
                    }
                    add_gain(&[leader], weight.signum());
                }
                Reason::LowDegree => {
                    let weights = polynomial(linear, row);
                    changes.add(&[], weights[0]);
                    for (first, second) in
                        (0..row.len()).flat_map(|first| (0..=first).map(move |second| (first, second)))
                    {
                        changes.add(&[row[first].0, row[second].0], weights[1 << first | 1 << second]);
                    }
                }
            }
            rules.add(variable, linear, row.iter().copied());
            is_gone[variable] = true;
        }
        rules.without(&is_gone, function, changes)
    }
}

fn reason(function: &Function, variable: usize, entries: &mut Vec<Entry>) -> Option<Reason> {
    let (linear, spread) = (function.linear[variable], function.storage.spread(variable));
    let ([least, most], largest) = (spread.gains(linear), spread.largest());
    if most <= 0 || least >= 0 {
        Some(Reason::Dominated(most > 0))
    } else if most <= largest && -least <= largest {
        function.row(variable, entries).iter().find(|entry| entry.1.abs() == largest).copied().map(Reason::Follows)
    } else {
        let has_few = function.degrees[variable] as usize <= MOST_NEIGHBOURS;
        (has_few && polynomial(linear, function.row(variable, entries)).last() == Some(&0)).then_some(Reason::LowDegree)
    }
}

/// The weight of each product of neighbours in `max(0, gain)`. A position's bits say which neighbours.
fn polynomial(linear: i64, row: &[Entry]) -> [i64; 1 << MOST_NEIGHBOURS] {
    let gain =
        |set: usize| (0..row.len()).filter(|bit| set >> bit & 1 == 1).map(|bit| row[bit].1).sum::<i64>() + linear;
    let mut weights: [i64; 1 << MOST_NEIGHBOURS] = std::array::from_fn(|set| gain(set).max(0));
    // Möbius inversion.
    for bit in (0..MOST_NEIGHBOURS).map(|bit| 1 << bit) {
        (0..weights.len()).filter(|set| set & bit != 0).for_each(|set| weights[set] -= weights[set ^ bit]);
    }
    weights
}
