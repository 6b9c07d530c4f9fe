//! Tables in brackets, as Python, NumPy, JSON and MATLAB print them. They are rewritten as plain tables.

use super::data::{Data, Origin};
use super::networkx::bare;
use super::options::{Format, Options};
use super::table;
use crate::error::{Error, Result};

/// What follows a leading `Q =` or `np.array(`, if that opens a table.
fn opening(text: &str) -> Option<&str> {
    let mut rest = text.trim_start();
    while rest.starts_with(['#', '%']) {
        rest = rest.trim_start_matches(|c| c != '\n' && c != '\r').trim_start();
    }
    for mark in ['=', '('] {
        let after = rest.trim_start_matches(|c: char| c.is_alphanumeric() || matches!(c, '_' | '.'));
        if after.len() < rest.len() {
            rest = after.trim_start().strip_prefix(mark).map_or(rest, str::trim_start);
        }
    }
    let inside = rest.strip_prefix(['[', '{'])?.trim_start();
    let is_flat = || {
        let first = inside.split([']', ';', '\n', '\r']).next().unwrap_or_default();
        let is_numbers = first.chars().all(|c| c.is_ascii_digit() || " \t,.+-eE".contains(c));
        // A label such as `[1]` is closed at once.
        is_numbers
            && first.trim().contains([' ', '\t', ','])
            && rest.trim_end_matches(|c: char| c.is_whitespace() || c == ';').ends_with(']')
    };
    (inside.starts_with(['[', '(', '{']) || (rest.starts_with('[') && is_flat())).then_some(rest)
}

pub fn is_nested(text: &str) -> bool {
    opening(text).is_some()
}

pub fn read(text: &str, options: &Options) -> Result<(Data, Format)> {
    let start = opening(text).unwrap_or(text);
    // The items of a dictionary such as `{(0, 1): 2.5}` are terms.
    let is_terms = start.strip_prefix('{').is_some_and(|inside| inside.trim_start().starts_with('('));
    let table = rewrite(text, start, is_terms)?;
    let has_names = table.lines().next().is_some_and(|row| row.split('\t').all(|cell| cell.starts_with('"')));
    let options = Options {
        format: options.format.or(is_terms.then_some(Format::Edges)),
        header: options.header.or((!has_names).then_some(false)),
        ..options.clone()
    };
    let (mut data, format) = table::read(&table, &options).map_err(|error| error.at("with each row as a line"))?;
    if format == Format::Matrix {
        data.notes[0] = "a matrix in brackets".to_owned();
    }
    Ok((if is_terms && data.origin == Origin::List { Data { origin: Origin::Terms, ..data } } else { data }, format))
}

/// One line for each row, with tabs between the cells. `rest` is the end of `text`, from its first bracket.
fn rewrite(text: &str, mut rest: &str, is_terms: bool) -> Result<String> {
    // Rows are brackets within brackets, or else end with a semicolon or with the line.
    let is_flat = !rest[1..].trim_start().starts_with(['[', '(', '{']);
    let (mut table, mut depth) = (String::new(), 0usize);
    let refuse = |rest: &str, problem: &str| {
        let line = 1 + text[..text.len() - rest.len()].matches('\n').count();
        Error::input(problem, "write one list of rows, each a list of numbers").at(format!("line {line}"))
    };
    while let Some(next) = rest.chars().next() {
        let mut length = next.len_utf8();
        match next {
            '[' | '(' | '{' if depth == 2 => return Err(refuse(rest, "the brackets are more than two deep")),
            '[' | '(' | '{' => depth += 1,
            ']' | ')' | '}' => {
                depth = depth.saturating_sub(1);
                if !is_terms || depth == 0 {
                    end_row(&mut table);
                }
            }
            ',' if is_terms && depth == 1 => end_row(&mut table),
            ';' | '\n' | '\r' if is_flat && depth == 1 => end_row(&mut table),
            ',' | ';' | ':' => {}
            '#' | '%' => length = rest.find(['\n', '\r']).unwrap_or(rest.len()),
            _ if next.is_whitespace() => {}
            _ if depth == 0 && (rest.starts_with("dtype") || rest.starts_with("shape")) => break,
            _ if depth == 0 || (depth == 1 && !is_flat && !is_terms) => {
                return Err(refuse(rest, "this stands outside the rows"));
            }
            _ => {
                length = cell_length(rest).ok_or_else(|| refuse(rest, "a quote is never closed"))?;
                push_cell(&mut table, &rest[..length]);
            }
        }
        rest = &rest[length..];
        // One row to a line, as `[1, 2]` above `[3, 4]`, is a table too, but a second table is not.
        if depth == 0 && !is_flat && rest.trim_start().starts_with(['[', '{']) {
            return Err(refuse(rest, "a second table follows"));
        }
    }
    if depth > 0 { Err(refuse(rest, "a bracket is never closed")) } else { Ok(table) }
}

fn cell_length(text: &str) -> Option<usize> {
    match text.chars().next()? {
        quote @ ('"' | '\'') => text[1..].find(quote).map(|end| end + 2),
        _ if text.starts_with("np.") => text.find(')').map(|end| end + 1),
        _ => Some(text.find(|c: char| c.is_whitespace() || "[](){},;:".contains(c)).unwrap_or(text.len())),
    }
}

fn end_row(table: &mut String) {
    table.extend((!table.is_empty() && !table.ends_with('\n')).then_some('\n'));
}

fn push_cell(table: &mut String, cell: &str) {
    table.extend((!table.is_empty() && !table.ends_with('\n')).then_some('\t'));
    match cell.starts_with(['"', '\'']) {
        true => *table += &format!("\"{}\"", cell[1..cell.len() - 1].replace('"', "\"\"")),
        false => *table += bare(cell),
    }
}
