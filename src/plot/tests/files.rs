//! What a picture is saved as.

use plotters::style::RGBColor;

use super::samples::{HOSTILE, activity, charts, styles};
use crate::plot::drawing::{FAILURE, SUCCESS, Style};
use crate::plot::{self, Page, Width};

#[test]
fn names_stay_text_in_svg_html_dot_and_tikz() {
    let activities = [activity(2, HOSTILE)];
    let (mut page, mut pictures) = (Page::new(HOSTILE), charts(&[1.0, 0.5]));
    pictures.extend([
        plot::side_by_side(&activities),
        plot::usage(&activities),
        plot::usage_by_family(&activities).unwrap(),
    ]);
    for picture in &pictures {
        let svg = picture.to_svg().unwrap();
        let document = roxmltree::Document::parse(&svg).unwrap();
        let is_name =
            |node: roxmltree::Node<'_, '_>| node.has_tag_name("text") && node.text().unwrap().contains("<script>");
        assert!(document.descendants().any(is_name), "{picture:?}");
        page.picture(picture).unwrap();
    }
    page.code(HOSTILE);
    assert!(!page.html().contains("<script"));
    let (diagram, style) = (plot::transitions(&activities[0]).figure, Style::default());
    assert!(diagram.dot(&style).unwrap().contains(r#"alert(\"&amp;amp;\\N\")"#));
    assert!(diagram.scene(&style).tikz().contains(r"\&amp;\textbackslash{}N"));
}

#[test]
fn a_png_shows_both_colours_and_knows_its_size_in_print() {
    for (style, pixels_per_unit) in styles().into_iter().zip([2.0, 4.0]) {
        let scene = plot::transitions(&activity(2, "png")).figure.scene(&style);
        let mut reader = png::Decoder::new(std::io::Cursor::new(scene.png().unwrap())).read_info().unwrap();
        let mut pixels = vec![0; reader.output_buffer_size().unwrap()];
        let width = f64::from(reader.next_frame(&mut pixels).unwrap().width);
        assert_eq!(width, pixels_per_unit * scene.width);
        let millimetres = reader.info().pixel_dims.map(|density| (1000.0 * width / f64::from(density.xppu)).round());
        assert_eq!(millimetres, style.inches.map(|_| 85.0));
        for RGBColor(red, green, blue) in [SUCCESS, FAILURE] {
            assert!(pixels.chunks(3).filter(|pixel| *pixel == [red, green, blue]).count() > 200);
        }
    }
}

#[test]
fn a_user_is_warned_of_what_will_not_print_well() {
    let warnings = |count, name: &str, width: f64, file: &str| {
        plot::transitions(&activity(count, name)).width(Width::centimetres(width).unwrap()).warnings(file).concat()
    };
    assert_eq!(warnings(9, "Martí Ж α", 8.5, "a.pdf"), "");
    assert!(warnings(2, "漢字", 8.5, "a.pdf").contains("cannot set `漢字`"));
    assert_eq!(warnings(2, "漢字", 8.5, "a.svg"), "");
    assert!(warnings(2, "small", 4.0, "a.tex").contains("4.2 points"));
    assert!(warnings(40, "tall", 8.5, "a.pdf").contains("more than a page"));
}
