use plotters::style::text_anchor::HPos;

use super::drawing::Shape;
use super::{Page, Scene, convergence, landscape, progress, transitions, usage};
use crate::engine::Random;
use crate::evaluate::{Activity, ComponentActivity, Transition};

const HOSTILE: &str = "</text><script>alert(\"&amp;\\N\")</script>\u{1}";

/// `count` components, with up to two transitions in each row.
fn activity(count: usize, name: &str) -> Activity {
    let mut random = Random::new(count as u64);
    let mut transitions: Vec<Transition> = (0..4 * count)
        .map(|slot| Transition {
            from: slot / 4,
            to: random.below(count),
            success: slot % 4 < 2,
            count: 1 + (random.fraction().powi(3) * 1e4) as u64,
        })
        .collect();
    transitions.dedup_by_key(|arc| (arc.from, arc.to, arc.success));
    let component = |id: usize| {
        let executions = transitions.iter().filter(|arc| arc.from == id).map(|arc| arc.count).sum();
        ComponentActivity {
            position: None,
            name: format!("{}{id}", ["Opt", "Mutation", "Repair"][id % 3]),
            executions,
            successes: 0,
            seconds: 1.0 + id as f64,
            work_seconds: 0.0,
        }
    };
    Activity {
        config: name.to_owned(),
        components: (0..count).map(component).collect(),
        transitions,
        parts: Vec::new(),
    }
}

fn assert_labels_are_apart_and_inside(scene: &Scene) {
    let mut boxes: Vec<([f64; 4], &str)> = Vec::new();
    for shape in &scene.shapes {
        let Shape::Text { at, text, font } = shape else { continue };
        let length = font.width(text);
        let before = length
            * if matches!(font.anchor, HPos::Left) {
                0.0
            } else if matches!(font.anchor, HPos::Right) {
                1.0
            } else {
                0.5
            };
        let [left, right, top, bottom] = match font.is_upright {
            true => [at.x - before, at.x - before + length, at.y - font.size / 2.0, at.y + font.size / 2.0],
            false => [at.x - font.size / 2.0, at.x + font.size / 2.0, at.y + before - length, at.y + before],
        };
        assert!(left >= 0.0 && right <= scene.width && top >= 0.0 && bottom <= scene.height, "`{text}` is cut off");
        for (other, name) in &boxes {
            assert!(
                right <= other[0] || left >= other[1] || bottom <= other[2] || top >= other[3],
                "`{text}` overlaps `{name}`"
            );
        }
        boxes.push(([left, right, top, bottom], text));
    }
}

#[test]
fn no_label_overlaps_another_or_the_edge() {
    for count in 1..=16 {
        let activities = [activity(count, &"a long name ".repeat(20)), activity(count.div_ceil(2), "short")];
        assert_labels_are_apart_and_inside(&transitions::diagram(&activities[0]));
        assert_labels_are_apart_and_inside(&usage::bars(&activities));
    }
    for gaps in [&[][..], &[0.0], &[0.5], &[3.0, 0.4, 0.41], &[1e7, 1e-7]] {
        let points: Vec<(f64, f64)> = gaps.iter().zip(1..).map(|(&gap, index)| (f64::from(index), gap)).collect();
        assert_labels_are_apart_and_inside(&landscape::scatter(HOSTILE, &points, true));
        let samples = points.iter().map(|&(seconds, gap)| convergence::Sample { seconds, gap, margin: 0.45 }).collect();
        assert_labels_are_apart_and_inside(&convergence::chart(&[convergence::Curve {
            name: HOSTILE.to_owned(),
            samples,
        }]));
        let moment = |(index, &gap): (usize, &f64)| progress::Moment {
            seconds: 700.0 * index as f64,
            rung: index / 2,
            fresh_gap: Some(gap),
            leader_gap: gap,
            reference_gap: Some(2.0 * gap),
        };
        let (moments, rungs): (Vec<_>, _) =
            (gaps.iter().enumerate().map(moment).collect(), ["2ms".into(), HOSTILE.into()]);
        assert_labels_are_apart_and_inside(&progress::chart(&moments, HOSTILE, &rungs));
    }
}

#[test]
fn a_first_rung_sets_the_scale_of_progress_only_if_it_lasts_long_enough_to_be_seen() {
    let picture = |first_gap: f64, climbed_at: f64| {
        let moments = [(1.0, 0, first_gap), (climbed_at, 1, 0.2), (1000.0, 1, 0.1)].map(|(seconds, rung, gap)| {
            progress::Moment { seconds, rung, fresh_gap: Some(gap), leader_gap: gap, reference_gap: None }
        });
        progress::chart(&moments, "reference", &[]).svg().unwrap()
    };
    assert_eq!(picture(1.0, 10.0), picture(50.0, 10.0));
    assert_ne!(picture(1.0, 200.0), picture(50.0, 200.0));
}

#[test]
fn no_arc_runs_through_a_node() {
    for count in 2..=16 {
        let scene = transitions::diagram(&activity(count, "ring"));
        let points =
            scene.shapes.iter().flat_map(|shape| if let Shape::Line { path, .. } = shape { &path[..] } else { &[] });
        for shape in &scene.shapes {
            if let Shape::Disc { centre, radius, .. } = shape {
                assert!(points.clone().all(|at| (*at - *centre).length() > radius - 0.01), "{count} components");
            }
        }
    }
}

#[test]
fn names_stay_text_in_svg_html_and_dot() {
    let activity = activity(2, HOSTILE);
    let shown = HOSTILE.replace('\u{1}', "\u{fffd}");
    let mut page = Page::new(HOSTILE);
    for scene in [transitions::diagram(&activity), usage::bars(std::slice::from_ref(&activity))] {
        let svg = scene.svg().unwrap();
        let document = roxmltree::Document::parse(&svg).unwrap();
        assert!(
            document.descendants().any(|node| node.has_tag_name("text") && node.text().unwrap().contains("</script>"))
        );
        page.picture(&scene).unwrap();
    }
    page.code(&shown);
    assert!(!page.html().contains("<script"));
    assert!(transitions::dot(&activity).contains(r#"alert(\"&amp;amp;\\N\")"#));
}

#[test]
fn a_png_shows_both_colours_at_twice_the_size() {
    let scene = transitions::diagram(&activity(3, "png"));
    let mut reader = png::Decoder::new(std::io::Cursor::new(scene.png().unwrap())).read_info().unwrap();
    let mut pixels = vec![0; reader.output_buffer_size().unwrap()];
    assert_eq!(f64::from(reader.next_frame(&mut pixels).unwrap().width), 2.0 * scene.width);
    assert!(
        [[24, 95, 200], [214, 48, 39]]
            .iter()
            .all(|colour| pixels.chunks(3).filter(|pixel| pixel == colour).count() > 500)
    );
}

#[test]
fn the_correlation_is_pearsons() {
    // By hand: a covariance of 1/3 over variances of 2/3.
    assert!((landscape::correlation(&[(1.0, 1.0), (2.0, 3.0), (3.0, 2.0)]).unwrap() - 0.5).abs() < 1e-12);
    assert_eq!(landscape::correlation(&[(1.0, 0.0), (2.0, 0.0)]), None);
}
