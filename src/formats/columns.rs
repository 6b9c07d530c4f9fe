//! What a header says about the columns of a list of edges.

use std::borrow::Cow;

use super::records::extent;
use super::survey::Head;
use crate::error::{Error, Result, quoted};

#[derive(Clone, Copy, PartialEq)]
pub enum Ends {
    /// Both may be drawn from one set of vertices.
    OfAGraph,
    OfATable,
}

/// Without letter case, marks and a final `id`.
fn plain(name: &str) -> String {
    let letters: String = name.to_lowercase().chars().filter(char::is_ascii_alphanumeric).collect();
    letters.strip_suffix("id").unwrap_or(&letters).to_owned()
}

/// Whether the first two names are familiar ones for the ends of an edge.
pub fn ends(names: &[Cow<'_, str>]) -> Option<Ends> {
    let [first, second, ..] = names else { return None };
    match format!("{} {}", plain(first), plain(second)).as_str() {
        "source target" | "from to" | "u v" | "src dst" | "node1 node2" | "head tail" | "vertex1 vertex2" => {
            Some(Ends::OfAGraph)
        }
        "i j" | "row col" | "row column" | "left right" | "user item" | "user movie" => Some(Ends::OfATable),
        _ => None,
    }
}

/// The table without its index and further columns, if it is a list of edges that has some.
pub fn narrowed<'a>(head: Head<'a>) -> Result<Head<'a>> {
    const WEIGHTS: [&str; 7] = ["weight", "value", "rating", "score", "count", "w", "v"];
    let header = &head.rows[0][..extent(&head.rows[0])];
    let first = usize::from(header.first().is_some_and(|corner| corner.is_empty()));
    let names = &header[first..];
    // Single letters are as likely to be the columns of a matrix.
    if (first == 0 && names.len() <= 3) || ends(names).is_none() || names[0].len() == 1 {
        return Ok(head);
    }
    let named = (2..names.len()).find(|&column| WEIGHTS.contains(&plain(&names[column]).as_str()));
    let weight = named.or((names.len() == 3).then_some(2));
    if weight.is_none() && names.len() > 3 {
        let help = "name the column of weights `weight`, keep only the two ends, or give --format matrix";
        return Err(Error::input("looks like a list of edges, but no column is named as the weight", help));
    }
    let kept: Vec<usize> = [0, 1].into_iter().chain(weight).map(|column| first + column).collect();
    let used = kept.iter().map(|&column| quoted(&header[column])).collect::<Vec<_>>().join(" ");
    let narrow = Head::of(head.records.picking(header.len(), kept))?;
    Ok(Head { skipped: [head.skipped, vec![format!("only the columns {used}")]].concat(), ..narrow })
}
