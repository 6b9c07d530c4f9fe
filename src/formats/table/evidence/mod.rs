//! Weighs the readings of a table. Each observation adds to the cost of the readings that it speaks against.
//!
//! The costs are judgements of how rare a thing is in people's files, on the scale of [`levels`].

mod baskets;
mod first_row;
mod keys;
mod layouts;
pub mod levels;
mod sizes;

use baskets::Baskets;
use first_row::Against;
pub use layouts::Layouts;
use levels::{ABSURD, CERTAIN, Cost, ODD, SLIGHT, when};

use super::body::Body;
use super::reading::{Layout, Reading, Top};
use super::survey::Survey;
use crate::formats::Options;
use crate::order::Order;

pub struct Evidence<'a> {
    pub survey: &'a Survey<'a>,
    /// For each [`Top`].
    layouts: [Layouts<'a>; 3],
    first_row_of_matrix: Against,
    sizes: Vec<usize>,
    baskets: Baskets,
    is_format_given: bool,
}

impl<'a> Evidence<'a> {
    pub fn new(survey: &'a Survey<'a>, bodies: &'a [Body<'a>; 3], options: &'a Options) -> Self {
        let [whole, beneath, _] = bodies;
        let has_header = survey.count > 1 && first_row::of_baskets(survey, beneath).header == 0;
        let layouts = bodies.each_ref().map(|body| Layouts::new(survey, body, options));
        Self {
            survey,
            baskets: Baskets::in_rows_of(if has_header { beneath } else { whole }, options),
            layouts,
            first_row_of_matrix: first_row::of_matrix(survey, beneath),
            is_format_given: options.format.is_some(),
            sizes: survey.sizes().unwrap_or_default(),
        }
    }

    pub fn under(&self, top: Top) -> &Layouts<'a> {
        &self.layouts[top as usize]
    }

    /// Whether the first row cannot be a row of the table.
    pub fn is_first_row_short(&self) -> bool {
        self.survey.count > 1 && first_row::is_short(self.survey, self.under(Top::Sizes).body.width)
    }

    /// Those that are not out of the question, with their costs, cheapest first.
    pub fn weigh(&self, readings: Vec<Reading>) -> Vec<(Reading, Cost)> {
        let own = readings.into_iter().filter_map(|reading| self.own_cost(&reading).map(|cost| (reading, cost)));
        let mut weighed = Vec::from_iter(own);
        weighed.order_by_key(|(_, cost)| *cost);
        let rivalries = Vec::from_iter(
            weighed
                .iter()
                .map(|(reading, _)| self.beside_sizes(reading, &weighed) + self.beside_layouts(reading, &weighed)),
        );
        weighed.iter_mut().zip(rivalries).for_each(|((_, cost), more)| *cost += more);
        let (baskets, others): (Vec<_>, Vec<_>) =
            weighed.iter_mut().partition(|(reading, _)| reading.layout == Layout::Baskets);
        let best_other = others.into_iter().map(|(_, cost)| *cost).min().unwrap_or(0);
        baskets.into_iter().for_each(|(_, cost)| *cost += when(self.baskets == Baskets::Possible, best_other + SLIGHT));
        weighed.order_by_key(|(_, cost)| *cost);
        weighed
    }

    fn own_cost(&self, Reading { top, layout }: &Reading) -> Option<Cost> {
        let (layouts, beneath) = (self.under(*top), self.under(Top::Header).body);
        let of_first_row = |against: Against| match top {
            _ if self.survey.count == 1 => when(*top == Top::Header, CERTAIN),
            Top::Header => against.header,
            _ => against.data + when(self.is_first_row_short(), ABSURD),
        };
        // In a short table, a row as wide as the others may fit them by chance.
        let by_chance = |longest: usize| {
            when(self.sizes.len() == layouts.body.width && (2..=longest).contains(&self.survey.count), SLIGHT)
        };
        Some(match (top, layout) {
            (_, Layout::Bbqp) => sizes::of_bbqp(self.survey)?,
            (_, Layout::OrLibrary) => sizes::of_or_library(self.survey, &self.sizes)?,
            (_, Layout::Baskets) => (self.is_format_given || self.baskets != Baskets::Unlikely).then(|| {
                let against = first_row::of_baskets(self.survey, beneath);
                if *top == Top::Header { against.header } else { against.data }
            })?,
            (Top::Sizes, Layout::Matrix { .. }) => {
                sizes::of_matrix(layouts.body, &self.sizes)? + by_chance(5) + layouts.of_sized_matrix()
            }
            (Top::Sizes, Layout::List(columns)) => {
                sizes::of_list(layouts.body, &self.sizes)? + by_chance(3) + layouts.of_vertices(*columns)
            }
            (_, Layout::Matrix { passed }) => of_first_row(self.first_row_of_matrix) + layouts.of_matrix(passed),
            (_, Layout::List(columns)) => {
                of_first_row(first_row::of_list(self.survey, beneath, *columns)) + layouts.of_list(*columns)
            }
        })
    }

    /// What counts against a reading because the first row fits another as its sizes. `all` have their own costs.
    fn beside_sizes(&self, reading: &Reading, all: &[(Reading, Cost)]) -> Cost {
        let fitting =
            || all.iter().filter(|(other, cost)| other.top == Top::Sizes && *cost == 0).map(|other| &other.0.layout);
        let beneath = self.under(Top::Sizes).body;
        let bbqp_fits = fitting().any(|layout| *layout == Layout::Bbqp);
        match (reading.top, &reading.layout, self.sizes.len()) {
            (_, Layout::Bbqp, _) => 0,
            (Top::Sizes, ..) if bbqp_fits => ODD,
            (Top::Sizes, Layout::List(_), 1) => {
                when(fitting().any(|layout| matches!(layout, Layout::Matrix { .. })), ODD)
            }
            (Top::Sizes, Layout::Matrix { .. }, 2) if fitting().any(|layout| matches!(layout, Layout::List(_))) => {
                // Gset counts from 1.
                if (0..2).any(|end| beneath.has(end, |end| end.values().any(|index| index == 0.0))) {
                    SLIGHT
                } else {
                    ODD
                }
            }
            (Top::Sizes, ..) => 0,
            _ if bbqp_fits => SLIGHT,
            _ => when(
                fitting().next().is_some(),
                first_row::of_fitting_sizes(beneath, &self.sizes, self.is_format_given),
            ),
        }
    }

    /// What counts against a reading because the rows look like edges or baskets. `all` are in order of their own costs.
    fn beside_layouts(&self, reading: &Reading, all: &[(Reading, Cost)]) -> Cost {
        let as_list = all.iter().find_map(|(other, _)| match other.layout {
            Layout::List(columns) if other.top == reading.top => Some(columns),
            _ => None,
        });
        let of_baskets = when(self.baskets == Baskets::Likely, ODD);
        match (reading.top, &reading.layout) {
            (Top::Sizes, _) | (_, Layout::Baskets) => 0,
            (top, Layout::Matrix { .. }) => {
                of_baskets + as_list.map_or(0, |columns| self.under(top).likeness_to(columns))
            }
            _ => of_baskets,
        }
    }
}
