//! What speaks against taking the rows for a matrix, or for a list of edges.

use std::collections::HashSet;

use super::keys::{self, Signs};
use super::levels::{ABSURD, CERTAIN, CLEAR, Cost, MISTAKE, ODD, SLIGHT, STRONG, mistakes, when};
use crate::formats::records::as_count;
use crate::formats::table::body::{Body, cell};
use crate::formats::table::headings;
use crate::formats::table::profile::Profile;
use crate::formats::table::reading::ListColumns;
use crate::formats::table::survey::Survey;
use crate::formats::{Options, Question, Value};

/// The evidence that one body gives.
pub struct Layouts<'a> {
    pub body: &'a Body<'a>,
    options: &'a Options,
    /// Of each column that was looked at.
    signs: Vec<(usize, Signs)>,
}

impl<'a> Layouts<'a> {
    pub fn new(survey: &Survey<'_>, body: &'a Body<'a>, options: &'a Options) -> Self {
        let signs = body.profiles.keys().map(|&column| (column, keys::of_column(survey, body, column))).collect();
        Self { body, options, signs }
    }

    pub fn signs(&self, column: usize) -> Signs {
        self.signs.iter().find(|signs| signs.0 == column).map_or(Signs(0), |signs| signs.1)
    }

    /// Words that are no weights in a wrong form. In the first column they are labels in any case.
    pub fn is_labels(&self, column: usize) -> bool {
        self.body.has(column, |cells| cells.is_words() && (column == 0 || !cells.is_quantities()))
    }

    fn as_weights(&self, column: usize) -> Cost {
        if self.is_labels(column) { ABSURD } else { self.signs(column).against_weights() }
    }

    /// `passed` are the columns without weights.
    pub fn of_matrix(&self, passed: &[usize]) -> Cost {
        let body = self.body;
        let (columns, words) = (body.width - passed.len(), passed.iter().filter(|&&column| self.is_labels(column)));
        let of_column = |&column: &usize| match passed.contains(&column) {
            _ if self.options.columns.is_some() => 0,
            false if self.options.row_labels == Some(false) => when(self.is_labels(column), ABSURD),
            false => self.as_weights(column),
            true if self.is_labels(column) || (column == 0 && self.options.row_labels == Some(true)) => 0,
            true => match self.signs(column) {
                Signs(0) if !body.has(column, Profile::is_ids) => STRONG,
                signs => signs.against_key(),
            },
        };
        let has_repeated_labels = words.clone().any(|&column| !body.has(column, |labels| labels.is_distinct));
        let is_square = columns == body.count - usize::from(body.has_total) || columns == body.count;
        let named_ends = body.named_ends.map_or(0, |ends| match ends.are_letters {
            true if columns > 3 && headings::weight(&body.names, ends.columns).is_none() => 0,
            true if columns > 3 || (is_square && !passed.is_empty()) => SLIGHT,
            _ => STRONG,
        });
        body.profiles.keys().map(of_column).sum::<Cost>()
            + when(self.options.columns.is_none(), ODD * words.count().saturating_sub(1))
            + when(has_repeated_labels && columns < 3, ODD)
            + when(columns == 0, CERTAIN)
            + when(body.is_ragged(), MISTAKE)
            + when(!body.labels_are_names(), named_ends)
            + self.for_the_question(passed, is_square)
    }

    fn for_the_question(&self, passed: &[usize], is_square: bool) -> Cost {
        let could_be_a_list = passed.is_empty() && (2..=3).contains(&self.body.width);
        let is_zero_or_one = |column: &Profile| column.values().all(|value| value == 0.0 || value == 1.0);
        match self.options.problem {
            _ if self.options.wants_one_set() && !is_square => {
                if could_be_a_list {
                    STRONG
                } else {
                    ODD
                }
            }
            Some(Question::MaxCut | Question::Ising) if could_be_a_list && self.options.pairs.is_none() => {
                when(self.options.wants_one_set() && !self.is_undirected(), ODD)
            }
            Some(Question::RankOne) if could_be_a_list && !self.options.binary => {
                when(!self.body.profiles.values().all(is_zero_or_one), ODD)
            }
            _ => 0,
        }
    }

    /// Whether a small square table is symmetric, or has each pair only once.
    fn is_undirected(&self) -> bool {
        let rows = self.body.rows;
        let at = |row: usize, column: usize| Value::parse(cell(&rows[row], column)).map_or(0.0, Value::to_f64);
        let pairs = || (0..rows.len()).flat_map(|row| (0..row).map(move |column| (at(row, column), at(column, row))));
        pairs().all(|(below, above)| below == above) || pairs().all(|(below, above)| below == 0.0 || above == 0.0)
    }

    /// Under a line of sizes, every column holds weights.
    pub fn of_sized_matrix(&self) -> Cost {
        when(self.body.profiles.values().any(Profile::is_words), ABSURD)
    }

    pub fn of_vertices(&self, columns: ListColumns) -> Cost {
        let ends = columns.ends.iter().filter_map(|end| self.body.profiles.get(end));
        let Body { rows, width, .. } = *self.body;
        let is_adjacency_matrix = width == 3
            && rows.len() == 3
            && (0..3).all(|row| {
                as_count(cell(&rows[row], row)) == Some(0)
                    && (0..row).all(|column| cell(&rows[row], column) == cell(&rows[column], row))
            });
        ends.map(|end| mistakes(end.non_vertices())).sum::<Cost>()
            + when(is_adjacency_matrix && self.options.wants_one_set(), ODD)
    }

    pub fn of_list(&self, columns: ListColumns) -> Cost {
        let body = self.body;
        let pairs = HashSet::<_>::from_iter(body.rows.iter().map(|row| columns.ends.map(|end| cell(row, end))));
        let is_binary = columns.ends.iter().all(|&end| body.has(end, |end| end.is_whole() && end.largest() <= 1.0));
        let of_cells = self.of_vertices(columns)
            + when(is_binary && body.rows.len() > pairs.len().max(3), STRONG)
            + when(body.is_ragged(), MISTAKE)
            + when(body.labels_are_names(), CERTAIN);
        let defies_flag = match self.options.row_labels {
            Some(true) => columns.weight == Some(0),
            Some(false) => columns.used().all(|column| column > 0),
            None => false,
        };
        let of_columns = self.of_ends(columns) + self.of_other_columns(columns) + when(defies_flag, CERTAIN);
        of_cells + when(self.options.columns.is_none(), of_columns)
    }

    fn of_ends(&self, columns: ListColumns) -> Cost {
        let (body, [first, second]) = (self.body, columns.ends);
        let is_named = |end: usize| body.has(end, Profile::is_words);
        let has_labels = first == 0
            && (matches!(body.names[..], ["", second, ..] if !second.is_empty())
                || (self.options.row_labels == Some(true) && !is_named(second)));
        match body.named_ends {
            Some(ends) if ends.columns == columns.ends || ends.columns == [second, first] => when(has_labels, STRONG),
            Some(ends) if !ends.are_letters => ABSURD,
            _ => {
                // An end that never repeats looks like a matrix's labels, or like an index.
                let are_labels = is_named(first)
                    && !is_named(second)
                    && columns.weight.is_some()
                    && body.has(first, |names| names.is_distinct);
                let is_index = body.has(first, |end| end.len > 7 && end.counts_from().is_some())
                    && body.has(second, |end| end.step().is_none())
                    && columns.weight.is_some_and(|weight| body.has(weight, Profile::is_whole));
                let has_an_amount = columns
                    .ends
                    .iter()
                    .any(|&end| !is_named(end) && body.names.get(end).is_some_and(|name| headings::is_amount(name)));
                let are_named = is_named(first) && is_named(second);
                let is_scattered = second != first + 1
                    || (first > 0 && is_named(first - 1))
                    || (!are_named && columns.weight.is_some_and(|weight| weight < second));
                let is_plain = columns.are_in_order() && body.width <= 3;
                let has_a_name =
                    (0..body.width.min(3)).any(|column| is_named(column) && !columns.ends.contains(&column));
                when(has_labels, CERTAIN)
                    + when(are_labels, if self.signs(second).0 > 0 { SLIGHT } else { CLEAR })
                    + when(is_index, SLIGHT)
                    + when(has_an_amount, STRONG)
                    + when(!is_plain && !are_named, ODD)
                    + when(has_a_name && !are_named, ODD)
                    + when(is_scattered && (are_named || body.width > 3), CLEAR)
                    + when(self.are_unlike(columns), ODD)
            }
        }
    }

    /// Whether the ends of a graph's edges differ much in size, while the weights are like one of them.
    fn are_unlike(&self, columns: ListColumns) -> bool {
        let largest = |column: usize| {
            self.body.profiles.get(&column).filter(|cells| cells.len > 5 && cells.is_whole()).map(Profile::largest)
        };
        let (Some(first), Some(second), Some(weight)) =
            (largest(columns.ends[0]), largest(columns.ends[1]), columns.weight.and_then(largest))
        else {
            return false;
        };
        let ratio = |a: f64, b: f64| a.max(b) / a.min(b).max(1.0);
        self.options.wants_one_set()
            && ratio(first, second) > 4.0
            && ratio(first.min(second), weight) < 1.5
            && self.body.has(columns.weight.unwrap_or(0), |weights| weights.values().any(|other| other != weight))
    }

    fn of_other_columns(&self, columns: ListColumns) -> Cost {
        let body = self.body;
        let named = headings::weight(&body.names, body.named_ends.map_or(columns.ends, |ends| ends.columns));
        let named = named.filter(|&column| !self.is_labels(column));
        if named.is_some() && named != columns.weight {
            return ABSURD;
        }
        let is_explained = body.named_ends.is_some_and(|ends| !ends.are_letters) && named.is_some();
        let of_column = |column: usize| match () {
            _ if columns.weight == Some(column) => when(named.is_none(), self.as_weights(column)),
            _ if is_explained || columns.ends.contains(&column) || body.has(column, Profile::is_blank) => 0,
            _ if self.is_labels(column) => when(body.names.is_empty(), SLIGHT),
            _ if body.has(column, Profile::is_quantities) => STRONG,
            _ => self.signs(column).against_key(),
        };
        let unseen = when(!is_explained, ODD * (body.width - body.profiles.len()));
        body.profiles.keys().map(|&column| of_column(column)).sum::<Cost>() + unseen
    }

    /// How much the rows look like these edges, which counts against a matrix.
    pub fn likeness_to(&self, columns: ListColumns) -> Cost {
        let body = self.body;
        let pair = |row| Some([as_count(cell(row, columns.ends[0]))?, as_count(cell(row, columns.ends[1]))?]);
        let Some(pairs) = body.rows.iter().map(pair).collect::<Option<Vec<_>>>() else { return 0 };
        // How many pairs of rows share each end.
        let meetings = [0, 1].map(|end| {
            (0..pairs.len())
                .map(|at| pairs[..at].iter().filter(|other| other[end] == pairs[at][end]).count())
                .sum::<usize>()
        });
        let are_distinct = HashSet::<_>::from_iter(&pairs).len() == pairs.len();
        let level = |enough: usize| when(pairs.len() > 4, SLIGHT) + when(pairs.len() >= enough, SLIGHT);
        let is_sorted_by =
            |end: usize| meetings[end] > 0 && pairs.is_sorted_by(|a, b| (a[end], a[1 - end]) < (b[end], b[1 - end]));
        let has_other_weights =
            columns.weight.is_some_and(|at| body.has(at, |weights| 4 * weights.measures >= weights.len));
        // Numbers that were drawn at random would repeat a pair about so often.
        let repeats_by_chance = meetings[0] * meetings[1] / (pairs.len().pow(2) / 2).max(1);
        let of_pairs = when(is_sorted_by(0) || is_sorted_by(1), level(8))
            + when(are_distinct && has_other_weights, level(12))
            + when(are_distinct && repeats_by_chance > 1, 2 * repeats_by_chance);
        let is_time = |column: usize| body.has(column, Profile::is_times) && self.signs(column).0 > ODD;
        of_pairs.min(ODD + SLIGHT) + when(columns.are_in_order() && body.width == 4 && is_time(3), STRONG)
    }
}
