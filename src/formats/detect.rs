//! Finds out which format a file declares, and reads it. One that declares none is a [`table`].

use std::path::Path;

use unicode_normalization::{UnicodeNormalization, is_nfc};

use super::data::{Data, Origin};
use super::declarations::Declarations;
use super::options::{Format, Options, Question};
use super::records::{LINE_ENDS, Records, is_text};
use super::{bbqp, dimacs, flags, foreign, json, konect, market, nested, networkx, npy, npz, qbsolv, sized, table};
use crate::error::Result;
use crate::files::{bytes, compression};

/// `name` matters only for a few extensions. The options come back with what the file settles.
pub fn read(contents: Vec<u8>, name: &Path, options: &Options) -> Result<(Data, Options)> {
    options.check()?;
    let (contents, mut options) = (compression::unpack(contents)?, options.clone());
    let (mut data, format) = match () {
        _ if options.format == Some(Format::Npy) || contents.starts_with(npy::MAGIC) => {
            (npy::read(&contents)?, Format::Npy)
        }
        _ if options.format == Some(Format::Npz) || contents.starts_with(npz::MAGIC) => {
            (npz::read(&contents)?, Format::Npz)
        }
        _ => read_text(&into_text(contents)?, name, &mut options)?,
    };
    flags::check(&mut data, format, &options)?;
    Ok((data, options))
}

/// In the composed form, so that each name has one spelling.
fn into_text(contents: Vec<u8>) -> Result<String> {
    foreign::check_bytes(&contents)?;
    if compression::is_compressed(&contents) {
        return Err(foreign::archive());
    }
    let text = bytes::into_text(contents);
    foreign::check_is_text(&text)?;
    Ok(if text.is_ascii() || is_nfc(&text) { text } else { text.nfc().collect() })
}

fn read_text(text: &str, name: &Path, options: &mut Options) -> Result<(Data, Format)> {
    let is_for_json = matches!(options.format, None | Some(Format::Dimod)) && json::is_object(text);
    if is_for_json || options.format == Some(Format::Bqpjson) {
        let (mut data, format, declarations) = json::read(text)?;
        declarations.settle(options)?;
        declarations.apply(&mut data, options);
        return Ok((data, format));
    }
    if options.format.is_none() {
        foreign::check_text(text, &name.to_string_lossy().to_lowercase())?;
    }
    let known = options.format.or_else(|| by_name(name, options)).or_else(|| by_banner(text));
    let declarations = Declarations::in_comments(text, matches!(known, Some(Format::Qubo | Format::Dimacs)))?;
    declarations.settle(options)?;
    let has_sizes = || {
        let mut records = Records::new(text);
        records.advance().is_ok() && records.extent() == 2
    };
    let known = known
        .or_else(|| (declarations.is_qs && has_sizes()).then_some(Format::Qs))
        .or(declarations.question.map(|_| Format::Dimod));
    let (mut data, format) = read_as(text, &Options { format: known, ..options.clone() })?;
    if data.origin == Origin::List && (known == Some(Format::Dimod) || declarations.question.is_some()) {
        data.origin = Origin::Terms;
    }
    if matches!(format, Format::Orlib | Format::Qubo | Format::Qs) {
        options.problem.get_or_insert(Question::Qubo);
    }
    declarations.apply(&mut data, options);
    let has_sense = options.maximize || options.minimize || declarations.maximises.is_some();
    if format == Format::Orlib && options.problem == Some(Question::Qubo) && !has_sense {
        data.warn(
            "is minimised, but the published values of the OR-Library are maxima",
            "give --maximize or --minimize",
        );
    }
    Ok((data, format))
}

fn read_as(text: &str, options: &Options) -> Result<(Data, Format)> {
    let may_be_edges = matches!(options.format, None | Some(Format::Edges | Format::Triples));
    let data = match options.format {
        Some(Format::Bbqp) => bbqp::read(text),
        Some(Format::Mtx) => market::read(text),
        Some(Format::Konect) => konect::read(text),
        Some(Format::Qubo) => qbsolv::read(text),
        Some(Format::Qs) => sized::qs(text),
        Some(Format::Dimacs) => dimacs::read(text),
        Some(Format::Networkx) => networkx::read(text, options),
        _ if nested::is_nested(text) => return nested::read(text, options),
        _ if may_be_edges && networkx::is_edge_list(text) => {
            return Ok((networkx::read(text, options)?, Format::Networkx));
        }
        // MovieLens has two colons between its cells.
        _ if text.trim_start_matches(|c: char| c.is_ascii_digit()).starts_with("::") => {
            return table::read(&text.replace("::", "\t"), options);
        }
        _ => return table::read(text, options),
    };
    Ok((data?, options.format.unwrap_or(Format::Matrix)))
}

fn by_name(name: &Path, options: &Options) -> Option<Format> {
    match compression::unpacked_name(&name.to_string_lossy().to_lowercase()).rsplit_once('.')?.1 {
        "bbqp" => Some(Format::Bbqp),
        "qs" => Some(Format::Qs),
        // For the other questions it may as well be any matrix in coordinates.
        "coo" if options.problem == Some(Question::Qubo) => Some(Format::Dimod),
        _ => None,
    }
}

fn by_banner(text: &str) -> Option<Format> {
    let lines = text.split(LINE_ENDS).map(str::trim).filter(|line| !line.is_empty());
    let words =
        |line: &str| Vec::from_iter(line.trim_start_matches('%').split_whitespace().take(6).map(str::to_lowercase));
    let first = lines.clone().next().filter(|line| line.starts_with('%')).map(words).unwrap_or_default();
    match first.first().map(String::as_str) {
        Some("matrixmarket") => return Some(Format::Mtx),
        Some("bip" | "sym" | "asym") => return Some(Format::Konect),
        _ => {}
    }
    let is_count = |word: &String| word.bytes().all(|byte| byte.is_ascii_digit());
    let mut lines = lines.filter(|line| !line.starts_with(['c', 'C', '#', '%']));
    let is_edge = |line| matches!(&words(line)[..], [e, u, v, ..] if e == "e" && is_count(u) && is_count(v));
    // The reader will ask for the line of sizes that these lack.
    if lines.clone().nth(1).is_some() && lines.clone().take(10).all(is_edge) {
        return Some(Format::Dimacs);
    }
    match &words(lines.next()?)[..] {
        [p, kind, ..] if p == "p" && kind == "qubo" => Some(Format::Qubo),
        [p, kind, sizes @ ..] if p == "p" && is_text(kind) && sizes.len() > 1 && sizes.iter().all(is_count) => {
            Some(Format::Dimacs)
        }
        _ => None,
    }
}
