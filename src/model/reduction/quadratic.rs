//! The questions with one set of variables, as a quadratic function to maximise.

use super::scale::{Integers, Scale};
use crate::bbqp::Instance;
use crate::bbqp::quadratic::{Placement, Quadratic};
use crate::error::Result;
use crate::formats::Question;
use crate::sides::Side;

pub fn instance(
    weights: &Integers<'_>,
    question: Question,
    maximises: bool,
    scale: &mut Scale,
) -> Result<(Instance, Placement)> {
    // What a loop adds to its variable; what an edge adds to each end, and to their product.
    let (of_loop, of_end, of_product) = match question {
        Question::MaxCut => (0, 1, -2),
        // With s = 2z - 1, the energy is -(2f + offset).
        Question::Ising => (-1, 1, -2),
        _ if maximises => (1, 0, 1),
        _ => (-1, 0, -1),
    };
    let mut quadratic = Quadratic { linear: vec![0; weights.data.size[Side::X]], pairs: Vec::new() };
    for (first, second, weight) in weights.cells().filter(|cell| cell.2 != 0) {
        if first == second {
            quadratic.linear[first] += of_loop * weight;
        } else {
            quadratic.linear[first] += of_end * weight;
            quadratic.linear[second] += of_end * weight;
            quadratic.pairs.push((first, second, of_product * weight));
        }
    }
    if question == Question::Ising {
        scale.multiplier = 2;
        scale.offset = weights
            .cells()
            .map(|(first, second, weight)| i128::from(if first == second { weight } else { -weight }))
            .sum();
    }
    scale.sign = if question == Question::Ising || !maximises { -1 } else { 1 };
    let (instance, placement) = quadratic.into_instance()?;
    if let Placement::Doubled = placement {
        (scale.divisor, scale.offset) = (2, 2 * scale.offset);
    }
    Ok((instance, placement))
}
