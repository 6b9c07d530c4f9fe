//! Text in rows and cells that does not say what it is.
//!
//! Its plausible readings are listed in [`candidates`] and weighed in [`evidence`], and [`verdict`] chooses among them.

mod baskets;
mod body;
mod candidates;
mod evidence;
mod headings;
mod list;
mod literal;
mod matrix;
mod profile;
mod reading;
mod selection;
mod survey;
mod title;
mod totals;
mod verdict;

use body::Body;
use evidence::Evidence;
use profile::Profile;
use reading::{Layout, Reading, Top};
use survey::Survey;

use super::records::{Records, extent, is_text};
use super::{Data, Format, Options, bbqp, sized};
use crate::error::{Error, Result};

/// Reads it in the format that `options` give, or else in the one that it turns out to have, which is returned too.
pub fn read(text: &str, options: &Options) -> Result<(Data, Format)> {
    // A basket may have any words, and any number of them.
    let survey = Survey::of(Records::new(text), options.format != Some(Format::Baskets))?;
    let (mut data, format) = match options.format {
        Some(Format::Gset) => (sized::gset(survey.records.clone())?, Format::Gset),
        Some(Format::Orlib) => (sized::or_library(survey.records.clone(), options.index)?, Format::Orlib),
        _ => read_likeliest(text, &survey, options)?,
    };
    data.notes.extend(survey.title.note);
    if let Some(line) = survey.title.doubtful {
        let help = "if it is data, write it as the other rows are; if not, put `#` and a space before it";
        data.warn(format!("{line} was skipped as a title"), help);
    }
    Ok((data, format))
}

fn read_likeliest(text: &str, survey: &Survey<'_>, options: &Options) -> Result<(Data, Format)> {
    let bodies = [Top::Data, Top::Header, Top::Sizes].map(|top| Body::of(survey, top));
    require_rows(survey, &bodies[Top::Header as usize], options)?;
    let evidence = Evidence::new(survey, &bodies, options);
    // dimod writes lists of three columns, but its comment may stand above anything.
    let is_list = bodies[Top::Sizes as usize].width == 3 || survey.count == 1;
    let format =
        if options.format == Some(Format::Dimod) { is_list.then_some(Format::Triples) } else { options.format };
    let weighed = evidence.weigh(candidates::all(&evidence, format, options)?);
    if weighed.is_empty() {
        let help = "for a list of edges, give its two ends and perhaps its weight; for baskets, leave it out";
        return Err(Error::input("--columns does not suit the format", help));
    }
    let verdict = verdict::reach(&weighed, &evidence, options);
    let read = read_as(&verdict.reading, text, survey, &bodies[verdict.reading.top as usize], options);
    match (read, verdict.doubts.first()) {
        (Err(error), Some(doubt)) => Err(error.or_else_try(&format!("{}, so {}", doubt.aside(), doubt.help()))),
        (Ok(_), Some(doubt)) if verdict.is_open => Err(Error::input(doubt.question(), doubt.help())),
        (read, _) => read.map(|(mut data, format)| {
            verdict.doubts.iter().for_each(|doubt| data.warn(doubt.warning(), doubt.help()));
            (data, format)
        }),
    }
}

fn require_rows(survey: &Survey<'_>, beneath: &Body<'_>, options: &Options) -> Result<()> {
    let first = &survey.first()[..extent(survey.first())];
    let is_words = first.iter().all(|cell| cell.is_empty() || is_text(cell)) && options.format != Some(Format::Baskets);
    let is_header = options.header.unwrap_or(is_words && (first.len() != 2 || beneath.named_ends.is_some()));
    match survey.count == 1 && is_header {
        true => Err(Error::input("holds only a header, and no rows of data", "check that the file is complete")),
        false => Ok(()),
    }
}

fn read_as(
    reading: &Reading,
    text: &str,
    survey: &Survey<'_>,
    body: &Body<'_>,
    options: &Options,
) -> Result<(Data, Format)> {
    let records = survey.records.clone();
    let is_gset =
        reading.top == Top::Sizes && extent(survey.first()) == 2 && !(0..2).any(|end| body.has(end, Profile::is_words));
    Ok(match &reading.layout {
        Layout::Bbqp => (bbqp::read(text)?, Format::Bbqp),
        Layout::OrLibrary => (sized::or_library(records, options.index)?, Format::Orlib),
        Layout::List(_) if is_gset => (sized::gset(records)?, Format::Gset),
        Layout::List(columns) => (list::read(records, body, *columns, options)?, Format::Edges),
        Layout::Baskets => (baskets::read(records, reading.top, options)?, Format::Baskets),
        Layout::Matrix { passed } => {
            (totals::settle(matrix::read(survey, body, passed, options)?, options.totals)?, Format::Matrix)
        }
    })
}
