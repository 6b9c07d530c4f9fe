//! The sets of instances that their features set apart. Instances are numbered from 0.

use crate::engine::{Comparison, Condition, Feature};
use crate::order::Order;
use crate::text::significant;

/// The share of a gain that a second condition must add.
const FOR_A_SECOND_CONDITION: f64 = 0.07;
/// What a threshold in the widest gap between values is preferred by. It is likelier to hold for other instances.
const FOR_A_WIDE_GAP: f64 = 0.15;
/// Of all features together, since every pair is tried.
const MOST_THRESHOLDS: usize = 64;
/// Instances are of different kinds if a feature of each on one side is three times that of each on the other.
const BETWEEN_KINDS: f64 = 0.5;

/// The instances that one line of a rule could pick out.
pub struct Region {
    pub conditions: Vec<Condition>,
    pub instances: Vec<usize>,
    /// What a gain on it is multiplied by.
    pub appeal: f64,
    /// Whether each of its thresholds lies between two kinds. Otherwise it may pick out its instances by chance.
    pub is_natural: bool,
}

/// The names and values of the features that every instance has.
fn shared(features: &[Vec<Feature>]) -> Vec<(&str, Vec<f64>)> {
    let values_of = |name: &str| {
        let value = |own: &Vec<Feature>| own.iter().find(|feature| feature.name == name).map(|feature| feature.value);
        features.iter().map(value).collect::<Option<Vec<f64>>>().filter(|_| Feature::is_name(name))
    };
    features[0].iter().filter_map(|feature| Some((feature.name.as_str(), values_of(&feature.name)?))).collect()
}

fn fewest_of_a_kind(instances: usize) -> usize {
    (instances / 20).max(2)
}

/// Divides the instances into up to so many kinds: at wide gaps in their features, and then by their families.
pub fn kinds(features: &[Vec<Feature>], families: &[&str], most: usize) -> Vec<Vec<usize>> {
    let (shared, mut kinds) = (shared(features), vec![Vec::from_iter(0..families.len())]);
    while kinds.len() < most {
        // Each with its appeal, the kind that it divides, and the two parts.
        let mut divisions = Vec::<(f64, _, _)>::new();
        for (position, kind) in kinds.iter().enumerate() {
            let parts = |is_first: &dyn Fn(usize) -> bool| {
                kind.iter().partition::<Vec<usize>, _>(|&&instance| is_first(instance))
            };
            for (_, values) in &shared {
                let cuts = thresholds(&Vec::from_iter(kind.iter().map(|&instance| values[instance])), MOST_THRESHOLDS);
                let wide = cuts.into_iter().filter(|cut| cut.1 > BETWEEN_KINDS);
                divisions.extend(wide.map(|(at, width)| (width, position, parts(&|instance| values[instance] < at))));
            }
            let mut names = Vec::from_iter(kind.iter().map(|&instance| families[instance]));
            names.dedup();
            let by_name = parts(&|instance| names[..names.len() / 2].contains(&families[instance]));
            divisions.push((BETWEEN_KINDS * kind.len() as f64 / families.len() as f64, position, by_name));
        }
        divisions.retain(|(_, _, (first, second))| first.len().min(second.len()) >= fewest_of_a_kind(families.len()));
        // Of two gaps that are about as wide, the one that sets more instances apart comes first.
        divisions
            .iter_mut()
            .for_each(|(appeal, _, parts)| *appeal *= (parts.0.len().min(parts.1.len()) as f64).powf(0.25));
        let Some((_, position, (first, second))) = divisions.into_iter().max_by(|a, b| a.0.total_cmp(&b.0)) else {
            break;
        };
        kinds[position] = first;
        kinds.push(second);
    }
    kinds
}

/// Those of one condition or two.
pub fn regions(features: &[Vec<Feature>]) -> Vec<Region> {
    let shared = shared(features);
    let mut single = Vec::new();
    for (name, values) in &shared {
        for (threshold, width) in thresholds(values, (MOST_THRESHOLDS / shared.len()).max(2)) {
            for comparison in [Comparison::Below, Comparison::Above] {
                let condition = Condition { feature: name.to_string(), comparison, threshold };
                let instances =
                    Vec::from_iter((0..values.len()).filter(|&instance| condition.holds_for(values[instance])));
                let smaller_side = instances.len().min(values.len() - instances.len());
                let is_natural = width > BETWEEN_KINDS && smaller_side >= fewest_of_a_kind(values.len());
                let appeal = 1.0 - FOR_A_WIDE_GAP * (1.0 - width);
                single.push(Region { conditions: vec![condition], instances, appeal, is_natural });
            }
        }
    }
    let both = |first: &Region, second: &Region| Region {
        conditions: [&first.conditions[..], &second.conditions].concat(),
        instances: first
            .instances
            .iter()
            .copied()
            .filter(|instance| second.instances.binary_search(instance).is_ok())
            .collect(),
        appeal: first.appeal * second.appeal * (1.0 - FOR_A_SECOND_CONDITION),
        is_natural: first.is_natural && second.is_natural,
    };
    let pairs = (0..single.len()).flat_map(|second| (0..second).map(move |first| (first, second)));
    let pairs = Vec::from_iter(pairs.map(|(first, second)| both(&single[first], &single[second])));
    let fewest = |region: &Region| {
        if region.is_natural { fewest_of_a_kind(features.len()) } else { (features.len() / 6).max(3) }
    };
    single
        .into_iter()
        .chain(pairs)
        .filter(|region| (fewest(region)..features.len()).contains(&region.instances.len()))
        .collect()
}

/// Round numbers between the values: in the widest gaps, and evenly spaced. Each comes with its gap's width, from 0 to 1.
fn thresholds(values: &[f64], most: usize) -> Vec<(f64, f64)> {
    let mut sorted = values.to_vec();
    sorted.order_by(f64::total_cmp);
    sorted.dedup();
    let between = |above: usize| {
        let (low, high) = (sorted[above - 1], sorted[above]);
        let middle = if low > 0.0 { low.sqrt() * high.sqrt() } else { low / 2.0 + high / 2.0 };
        let round = (1..16).map(|digits| significant(middle, digits)).find(|&round| low < round && round < high)?;
        // Ratios say nothing at zero, so a gap there is measured against the values around it.
        let around = sorted[(above + 3).min(sorted.len() - 1)] - sorted[above.saturating_sub(4)];
        Some((round, (high - low) / if low > 0.0 || high < 0.0 { high.abs() + low.abs() } else { around }))
    };
    let mut all = Vec::from_iter((1..sorted.len()).filter_map(between));
    let spaced = Vec::from_iter((0..most / 2).filter_map(|place| all.get((2 * place + 1) * all.len() / most).copied()));
    all.order_by(|a, b| b.1.total_cmp(&a.1));
    all.truncate(most.div_ceil(2));
    spaced.into_iter().for_each(|threshold| all.extend((!all.contains(&threshold)).then_some(threshold)));
    all
}
