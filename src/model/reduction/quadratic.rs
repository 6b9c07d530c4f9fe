//! The questions with one set of variables, as a quadratic function to maximise.

use super::integers::Integers;
use super::scale::Scale;
use crate::formats::Question;
use crate::qubo::Function;
use crate::sides::Side;

/// What a loop adds to its variable; what an edge adds to each end, and to their product.
pub fn factors(question: Question, maximises: bool) -> [i64; 3] {
    match question {
        Question::MaxCut => [0, 1, -2],
        // With s = 2z - 1, the energy is -(2f + offset).
        Question::Ising => [-1, 1, -2],
        _ if maximises => [1, 0, 1],
        _ => [-1, 0, -1],
    }
}

/// The function, and what its values stand for. The data's cells are on or above the diagonal.
pub fn function(weights: &Integers<'_>, question: Question, maximises: bool) -> (Function, Scale) {
    let [of_loop, of_end, of_product] = factors(question, maximises);
    let (mut linear, mut scale) = (vec![0; weights.data.size[Side::X]], weights.scale());
    weights.cells().for_each(|(first, second, weight)| {
        if first == second {
            linear[first] += of_loop * weight;
        } else {
            linear[first] += of_end * weight;
            linear[second] += of_end * weight;
        }
    });
    if question == Question::Ising {
        scale.multiplier = 2;
        scale.offset = weights
            .cells()
            .map(|(first, second, weight)| i128::from(if first == second { weight } else { -weight }))
            .sum();
    }
    scale.sign = if question == Question::Ising || !maximises { -1 } else { 1 };
    let function = Function::new(0, linear, &|visit| {
        let edges = weights.cells().filter(|&(first, second, weight)| first != second && weight != 0);
        edges.for_each(|(first, second, weight)| visit(first as u32, second as u32, of_product * weight));
    });
    (function, scale)
}
