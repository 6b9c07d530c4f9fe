//! Between matrices and graphs: gives the data the form that the question needs.

use crate::bbqp::quadratic::{positions, two_colouring};
use crate::error::{Error, Result};
use crate::formats::{Data, Labels, Options, Origin, Pairs, Question};
use crate::sides::{Side, Sides};

/// Also says whether the result has one set of variables. Its cells are then on or above the diagonal,
/// and each counts once.
pub fn arrange(mut data: Data, question: Question, options: &Options) -> Result<(Data, bool)> {
    if options.binary {
        data.is_pattern = true;
        data = data.relisted(data.size.clone(), data.cells().map(|(row, column, index)| (row, column, index, 1)));
    }
    let [rows, columns] = data.size.0;
    let is_two_sided = options.bipartite || data.origin == Origin::TwoSided;
    let is_matrix = data.origin == Origin::Matrix;
    let is_graph = !is_two_sided && (!is_matrix || (question.is_about_a_graph() && rows == columns));
    if options.pairs.is_some() && !is_graph {
        data.warn("--pairs has no effect where rows and columns are different variables", "leave it out");
    }
    if options.unipartite && !is_graph {
        data.warn("--unipartite has no effect on a matrix, or on a file that declares two sides", "leave it out");
    }
    if !question.is_about_a_graph() {
        return if is_two_sided || is_matrix {
            Ok((data, false))
        } else {
            Ok(split(undirected(data, question, options)?, question))
        };
    }
    if is_two_sided || (rows != columns && question != Question::Qubo) {
        return Ok((joined(&data), true));
    }
    if rows != columns {
        return Err(Error::input(
            format!("a qubo needs a square matrix, and this one is {rows}×{columns}"),
            "if a column holds labels, give --row-labels yes or --columns; otherwise choose --problem bbqp, or add --bipartite",
        ));
    }
    let mut graph = undirected(data, question, options)?;
    graph.labels[Side::X] = common_labels(&graph)?;
    Ok((graph, true))
}

fn common_labels(data: &Data) -> Result<Labels> {
    match &data.labels.0 {
        // The same names in another order would silently make another graph.
        [Labels::Named(rows), Labels::Named(columns)]
            if rows != columns && rows.iter().zip(columns).any(|(row, column)| !column.ends_with(row)) =>
        {
            Err(Error::input(
                "the rows and the columns have different labels, so they may not be the same vertices",
                "list the same vertices in the same order, or add --bipartite",
            ))
        }
        [Labels::Numbered(_), named @ Labels::Named(_)] | [named, _] => Ok(named.clone()),
    }
}

/// The rows, then the columns, as one set of vertices.
fn joined(data: &Data) -> Data {
    let [rows, columns] = data.size.0;
    let mut graph = data
        .relisted(Sides([rows + columns; 2]), data.cells().map(|(row, column, index)| (row, rows + column, index, 1)));
    let names = |side: Side, word: &'static str| {
        (0..data.size[side]).map(move |index| match &data.labels[side] {
            Labels::Named(names) => names[index].clone(),
            numbers => format!("{word} {}", numbers.text(index)),
        })
    };
    graph.labels[Side::X] = Labels::Named(names(Side::X, "row").chain(names(Side::Y, "column")).collect());
    graph.notes.push(format!("its {rows} rows, then its {columns} columns, as vertices"));
    Data { origin: Origin::Terms, ..graph }
}

fn undirected(mut data: Data, question: Question, options: &Options) -> Result<Data> {
    let (is_one_way, is_symmetric) = (|| data.is_one_way(), || data.is_symmetric(1));
    // What a cell above the diagonal counts for, and one below.
    let upper_half = ([1, 0], Some("symmetric, so each edge counted once"));
    let (factors, note): ([i8; 2], _) = match (options.pairs, data.origin, question) {
        (None, Origin::BiqMac, Question::Qubo) if !is_one_way() && is_symmetric() => {
            ([1, 1], Some("both halves of a symmetric matrix"))
        }
        (Some(Pairs::Twice), ..) | (None, Origin::BiqMac, Question::Qubo) => ([2, 2], Some("each pair counted twice")),
        (None, Origin::BiqMac, _) if !is_one_way() && is_symmetric() => upper_half,
        (Some(Pairs::Once), ..)
        | (None, Origin::BiqMac | Origin::Terms, _)
        | (None, Origin::Matrix, Question::Qubo) => ([1, 1], None),
        (None, _, Question::Qubo) if is_symmetric() => ([1, 1], None),
        (None, _, Question::Qubo) => {
            let help = "say which with --pairs once (each line is a term of x'Qx) or --pairs twice (half of a symmetric matrix)";
            return Err(Error::input("a pair `i j v` could add v to the objective, or 2v", help));
        }
        _ if is_one_way() => ([1, 1], None),
        _ if is_symmetric() => upper_half,
        (_, Origin::List, _) if data.is_pattern => ([1, 1], None),
        _ => {
            let help = "add --pairs once to add up the two directions, or --bipartite if rows and columns are different vertices";
            return Err(Error::input("is not symmetric, yet has some pairs in both directions", help));
        }
    };
    let term = |(row, column, index): (usize, usize, usize)| {
        (row.min(column), row.max(column), index, if row == column { 1 } else { factors[usize::from(row > column)] })
    };
    let is_doubtful = options.pairs.is_none() && data.origin == Origin::BiqMac && factors == [2, 2] && !is_one_way();
    // In x'Qx both halves of a pattern count.
    data.is_pattern &= question != Question::Qubo;
    if !data.fold(factors) {
        data = data.relisted(data.size.clone(), data.cells().map(term).filter(|term| term.3 != 0));
    }
    data.notes.extend(note.map(str::to_owned));
    if is_doubtful {
        let doubt = "has some pairs in both directions, and each of the two was counted twice";
        data.warn(doubt, "say what a line means with --pairs once or --pairs twice");
    }
    Ok(Data { origin: Origin::Terms, ..data })
}

/// A graph for a question about rows and columns: its two sides, or failing that its adjacency matrix.
fn split(graph: Data, question: Question) -> (Data, bool) {
    let vertices = graph.size[Side::X];
    let edges = || graph.cells().filter(|cell| question != Question::Biclique || cell.0 != cell.1);
    let Some(sides) =
        two_colouring(vertices, edges().map(|cell| (cell.0, cell.1))).filter(|sides| sides.contains(&Side::Y))
    else {
        if matches!(question, Question::Bbqp | Question::MaxInduced) {
            return (graph, true);
        }
        let mut matrix = graph.with_mirror_images(edges(), 1);
        matrix.notes.push("not bipartite, so its adjacency matrix is used".to_owned());
        return (matrix, false);
    };
    let (positions, size) = positions(&sides);
    let cell = |(first, second, index): (usize, usize, usize)| {
        let (row, column) = if sides[first] == Side::X { (first, second) } else { (second, first) };
        (positions[row], positions[column], index, 1)
    };
    let mut matrix = graph.relisted(size, edges().map(cell));
    let names = |side| {
        (0..vertices).filter(|&vertex| sides[vertex] == side).map(|vertex| graph.labels[Side::X].text(vertex)).collect()
    };
    matrix.labels = Sides::new(|side| Labels::Named(names(side)));
    matrix.notes.push("two-coloured into rows and columns".to_owned());
    (Data { origin: Origin::TwoSided, ..matrix }, false)
}
