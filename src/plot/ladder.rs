//! How a tuning's finalists rank on each rung.

use serde::Serialize;

use super::drawing::geometry::{Point, Rectangle, point};
use super::drawing::{FAINT_INK, Font, INK, PALE_INK, PAPER, Scene, Series, Style};
use super::figure::{Figure, cell};
use crate::text::Table;

#[derive(Clone)]
pub struct Ladder {
    /// Their names, in the order of the final.
    pub finalists: Vec<String>,
    /// Its name.
    pub reference: String,
    /// Lowest first.
    pub rungs: Vec<RungResults>,
}

#[derive(Clone)]
pub struct RungResults {
    /// The rung in a few words.
    pub description: String,
    /// Each finalist's, or none if nothing is known of them here.
    pub placings: Vec<Placing>,
    pub reference_gap: Option<f64>,
}

#[derive(Clone, Copy, Serialize)]
pub struct Placing {
    /// From 1.
    pub rank: usize,
    pub gap: f64,
    /// With none, the gap is the search's estimate.
    pub runs: u64,
}

impl Ladder {
    /// The rungs on which the finalists have ranks, with their numbers.
    pub fn ranked(&self) -> impl Iterator<Item = (usize, &RungResults)> {
        (1..).zip(&self.rungs).filter(|(_, rung)| !rung.placings.is_empty())
    }
}

impl Figure for Ladder {
    fn scene(&self, style: &Style) -> Scene {
        const ROW: f64 = 23.0;
        const BESIDE: f64 = 40.0;
        let rungs = Vec::from_iter(self.ranked());
        let mut scene = style.scene((BESIDE + 170.0 * rungs.len() as f64).max(480.0), "The finalists on each rung");
        let (font, column) = (scene.body(), (scene.room() - BESIDE) / rungs.len().max(1) as f64);
        let (height, left) = (ROW * self.finalists.len().max(2) as f64, scene.margin + BESIDE);
        let top = scene.extend(height + 20.0);
        let place =
            |index: usize, rank: usize| point(left + column * (index as f64 + 0.5), top + ROW * (rank as f64 - 0.5));
        scene.text(point(scene.margin + 8.0, top + height / 2.0), "Rank", font.centred().turned());
        for rank in 1..=self.finalists.len() {
            scene.text(point(left - 4.0, place(0, rank).y), &rank.to_string(), Font::SMALL.right());
        }
        for (index, (number, _)) in rungs.iter().enumerate() {
            scene.text(point(place(index, 1).x, top + height + 11.0), &format!("Rung {number}"), font.centred());
        }
        let path = |finalist: usize| {
            Vec::<Point>::from_iter(
                rungs.iter().enumerate().map(|(index, (_, rung))| place(index, rung.placings[finalist].rank)),
            )
        };
        let look = |finalist: usize| if finalist == 0 { (3.0, Series(0).colour()) } else { (1.2, PALE_INK) };
        for finalist in (0..self.finalists.len()).rev() {
            scene.line(path(finalist), look(finalist).0, look(finalist).1);
        }
        for (finalist, centre) in
            (0..self.finalists.len()).flat_map(|one| path(one).into_iter().map(move |at| (one, at)))
        {
            let (fill, edge, ink) = if finalist == 0 { (look(0).1, look(0).1, PAPER) } else { (PAPER, FAINT_INK, INK) };
            scene.rectangle(Rectangle { centre, size: point(22.0, 18.0), radius: 9.0 }, fill, Some((0.9, edge)));
            scene.text(centre, &(finalist + 1).to_string(), Font::LABEL.centred().coloured(ink));
        }
        let rungs = rungs.iter().map(|(number, rung)| {
            let source = if rung.placings[0].runs == 0 { ", as the search estimates" } else { "" };
            format!(" Rung\u{a0}{number}: {}{source}.", rung.description)
        });
        let caption = "Each finalist is numbered by its place in the final, which is held on the top rung.";
        style.finish(scene, &format!("{caption}{}", String::from_iter(rungs)))
    }

    fn data(&self) -> Table {
        let mut table = Table::new(2, ["config", "runs_of", "rung", "rank", "mean_gap", "runs"]);
        for (number, rung) in self.ranked() {
            let mut push = |name: &str, figures: [Option<f64>; 3]| {
                table.push(
                    [name.to_owned(), rung.description.clone(), number.to_string()]
                        .into_iter()
                        .chain(figures.map(cell)),
                );
            };
            for (name, placing) in self.finalists.iter().zip(&rung.placings) {
                push(name, [placing.rank as f64, placing.gap, placing.runs as f64].map(Some));
            }
            push(&self.reference, [None, rung.reference_gap, None]);
        }
        table
    }
}
