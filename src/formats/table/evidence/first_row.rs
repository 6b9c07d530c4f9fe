//! What speaks against taking the first row for data, for a header or for sizes.

use std::borrow::Cow;

use super::keys;
use super::levels::{ABSURD, CERTAIN, CLEAR, Cost, MISTAKE, ODD, SLIGHT, STRONG, mistakes, when};
use crate::formats::records::{as_count, extent, is_numeric, is_text};
use crate::formats::table::body::{Body, LOOKED_AT, cell};
use crate::formats::table::headings;
use crate::formats::table::profile::{Profile, is_quantity};
use crate::formats::table::reading::ListColumns;
use crate::formats::table::survey::Survey;

/// The cost of taking the row for data, and for a header.
#[derive(Clone, Copy)]
pub struct Against {
    pub data: Cost,
    pub header: Cost,
}

/// `beneath` is the body under a header.
pub fn of_matrix(survey: &Survey<'_>, beneath: &Body<'_>) -> Against {
    /// Enough of a long row to tell what it is.
    const MOST_CELLS: usize = 500;
    let names = &beneath.names[..beneath.names.len().min(MOST_CELLS)];
    let over_numbers = || (0..names.len()).filter(|&column| !beneath.has(column, Profile::is_words));
    let words = Vec::from_iter(over_numbers().filter(|&column| is_text(names[column])));
    let numbered = Vec::from_iter(over_numbers().filter(|&column| is_numeric(names[column])));
    let row = Profile::of(numbered.iter().map(|&column| (column, names[column])));
    let others = beneath.rows.iter().map(|row| Profile::of(numbered.iter().map(|&column| (column, cell(row, column)))));
    let (others, corner) = (Vec::from_iter(others), names.first().copied().unwrap_or_default());
    let signs = keys::of_first_row(survey, &row, &Vec::from_iter(&others), corner);

    let heads_labels = corner.is_empty() && {
        let is_only_gap = row.len > 1 && beneath.profiles.values().all(|column| column.gaps == 0);
        let are_ids =
            |column: &Profile| column.is_ids() && row.is_ids() && (is_only_gap || column.rises() && row.rises());
        beneath.has(0, |column| column.is_words() || are_ids(column))
    };
    let is_mostly_words = words.len() > row.len && (words.len() > 1 || !is_numeric(corner));
    // A stray word among numbers is a mistake to be reported. Around them, it may head labels or totals.
    let has_stray_word = words.iter().any(|&column| column > 0 && (column + 1 < names.len() || is_numeric(corner)));
    let header = match () {
        _ if is_mostly_words || heads_labels || row.len == 0 => 0,
        _ if has_stray_word || !row.is_ids() => STRONG,
        _ => signs.against_key(),
    };
    let data = if words == [0] { ODD } else { mistakes(words.len()) };
    // A short row of numbers above numbers is a line of sizes, or a mistake.
    let is_short = names.len() < beneath.width.min(MOST_CELLS)
        || (survey.first().len() < beneath.width && words.is_empty() && !beneath.has(0, Profile::is_words));
    let is_like_the_rest = words.is_empty() && row.len == 0 && !heads_labels;
    Against {
        data: data + when(heads_labels, CERTAIN) + signs.against_weights(),
        header: header + when(is_like_the_rest, ODD) + when(is_short, ABSURD),
    }
}

pub fn of_list(survey: &Survey<'_>, beneath: &Body<'_>, columns: ListColumns) -> Against {
    let name = |column: usize| beneath.names.get(column).copied().unwrap_or_default();
    let is_over_words = |column: usize| beneath.has(column, Profile::is_words);
    let words = columns.used().filter(|&column| is_text(name(column)) && !is_over_words(column)).count();
    let numbers = columns.used().filter(|&column| is_numeric(name(column)));
    let is_mistyped = columns.weight.is_some_and(|column| is_text(name(column)) && is_quantity(name(column)));
    let has_index =
        beneath.names.first() == Some(&"") && !columns.ends.contains(&0) && !beneath.has(0, Profile::is_blank);
    let has_own_stem = headings::stem(name(columns.ends[0]), name(columns.ends[1])).is_some_and(|stem| {
        let shares_it = |row| columns.ends.iter().any(|&end| cell(row, end).to_lowercase().starts_with(&stem));
        !beneath.rows.iter().any(shares_it)
    });
    let data = mistakes(words)
        + when(beneath.named_ends.is_some(), STRONG)
        + when(has_index, STRONG)
        + when(has_own_stem, STRONG)
        + mistakes(columns.ends.iter().filter(|&&end| name(end).is_empty() && end < beneath.names.len()).count())
        + SLIGHT * numbers.filter(|&column| is_over_words(column)).count();
    if let Some(numbered) = numbered_by_pandas(survey, beneath, columns) {
        return Against { data: data + numbered.data, ..numbered };
    }
    // pandas heads the values of a series with a number. Elsewhere a number makes an edge, even if it is passed over.
    let is_series = beneath.named_ends.is_some() || columns.ends.iter().all(|&end| name(end).is_empty());
    let is_edge = (!is_series && beneath.names.iter().take(LOOKED_AT).any(|name| is_numeric(name))) || is_mistyped;
    let recurs = words == 0 && beneath.named_ends.is_none() && survey.first_names_recur;
    Against { data, header: when(is_edge, STRONG) + when(recurs, STRONG) }
}

/// pandas names the columns 0, 1 and 2, which makes a fair edge.
fn numbered_by_pandas(survey: &Survey<'_>, beneath: &Body<'_>, columns: ListColumns) -> Option<Against> {
    let names = beneath.names.iter().skip_while(|name| name.is_empty());
    if survey.records.separator.is_none() || !names.zip(0..).all(|(name, number)| *name == number.to_string()) {
        return None;
    }
    let pairs = || beneath.rows.iter().map(|row| columns.ends.map(|end| as_count(cell(row, end))));
    // A list that begins with the edge 0 1 mostly goes on from one of the two.
    let is_apart = pairs().next().is_some_and(|next| next.iter().all(|end| end.is_none_or(|end| end > 1)));
    let is_foreign = |end: &Profile| end.is_words() || end.values().all(|vertex| vertex > 1e4);
    let is_weighted = columns.weight.is_some();
    let signs = when(is_weighted && survey.first_pair_recurs, ODD)
        + when(columns.weight.is_some_and(|weight| beneath.has(weight, Profile::has_points)), SLIGHT)
        + when(
            is_apart || (beneath.rows.len() > 3 && pairs().is_sorted() && pairs().next() < Some([Some(0), Some(1)])),
            SLIGHT,
        );
    if is_apart && columns.ends.iter().any(|&end| beneath.has(end, is_foreign)) {
        return Some(Against { data: signs + ODD, header: 0 });
    }
    Some(Against { data: signs, header: if is_weighted { SLIGHT } else { ODD } })
}

/// Baskets have a header if their items are numbers and it has none, or if it numbers the places in a basket.
pub fn of_baskets(survey: &Survey<'_>, beneath: &Body<'_>) -> Against {
    let first = survey.first();
    let is_above_numbers =
        first.iter().all(|name| is_text(name)) && beneath.profiles.values().all(|items| !items.is_words());
    let numbers_places = |start: usize| {
        let has_its_number = |(name, place): (&Cow<'_, str>, usize)| {
            name.trim_start_matches(|c: char| !c.is_ascii_digit()) == place.to_string()
        };
        first.iter().zip(start..).all(has_its_number) && (start == 0 || is_text(&first[0]))
    };
    let is_padded = !beneath.is_ragged() && beneath.profiles.values().any(|items| items.gaps > 0);
    let is_header = is_above_numbers || (is_padded && (numbers_places(0) || numbers_places(1)));
    Against { data: when(is_header, ODD), header: when(!is_header, ODD) }
}

/// Whether the first row is shorter than those beneath, by more than a spreadsheet's padding.
pub fn is_short(survey: &Survey<'_>, width: usize) -> bool {
    survey.first().len() < width || extent(survey.first()) > width
}

/// Against taking a line of sizes that fits what follows for anything else.
pub fn of_fitting_sizes(beneath: &Body<'_>, sizes: &[usize], is_format_given: bool) -> Cost {
    let is_padded = sizes.len() < beneath.width && beneath.rows.iter().all(|row| extent(&row.cells) == beneath.width);
    let is_over_words = beneath.has(0, Profile::is_words) || beneath.has(1, Profile::is_words);
    // A large count is matched by chance only rarely.
    when(is_padded, ODD)
        + when(is_over_words, MISTAKE)
        + when(beneath.count > 2, SLIGHT)
        + when(beneath.count > 3 && !is_format_given, CLEAR)
}
