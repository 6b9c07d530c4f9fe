//! KONECT's graphs, whose first comment says what kind of graph and of weights follow.

use super::data::{Data, Entries, Origin};
use super::records::{LINE_ENDS, Records, as_count};
use super::sized::{Promise, side};
use super::value::Value;
use crate::error::Result;
use crate::text::counted;

/// The kinds of weights under which an edge may be listed many times, and counts each time.
const OF_MULTIGRAPHS: [&str; 5] = ["positive", "multisigned", "multiweighted", "multiposweighted", "dynamic"];

struct Comments {
    graph: String,
    weights: String,
    /// The number of lines, and the sizes of the sides.
    sizes: Option<(Promise, [usize; 2])>,
}

impl Comments {
    fn of(text: &str) -> Result<Self> {
        let uncommented: String = text
            .split_inclusive(LINE_ENDS)
            .take(10)
            .map_while(|line| {
                line.trim_start_matches([' ', '\t']).strip_prefix('%').or(line.trim().is_empty().then_some(line))
            })
            .collect();
        let mut comments = Records::spaced(&uncommented);
        comments.advance()?;
        let [graph, weights] =
            [0, 1].map(|at| comments.cells.get(at).map_or(String::new(), |word| word.to_lowercase()));
        let has_sizes = comments.advance().unwrap_or(false)
            && comments.extent() == 3
            && comments.cells.iter().all(|cell| as_count(cell).is_some());
        let sizes = || Ok((Promise::read(&comments, 0)?, [side(&comments, 1)?, side(&comments, 2)?]));
        Ok(Self { graph, weights, sizes: has_sizes.then(sizes).transpose()? })
    }
}

pub fn read(text: &str) -> Result<Data> {
    let Comments { graph, weights, sizes } = Comments::of(text)?;
    let limits = sizes.as_ref().map_or([Entries::most_variables(text.len() / 4); 2], |sizes| sizes.1);
    let (mut records, mut entries) = (Records::spaced(text), Entries::default());
    let (is_unweighted, mut weighted_lines, mut ignored_weights) = (weights == "unweighted", 0, 0);
    while records.advance()? {
        // A fourth cell is a time, which plays no part.
        records.require(2..=4, "two vertices, then perhaps a weight and a time")?;
        let weight = if records.extent() > 2 { records.value(2)? } else { Value::ONE };
        weighted_lines += usize::from(records.extent() > 2 && !is_unweighted);
        ignored_weights += usize::from(is_unweighted && weight != Value::ONE);
        let weight = if is_unweighted { Value::ONE } else { weight };
        entries.push(records.index(0, 1, limits[0])?, records.index(1, 1, limits[1])?, weight);
    }
    let (lines, [rows, columns]) =
        (entries.places.len(), sizes.as_ref().map_or_else(|| entries.size(), |sizes| sizes.1));
    sizes.map_or(Ok(()), |sizes| sizes.0.check(lines, "edges"))?;
    records.check_marks()?;
    let is_multigraph = OF_MULTIGRAPHS.contains(&weights.as_str());
    let (is_pattern, vertices) = (weighted_lines == 0 && !is_multigraph, rows.max(columns));
    let origin = if is_multigraph && (graph == "sym" || weighted_lines == 0) { Origin::Terms } else { Origin::List };
    let mut data = match graph.as_str() {
        "bip" => entries.finish(rows, columns, Origin::TwoSided, is_pattern, "a bipartite KONECT graph")?,
        _ => entries.finish(vertices, vertices, origin, is_pattern, "a KONECT graph")?,
    };
    if (1..lines).contains(&weighted_lines) {
        data.notes.push(format!("{} taken as 1", counted(lines - weighted_lines, "missing weight")));
    }
    if ignored_weights > 0 {
        let doubt = "is declared as unweighted, so the numbers in its third column were passed over";
        data.warn(doubt, "if they are weights, write `weighted` in the first line");
    }
    Ok(data)
}
