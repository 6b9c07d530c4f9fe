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
    let (Sums { loops, ends }, mut scale) = (Sums::of(weights), weights.scale());
    let linear = loops.iter().zip(&ends).map(|(own, ends)| of_loop * own + of_end * ends).collect();
    if question == Question::Ising {
        let total = |sums: &[i64]| sums.iter().copied().map(i128::from).sum::<i128>();
        (scale.multiplier, scale.offset) = (2, total(&loops) - total(&ends) / 2);
    }
    scale.sign = if question == Question::Ising || !maximises { -1 } else { 1 };
    let function = match weights.data.places {
        None => Function::of_triangle(linear, &|row, line| weights.copy_row(row, row + 1, of_product, line)),
        Some(_) => Function::new(0, linear, &|visit| {
            let edges = weights.cells().filter(|&(first, second, weight)| first != second && weight != 0);
            edges.for_each(|(first, second, weight)| visit(first as u32, second as u32, of_product * weight));
        }),
    };
    (function, scale)
}

/// For each variable: the weight of its loop, and that of all its other edges.
struct Sums {
    loops: Vec<i64>,
    ends: Vec<i64>,
}

impl Sums {
    fn of(weights: &Integers<'_>) -> Self {
        let variables = weights.data.size[Side::X];
        let (mut loops, mut ends) = (vec![0; variables], vec![0; variables]);
        if weights.data.places.is_some() {
            weights.cells().for_each(|(first, second, weight)| {
                if first == second {
                    loops[first] += weight;
                } else {
                    ends[first] += weight;
                    ends[second] += weight;
                }
            });
            return Self { loops, ends };
        }
        let mut line = vec![0; variables];
        for row in 0..variables {
            weights.copy_row(row, row, 1, &mut line[row..]);
            loops[row] = line[row];
            ends[row] += line[row + 1..].iter().sum::<i64>();
            ends.iter_mut().zip(&line).skip(row + 1).for_each(|(sum, weight)| *sum += weight);
        }
        Self { loops, ends }
    }
}
