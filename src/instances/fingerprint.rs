//! Recognises an instance that has no file, for work that is resumed.

use std::hash::Hasher;

use crate::engine::{Catalogue, Context, Convert, Problem};
use crate::error::catch_panic;

const STARTS: u64 = 4;

/// The problem's own, or else a hash of the objectives that some seeded steps give. Zero if those cannot be repeated.
pub fn fingerprint<P: Problem>(problem: &P) -> u64 {
    let hash = || {
        let mut hasher = twox_hash::XxHash64::with_seed(0);
        // Another processor may round the last digits differently.
        objectives(problem).iter().for_each(|objective| hasher.write(format!("{objective:.9e}").as_bytes()));
        hasher.finish()
    };
    // The check, or the runs, will meet a panic again and report it.
    catch_panic(|| problem.fingerprint().or_else(|| Some(hash()).filter(|&first| first == hash())))
        .ok()
        .flatten()
        .unwrap_or(0)
}

pub fn starting_solution<P: Problem>(problem: &P, seed: u64) -> P::Solution {
    let mut solution = P::Solution::default();
    problem.save(&problem.start(&mut Context::standalone(0, seed)), &mut solution);
    solution
}

/// Components are a last resort, since mending one changes what it gives.
fn objectives<P: Problem>(problem: &P) -> Vec<f64> {
    let mut found =
        Vec::from_iter((0..STARTS).map(|seed| problem.objective(&starting_solution(problem, seed)).to_f64()));
    if found.iter().any(|objective| *objective != found[0]) {
        return found;
    }
    // Every start is alike, and may be the empty solution. The context has stopped, so long components return at once.
    let (catalogue, context) = (Catalogue::of(problem), &mut Context::standalone(0, 0));
    let actions = Vec::from_iter(catalogue.infos.iter().filter_map(|info| catalogue.action(info).ok()));
    let (mut state, mut solution) = (problem.start(context), starting_solution(problem, 0));
    for action in actions.iter().cycle().take(STARTS as usize * actions.len()) {
        action.apply(problem, &mut state, &solution, context);
        problem.save(&state, &mut solution);
        found.push(problem.objective(&solution).to_f64());
    }
    found
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::{ComponentInfo, ComponentKind};

    /// Starts at zero whatever its stride, and panics if that is zero.
    struct Strider(i64);

    impl Problem for Strider {
        type Component = ();
        type Solution = i64;
        type Value = i64;
        type State<'a> = i64;

        fn components() -> Vec<(ComponentInfo, ())> {
            vec![(ComponentInfo::new("Stride", ComponentKind::Mutation, ""), ())]
        }

        fn start(&self, _: &mut Context) -> i64 {
            assert_ne!(self.0, 0);
            0
        }

        fn apply(&self, place: &mut i64, (): &(), _: &mut Context) {
            *place += self.0;
        }

        fn value(&self, place: &i64) -> i64 {
            *place
        }

        fn save(&self, place: &i64, solution: &mut i64) {
            *solution = *place;
        }

        fn restore(&self, place: &mut i64, solution: &i64) {
            *place = *solution;
        }

        fn objective(&self, solution: &i64) -> i64 {
            *solution
        }

        fn fingerprint(&self) -> Option<u64> {
            (self.0 < 0).then_some(7)
        }
    }

    #[test]
    fn instances_with_an_empty_start_are_told_apart() {
        let [one, again, two, broken, own] = [1, 1, 2, 0, -1].map(|stride| fingerprint(&Strider(stride)));
        assert!(one == again && one != two && one != 0);
        assert_eq!((broken, own), (0, 7));
    }
}
