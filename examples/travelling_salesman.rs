//! Tunes, evaluates and plots from code, on tours through random points. It writes three pictures in the current folder.

use std::time::Duration;

use cmcs::engine::ComponentKind::{DeterministicClimber, Mutation};
use cmcs::engine::{ComponentInfo, Context, Parameter, Parameters, Problem, Random, Sense};
use cmcs::evaluate::Evaluation;
use cmcs::instances::Instances;
use cmcs::tune::Tuner;
use cmcs::{Result, plot};

fn main() -> Result<()> {
    let instances = |seeds: std::ops::Range<u64>| Instances::new(seeds.map(Cities::random));
    let time = Duration::from_millis(5);
    let tuner = Tuner::new(instances(0..30)?).components(["all"]).run_time(time);
    let tuned = tuner.budget(Duration::from_secs(10)).run()?;
    println!("{tuned}");

    let comparison = Evaluation::new(tuned.finalists().take(3), instances(30..40)?).time(time).runs(10).run()?;
    println!("{comparison}");
    plot::transitions(tuned.activity()).save("transitions.svg")?;
    plot::usage(&comparison).save("usage.svg")?;
    let one = Instances::named([("80 cities", Cities::random(40))])?;
    let landscape = Evaluation::new([tuned.best()], one).time(time / 10).runs(300).landscape(None)?;
    plot::landscape(&landscape).save("landscape.svg")
}

/// The distance between each two.
struct Cities(Vec<Vec<i64>>);

impl Cities {
    fn random(seed: u64) -> Self {
        let mut random = Random::new(seed);
        let points = [(); 80].map(|()| [random.fraction(), random.fraction()]);
        let distance = |a: [f64; 2], b: [f64; 2]| (1e4 * (a[0] - b[0]).hypot(a[1] - b[1])).round() as i64;
        Self(points.map(|a| points.map(|b| distance(a, b)).into()).into())
    }
}

#[derive(Clone)]
enum Move {
    TwoOpt,
    Kick { reverses: bool, longest: usize },
}

struct Tour {
    order: Vec<usize>,
    length: i64,
}

impl Problem for Cities {
    type Component = Move;
    type Solution = Vec<usize>;
    type Value = i64;
    type State<'a> = Tour;

    const SENSE: Sense = Sense::Minimise;

    fn components() -> Vec<(ComponentInfo, Move)> {
        let kick = ComponentInfo::new("Kick", Mutation, "Rearranges a random stretch of the tour")
            .with(Parameter::choice("how", &["reverse", "rotate"], "what happens to the stretch"))
            .with(Parameter::new("longest", 10.0, 3.0..=60.0, "the most cities in it").whole());
        let two_opt =
            ComponentInfo::new("TwoOpt", DeterministicClimber, "Reverses each stretch that shortens the tour");
        vec![(two_opt, Move::TwoOpt), (kick, Move::Kick { reverses: true, longest: 10 })]
    }

    fn set_parameters(component: &mut Move, parameters: &Parameters<'_>) -> Result<()> {
        if let Move::Kick { reverses, longest } = component {
            (*reverses, *longest) = (parameters.choice("how")? == "reverse", parameters.count("longest")?);
        }
        Ok(())
    }

    fn start(&self, context: &mut Context) -> Tour {
        let mut order: Vec<usize> = (0..self.0.len()).collect();
        context.random.shuffle(&mut order);
        Tour { length: self.objective(&order), order }
    }

    fn apply(&self, Tour { order, length }: &mut Tour, component: &Move, context: &mut Context) {
        let (count, distance) = (order.len(), &self.0);
        match *component {
            Move::TwoOpt => {
                for (first, last) in (1..count).flat_map(|first| (first + 1..count).map(move |last| (first, last))) {
                    let [a, b, c, d] = [first - 1, first, last, (last + 1) % count].map(|place| order[place]);
                    let change = distance[a][c] + distance[b][d] - distance[a][b] - distance[c][d];
                    if change < 0 {
                        order[first..=last].reverse();
                        *length += change;
                    }
                }
            }
            Move::Kick { reverses, longest } => {
                order.rotate_left(context.random.below(count));
                let size = 3 + context.random.below(longest - 2);
                if reverses {
                    order[..size].reverse()
                } else {
                    order[..size].rotate_left(size / 2)
                }
                *length = self.objective(order);
            }
        }
    }

    fn value(&self, tour: &Tour) -> i64 {
        tour.length
    }

    fn save(&self, tour: &Tour, order: &mut Vec<usize>) {
        order.clone_from(&tour.order);
    }

    fn restore(&self, tour: &mut Tour, order: &Vec<usize>) {
        *tour = Tour { order: order.clone(), length: self.objective(order) };
    }

    fn objective(&self, order: &Vec<usize>) -> i64 {
        edges(order).map(|[from, to]| self.0[from][to]).sum()
    }

    /// The edges that only the first has. A tour is the same from any city, and in either direction.
    fn solution_distance(&self, first: &Vec<usize>, second: &Vec<usize>) -> Option<f64> {
        Some(edges(first).filter(|edge| edges(second).all(|other| other != *edge)).count() as f64)
    }
}

fn edges(order: &[usize]) -> impl Iterator<Item = [usize; 2]> {
    order.iter().zip(order.iter().cycle().skip(1)).map(|(&from, &to)| [from.min(to), from.max(to)])
}

#[test]
fn the_components_keep_their_promises() -> Result<()> {
    cmcs::engine::check(&Cities::random(1))
}
