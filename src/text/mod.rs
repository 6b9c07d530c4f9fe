//! Durations, counts and tables, as people write and read them.

pub(crate) mod latex;
mod table;

use std::path::Path;
use std::time::Duration;

use crate::error::{Error, Result, quoted};

pub use crate::error::printable;
pub use table::Table;

/// The durations that work can be asked to take: from a microsecond to a year.
const SECONDS: std::ops::RangeInclusive<f64> = 1e-6..=366.0 * 86_400.0;

/// Reads `100ms`, `90s`, `5m`, `1.5h`, `1h30m`, or a bare number of seconds.
///
/// # Errors
/// If it is none of those, or is not from a microsecond to a year.
pub fn parse_duration(text: &str) -> Result<Duration> {
    let refuse = |problem: &str| {
        Error::input(
            format!("{} {problem}", quoted(text)),
            "write a duration such as 100ms, 90s, 5m or 1.5h, up to a year",
        )
    };
    let seconds =
        text.trim().parse().ok().or_else(|| sum_of_parts(text.trim())).ok_or_else(|| refuse("is not a duration"))?;
    if !SECONDS.contains(&seconds) {
        return Err(refuse("is out of range"));
    }
    Ok(Duration::from_nanos((seconds * 1e9_f64).round() as u64))
}

/// Holds a program's durations to the range of the command's.
pub(crate) fn require_in_range(time: Duration, option: &str) -> Result<Duration> {
    if SECONDS.contains(&time.as_secs_f64()) {
        return Ok(time);
    }
    Err(Error::input(format!("{time:?} is out of range"), "give from a microsecond to a year").at(option))
}

fn sum_of_parts(mut text: &str) -> Option<f64> {
    let mut seconds = None;
    while !text.is_empty() {
        let (number, rest) = text.split_at(text.find(char::is_alphabetic)?);
        let (unit, rest) = rest.split_at(rest.find(|c: char| !c.is_alphabetic()).unwrap_or(rest.len()));
        let unit = match unit.to_lowercase().as_str() {
            "us" | "µs" | "μs" => 1e-6,
            "ms" => 1e-3,
            "s" | "sec" | "secs" | "second" | "seconds" => 1.0,
            "m" | "min" | "mins" | "minute" | "minutes" => 60.0,
            "h" | "hr" | "hrs" | "hour" | "hours" => 3600.0,
            "d" | "day" | "days" => 86_400.0,
            _ => return None,
        };
        *seconds.get_or_insert(0.0) += unit * number.trim().parse::<f64>().ok().filter(|number| *number >= 0.0)?;
        text = rest;
    }
    seconds
}

/// About three significant digits, in a form that [`parse_duration`] reads.
pub fn duration(time: Duration) -> String {
    let seconds = time.as_secs_f64();
    let two_units = |count: u64, large: &str, small: &str| match count % 60 {
        0 => format!("{}{large}", count / 60),
        rest => format!("{}{large}{rest}{small}", count / 60),
    };
    match seconds {
        ..0.9995 => format!("{}ms", significant(seconds * 1e3, 3)),
        ..59.95 => format!("{}s", significant(seconds, 3)),
        ..3599.5 => two_units(seconds.round() as u64, "m", "s"),
        _ => two_units((seconds / 60.0).round() as u64, "h", "m"),
    }
}

/// Rounded to `digits` significant digits, without trailing zeros.
pub(crate) fn significant(number: f64, digits: usize) -> f64 {
    format!("{number:.*e}", digits - 1).parse().unwrap_or(number)
}

/// How many decimals show a gap of this size: three, or more for two significant digits.
pub(crate) fn decimals_for(gap: f64) -> usize {
    if gap > 0.0 { (1.0 - gap.log10().floor()).clamp(3.0, 9.0) as usize } else { 3 }
}

/// With a comma between thousands.
pub(crate) fn count(number: u64) -> String {
    if number < 1000 { number.to_string() } else { format!("{},{:03}", count(number / 1000), number % 1000) }
}

/// `1 run`, `2,000 runs`.
pub(crate) fn counted(number: usize, noun: &str) -> String {
    format!("{} {noun}{}", count(number as u64), if number == 1 { "" } else { "s" })
}

/// Replaces each name that occurs twice by its path, and numbers those that still do.
pub(crate) fn distinct_names(names: Vec<String>, paths: &[impl AsRef<Path>]) -> Vec<String> {
    let replace_repeats = |names: Vec<String>, replace: &dyn Fn(usize, &str) -> String| {
        let mut counts = std::collections::HashMap::new();
        names.iter().for_each(|name| *counts.entry(name).or_insert(0) += 1);
        names
            .iter()
            .enumerate()
            .map(|(index, name)| if counts[name] > 1 { replace(index, name) } else { name.clone() })
            .collect()
    };
    let by_path = replace_repeats(names, &|index, _| paths[index].as_ref().display().to_string());
    replace_repeats(by_path, &|index, name| format!("{name} ({})", index + 1))
}

/// Text for HTML and SVG.
pub(crate) fn escape_markup(text: &str) -> String {
    printable(text).replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn durations_read_as_people_write_them() {
        let cases = [
            ("100ms", 0.1),
            ("90s", 90.0),
            ("5m", 300.0),
            ("4M", 240.0),
            ("1.5h", 5400.0),
            ("0.5", 0.5),
            ("1e-3", 0.001),
            ("1h 30 min", 5400.0),
        ];
        for (text, seconds) in cases {
            assert_eq!(parse_duration(text).unwrap(), Duration::from_secs_f64(seconds), "{text}");
        }
        for text in ["", "h", "0", "-1s", "1h-5m", "nan", "inf", "1e30", "4 months", "1,5h", "5m3"] {
            assert!(parse_duration(text).is_err(), "{text}");
        }
    }

    #[test]
    fn written_durations_read_back() {
        for text in ["0.2ms", "2ms", "100ms", "1.5s", "1m", "1m30s", "4h", "1h5m"] {
            assert_eq!(duration(parse_duration(text).unwrap()), text);
        }
    }
}
