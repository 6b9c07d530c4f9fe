//! A solution in the user's terms.

/// The value of each variable, in the order of the user's data. For variables that are ±1, true is +1.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Assignment {
    /// Those of the rows, then those of the columns.
    Sides(Vec<bool>, Vec<bool>),
    /// Those of a question that has one set: max-cut, Ising or QUBO.
    OneSet(Vec<bool>),
}

impl Assignment {
    /// The values of each set of variables.
    pub fn vectors(&self) -> Vec<&[bool]> {
        match self {
            Self::Sides(x, y) => vec![x, y],
            Self::OneSet(values) => vec![values],
        }
    }
}
