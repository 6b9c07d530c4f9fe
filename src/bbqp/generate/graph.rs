//! The testbed's random bipartite graph: each degree is uniform from a fifth of the other side to all of it.

use crate::engine::Random;
use crate::kernels::bits::{Bits, ones};

pub struct Graph {
    rows: usize,
    columns: usize,
    /// One bit for each cell; every row starts a new word.
    words: Vec<u64>,
}

impl Graph {
    pub fn random(rows: usize, columns: usize, random: &mut Random) -> Self {
        // At tiny sizes the degrees may admit no graph. They are drawn again; in the end a few edges are left out.
        const ATTEMPTS: usize = 20;
        let mut attempt = 1;
        loop {
            let (row_degrees, column_degrees) = balanced_degrees(rows, columns, random);
            if attempt == ATTEMPTS || admit_a_graph(&row_degrees, &column_degrees) {
                return Self::with_degrees(&row_degrees, &column_degrees, random);
            }
            attempt += 1;
        }
    }

    pub fn has(&self, row: usize, column: usize) -> bool {
        self.row(row)[column / 64] >> (column % 64) & 1 == 1
    }

    pub fn edges(&self) -> usize {
        self.words.iter().map(|word| word.count_ones() as usize).sum()
    }

    fn row(&self, row: usize) -> &[u64] {
        let length = self.columns.div_ceil(64);
        &self.words[row * length..][..length]
    }

    fn toggle(&mut self, row: usize, column: usize) {
        self.words[row * self.columns.div_ceil(64) + column / 64] ^= 1 << (column % 64);
    }

    /// Step 5 of the paper's generator. A fresh unfinished row is drawn for every edge.
    pub(super) fn with_degrees(row_degrees: &[usize], column_degrees: &[usize], random: &mut Random) -> Self {
        let (rows, columns) = (row_degrees.len(), column_degrees.len());
        let mut graph = Self { rows, columns, words: vec![0; rows * columns.div_ceil(64)] };
        let (mut open_rows, mut open_columns) = (Unfinished::new(row_degrees), Unfinished::new(column_degrees));
        let usable_columns = Unfinished::new(column_degrees);
        let most_steps = 20 * row_degrees.iter().sum::<usize>() + 100_000;
        for _ in 0..most_steps {
            let Some(row) = open_rows.draw(random) else { break };
            let column = if let Some(column) = graph.new_neighbour(row, &open_columns, random) {
                open_columns.satisfy(column);
                column
            } else {
                // Every column that still wants an edge has this row already: take an edge from another row.
                let Some(column) = graph.new_neighbour(row, &usable_columns, random) else { break };
                let donor = graph.neighbour_of_column(column, random);
                graph.toggle(donor, column);
                open_rows.reopen(donor);
                column
            };
            graph.toggle(row, column);
            open_rows.satisfy(row);
        }
        graph
    }

    /// A uniform choice among the `candidates` that the row is not joined to.
    fn new_neighbour(&self, row: usize, candidates: &Unfinished, random: &mut Random) -> Option<usize> {
        // Guessing usually works, and saves a pass over the row.
        for _ in 0..4 {
            let column = candidates.draw(random)?;
            if !self.has(row, column) {
                return Some(column);
            }
        }
        let words = candidates.members.words().iter().zip(self.row(row)).map(|(wanted, joined)| wanted & !joined);
        if words.clone().fold(0, |any, word| any | word) == 0 {
            return None;
        }
        let mut rank = random.below(words.clone().map(|word| word.count_ones() as usize).sum());
        for (position, word) in words.enumerate() {
            match rank.checked_sub(word.count_ones() as usize) {
                Some(later) => rank = later,
                None => return ones(word).nth(rank).map(|bit| 64 * position + bit),
            }
        }
        None
    }

    /// The column must have an edge.
    fn neighbour_of_column(&self, column: usize, random: &mut Random) -> usize {
        loop {
            let row = random.below(self.rows);
            if self.has(row, column) {
                return row;
            }
        }
    }
}

/// The vertices of one side that still lack edges.
struct Unfinished {
    missing: Vec<usize>,
    list: Vec<usize>,
    /// Where each listed vertex stands in `list`.
    positions: Vec<usize>,
    members: Bits,
}

impl Unfinished {
    fn new(degrees: &[usize]) -> Self {
        let count = degrees.len();
        let mut unfinished = Self {
            missing: degrees.to_vec(),
            list: Vec::new(),
            positions: vec![0; count],
            members: Bits::zeros(count),
        };
        (0..count).filter(|&vertex| degrees[vertex] > 0).for_each(|vertex| unfinished.insert(vertex));
        unfinished
    }

    fn insert(&mut self, vertex: usize) {
        self.positions[vertex] = self.list.len();
        self.list.push(vertex);
        self.members.toggle(vertex);
    }

    fn draw(&self, random: &mut Random) -> Option<usize> {
        self.list.get(random.below(self.list.len())).copied()
    }

    fn satisfy(&mut self, vertex: usize) {
        self.missing[vertex] -= 1;
        if self.missing[vertex] == 0 {
            let position = self.positions[vertex];
            self.positions[self.list[self.list.len() - 1]] = position;
            self.list.swap_remove(position);
            self.members.toggle(vertex);
        }
    }

    fn reopen(&mut self, vertex: usize) {
        self.missing[vertex] += 1;
        if self.missing[vertex] == 1 {
            self.insert(vertex);
        }
    }
}

/// Steps 1 to 3: degrees are redrawn, a side at a time, until both sides have the same total.
pub(super) fn balanced_degrees(rows: usize, columns: usize, random: &mut Random) -> (Vec<usize>, Vec<usize>) {
    // The paper's footnote 3: after this many redraws, only those that narrow the difference are kept.
    const FREE_REDRAWS: usize = 4_000_000;
    let draw = |most: usize, random: &mut Random| most / 5 + random.below(most - most / 5 + 1);
    let most = [columns, rows];
    let mut degrees = [(rows, columns), (columns, rows)]
        .map(|(count, most)| (0..count).map(|_| draw(most, random)).collect::<Vec<_>>());
    let mut totals = [0, 1].map(|side| degrees[side].iter().sum::<usize>());
    let mut redraws = 0;
    while totals[0] != totals[1] {
        let side = redraws % 2;
        let vertex = random.below(degrees[side].len());
        let degree = draw(most[side], random);
        let total = totals[side] - degrees[side][vertex] + degree;
        if redraws < FREE_REDRAWS || total.abs_diff(totals[1 - side]) <= totals[0].abs_diff(totals[1]) {
            (degrees[side][vertex], totals[side]) = (degree, total);
        }
        redraws += 1;
    }
    degrees.into()
}

/// The Gale-Ryser condition, for degrees with equal totals.
pub(super) fn admit_a_graph(row_degrees: &[usize], column_degrees: &[usize]) -> bool {
    let (mut rows, mut columns) = (row_degrees.to_vec(), column_degrees.to_vec());
    rows.sort_unstable();
    columns.sort_unstable();
    let (mut demand, mut supply) = (0, 0);
    rows.iter().rev().zip(1..).all(|(degree, count)| {
        demand += degree;
        supply += columns.len() - columns.partition_point(|&degree| degree < count);
        demand <= supply
    })
}
