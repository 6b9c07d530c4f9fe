//! Streams the whole numbers of a text in which `#` starts a comment.

use std::io::Read;

use crate::error::{Error, Result, quoted};

const BUFFER: usize = 1 << 16;
const LONGEST_TOKEN: usize = 256;

pub struct Tokens<R> {
    reader: R,
    buffer: Vec<u8>,
    position: usize,
    exhausted: bool,
    line: u64,
    /// How many numbers of the current line have been read.
    on_line: u64,
}

fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t'..=b'\r')
}

impl<R: Read> Tokens<R> {
    pub fn new(reader: R) -> Self {
        Self { reader, buffer: Vec::with_capacity(BUFFER), position: 0, exhausted: false, line: 1, on_line: 0 }
    }

    /// Where the latest number stood.
    pub fn place(&self) -> String {
        format!("line {}, value {}", self.line, self.on_line)
    }

    /// Appends up to `count` numbers; fewer only at the end of the text.
    pub fn read(&mut self, count: usize, numbers: &mut Vec<i64>) -> Result<()> {
        let wanted = numbers.len() + count;
        loop {
            self.read_plain(wanted, numbers);
            if numbers.len() == wanted {
                return Ok(());
            }
            match self.next()? {
                Some(number) => numbers.push(number),
                None => return Ok(()),
            }
        }
    }

    /// The common case, eight bytes at a time: a sign, up to seven digits and one separator.
    fn read_plain(&mut self, wanted: usize, numbers: &mut Vec<i64>) {
        const BYTES: u64 = 0x0101_0101_0101_0101;
        let (mut position, before) = (self.position, numbers.len());
        while numbers.len() < wanted {
            let Some(window) = self.buffer[position..].first_chunk::<10>() else { break };
            let sign = usize::from(window[1] == b'-');
            let word = u64::from_le_bytes(*window[1 + sign..].first_chunk().expect("eight bytes remain"))
                ^ (BYTES * u64::from(b'0'));
            let non_digits = (word | word.wrapping_add(BYTES * 0x76)) & (BYTES * 0x80);
            let length = non_digits.trailing_zeros() as usize / 8;
            if !matches!(window[0], b' ' | b'\t') || !(1..8).contains(&length) || !is_space(window[1 + sign + length]) {
                break;
            }
            let digits = word << (64 - 8 * length);
            let pairs = (digits * 10 + (digits >> 8)) & 0x00ff_00ff_00ff_00ff;
            let fours = (pairs * 100 + (pairs >> 16)) & 0x0000_ffff_0000_ffff;
            let magnitude = (fours.wrapping_mul(10_000).wrapping_add(fours >> 32) & 0xffff_ffff) as i64;
            numbers.push(magnitude * (1 - 2 * sign as i64));
            position += 1 + sign + length;
        }
        self.position = position;
        self.on_line += (numbers.len() - before) as u64;
    }

    pub fn next(&mut self) -> Result<Option<i64>> {
        let mut in_comment = false;
        loop {
            if self.buffer.len() - self.position <= LONGEST_TOKEN && !self.exhausted {
                self.refill()?;
            }
            let rest = &self.buffer[self.position..];
            self.position += match rest {
                [] => return Ok(None),
                [b'\r', b'\n', ..] => 1,
                [b'\n' | b'\r', ..] => {
                    (self.line, self.on_line, in_comment) = (self.line + 1, 0, false);
                    1
                }
                [byte, ..] if in_comment || *byte == b'#' => {
                    in_comment = true;
                    1
                }
                _ => match space_length(rest) {
                    0 => return self.token().map(Some),
                    length => length,
                },
            };
        }
    }

    fn token(&mut self) -> Result<i64> {
        let rest = &self.buffer[self.position..];
        let limit = rest.len().min(LONGEST_TOKEN);
        let length = (0..limit).find(|&at| rest[at] == b'#' || space_length(&rest[at..]) > 0).unwrap_or(limit);
        self.position += length;
        self.on_line += 1;
        whole_number(&rest[..length]).map_err(|error| error.at(self.place()))
    }

    fn refill(&mut self) -> Result<()> {
        self.buffer.drain(..self.position);
        self.position = 0;
        let room = BUFFER - self.buffer.len();
        let read = self
            .reader
            .by_ref()
            .take(room as u64)
            .read_to_end(&mut self.buffer)
            .map_err(|cause| Error::unreadable(&cause))?;
        self.exhausted = read < room;
        Ok(())
    }
}

/// The length of the white space character that `bytes` start with, or 0.
fn space_length(bytes: &[u8]) -> usize {
    match bytes {
        [byte, ..] if byte.is_ascii() => usize::from(is_space(*byte)),
        _ => {
            let first = bytes[..bytes.len().min(3)].utf8_chunks().next().and_then(|chunk| chunk.valid().chars().next());
            first.filter(|c| c.is_whitespace()).map_or(0, char::len_utf8)
        }
    }
}

/// Takes any exact spelling of an integer, such as `+7`, `7.00` and `7e2`.
fn whole_number(token: &[u8]) -> Result<i64> {
    let text = String::from_utf8_lossy(token);
    if token.len() < LONGEST_TOKEN
        && let Ok(number) = text.parse()
    {
        return Ok(number);
    }
    let refuse = |problem: &str, help: &str| Err(Error::input(format!("{} {problem}", quoted(&text)), help));
    let spelling = text.replace('\u{2212}', "-");
    let (mantissa, exponent) = spelling.split_once(['e', 'E']).unwrap_or((&spelling, "0"));
    let (whole, fraction) = mantissa
        .strip_prefix(['+', '-'])
        .unwrap_or(mantissa)
        .split_once('.')
        .unwrap_or((mantissa.strip_prefix(['+', '-']).unwrap_or(mantissa), ""));
    let digits = format!("{whole}{fraction}");
    let is_number =
        token.len() < LONGEST_TOKEN && !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
    let Some(exponent) = exponent.parse::<i16>().ok().filter(|_| is_number) else {
        return refuse(
            "is not a number",
            if token.contains(&0) {
                "give a text file, saved as UTF-8"
            } else {
                "separate numbers with white space, and start a comment with #"
            },
        );
    };
    let significant = digits.trim_end_matches('0');
    if significant.is_empty() {
        return Ok(0);
    }
    let Ok(zeros) = u32::try_from(i32::from(exponent) + whole.len() as i32 - significant.len() as i32) else {
        return refuse("is not a whole number", "multiply all weights by a power of ten to make them whole");
    };
    match significant.parse::<i64>().ok().and_then(|number| number.checked_mul(10i64.checked_pow(zeros)?)) {
        Some(magnitude) => Ok(if mantissa.starts_with('-') { -magnitude } else { magnitude }),
        None => refuse("is too large for a 64-bit integer", "divide all weights by a common factor"),
    }
}
