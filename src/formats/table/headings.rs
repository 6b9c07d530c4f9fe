//! What the names in a header say about their columns.

/// Names for the two ends of an edge, which may both be drawn from one set of vertices.
const ENDS_IN_A_GRAPH: [[&str; 2]; 12] = [
    ["source", "target"],
    ["from", "to"],
    ["u", "v"],
    ["src", "dst"],
    ["node1", "node2"],
    ["head", "tail"],
    ["vertex1", "vertex2"],
    ["source", "destination"],
    ["origin", "destination"],
    ["src", "dest"],
    ["fromnode", "tonode"],
    ["nodea", "nodeb"],
];
const ENDS_IN_A_TABLE: [[&str; 2]; 8] = [
    ["i", "j"],
    ["row", "col"],
    ["row", "column"],
    ["left", "right"],
    ["user", "item"],
    ["user", "movie"],
    ["customer", "product"],
    ["order", "product"],
];
const WEIGHTS: [&str; 12] =
    ["weight", "value", "rating", "score", "count", "w", "v", "weights", "val", "coeff", "coefficient", "bias"];

/// A list has no more columns than this.
const MOST_NAMES: usize = 100;

/// Without letter case, marks and a final `id`.
fn plain(name: &str) -> String {
    let letters: String = name.to_lowercase().chars().filter(char::is_ascii_alphanumeric).collect();
    letters.strip_suffix("id").unwrap_or(&letters).to_owned()
}

#[derive(Clone, Copy, PartialEq)]
pub struct Ends {
    pub columns: [usize; 2],
    pub are_of_a_graph: bool,
    /// Single letters are as likely to name the columns of a matrix.
    pub are_letters: bool,
}

/// The columns that have familiar names for the ends of an edge.
pub fn ends(names: &[&str]) -> Option<Ends> {
    let names = Vec::from_iter(names.iter().take(MOST_NAMES).map(|name| plain(name)));
    let position = |wanted: &str| names.iter().position(|name| name == wanted);
    let found = ENDS_IN_A_GRAPH.iter().chain(&ENDS_IN_A_TABLE).filter_map(|pair| {
        let columns = [position(pair[0])?, position(pair[1])?];
        Some(Ends { columns, are_of_a_graph: ENDS_IN_A_GRAPH.contains(pair), are_letters: pair[0].len() == 1 })
    });
    found.min_by_key(|ends| (ends.are_letters, ends.columns))
}

/// The column, other than the ends, that is named as the weight. `weight` itself comes before the other names.
pub fn weight(names: &[&str], ends: [usize; 2]) -> Option<usize> {
    let others = || (0..names.len().min(MOST_NAMES)).filter(|column| !ends.contains(column));
    let named = |words: &[&str]| others().find(|&column| words.contains(&plain(names[column]).as_str()));
    named(&WEIGHTS[..1]).or_else(|| named(&WEIGHTS))
}

/// Whether it names an amount, and so no vertex.
pub fn is_amount(name: &str) -> bool {
    const AMOUNTS: [&str; 8] = ["cost", "distance", "length", "amount", "qty", "quantity", "price", "similarity"];
    let name = plain(name);
    name.len() > 1 && (WEIGHTS.contains(&name.as_str()) || AMOUNTS.contains(&name.as_str()))
}

/// What two names such as `gene1` and `gene2`, or `protein_a` and `protein_b`, have in common.
pub fn stem(first: &str, second: &str) -> Option<String> {
    let (first, second) = (first.to_lowercase(), second.to_lowercase());
    [("1", "2"), ("a", "b")].into_iter().find_map(|(one, two)| {
        first
            .strip_suffix(one)
            .filter(|&stem| !stem.is_empty() && second.strip_suffix(two) == Some(stem))
            .map(str::to_owned)
    })
}

#[derive(Clone, Copy, PartialEq)]
pub enum Heading {
    /// What programs write above an index or above labels.
    Index,
    Id,
    Date,
    /// What mostly numbers or groups the rows, but may be a measure, as a `price_index` is.
    Group,
    /// A time may be how long something takes, and so a weight.
    Time,
    Other,
}

impl Heading {
    pub fn of(name: &str) -> Self {
        let lower = name.to_lowercase();
        let last_word = lower.rsplit(|c: char| !c.is_alphanumeric()).next().unwrap_or_default();
        match last_word {
            _ if ["", "id", "name", "label", "index", "level_0", "...1"].contains(&lower.as_str()) => Self::Index,
            _ if lower.starts_with("unnamed: 0") => Self::Index,
            "id" | "idx" | "userid" | "itemid" | "rowid" | "sku" | "code" | "zip" => Self::Id,
            "index" | "no" | "nr" | "key" | "row" | "month" | "week" | "day" | "layer" | "group" | "class" | "type"
            | "category" => Self::Group,
            _ if name.ends_with("Id") || name.ends_with("ID") => Self::Id,
            "year" | "yr" | "date" | "timestamp" | "datetime" | "ts" => Self::Date,
            "time" | "when" | "at" => Self::Time,
            _ => Self::Other,
        }
    }
}

/// Whether a label says that its line sums up the others.
pub fn is_total(label: &str) -> bool {
    let lower = label.to_lowercase();
    let is_word = |word: &str| ["total", "totals", "sum", "sums", "σ", "gesamt", "summe"].contains(&word);
    ["all", "mean", "average"].contains(&lower.as_str()) || lower.split(|c: char| !c.is_alphanumeric()).any(is_word)
}
