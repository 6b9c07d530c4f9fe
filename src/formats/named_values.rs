//! A table of names, each with one number.

use super::records::{Records, is_numeric, is_text, not_a_number};
use crate::error::{Error, Result};
use crate::number::Number;

/// What a header may call the two columns, when there are others. Case, spaces and punctuation do not count.
const NAME_HEADINGS: [&str; 5] = ["instance", "name", "file", "filename", "instancename"];
const VALUE_HEADINGS: [&str; 3] = ["bestknown", "bestknownvalue", "bks"];
/// These may mean something else, such as whether a value is optimal. So one counts only if it is alone.
const VAGUE_HEADINGS: [&str; 7] = ["best", "bestvalue", "opt", "optimum", "optimal", "objective", "value"];
const LAYOUT: &str = "an instance's name and its value, with a name that has spaces in double quotes";

/// A row without a value is left out.
pub fn read(text: &str) -> Result<Vec<(String, Number)>> {
    let mut records = Records::new(text);
    let (mut rows, mut columns, mut has_data) = (Vec::new(), None, false);
    while records.advance()? {
        // TSPLIB's `a280 : 2579`.
        records.cells.retain(|cell| cell != ":");
        if !has_data && columns.is_none() && is_heading(&records) {
            columns = named_columns(&records);
            continue;
        }
        has_data = true;
        let [name, value, width] = columns.unwrap_or([0, 1, 2]);
        let layout = if columns.is_some() {
            "a cell for each heading"
        } else {
            &format!("{LAYOUT}, or head two of the columns `instance` and `best_known`")
        };
        // A row may end in empty cells, but it must have them.
        records.require(if records.cells.len() < width { width } else { 1 }..=width, layout)?;
        let is_missing = |cell: &str| {
            ["", "-", "na", "n/a", "#n/a", "nan", "null"].iter().any(|word| word.eq_ignore_ascii_case(cell))
        };
        if ["true", "false"].iter().any(|word| word.eq_ignore_ascii_case(&records.cells[value])) {
            return Err(not_a_number(&records.cells[value]).at(records.place(value)));
        }
        if !is_missing(&records.cells[value]) {
            rows.push((records.cells[name].trim_end_matches(':').to_owned(), records.value(value)?.to_number()));
        }
    }
    records.check_marks()?;
    if rows.is_empty() {
        return Err(Error::input("it holds no values", format!("write on each line {LAYOUT}")));
    }
    Ok(rows)
}

/// A title or a header. A word that begins with a digit is a mistyped value instead.
fn is_heading(records: &Records<'_>) -> bool {
    let cells = &records.cells[..records.extent()];
    let is_word =
        |cell: &str| is_text(cell) && !cell.trim_start_matches(['-', '+']).starts_with(|c: char| c.is_ascii_digit());
    let is_title = if records.separator.is_some() {
        cells.len() == 1
    } else {
        cells.len() > 2 && !cells[1..].iter().any(|cell| is_numeric(cell))
    };
    is_title || cells.iter().skip(1).all(|cell| is_word(cell))
}

/// The positions of the names and of the values, and the number of columns.
fn named_columns(records: &Records<'_>) -> Option<[usize; 3]> {
    let plain = |cell: &str| cell.to_lowercase().replace(|c: char| !c.is_alphanumeric(), "");
    let headings: Vec<String> = records.cells[..records.extent()].iter().map(|cell| plain(cell)).collect();
    let find = |known: &[&str]| known.iter().find_map(|word| headings.iter().position(|heading| heading == word));
    let vague =
        Vec::from_iter((0..headings.len()).filter(|&column| VAGUE_HEADINGS.contains(&headings[column].as_str())));
    let value = find(&VALUE_HEADINGS).or(if let [only] = vague[..] { Some(only) } else { None });
    let columns = [find(&NAME_HEADINGS)?, value?, headings.len()];
    // Between spaces a heading may be several words, as in OR-Library's `Data file  Optimal solution value`.
    let mut next = records.clone();
    (records.separator.is_some() || (next.advance().is_ok() && next.extent() == headings.len())).then_some(columns)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tables_are_read_as_people_write_them() {
        let texts = [
            "a,12\nb.txt,-2.5",
            "instance,value\r\n\"a\",12\r\nb.txt,-2.5\r\nc,\r\nd,NA\r\n",
            "# found in May\na 12\n\nb.txt   -2.5",
            "Data file   Optimal solution value\na  12\nb.txt  -2.500",
            "a : 12\nb.txt: -2.5",
            "Best values\nName;Wert\na;12\nb.txt;-2,5",
            ",instance,size,Best known\n0,a,100,12\n1,b.txt,200,-2.5",
            "value\tname\n12\ta\n-2.5\tb.txt",
            "name n best\na 100 12\nb.txt 200 -2.5",
        ];
        for text in texts {
            assert_eq!(read(text).unwrap(), [("a".into(), 12.into()), ("b.txt".into(), (-2.5).into())], "{text}");
        }
    }

    #[test]
    fn what_could_be_misread_is_refused() {
        let refusals = [
            ("a,100,12", "line 1, column 3"),
            ("a,12x\nb,3", "line 1, column 2"),
            ("a,12\nb,twelve", "line 2, column 2"),
            ("instance,value,optimal\na,50,1", "`best_known`"),
            ("instance,size,optimal\na,50,TRUE", "line 2, column 3"),
            ("my file 12", "line 1, column 3"),
            ("a 257,953\nb 12", "line 2"),
            ("a\t257,953\nb\t12", "between thousands"),
            ("instance,value", "no values"),
        ];
        for (text, expected) in refusals {
            let error = read(text).unwrap_err().to_string();
            assert!(error.contains(expected), "{text}: {error}");
        }
    }
}
