//! The `.bbqp` format: `m n`, the m values of c, the n values of d, then Q row by row.

use std::io::{self, Write};

use super::records::not_a_number;
use super::shape::check_shape;
use super::value::decimal;
use super::{Data, Value, Values};
use crate::error::{Error, Result, printable};

const LAYOUT: &str = "a .bbqp file holds `m n`, the m values of c, the n values of d, then Q row by row";

/// Memory grows with what the text holds, never with what its header claims.
pub fn read(text: &str) -> Result<Data> {
    let mut numbers = Numbers { text, position: 0 };
    let mut size = |name: &str| match numbers.next()? {
        None => Err(Error::input(format!("the file ends before {name}"), LAYOUT)),
        Some(Value::Exact(size @ 0.., 0)) => Ok(usize::try_from(size).unwrap_or(usize::MAX)),
        Some(other) => Err(Error::input(format!("{name} is {}", other.to_number()), LAYOUT).at(numbers.place())),
    };
    let (rows, columns) = (size("the number of rows")?, size("the number of columns")?);
    check_shape(rows, columns).map_err(|error| error.at(numbers.place()))?;
    let mut values = Values::default();
    for found in 0..rows + columns + rows * columns {
        let Some(value) = numbers.next()? else {
            let (found, of, part) = match (found.checked_sub(rows), found.checked_sub(rows + columns)) {
                (None, _) => (found, rows, "c".to_owned()),
                (Some(found), None) => (found, columns, "d".to_owned()),
                (_, Some(cell)) => (cell % columns, columns, format!("row {} of Q", cell / columns + 1)),
            };
            let help = format!("check the size, {rows}×{columns}, and that the file is complete: {LAYOUT}");
            numbers.position = text.trim_end().len();
            return Err(Error::input(format!("the file ends after {found} of the {of} values of {part}"), help)
                .at(numbers.place()));
        };
        values.push(value);
    }
    if numbers.next()?.is_some() {
        let problem = format!("there are more numbers than a {rows}×{columns} instance has");
        return Err(Error::input(problem, format!("check the size: {LAYOUT}")).at(numbers.place()));
    }
    Ok(Data::full(rows, columns, values, "a .bbqp instance"))
}

/// `lines` are c, d, then each row of Q. A weight is its digits, and the power of ten to multiply them by.
pub fn write(
    [rows, columns]: [usize; 2],
    lines: impl Iterator<Item: IntoIterator<Item = (i64, i32)>>,
    comment: &str,
    out: &mut dyn Write,
) -> io::Result<()> {
    comment.lines().try_for_each(|line| writeln!(out, "# {}", printable(line)))?;
    writeln!(out, "{rows} {columns}")?;
    let (mut text, mut whole) = (String::new(), itoa::Buffer::new());
    for line in lines {
        text.clear();
        for (digits, exponent) in line {
            if exponent == 0 {
                text += whole.format(digits)
            } else {
                text += &decimal(digits.into(), exponent)
            }
            text.push(' ');
        }
        writeln!(out, "{}", text.trim_end())?;
    }
    Ok(())
}

/// The numbers of a text in which `#` starts a comment.
struct Numbers<'a> {
    text: &'a str,
    /// Just after the latest number.
    position: usize,
}

impl Numbers<'_> {
    #[inline]
    fn next(&mut self) -> Result<Option<Value>> {
        self.next_plain().map_or_else(|| self.next_of_any_kind(), |whole| Ok(Some(Value::Exact(whole, 0))))
    }

    /// The common case, eight bytes at a time: a space, a sign, and up to seven digits before more white space.
    #[inline]
    fn next_plain(&mut self) -> Option<i64> {
        const BYTES: u64 = 0x0101_0101_0101_0101;
        let window = self.text.as_bytes()[self.position..].first_chunk::<10>()?;
        let sign = usize::from(window[1] == b'-');
        let word = u64::from_le_bytes(*window[1 + sign..].first_chunk()?) ^ (BYTES * u64::from(b'0'));
        let non_digits = (word | word.wrapping_add(BYTES * 0x76)) & (BYTES * 0x80);
        let length = non_digits.trailing_zeros() as usize / 8;
        if !matches!(window[0], b' ' | b'\t')
            || !(1..8).contains(&length)
            || !matches!(window[1 + sign + length], b' ' | b'\t'..=b'\r')
        {
            return None;
        }
        let digits = word << (64 - 8 * length);
        let pairs = (digits * 10 + (digits >> 8)) & 0x00ff_00ff_00ff_00ff;
        let fours = (pairs * 100 + (pairs >> 16)) & 0x0000_ffff_0000_ffff;
        self.position += 1 + sign + length;
        Some((fours.wrapping_mul(10_000).wrapping_add(fours >> 32) & 0xffff_ffff) as i64 * (1 - 2 * sign as i64))
    }

    fn next_of_any_kind(&mut self) -> Result<Option<Value>> {
        let mut rest = self.text[self.position..].trim_start();
        while rest.starts_with('#') {
            rest = rest.trim_start_matches(|c| c != '\n' && c != '\r').trim_start();
        }
        let word = rest.split(|c: char| c.is_whitespace() || c == '#').next().unwrap_or_default();
        self.position = self.text.len() - rest.len() + word.len();
        let value =
            || Value::parse(word).filter(|_| !word.contains(',')).ok_or_else(|| not_a_number(word).at(self.place()));
        (!word.is_empty()).then(value).transpose()
    }

    fn place(&self) -> String {
        let before = &self.text[..self.position];
        let line = 1 + before.matches(['\n', '\r']).count() - before.matches("\r\n").count();
        format!(
            "line {line}, column {}",
            before.rsplit(['\n', '\r']).next().unwrap_or_default().split_whitespace().count()
        )
    }
}
