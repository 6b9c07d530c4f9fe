//! Where things lie in a scene.

use super::samples::{HOSTILE, activity, charts, styles};
use crate::plot::convergence::{Convergence, Curve, Sample};
use crate::plot::drawing::geometry::{Point, Rectangle, point};
use crate::plot::drawing::{FAILURE, Path, SUCCESS, Scene, Series, Shape, Style, lightness};
use crate::plot::figure::Figure;
use crate::plot::{self, Moment, Picture, Progress, landscape};

fn texts(scene: &Scene) -> Vec<(Rectangle, &str)> {
    let mut texts = Vec::new();
    for shape in &scene.shapes {
        let Shape::Text { at, text, font } = shape else { continue };
        let (length, shift) = (font.width(text), (0.5 - font.before_anchor()) * font.width(text));
        let (centre, size) = match font.is_upright {
            true => (*at + point(shift, 0.0), point(length, font.size)),
            false => (*at - point(0.0, shift), point(font.size, length)),
        };
        texts.push((Rectangle { centre, size, radius: 0.0 }, text.as_str()));
    }
    texts
}

fn assert_readable(picture: &Picture) {
    for style in styles() {
        let scene = picture.figure.scene(&Style { shows_probabilities: picture.style.shows_probabilities, ..style });
        let (texts, place) = (texts(&scene), format!("{} at {}", scene.title, scene.width));
        for (index, (bounds, text)) in texts.iter().enumerate() {
            let [least, most] = bounds.corners();
            let is_inside = least.x >= 0.0 && least.y >= 0.0 && most.x <= scene.width && most.y <= scene.height;
            assert!(is_inside, "`{text}` is cut off in {place}");
            for (other, name) in &texts[..index] {
                assert!(!bounds.overlaps(*other), "`{text}` overlaps `{name}` in {place}");
            }
        }
        assert!(scene.texts().all(|(_, font)| font.size * scene.points_per_unit() >= 6.99), "{place}");
    }
}

#[test]
fn no_text_is_small_or_overlaps_another_or_the_edge() {
    for count in [1, 2, 3, 4, 5, 6, 9, 13, 20] {
        let activities = [activity(count, &"a long name ".repeat(20)), activity(count.div_ceil(2), "short")];
        assert_readable(&plot::transitions(&activities[0]).probabilities());
        assert_readable(&plot::side_by_side(&activities));
        assert_readable(&plot::usage(&activities));
        assert_readable(&plot::usage_by_family(&activities).unwrap());
    }
    for gaps in [&[][..], &[0.0], &[0.5], &[3.0, 0.4, 0.41, 0.0], &[1e7, 1e-7]] {
        charts(gaps).iter().for_each(assert_readable);
    }
}

/// Those of the components. The legend's are lower.
fn boxes(scene: &Scene) -> Vec<Rectangle> {
    let bounds = scene
        .shapes
        .iter()
        .filter_map(|shape| if let Shape::Box { bounds, .. } = shape { Some(*bounds) } else { None });
    bounds.filter(|bounds| bounds.size.y > 20.0).collect()
}

#[test]
fn no_arc_runs_through_a_box_or_off_the_picture() {
    for (count, style) in (1..=20).flat_map(|count| styles().map(|style| (count, style))) {
        let scene = plot::transitions(&activity(count, "ring")).figure.scene(&style);
        let boxes = boxes(&scene);
        assert_eq!(boxes.len(), count);
        for shape in &scene.shapes {
            let Shape::Line { path: path @ Path::Curved(_), .. } = shape else { continue };
            for at in path.points() {
                assert!(boxes.iter().all(|bounds| bounds.distance(at) > -0.5), "{count} in {}", scene.width);
                assert!((0.0..=scene.width).contains(&at.x), "{count} in {}", scene.width);
            }
        }
    }
}

#[test]
fn every_arc_gets_its_probability() {
    for (count, style) in [2, 9, 20].into_iter().flat_map(|count| styles().map(|style| (count, style))) {
        let activity = activity(count, "ring");
        let percentages = |shows_probabilities| {
            let scene = plot::transitions(&activity).figure.scene(&Style { shows_probabilities, ..style.clone() });
            scene.texts().filter(|(text, _)| text.ends_with('%')).count()
        };
        assert_eq!(percentages(true) - percentages(false), activity.transitions.len());
    }
}

#[test]
fn configurations_side_by_side_have_their_components_in_the_same_places() {
    let mut activities = [activity(7, "first"), activity(4, "second")];
    // Their order in the configuration does not matter.
    let last = activities[1].components.remove(3).name;
    let mut moved = activities[1].components[0].clone();
    moved.name = last;
    activities[1].components.insert(0, moved);
    let scene = plot::side_by_side(&activities).figure.scene(&styles()[2]);
    let offset = |name: &String| {
        let places = Vec::from_iter(texts(&scene).into_iter().filter(|text| text.1 == name).map(|text| text.0.centre));
        places[1] - places[0]
    };
    let offsets: Vec<Point> = activities[1].components.iter().map(|component| offset(&component.name)).collect();
    assert!(
        offsets.iter().all(|one| (*one - point(offsets[0].x, 0.0)).length() < 1e-6 && one.x > 300.0),
        "{offsets:?}"
    );
}

#[test]
fn a_band_is_not_clipped() {
    let samples =
        [(1.0, 1.0, 2.0), (2.0, 1.0, 3.0)].map(|(seconds, gap, margin)| Sample { seconds, gap, margin: Some(margin) });
    let curve = Curve { name: HOSTILE.to_owned(), measured_in: String::new(), samples: samples.into() };
    let scene = Convergence { curves: vec![curve], has_best_known: true }.scene(&Style::default());
    let is_band = |shape: &&Shape| matches!(shape, Shape::Area { colour, .. } if colour.3 < 1.0);
    let Some(Shape::Area { outline, .. }) = scene.shapes.iter().find(is_band) else { panic!("there is no band") };
    // On a logarithmic scale its widths are as the margins.
    assert!(((outline[2].y - outline[1].y) / (outline[3].y - outline[0].y) - 1.5).abs() < 1e-9);
}

#[test]
fn colours_stay_apart_in_grey() {
    assert!((lightness(SUCCESS) - lightness(FAILURE)).abs() > 25.0);
    for (first, second) in (0..8).flat_map(|first| (first + 1..first / 4 * 4 + 4).map(move |second| (first, second))) {
        let [a, b] = [first, second].map(|series| lightness(Series(series).colour()));
        assert!((a - b).abs() > 100.0 / 6.0, "series {first} and {second} have {a} and {b}");
    }
}

#[test]
fn a_first_rung_sets_the_scale_of_progress_only_if_it_lasts_long_enough_to_be_seen() {
    let picture = |first_gap: f64, climbed_at: f64| {
        let moments = [(1.0, 0, first_gap), (climbed_at, 1, 0.2), (1000.0, 1, 0.1)].map(|(seconds, rung, gap)| {
            Moment { seconds, rung, fresh_gap: Some(gap), leader_gap: gap, reference_gap: None }
        });
        plot::progress(Progress { moments: moments.into(), reference: String::new(), rungs: Vec::new() })
            .to_svg()
            .unwrap()
    };
    assert_eq!(picture(1.0, 10.0), picture(50.0, 10.0));
    assert_ne!(picture(1.0, 200.0), picture(50.0, 200.0));
}

#[test]
fn the_correlation_is_pearsons() {
    // By hand: a covariance of 1/3 over variances of 2/3.
    assert!((landscape::correlation(&[(1.0, 1.0), (2.0, 3.0), (3.0, 2.0)]).unwrap() - 0.5).abs() < 1e-12);
    assert_eq!(landscape::correlation(&[(1.0, 0.0), (2.0, 0.0)]), None);
}
