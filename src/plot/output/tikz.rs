//! A [`Scene`] as a `tikzpicture`, whose text is set in the document's own font.

use indexmap::IndexSet;
use plotters::style::text_anchor::HPos;
use plotters::style::{Color, RGBColor};

use crate::plot::drawing::geometry::{Curve, Point, point};
use crate::plot::drawing::{Dash, Font, Path, Scene, Shape, font};
use crate::text::latex;

/// `\cmcstext{points}{width}{text}` shrinks a text that the document's font sets wider than its place.
const TEXT_MACRO: &str = r"\providecommand\cmcstext[3]{\fontsize{#1}{#1}\selectfont\sbox0{#3}%
  \ifdim\wd0>#2bp\resizebox{#2bp}{!}{\usebox0}\else\usebox0\fi}%
";

impl Scene {
    pub fn tikz(&self) -> String {
        let mut writer = Writer { scale: self.points_per_unit(), colours: IndexSet::new() };
        let shapes: String = self.shapes.iter().map(|shape| writer.command(shape) + ";\n").collect();
        let define = |(index, (red, green, blue)): (usize, &(u8, u8, u8))| {
            format!("\\definecolor{{cmcs{index}}}{{RGB}}{{{red},{green},{blue}}}\n")
        };
        format!(
            "% For \\input, with \\usepackage{{tikz}}.\n{}{TEXT_MACRO}\
             \\begin{{tikzpicture}}[x=1bp, y=-1bp, line join=round, inner sep=0, outer sep=0]\n\
             {}\\useasboundingbox (0,0) rectangle {};\n{shapes}\\end{{tikzpicture}}%\n",
            latex::definitions_for(&shapes),
            String::from_iter(writer.colours.iter().enumerate().map(define)),
            // A hair narrower, so that rounding cannot make it too wide for its column.
            writer.place(point(self.width - 0.1, self.height)),
        )
    }
}

struct Writer {
    scale: f64,
    colours: IndexSet<(u8, u8, u8)>,
}

impl Writer {
    fn length(&self, units: f64) -> String {
        format!("{:.2}", self.scale * units)
    }

    fn place(&self, at: Point) -> String {
        format!("({},{})", self.length(at.x), self.length(at.y))
    }

    fn joined(&self, points: &[Point]) -> String {
        Vec::from_iter(points.iter().map(|&at| self.place(at))).join(" -- ")
    }

    fn colour(&mut self, colour: impl Color) -> String {
        format!("cmcs{}", self.colours.insert_full(colour.rgb()).0)
    }

    fn pen(&mut self, width: f64, colour: RGBColor) -> String {
        format!("draw={}, line width={}bp", self.colour(colour), self.length(width))
    }

    fn fill(&mut self, colour: impl Color) -> String {
        let opacity = if colour.alpha() < 1.0 { format!(", opacity={}", colour.alpha()) } else { String::new() };
        format!("fill={}{opacity}", self.colour(colour))
    }

    fn command(&mut self, shape: &Shape) -> String {
        match *shape {
            Shape::Line { ref path, width, colour, dash } => {
                let dashes = dash.map_or(String::new(), |Dash { on, off }| {
                    format!(", dash pattern=on {}bp off {}bp", self.length(on), self.length(off))
                });
                let path = match path {
                    Path::Straight(points) => self.joined(points),
                    Path::Curved(Curve(points)) => {
                        let [from, first, second, to] = points.map(|at| self.place(at));
                        format!("{from} .. controls {first} and {second} .. {to}")
                    }
                };
                format!("\\path[{}{dashes}] {path}", self.pen(width, colour))
            }
            Shape::Area { ref outline, colour } => {
                format!("\\path[{}] {} -- cycle", self.fill(colour), self.joined(outline))
            }
            Shape::Disc { centre, radius, colour } => {
                format!("\\path[{}] {} circle[radius={}bp]", self.fill(colour), self.place(centre), self.length(radius))
            }
            Shape::Box { bounds, fill, edge } => {
                let bounds = bounds.grown(edge.map_or(0.0, |edge| -edge.0 / 2.0));
                let pen = edge.map_or(String::new(), |(width, colour)| self.pen(width, colour) + ", ");
                let ([from, to], radius) = (bounds.corners().map(|at| self.place(at)), self.length(bounds.radius));
                format!("\\path[{pen}{}, rounded corners={radius}bp] {from} rectangle {to}", self.fill(fill))
            }
            Shape::Text { at, ref text, font } => self.node(at, text, font),
        }
    }

    fn node(&mut self, at: Point, text: &str, font: Font) -> String {
        let anchor = match font.anchor {
            HPos::Left => "base west",
            HPos::Center => "base",
            HPos::Right => "base east",
        };
        let (down, turn) = if font.is_upright { (point(0.0, 1.0), "") } else { (point(1.0, 0.0), ", rotate=90") };
        // TeX's fonts are narrow for their size, and its default one comes in few sizes.
        let wanted = 1.1 * self.scale * font.size;
        let sizes = [5.0, 6.0, 7.0, 8.0, 9.0, 10.0, 12.0, 14.4, 17.28, 20.74, 24.88];
        let nearest = sizes.into_iter().min_by(|a: &f64, b| (a - wanted).abs().total_cmp(&(b - wanted).abs()));
        format!(
            "\\node[anchor={anchor}, text={}{turn}] at {} {{\\cmcstext{{{}}}{{{}}}{{{}}}}}",
            self.colour(font.colour),
            self.place(at + down * (font::DROP * font.size)),
            nearest.filter(|_| wanted < 27.0).unwrap_or(wanted.round()),
            self.length(font.width(text) + 5.0),
            latex::escape(text)
        )
    }
}
