//! An instance as the lockstep kernel reads it: by degree, and rounded to narrow integers if need be.

use super::profile::Profile;
use crate::kernels::Lane;
use crate::kernels::lockstep::{Graph, HOTTEST_IN_16_BITS, LARGEST_GAIN, Masks, Vertex, Weights};
use crate::qubo::cost::distance;
use crate::qubo::function::Function;

/// The integers that an instance's lockstep sums need.
#[derive(Clone, Copy)]
pub struct Precision {
    kind: Kind,
    /// What the weights are multiplied by. Rounding can misguide an annealing, but its results are valued exactly.
    pub scale: f64,
}

/// See [`Weights`].
#[derive(Clone, Copy)]
enum Kind {
    Narrow,
    Medium,
    Wide,
}

impl Precision {
    pub fn of(function: &Function, profile: &Profile) -> Self {
        // Sixteen bits will do if a small loss is then this many units, beside errors of half a unit in each weight.
        const UNITS_IN_A_SMALL_LOSS: f64 = 16.0;
        // Narrower weights repay their widening if eight can be summed.
        const LARGEST_NARROW_WEIGHT: i64 = i8::MAX as i64 / 8;
        // A sixteenth is left for the rounding errors.
        let largest = function.largest_gain.max(function.largest_weight) as f64 * (17.0 / 16.0);
        let scale = (f64::from(i16::MAX) / largest).min(2.0 * HOTTEST_IN_16_BITS / profile.typical_loss).min(1.0);
        if scale == 1.0 && function.largest_weight <= LARGEST_NARROW_WEIGHT {
            Self { kind: Kind::Narrow, scale }
        } else if scale == 1.0 || scale * profile.small_loss >= UNITS_IN_A_SMALL_LOSS {
            Self { kind: Kind::Medium, scale }
        } else {
            Self { kind: Kind::Wide, scale: (LARGEST_GAIN as f64 / largest).min(1.0) }
        }
    }

    /// That of a sweep, in the manner of [`Costs`](crate::qubo::cost::Costs).
    pub fn cost(&self, function: &Function) -> f64 {
        let (vertex, entry) = match self.kind {
            Kind::Narrow => (8.0, 0.52),
            Kind::Medium => (7.5, 0.75),
            Kind::Wide => (12.0, 2.4),
        };
        let (variables, entries) = (function.len() as f64, 2.0 * function.couplings as f64);
        100.0 + vertex * variables + entry * entries * distance(size_of::<Masks>() as f64 * variables)
    }
}

pub struct Layout {
    pub graph: Graph,
    /// The variable at each position. Loops over equal degrees are predicted well.
    pub order: Vec<u32>,
}

impl Layout {
    pub fn of(function: &Function, profile: &Profile, Precision { kind, scale }: Precision) -> Self {
        let mut order = Vec::from_iter(0..function.len() as u32);
        order.sort_by_key(|&variable| function.degrees[variable as usize]);
        let batch = (i8::MAX as i64 / function.largest_weight.max(1)) as usize;
        let graph = match kind {
            Kind::Narrow => graph(function, profile, &order, scale, |weights| Weights::Narrow(weights, batch)),
            Kind::Medium => graph(function, profile, &order, scale, Weights::Medium),
            Kind::Wide => graph(function, profile, &order, scale, Weights::Wide),
        };
        Self { graph, order }
    }
}

fn graph<W: Lane>(
    function: &Function,
    profile: &Profile,
    order: &[u32],
    scale: f64,
    kind: impl FnOnce(Vec<W>) -> Weights,
) -> Graph {
    let mut positions = vec![0; order.len()];
    order.iter().zip(0..).for_each(|(&variable, position)| positions[variable as usize] = position);
    let rounded = |number: f64| (number + 0.5f64.copysign(number)) as i64;
    let (mut vertices, mut entries) = (Vec::with_capacity(order.len()), Vec::new());
    let (mut neighbours, mut weights) =
        (Vec::with_capacity(2 * function.couplings), Vec::with_capacity(2 * function.couplings));
    for variable in order.iter().map(|&variable| variable as usize) {
        let mut linear = scale * function.linear[variable] as f64;
        for &(other, weight) in function.row(variable, &mut entries) {
            let exact = scale * weight as f64;
            neighbours.push(positions[other as usize]);
            weights.push(W::wrap(rounded(exact)));
            // Half the neighbours are 1, so this keeps the errors from favouring a value.
            linear += (exact - rounded(exact) as f64) / 2.0;
        }
        let (end, strength) = (neighbours.len() as u32, profile.strengths[variable]);
        vertices.push(Vertex { end, strength, linear: rounded(linear) as i32 });
    }
    Graph { vertices, neighbours, weights: kind(weights) }
}
