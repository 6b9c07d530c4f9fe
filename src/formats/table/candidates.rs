//! The readings of a table that are worth weighing, and that the user's flags allow.

use super::body::{Body, LOOKED_AT};
use super::evidence::{Evidence, Layouts};
use super::headings;
use super::reading::{Layout, ListColumns, Reading, Top};
use super::selection;
use crate::error::Result;
use crate::formats::{Format, Options};
use crate::order::Order;

/// `format` is a matrix, a list or baskets, if it is known.
pub fn all(evidence: &Evidence<'_>, format: Option<Format>, options: &Options) -> Result<Vec<Reading>> {
    let mut readings = Vec::new();
    let has_header = options.header.or(options.columns.as_deref().is_some_and(selection::has_names).then_some(true));
    for top in [Top::Data, Top::Header] {
        if has_header.is_some_and(|has_header| has_header != (top == Top::Header)) {
            continue;
        }
        let under = evidence.under(top);
        let layouts = match &options.columns {
            Some(columns) => selected(&selection::resolve(columns, under.body)?, under, options),
            None => [matrices(under, options.row_labels), lists(under.body), vec![Layout::Baskets]].concat(),
        };
        readings.extend(layouts.into_iter().map(|layout| Reading { top, layout }));
    }
    if options.columns.is_none() && (has_header.is_none() || (evidence.is_first_row_short() && format.is_none())) {
        let weight = (evidence.under(Top::Sizes).body.width > 2).then_some(2);
        let list = Layout::List(ListColumns { ends: [0, 1], weight });
        let layouts = [Layout::Bbqp, Layout::OrLibrary, list, Layout::Matrix { passed: Vec::new() }];
        readings.extend(layouts.map(|layout| Reading { top: Top::Sizes, layout }));
    }
    readings.retain(|reading| match format {
        None => true,
        Some(Format::Edges | Format::Triples) => matches!(reading.layout, Layout::List(_)),
        Some(Format::Baskets) => reading.layout == Layout::Baskets,
        Some(_) => matches!(reading.layout, Layout::Matrix { .. }),
    });
    Ok(readings)
}

fn selected(columns: &[usize], under: &Layouts<'_>, options: &Options) -> Vec<Layout> {
    let mut is_selected = vec![false; under.body.width];
    columns.iter().for_each(|&column| is_selected[column] = true);
    let matrix = Layout::Matrix { passed: (0..under.body.width).filter(|&column| !is_selected[column]).collect() };
    match *columns {
        [first, second, ref weight @ ..] if weight.len() < 2 && options.totals.is_none() => {
            vec![matrix, Layout::List(ListColumns { ends: [first, second], weight: weight.first().copied() })]
        }
        _ => vec![matrix],
    }
}

/// Columns of words are passed over, with each choice among the first column and the likeliest keys.
fn matrices(under: &Layouts<'_>, has_labels: Option<bool>) -> Vec<Layout> {
    const MOST_KEYS: usize = 5;
    let columns = || under.body.profiles.keys().copied();
    let is_certain = |column: usize| under.is_labels(column) || (column == 0 && has_labels == Some(true));
    let mut keys = Vec::from_iter(columns().filter(|&key| !is_certain(key) && (key == 0 || under.signs(key).0 > 0)));
    keys.order_by_key(|&key| (key > 0, usize::MAX - under.signs(key).0));
    keys.truncate(MOST_KEYS);
    let choice = |bits: usize| {
        let is_chosen =
            |column: usize| keys.iter().position(|&key| key == column).is_some_and(|at| bits >> at & 1 == 1);
        Layout::Matrix { passed: columns().filter(|&column| is_certain(column) || is_chosen(column)).collect() }
    };
    match has_labels {
        Some(false) => vec![Layout::Matrix { passed: Vec::new() }],
        _ => (0..1 << keys.len()).map(choice).collect(),
    }
}

/// The ends are among the first columns unless a header names them.
fn lists(body: &Body<'_>) -> Vec<Layout> {
    const FIRST: usize = 4;
    let pairs = (1..body.width.clamp(2, FIRST)).flat_map(|second| (0..second).map(move |first| [first, second]));
    let named = body.named_ends.map(|ends| ends.columns);
    let is_named =
        |[first, second]: [usize; 2]| named.is_some_and(|ends| ends.contains(&first) && ends.contains(&second));
    let with_weights = |ends: [usize; 2]| {
        let far = headings::weight(&body.names, ends).filter(|&at| at >= LOOKED_AT);
        let columns = (0..body.width.min(LOOKED_AT)).chain(far).filter(move |column| !ends.contains(column));
        columns.map(Some).chain([None]).map(move |weight| Layout::List(ListColumns { ends, weight }))
    };
    named.into_iter().chain(pairs.filter(|&pair| !is_named(pair))).flat_map(with_weights).collect()
}
