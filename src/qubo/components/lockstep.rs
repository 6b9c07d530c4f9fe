//! A population that anneals in the lanes of a vector.

use crate::engine::{Context, noise};
use crate::kernels::bits::Bits;
use crate::kernels::lockstep::{LONGEST_STRETCH, LockstepKernels, Masks, NOISE_PLACES, REPLICAS, Stretch};
use crate::qubo::cost::charge;
use crate::qubo::instance::Instance;
use crate::qubo::search::cooling::Cooling;
use crate::qubo::search::population::Population;

const _: () = assert!(noise::UNIT as u32 == 1 << NOISE_PLACES);

pub struct Lockstep<'a> {
    instance: &'a Instance,
    cooling: Cooling<'a>,
    kernels: LockstepKernels,
    /// In the layout's order.
    masks: Vec<Masks>,
    /// What each replica has gained since the start, in the layout's weights.
    values: [i64; REPLICAS],
}

impl<'a> Lockstep<'a> {
    pub fn new(instance: &'a Instance, start: &Bits, cooling: Cooling<'a>) -> Self {
        let layout = instance.layout();
        let masks = layout.order.iter().map(|&variable| Masks([-i8::from(start.get(variable as usize)); REPLICAS]));
        Self {
            instance,
            cooling,
            kernels: LockstepKernels::new(instance.simd()),
            masks: masks.collect(),
            values: [0; REPLICAS],
        }
    }
}

impl Population for Lockstep<'_> {
    fn len(&self) -> usize {
        REPLICAS
    }

    fn sweep(&mut self, gone: f64, context: &mut Context) {
        let temperatures = self.cooling.temperatures(gone, self.instance.precision.scale);
        for start in (0..self.masks.len()).step_by(LONGEST_STRETCH) {
            let variables = start..self.masks.len().min(start + LONGEST_STRETCH);
            let (noise, seed) = (noise::stretch(&mut context.random), context.random.bits());
            let stretch = Stretch { variables, temperatures, noise, seed };
            let changes = self.kernels.sweep(&self.instance.layout().graph, &mut self.masks, stretch);
            self.values.iter_mut().zip(changes).for_each(|(value, change)| *value += i64::from(change));
        }
        charge(context, self.instance.precision.cost(&self.instance.function) as u64);
    }

    fn value(&self, replica: usize) -> i64 {
        self.values[replica]
    }

    fn solution(&self, replica: usize, context: &mut Context) -> Bits {
        let mut solution = Bits::zeros(self.masks.len());
        for (masks, &variable) in self.masks.iter().zip(&self.instance.layout().order) {
            solution.toggle_if(variable as usize, masks.0[replica] != 0);
        }
        charge(context, (4.0 * self.instance.costs.scan) as u64);
        solution
    }

    fn copy(&mut self, pairs: &[(usize, usize)], context: &mut Context) {
        let mut sources = std::array::from_fn(|replica| replica as u8);
        for &(from, to) in pairs {
            (sources[to], self.values[to]) = (from as u8, self.values[from]);
        }
        self.kernels.copy(&mut self.masks, sources);
        charge(context, (2.0 * self.instance.costs.scan) as u64);
    }
}
