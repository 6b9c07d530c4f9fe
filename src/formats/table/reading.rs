//! The ways in which a table can be read.

/// What the first row is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Top {
    Data,
    Header,
    Sizes,
}

/// Columns count from 0.
#[derive(Clone, Debug, PartialEq)]
pub enum Layout {
    Bbqp,
    OrLibrary,
    /// The columns that hold no weights are in order.
    Matrix {
        passed: Vec<usize>,
    },
    List(ListColumns),
    Baskets,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ListColumns {
    pub ends: [usize; 2],
    pub weight: Option<usize>,
}

impl ListColumns {
    pub fn used(self) -> impl Iterator<Item = usize> + Clone {
        self.ends.into_iter().chain(self.weight)
    }

    /// Whether they are the first columns, with the weight last.
    pub fn are_in_order(self) -> bool {
        self.used().zip(0..).all(|(column, expected)| column == expected)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Reading {
    pub top: Top,
    pub layout: Layout,
}

impl Reading {
    /// The columns of a table of this width that give neither weights nor the ends of edges.
    pub fn passed(&self, width: usize) -> Vec<usize> {
        match &self.layout {
            Layout::Matrix { passed } => passed.clone(),
            Layout::List(columns) => (0..width).filter(|&column| columns.used().all(|used| used != column)).collect(),
            _ => Vec::new(),
        }
    }
}
