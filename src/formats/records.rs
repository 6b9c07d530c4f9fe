//! Splits text into records of cells, and reads numbers from them with errors that name the place.

use std::borrow::Cow;

use super::Value;
use super::marks::{Marks, has_thousands};
use crate::error::{Error, Result, quoted};

pub const LINE_ENDS: [char; 2] = ['\n', '\r'];

pub type Cells<'a> = Vec<Cow<'a, str>>;

/// A cursor over the lines that are neither empty nor comments.
#[derive(Clone)]
pub struct Records<'a> {
    rest: &'a str,
    next_line: usize,
    /// `None` is white space.
    pub separator: Option<u8>,
    /// The current record's line, and its cells, trimmed and unquoted.
    pub line: usize,
    pub cells: Cells<'a>,
    marks: Marks,
}

/// Whether a cell is a number, or stands in for one: such a cell is never a label.
pub fn is_numeric(cell: &str) -> bool {
    const STAND_INS: [&str; 9] = ["nan", "na", "n/a", "#n/a", "null", "inf", "-inf", "+inf", "infinity"];
    Value::parse(cell).is_some() || has_thousands(cell) || STAND_INS.iter().any(|word| word.eq_ignore_ascii_case(cell))
}

pub fn is_text(cell: &str) -> bool {
    !cell.is_empty() && !is_numeric(cell)
}

/// A whole number of zero or more, also when it is spelt `3.0` or `3e+00`.
pub fn as_count(cell: &str) -> Option<usize> {
    if let Some(Value::Exact(whole, 0)) = Value::parse(cell) { usize::try_from(whole).ok() } else { None }
}

/// The number of cells up to the last that is not empty.
pub fn extent(cells: &[Cow<'_, str>]) -> usize {
    cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
}

pub fn not_a_number(cell: &str) -> Error {
    let (problem, help) = match has_thousands(cell) {
        true => ("has separators between thousands", "save the numbers without them"),
        false => ("is not a number", "write a finite number up to 1e100, such as -2.5 or 3e4"),
    };
    Error::input(format!("{} {problem}", quoted(cell)), help)
}

/// The lines under any kind of ending, each with its number.
pub fn numbered_lines(text: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    (1..).zip(text.lines().flat_map(|line| line.split('\r')))
}

/// Empties the lines that begin with `c`, so that their quotes mean nothing and the others keep their numbers.
pub fn without_c_comments(text: &str) -> String {
    let is_comment = |line: &str| line.trim_start().starts_with(['c', 'C']);
    let lines = text.split_inclusive(LINE_ENDS);
    lines
        .map(|line| if is_comment(line) { line.trim_start_matches(|c| !LINE_ENDS.contains(&c)) } else { line })
        .collect()
}

fn is_line_end(byte: u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

/// The separator that most of the first lines have.
fn find_separator(text: &str) -> Option<u8> {
    let lines =
        text.split(['\n', '\r']).map(str::trim_start).filter(|line| !line.is_empty() && !line.starts_with(['#', '%']));
    let unquoted = |line: &str| line.split('"').step_by(2).flat_map(str::chars).take(2000).collect::<String>();
    let lines: Vec<String> = lines.take(40).map(unquoted).collect();
    let is_numbers_with_spaces =
        |cell: &str| cell.split_whitespace().nth(1).is_some() && cell.split_whitespace().all(is_numeric);
    let separates = |&separator: &u8| {
        let has_it = |line: &&String| {
            line.as_bytes().contains(&separator)
                && !line
                    .split(char::from(separator))
                    .any(|cell| is_numbers_with_spaces(cell) && (separator == b',' || !has_thousands(cell)))
        };
        2 * lines.iter().filter(has_it).count() >= lines.len().max(1)
    };
    [b'\t', b';', b',', b'|'].into_iter().find(separates)
}

impl<'a> Records<'a> {
    pub fn new(text: &'a str) -> Self {
        let mut records =
            Self { rest: text, next_line: 1, separator: None, line: 0, cells: Vec::new(), marks: Marks::default() };
        records.separator = match text.as_bytes() {
            // Excel's hint.
            [b's', b'e', b'p', b'=', separator @ ..0x80, b'\n' | b'\r', ..] => {
                records.skip_line();
                Some(*separator)
            }
            _ => find_separator(text),
        };
        records
    }

    pub fn spaced(text: &'a str) -> Self {
        Self { rest: text, ..Self::new("") }
    }

    fn skip_line(&mut self) {
        let end = self.rest.bytes().position(is_line_end).unwrap_or(self.rest.len());
        self.rest = self.rest[end..].strip_prefix("\r\n").or(self.rest.get(end + 1..)).unwrap_or_default();
        self.next_line += 1;
    }

    /// The last of the comments that come before the next record, without its mark.
    pub fn comment_above(&self) -> &'a str {
        let lines = self.rest.split(LINE_ENDS).map(str::trim).filter(|line| !line.is_empty());
        lines.map_while(|line| line.strip_prefix(['#', '%'])).last().unwrap_or_default()
    }

    /// Among separated cells, a first cell such as `#tag` is a label.
    fn is_at_comment(&self) -> Result<bool> {
        let line = self.rest.trim_start_matches([' ', '\t']);
        let Some(after) = line.strip_prefix(['#', '%']).and_then(|after| after.split(['\n', '\r']).next()) else {
            return Ok(false);
        };
        let Some((first, others)) = self.separator.and_then(|separator| {
            after.split_once(char::from(separator)).map(|(first, others)| (first, others.split(char::from(separator))))
        }) else {
            return Ok(true);
        };
        let is_spaced = after.starts_with([' ', '#', '%']);
        if is_spaced && is_text(first.trim()) && others.clone().count() > 1 && others.map(str::trim).all(is_numeric) {
            return Err(Error::input(
                "the line could be a comment, or a row with a label",
                "put the label in double quotes, or delete the line",
            )
            .at(self.place(0)));
        }
        Ok(is_spaced)
    }

    /// A line of numbers that has other separators than the rest would pass for one word, and so for a title.
    fn split_otherwise(&mut self) {
        let [Cow::Borrowed(line)] = self.cells[..] else { return };
        let pieces = || line.split([' ', '\t', ',', ';']).filter(|piece| !piece.is_empty());
        if is_text(line) && pieces().nth(1).is_some() && pieces().all(is_numeric) {
            self.cells = pieces().map(Cow::Borrowed).collect();
        }
    }

    /// Moves to the next record, if there is one.
    pub fn advance(&mut self) -> Result<bool> {
        while !self.rest.is_empty() {
            self.cells.clear();
            self.line = self.next_line;
            if !self.is_at_comment()? {
                while self.take_plain_cell() || self.take_cell()? {}
            }
            self.skip_line();
            if extent(&self.cells) > 0 {
                self.split_otherwise();
                return Ok(true);
            }
        }
        self.cells.clear();
        Ok(false)
    }

    /// The common case: a number, and straight after it the separator.
    #[inline]
    fn take_plain_cell(&mut self) -> bool {
        let (bytes, separator) = (self.rest.as_bytes(), self.separator.unwrap_or(b' '));
        let length =
            bytes.iter().take_while(|&&byte| matches!(byte, b'0'..=b'9' | b'-' | b'.') && byte != separator).count();
        if length == 0 || bytes.get(length) != Some(&separator) {
            return false;
        }
        self.cells.push(Cow::Borrowed(&self.rest[..length]));
        self.rest = &self.rest[length + 1..];
        true
    }

    /// Says whether another cell may follow on the line.
    #[inline]
    fn take_cell(&mut self) -> Result<bool> {
        let separator = self.separator;
        let is_blank = |c: char| c.is_whitespace() && !matches!(c, '\n' | '\r') && Some(c) != separator.map(char::from);
        self.rest = self.rest.trim_start_matches(is_blank);
        let quoted = self.rest.starts_with('"').then(|| self.take_quoted()).transpose()?;
        let end = match separator {
            Some(separator) => self.rest.bytes().position(|byte| byte == separator || is_line_end(byte)),
            None if self.rest.starts_with('#') => Some(0),
            None => self.rest.find(char::is_whitespace),
        };
        let (plain, rest) = self.rest.split_at(end.unwrap_or(self.rest.len()));
        let cell = match (quoted, plain.trim_end()) {
            (None, "") if separator.is_none() => return Ok(false),
            (None, plain) => Cow::Borrowed(plain),
            (Some(quoted), tail) if !tail.is_empty() && quoted.contains(['\n', '\r']) => {
                return Err(self.unclosed_quote());
            }
            (Some(quoted), tail) => Cow::Owned(quoted.trim().to_owned() + tail),
        };
        self.cells.push(cell);
        let goes_on = separator.is_some() && rest.bytes().next() == separator;
        self.rest = &rest[usize::from(goes_on)..];
        Ok(goes_on || separator.is_none())
    }

    fn take_quoted(&mut self) -> Result<String> {
        let mut cell = String::new();
        while let Some(inside) = self.rest.strip_prefix('"') {
            let (part, rest) = inside.split_once('"').ok_or_else(|| self.unclosed_quote())?;
            cell += part;
            cell.extend(rest.starts_with('"').then_some('"'));
            self.rest = rest;
        }
        self.next_line += cell.matches('\n').count();
        Ok(cell)
    }

    fn unclosed_quote(&self) -> Error {
        Error::input("a quote is never closed", "close it, and double any quote inside a cell")
            .at(self.place(self.cells.len()))
    }

    pub fn extent(&self) -> usize {
        extent(&self.cells)
    }

    pub fn place(&self, column: usize) -> String {
        format!("line {}, column {}", self.line, column + 1)
    }

    /// Refuses a record that has too few cells, or too many. `layout` says what it should hold.
    pub fn require(&self, cells: std::ops::RangeInclusive<usize>, layout: &str) -> Result<()> {
        match self.extent() {
            found if cells.contains(&found) => Ok(()),
            found => Err(Error::input(
                format!("the line has {}", crate::text::counted(found, "cell")),
                format!("write {layout}"),
            )
            .at(self.place(found.min(*cells.end())))),
        }
    }

    #[inline]
    pub fn value(&mut self, column: usize) -> Result<Value> {
        let cell = &self.cells[column];
        let value = Value::parse(cell).ok_or_else(|| not_a_number(cell).at(self.place(column)))?;
        if let Some(first) = self.marks.note(cell) {
            self.marks.firsts[first] = Some(self.place(column));
        }
        Ok(value)
    }

    pub fn count(&self, column: usize, what: &str) -> Result<usize> {
        let cell = self.cells.get(column).map_or("", |cell| cell);
        as_count(cell).ok_or_else(|| {
            Error::input(format!("{what} is {}", quoted(cell)), "write a whole number of zero or more")
                .at(self.place(column))
        })
    }

    /// The position from 0 of an index that counts from `first`, among `count`.
    pub fn index(&self, column: usize, first: usize, count: usize) -> Result<usize> {
        let index = self.count(column, "the index")?;
        index.checked_sub(first).filter(|&position| position < count).ok_or_else(|| {
            let help =
                format!("use indices from {first} to {}, or correct the size", (first + count).saturating_sub(1));
            Error::input(format!("the index {index} is out of range"), help).at(self.place(column))
        })
    }

    /// Call at the end: refuses commas that may stand between thousands. Returns a note if there were decimal ones.
    pub fn check_marks(&self) -> Result<Option<String>> {
        self.marks.check(self.separator == Some(b';'))
    }
}
