//! The reading that takes a doubtful table as it stands.
//!
//! Programs rely on the answers that such tables had in release 1, so they keep them and get a warning. The other
//! doubtful tables are refused.

use super::evidence::Evidence;
use super::evidence::levels::{Cost, SLIGHT};
use super::headings::Heading;
use super::profile::Profile;
use super::reading::{Layout, Reading, Top};
use crate::formats::Options;
use crate::formats::records::is_numeric;

struct Contest<'c> {
    contenders: &'c [(Reading, Cost)],
    evidence: &'c Evidence<'c>,
    options: &'c Options,
    first_row_has_numbers: bool,
}

pub fn among<'c>(
    contenders: &'c [(Reading, Cost)],
    evidence: &'c Evidence<'c>,
    options: &'c Options,
) -> Option<&'c Reading> {
    let first_row_has_numbers = evidence.survey.first().iter().any(|cell| is_numeric(cell));
    let contest = Contest { contenders, evidence, options, first_row_has_numbers };
    let literal =
        contenders.iter().filter(|(reading, _)| contest.passes_over_labels_only(reading) && contest.is_usual(reading));
    let kept = literal.min_by_key(|(reading, cost)| (first_row_has_numbers && reading.top != Top::Data, *cost))?;
    let mut rivals = contenders.iter().filter(|rival| rival.0 != kept.0);
    (!rivals.any(|rival| contest.is_too_likely(rival, kept))).then_some(&kept.0)
}

impl Contest<'_> {
    fn passes_over_labels_only(&self, reading: &Reading) -> bool {
        let under = self.evidence.under(reading.top);
        let has_labels = under.is_labels(0)
            || (reading.top == Top::Header && under.body.heading(0) == Heading::Index)
            || self.options.row_labels == Some(true);
        self.options.columns.is_none()
            && reading.passed(under.body.width).iter().all(|&column| column == 0 && has_labels)
    }

    /// Two or three columns are a list if they have names or a graph is asked about. Otherwise they could be anything.
    fn is_usual(&self, reading: &Reading) -> bool {
        let body = self.evidence.under(reading.top).body;
        let has_rival = |test: fn(&Layout) -> bool| self.contenders.iter().any(|(rival, _)| test(&rival.layout));
        let is_named = |column| body.has(column, Profile::is_words);
        match &reading.layout {
            Layout::Matrix { passed } if reading.top != Top::Sizes => {
                let has_labels =
                    !passed.is_empty() && (body.names.first() == Some(&"") || (body.width == 3 && is_named(0)));
                let is_plain_list = |layout: &Layout| matches!(layout, Layout::List(columns) if columns.are_in_order());
                body.width > 3 || has_labels || !has_rival(is_plain_list)
            }
            Layout::List(columns) if columns.are_in_order() && body.width <= 3 => {
                let is_graph = self.options.wants_one_set() && self.evidence.survey.count != body.width && !is_named(0);
                is_graph
                    || is_named(1)
                    || body.named_ends.is_some()
                    || !has_rival(|layout| matches!(layout, Layout::Matrix { .. }))
            }
            _ => false,
        }
    }

    /// A few rows say little, unless the column has the name of an id or dwarfs every other.
    fn first_column_is_telling(&self) -> bool {
        let body = self.evidence.under(Top::Header).body;
        let of_others = body.profiles.values().skip(1).map(Profile::largest).fold(1.0, f64::max);
        body.count > 3 || body.heading(0) == Heading::Id || body.has(0, |first| first.largest() > 10.0 * of_others)
    }

    /// Whether a rival that finds sizes, a header or labels is so likely that the user must choose.
    fn is_too_likely(&self, (rival, rival_cost): &(Reading, Cost), (kept, cost): &(Reading, Cost)) -> bool {
        match (&kept.layout, &rival.layout) {
            _ if rival.top == Top::Sizes && kept.top != Top::Sizes => {
                rival_cost < cost && self.options.format.is_none()
            }
            (Layout::Matrix { .. }, _) if rival.top != kept.top => rival_cost < cost,
            (Layout::List(_), Layout::List(_)) if rival.top != kept.top => !self.first_row_has_numbers,
            (Layout::Matrix { passed }, Layout::Matrix { passed: by_rival }) => {
                let is_about_labels = kept.top == Top::Header && passed.is_empty() && by_rival == &[0];
                is_about_labels && *rival_cost < cost + SLIGHT && self.first_column_is_telling()
            }
            _ => false,
        }
    }
}
