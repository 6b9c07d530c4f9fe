//! Decides which format a file has. Where two readings are plausible, it asks.

use std::path::Path;

use super::records::{Records, as_count, extent};
use super::survey::{Head, Survey};
use super::{Data, Format, Options, Question, bbqp, columns, headed, list, market, matrix, npy};
use crate::error::{Error, Result};
use crate::files::{bytes, compression};

/// `name` matters only if it ends in `.bbqp` or `.qs`. The options come back with what the file itself settles.
pub fn read(contents: Vec<u8>, name: &Path, options: &Options) -> Result<(Data, Options)> {
    options.check()?;
    let (contents, header, mut options) = (compression::unpack(contents)?, options.header, options.clone());
    if options.format.map_or(contents.starts_with(npy::MAGIC), |format| format == Format::Npy) {
        return Ok((npy::read(&contents)?, options));
    }
    if contents.starts_with(b"PK\x03\x04") || compression::is_compressed(&contents) {
        return Err(Error::input("is an archive or a spreadsheet", "unpack it, or save the sheet as CSV"));
    }
    let text = bytes::into_text(contents);
    let name = name.to_string_lossy().to_lowercase();
    let by_name = || {
        let extension = compression::unpacked_name(&name).rsplit_once('.')?.1;
        [Format::Bbqp, Format::Qs].into_iter().find(|format| format.names()[0] == extension)
    };
    let declared = options.format.or_else(by_name).or_else(|| by_banner(&text));
    let survey = || {
        let head = Head::of(Records::new(&text))?;
        let may_be_a_list = matches!(declared, None | Some(Format::Edges | Format::Triples)) && header != Some(false);
        if may_be_a_list && head.rows[0].get(2).is_some_and(|cell| cell.starts_with('{')) {
            let help = "in NetworkX, use write_weighted_edgelist, or write_edgelist with data=False";
            return Err(Error::input("has dictionaries where the weights should be", help));
        }
        Survey::of(if may_be_a_list { columns::narrowed(head)? } else { head })
    };
    let (format, surveyed) = match declared {
        Some(format) => (format, None),
        None => survey().and_then(|survey| Ok((by_shape(&survey, &options)?, Some(survey))))?,
    };
    if matches!(format, Format::Orlib | Format::Qubo | Format::Qs) {
        options.problem.get_or_insert(Question::Qubo);
    }
    if format == Format::Gset && options.problem.is_none() {
        return Err(Error::input(
            "is a Gset or BiqMac file, which may hold a graph or a QUBO",
            "add --problem max-cut, --problem qubo or another; if it is a matrix under a line of sizes, delete that line",
        ));
    }
    if format != Format::Orlib && options.index.is_some_and(|index| index > 1) {
        return Err(Error::input("holds one problem, so --index has nothing to pick", "leave --index out"));
    }
    let surveyed = || surveyed.map_or_else(survey, Ok);
    let data = match format {
        Format::Bbqp => bbqp::read(&text)?,
        Format::Mtx => market::read(&text)?,
        Format::Konect => headed::konect(&text)?,
        Format::Qubo => headed::qbsolv(&text, &mut options)?,
        Format::Qs => headed::qs(&text)?,
        Format::Gset => headed::gset(surveyed()?.records)?,
        Format::Orlib => headed::or_library(surveyed()?.records, options.index)?,
        Format::Triples | Format::Edges => list::read(&surveyed()?, format, &options)?,
        Format::Matrix | Format::Npy => matrix::read(&surveyed()?, &options)?,
    };
    Ok((data, options))
}

fn by_banner(text: &str) -> Option<Format> {
    let mut lines = text.split(['\n', '\r']).map(str::trim).filter(|line| !line.is_empty());
    let words =
        |line: &str| line.trim_start_matches('%').split_whitespace().take(2).map(str::to_lowercase).collect::<Vec<_>>();
    let first = lines.clone().next().filter(|line| line.starts_with('%')).map(words).unwrap_or_default();
    match first.first().map(String::as_str) {
        Some("matrixmarket") => Some(Format::Mtx),
        Some("bip" | "sym" | "asym") => Some(Format::Konect),
        _ if lines.clone().take_while(|line| line.starts_with('#')).flat_map(headed::offset_lines).next().is_some() => {
            Some(Format::Qs)
        }
        _ => (words(lines.find(|line| !line.starts_with(['c', 'C', '#']))?) == ["p", "qubo"]).then_some(Format::Qubo),
    }
}

fn ask(readings: &str, flags: &str) -> Result<Format> {
    Err(Error::input(format!("could be {readings}"), format!("say which with {flags}")))
}

fn by_shape(survey: &Survey<'_>, options: &Options) -> Result<Format> {
    let Survey { head, count, .. } = survey;
    let extents: Vec<usize> = head.iter().take(3).map(|cells| extent(cells)).collect();
    let counts: Vec<usize> = head[0].iter().map_while(|cell| as_count(cell)).collect();
    let fits_bbqp = matches!(counts[..], [rows @ (1..), columns @ (1..), ..] if (rows as u128 + 1) * (columns as u128 + 1) + 1 == survey.filled_cells as u128);
    match (&counts[..], &extents[..]) {
        _ if fits_bbqp && survey.is_rectangular => {
            ask("a .bbqp instance or a plain table", "--format bbqp, --format matrix or --format triples")
        }
        _ if fits_bbqp && survey.records.separator.is_none_or(|separator| separator == b'\t') => Ok(Format::Bbqp),
        ([_], [1, 2, ..]) => Ok(Format::Orlib),
        ([_, _], [2, 3, 3] | [2, 3]) | ([_, 0], [2])
            if survey.records.separator.is_none() || options.problem.is_some() =>
        {
            Ok(Format::Gset)
        }
        (&[rows, columns], &[2, c, d]) if (rows, columns) == (c, d) && (c, d) != (2, 2) => Ok(Format::Bbqp),
        _ if !(2..=3).contains(&survey.width) => Ok(Format::Matrix),
        // The first line may be a size and a count, and not an edge.
        (&[size, .., entries], _)
            if entries + 1 == *count
                && entries > 2
                && counts.len() == survey.width
                && survey.greatest[0].is_some_and(|index| index <= size) =>
        {
            ask(
                "a list under a line of sizes, or a table without one",
                "--format gset, --format triples (with --header yes or no) or --format matrix",
            )
        }
        _ => list_or_matrix(survey, options),
    }
}

/// For a table of two or three columns.
fn list_or_matrix(survey: &Survey<'_>, options: &Options) -> Result<Format> {
    let undecided = || {
        ask(&format!("a list of edges or a matrix of {} columns", survey.width), "--format edges or --format matrix")
    };
    let has_corner = survey.head[0][0].is_empty() || options.row_labels == Some(true);
    if survey.is_named(1) {
        return Ok(Format::Edges);
    }
    if survey.is_named(0) {
        let names: Vec<_> = survey.head.iter().map(|cells| &cells[0]).collect();
        let has_repeats = (1..names.len()).any(|later| names[..later].contains(&names[later]));
        return match (columns::ends(&survey.head[0]).is_some(), (has_repeats || survey.width == 2) && !has_corner) {
            (true, _) => Ok(Format::Edges),
            (false, true) => undecided(),
            (false, false) => Ok(Format::Matrix),
        };
    }
    let first_could_be_indices =
        survey.head[0].iter().take(2).all(|cell| as_count(cell).is_some() || super::records::is_text(cell));
    let greatest = survey.greatest[0]
        .zip(survey.greatest[1])
        .filter(|_| first_could_be_indices)
        .map(|(row, column)| row.max(column));
    match greatest {
        _ if has_corner => Ok(Format::Matrix),
        _ if columns::ends(&survey.head[0]).is_some() => Ok(Format::Triples),
        _ if options.wants_one_set() && survey.count != survey.width => Ok(Format::Triples),
        None => Ok(Format::Matrix),
        // As a list it would repeat edges of a 2×2 graph.
        Some(..=1) if survey.count > 4 => Ok(Format::Matrix),
        Some(2..) if options.problem == Some(Question::RankOne) && !options.binary => Ok(Format::Triples),
        Some(_) => undecided(),
    }
}
