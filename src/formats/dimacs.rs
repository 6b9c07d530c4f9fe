//! DIMACS graphs: `p edge n m`, then `e u v` with or without a weight.

use super::data::{Data, Entries, Labels, Origin};
use super::records::{Records, is_text, without_c_comments};
use super::sized::{Numbering, Promise, header, side};
use super::value::Value;
use crate::error::{Error, Result, quoted};
use crate::text::counted;

/// The problems of the challenges whose files hold something other than a plain graph.
const OTHER_PROBLEMS: [&str; 6] = ["cnf", "wcnf", "sat", "min", "max", "asn"];

pub fn read(text: &str) -> Result<Data> {
    const HEADER: &str = "`p edge`, the number of vertices and the number of edges";
    let text = without_c_comments(text);
    let mut records = Records::spaced(&text);
    let mut ahead = records.clone();
    if ahead.advance()? && ahead.cells.get(1).is_some_and(|kind| OTHER_PROBLEMS.contains(&&*kind.to_lowercase())) {
        let problem = format!("is a DIMACS file of the kind {}, which is no plain graph", quoted(&ahead.cells[1]));
        return Err(Error::input(problem, "model it as a QUBO first"));
    }
    if ahead.cells.first().is_some_and(|kind| !kind.eq_ignore_ascii_case("p")) {
        let problem = "the first line of a DIMACS graph must give its sizes";
        return Err(
            Error::input(problem, format!("write {HEADER}; for another list, give --format edges")).at(ahead.place(0))
        );
    }
    header(&mut records, 4, HEADER)?;
    let (size, promise) = (side(&records, 2)?, Promise::read(&records, 3)?);
    let (mut entries, mut numbering, mut width, mut vertex_lines) = (Entries::default(), Numbering::default(), None, 0);
    while records.advance()? {
        // The files of the PACE challenges have no letters.
        let first = match &*records.cells[0] {
            "e" | "a" | "E" | "A" => 1,
            "n" | "v" => {
                vertex_lines += 1;
                continue;
            }
            other if is_text(other) => {
                return Err(Error::unknown("kind of line", other, &["c", "e", "a", "n"]).at(records.place(0)));
            }
            _ => 0,
        };
        let width = *width.get_or_insert((records.extent() - first).clamp(2, 3));
        records.require(first + width..=first + width, "`e u v` on every line, or `e u v w` on every line")?;
        let ends = [numbering.index(&records, first, size)?, numbering.index(&records, first + 1, size)?];
        entries.push(ends[0], ends[1], if width == 2 { Value::ONE } else { records.value(first + 2)? });
    }
    records.check_marks()?;
    let (lines, first) = (entries.places.len(), entries.count_from_0());
    let mut data = entries.finish(size, size, Origin::List, width == Some(2), "a DIMACS graph")?;
    // Published files count an edge once or twice, whether they list it in one direction or in both.
    let is_other_count =
        if data.is_symmetric(1) { lines == promise.count.saturating_mul(2) } else { 2 * lines == promise.count };
    if !is_other_count {
        promise.check(lines, "edges")?;
    } else if lines < promise.count {
        data.warn(
            format!("the header calls for twice the {} that follow", counted(lines, "edge")),
            "check that the file is complete",
        );
    }
    if vertex_lines > 0 {
        let doubt = format!("the weights of vertices, on {}, were passed over", counted(vertex_lines, "line"));
        data.warn(doubt, "delete those lines, or model the problem as a QUBO with them on its diagonal");
    }
    Ok(data.with_labels(Labels::Numbered(first)))
}
