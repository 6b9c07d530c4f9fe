//! Whether the user's flags suit the format that a file turned out to have.

use super::data::Data;
use super::options::{Format, Options};
use crate::error::{Error, Result};

/// Refuses what the format cannot do without, and warns of the flags that it has no use for.
pub fn check(data: &mut Data, format: Format, options: &Options) -> Result<()> {
    if format == Format::Gset && options.problem.is_none() {
        return Err(Error::input(
            "is a Gset or BiqMac file, which may hold a graph or a QUBO",
            "add --problem max-cut, --problem qubo or another; if it is a matrix under its sizes, add --format matrix",
        ));
    }
    if format != Format::Orlib && options.index.is_some_and(|index| index > 1) {
        return Err(Error::input("holds one problem, so --index has nothing to pick", "leave --index out"));
    }
    if matches!(format, Format::Npy | Format::Npz) {
        const AS_TEXT: &str = "save a list of edges as text, with numpy.savetxt";
        if !matches!(options.format, None | Some(Format::Npy | Format::Npz | Format::Matrix)) {
            return Err(Error::input(
                "is an array, which is read only as a matrix",
                format!("leave out --format; {AS_TEXT}"),
            ));
        }
        if options.wants_one_set() && data.places.is_none() && matches!(data.size.0, [rows, 2 | 3] if rows > 3) {
            data.warn(
                "was read as a matrix, but could be a list of edges",
                format!("confirm that with --bipartite, or {AS_TEXT}"),
            );
        }
    }
    let flags: [(&str, bool, &[Format]); 4] = [
        ("--header", options.header.is_some(), &[Format::Matrix, Format::Edges, Format::Baskets]),
        ("--row-labels", options.row_labels.is_some(), &[Format::Matrix, Format::Baskets]),
        ("--columns", options.columns.is_some(), &[Format::Matrix, Format::Edges]),
        ("--totals", options.totals.is_some(), &[Format::Matrix]),
    ];
    for (flag, ..) in flags.into_iter().filter(|(_, is_given, formats)| *is_given && !formats.contains(&format)) {
        data.warn(format!("{flag} has no effect on the format `{format}`"), "leave it out");
    }
    Ok(())
}
