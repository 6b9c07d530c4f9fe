//! Whether the rows list items, as the transactions of data mining do.

use std::collections::HashSet;

use crate::formats::records::{as_count, extent, is_text};
use crate::formats::table::body::Body;
use crate::formats::table::headings;
use crate::formats::table::survey::Row;
use crate::formats::{Options, Question};

#[derive(Clone, Copy, PartialEq)]
pub enum Baskets {
    Unlikely,
    /// As good a reading as the best other, but never a better one: any rows at all can be read as baskets.
    Possible,
    Likely,
}

fn items<'a>(row: &'a Row<'_>) -> impl Iterator<Item = &'a str> + Clone {
    row.cells[..extent(&row.cells)].iter().take(1000).map(|item| &**item)
}

impl Baskets {
    /// Items recur from row to row. They are words, or numbers in rising order.
    pub fn in_rows_of(body: &Body<'_>, options: &Options) -> Self {
        let (rows, all) = (body.rows, || body.rows.iter().flat_map(items));
        let rises = |row| {
            items(row).all(|item| as_count(item).is_some()) && items(row).map(as_count).is_sorted_by(|a, b| a < b)
        };
        let are_numbers = rows.len() > 2 && rows.iter().any(|row| items(row).count() > 3) && rows.iter().all(rises);
        let is_uneven = rows.iter().filter(|row| extent(&row.cells) != body.width).count() > 1;
        // A full table under a header, or under a question about a graph, is just that.
        if !is_uneven && (!body.names.is_empty() || options.wants_one_set()) {
            return Self::Unlikely;
        }
        let is_headed = rows.first().is_some_and(|row| headings::ends(&Vec::from_iter(items(row))).is_some());
        let are_words = (body.width > 2 || body.is_ragged()) && all().all(is_text) && !is_headed;
        if !(are_numbers || are_words) || HashSet::<_>::from_iter(all()).len() == all().count() {
            return Self::Unlikely;
        }
        let is_asked = matches!(options.problem, Some(Question::Biclique | Question::RankOne));

        if are_numbers && is_asked && (is_uneven || all().count() >= rows.len() + 40) {
            Self::Likely
        } else {
            Self::Possible
        }
    }
}
