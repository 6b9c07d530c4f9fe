//! Lines of words above a table.

use crate::error::quoted;
use crate::formats::records::{Cells, extent, is_numeric, is_text};
use crate::text::counted;

#[derive(Default)]
pub struct Title {
    pub lines: usize,
    pub note: Option<String>,
    /// A line of it that may be data, or may say something of the data.
    pub doubtful: Option<String>,
}

impl Title {
    /// The leading lines of words that are no row of the table beneath them.
    pub fn of(head: &[Cells<'_>], is_separated: bool) -> Self {
        let Some(row) = usual_row(head) else { return Self::default() };
        let is_title = |pair: &&[Cells<'_>]| {
            let (line, next) = (&pair[0], &pair[1]);
            let is_words = is_text(&line[0]) && 2 * numbers(line) < extent(line);
            let fits = [line.len(), extent(line)]
                .iter()
                .any(|&length| length == extent(row) || length == row.len() || length + 1 == extent(row));
            let heads_a_header =
                numbers(next) == 0 && numbers(row) + 1 >= extent(row) && numbers(row) > 1 && extent(next) > 1;
            let is_a_long_row = is_separated && numbers(line) > 0 && extent(line) > extent(row);
            let is_one_cell =
                extent(line) == 1 && (row.len() > 2 || line.len() == 1 && extent(next) > 1 && numbers(row) != 1);
            is_words && !is_a_long_row && (!fits || heads_a_header || is_one_cell)
        };
        let lines = Vec::from_iter(head.windows(2).take_while(is_title).map(|pair| pair[0].join(" ")));
        let shown = |line: &String| quoted(line.trim());
        Self {
            lines: lines.len(),
            note: lines.first().map(|line| format!("{} skipped ({})", counted(lines.len(), "title line"), shown(line))),
            doubtful: lines.iter().find(|line| may_matter(line, row)).map(shown),
        }
    }
}

fn numbers(cells: &Cells<'_>) -> usize {
    cells.iter().filter(|cell| is_numeric(cell)).count()
}

/// The last row of the commonest length, so that one faulty row is not taken for the table.
fn usual_row<'h, 'a>(head: &'h [Cells<'a>]) -> Option<&'h Cells<'a>> {
    let peers = |cells: &Cells<'_>| head.iter().filter(|other| other.len() == cells.len()).count();
    head.iter().max_by_key(|cells| if cells.len() > 1 { peers(cells) } else { 0 })
}

/// Whether it is a row with other separators, or has a word that would change the objective.
fn may_matter(line: &str, row: &Cells<'_>) -> bool {
    let pieces = Vec::from_iter(line.split([' ', '\t', ',', ';', ':', '=']).filter(|piece| !piece.is_empty()));
    let numbers_in_line = pieces.iter().filter(|piece| is_numeric(piece)).count();
    let declares =
        |piece: &&str| ["offset", "scale", "constant"].iter().any(|word| piece.to_lowercase().ends_with(word));
    let is_like_a_row = pieces.len() >= extent(row) && numbers_in_line == numbers(row) && numbers(row) > 0;
    let is_like_an_edge = pieces.len() >= extent(row) && numbers(row) == 0;
    is_like_a_row || is_like_an_edge || (numbers_in_line > 0 && pieces.iter().any(declares))
}
