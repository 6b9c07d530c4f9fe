//! How the tuner draws, moves and compares the values of parameters.

use crate::engine::{Parameter, Random};
use crate::text::significant;

/// How far a new component's values lie from its defaults, and a mutated value from its parent's, as shares of the range.
const FIRST_SPREAD: f64 = 0.15;
const MUTATION_SPREAD: f64 = 0.1;

/// A number near the default, or any of the choices.
pub fn first_value(parameter: &Parameter, random: &mut Random) -> f64 {
    match parameter.choices.len() {
        0 => moved(parameter, FIRST_SPREAD * random.normal()),
        choices => random.below(choices) as f64,
    }
}

/// A number near the present one, or another of the choices.
pub fn mutated_value(parameter: &Parameter, random: &mut Random) -> f64 {
    let Parameter { value, least, most, is_whole, ref choices, .. } = *parameter;
    if choices.len() > 1 {
        return ((value as usize + 1 + random.below(choices.len() - 1)) % choices.len()) as f64;
    }
    let distance = MUTATION_SPREAD * random.normal();
    match moved(parameter, distance) {
        // In a narrow range, rounding would undo every move.
        same if is_whole && same == value && (least..=most).contains(&(value + distance.signum())) => {
            value + distance.signum()
        }
        moved => moved,
    }
}

/// By this share of the range, and by ratio if the range is positive.
fn moved(parameter: &Parameter, distance: f64) -> f64 {
    let Parameter { value, least, most, is_whole, .. } = *parameter;
    let moved = if least > 0.0 { value * (most / least).powf(distance) } else { value + (most - least) * distance };
    if is_whole { moved.round() } else { significant(moved, 2) }.clamp(least, most)
}

/// How a value differs from the default: along the range for a number, and on an axis for each choice, as they have no order.
pub fn offsets_from_default(parameter: &Parameter, value: f64) -> impl Iterator<Item = f64> {
    // Two choices are then as far apart as the ends of half a range.
    const CHOICE_OFFSET: f64 = 0.35;
    let Parameter { value: default, least, most, .. } = *parameter;
    let scale = move |value: f64| if least > 0.0 { value.ln() } else { value };
    let position =
        move |value: f64| (scale(value) - scale(least)) / (scale(most) - scale(least)).max(f64::MIN_POSITIVE);
    let on_axis =
        move |choice: usize| CHOICE_OFFSET * (f64::from(value == choice as f64) - f64::from(default == choice as f64));
    let along_range = parameter.choices.is_empty().then(|| position(value) - position(default));
    along_range.into_iter().chain((0..parameter.choices.len()).map(on_axis))
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    fn mutations(parameter: &Parameter) -> Vec<i64> {
        let mut random = Random::new(1);
        BTreeSet::from_iter((0..50).map(|_| mutated_value(parameter, &mut random) as i64)).into_iter().collect()
    }

    #[test]
    fn mutation_reaches_every_other_choice_and_leaves_a_narrow_range_s_end() {
        assert_eq!(mutations(&Parameter::choice("", &["a", "b", "c", "d"], "")), [1, 2, 3]);
        assert_eq!(mutations(&Parameter::choice("", &["a"], "")), [0]);
        assert_eq!(mutations(&Parameter::new("", 0.0, 0.0..=1.0, "").whole()), [0, 1]);
    }

    #[test]
    fn all_choices_are_equally_far_apart() {
        let parameter = Parameter::choice("", &["a", "b", "c"], "");
        let apart = |first, second| {
            let pairs = offsets_from_default(&parameter, first).zip(offsets_from_default(&parameter, second));
            pairs.map(|(first, second)| (first - second).powi(2)).sum::<f64>()
        };
        assert!(apart(0.0, 1.0) > 0.0 && apart(0.0, 1.0) == apart(0.0, 2.0) && apart(0.0, 1.0) == apart(1.0, 2.0));
    }
}
