//! A question as each of the two problems that have components.

use std::hash::Hasher;

use super::integers::Integers;
use super::scale::Scale;
use super::{matrix, quadratic};
use crate::bbqp::quadratic::{Placement, Quadratic, two_colouring};
use crate::bbqp::{self, Simd};
use crate::error::Result;
use crate::formats::{Question, Value};
use crate::model::assignment::Assignment;
use crate::qubo::{self, Function, Simplification};
use crate::sides::{Side, Sides};
use crate::text::count;

pub struct BbqpForm {
    /// The best of their optima answers the question. There is one, except for the cut norm.
    pub instances: Vec<bbqp::Instance>,
    pub scale: Scale,
    /// Where the variables went, if the question has one set of them.
    pub placement: Option<Placement>,
}

impl BbqpForm {
    /// For a question about rows and columns.
    pub fn of_sides(weights: &Integers<'_>, question: Question) -> Result<Self> {
        let mut scale = weights.scale();
        Ok(Self { instances: matrix::instances(weights, question, &mut scale)?, scale, placement: None })
    }

    /// For a question with one set of variables.
    pub fn of_one_set(weights: &Integers<'_>, question: Question, maximises: bool, simd: Simd) -> Result<Self> {
        let (function, mut scale) = quadratic::function(weights, question, maximises);
        let mut pairs = Vec::with_capacity(function.couplings);
        function.for_each_coupling(|first, second, weight| pairs.push((first as usize, second as usize, weight)));
        let Function { linear, .. } = { function };
        let (mut instance, placement) = Quadratic { linear, pairs }.into_instance()?;
        if let Placement::Doubled = placement {
            (scale.divisor, scale.offset) = (2, 2 * scale.offset);
        }
        instance.set_simd(simd)?;
        Ok(Self { instances: vec![instance], scale, placement: Some(placement) })
    }

    /// The solution that stands for an assignment of the right shape.
    pub fn solution_of(&self, assignment: &Assignment) -> bbqp::Solution {
        let vectors = assignment.vectors();
        match &self.placement {
            Some(placement) => placement.solution(vectors[0]),
            None => bbqp::Solution::new(vectors[0], vectors[1]),
        }
    }

    /// One instance whose optimum answers the question, if `instances` has two.
    pub fn joined_instance(&self) -> Option<Result<bbqp::Instance>> {
        (self.instances.len() > 1).then(|| matrix::bordered(&self.instances[0]))
    }

    /// With the question, unless the instance is its own. Stored work fixes its form, which has no place for an offset.
    pub fn checksum(&self, question: Option<Question>) -> String {
        let own = self.instances[0].checksum();
        question.map_or(own.clone(), |question| hashed(&own, question, &Scale { constant: Value::ZERO, ..self.scale }))
    }
}

/// Only a question with one set of variables has it.
pub struct QuboForm {
    /// What the simplification left.
    pub instance: qubo::Instance,
    pub simplification: Simplification,
    pub scale: Scale,
    pub maximises: bool,
    variables: usize,
    /// If the graph is bipartite: the geometric mean of how many vertices with edges its sides have.
    mean_side: Option<f64>,
}

impl QuboForm {
    pub fn new(weights: &Integers<'_>, question: Question, maximises: bool) -> Self {
        let (function, scale) = quadratic::function(weights, question, maximises);
        let variables = function.len();
        let edges = weights.cells().filter(|&(first, second, weight)| first != second && weight != 0);
        let mean_side = two_colouring(variables, edges.map(|(first, second, _)| (first, second))).map(|sides| {
            let mut counts = Sides([0; 2]);
            sides
                .into_iter()
                .zip(&function.degrees)
                .for_each(|(side, &degree)| counts[side] += usize::from(degree > 0));
            (counts[Side::X] as f64 * counts[Side::Y] as f64).sqrt()
        });
        let (simplification, simplified) = Simplification::of(function);
        let instance = qubo::Instance::of(simplified, Simd::detect());
        Self { instance, simplification, scale, maximises, variables, mean_side }
    }

    /// Whether the BBQP components do better on it than those for QUBO. See results/bipartite-route.md.
    pub fn is_better_as_bbqp(&self) -> bool {
        const DEGREE_OF_A_TIE: f64 = 150.0;
        self.mean_side.is_some_and(|vertices| self.instance.function.couplings as f64 > DEGREE_OF_A_TIE * vertices)
    }

    pub fn describe(&self) -> String {
        match self.instance.variables() {
            0 => "solved as a QUBO, by exact simplification alone".to_owned(),
            left if left < self.variables => {
                format!("solved as a QUBO, simplified to {} variables", count(left as u64))
            }
            _ => "solved as a QUBO".to_owned(),
        }
    }

    pub fn describe_as_bbqp(&self) -> &'static str {
        match self.mean_side.is_some() {
            true => "bipartite, so solved directly as a BBQP",
            false => "not bipartite, so solved through the doubling reduction to a BBQP",
        }
    }

    /// It is of the data, so that a better simplification will not change it.
    pub fn checksum(&self, weights: &Integers<'_>, question: Question) -> String {
        let mut hasher = twox_hash::XxHash64::with_seed(self.variables as u64);
        weights.cells().for_each(|(first, second, weight)| {
            hasher.write([first as i64, second as i64, weight].map(i64::to_le_bytes).as_flattened());
        });
        hashed(&format!("{:016x}", hasher.finish()), question, &self.scale)
    }
}

fn hashed(weights: &str, question: Question, scale: &Scale) -> String {
    format!("{:016x}", twox_hash::XxHash64::oneshot(0, format!("{weights} {question} {}", scale.formula()).as_bytes()))
}
