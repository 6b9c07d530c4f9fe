//! An instance as a graph or as terms, and as a file.

use std::io::{self, Write};
use std::path::Path;

use super::instance::Instance;
use crate::error::Result;
use crate::files;
use crate::formats::MAXIMISE;

impl Instance {
    /// Whether its objective is the weight of a cut.
    pub fn is_cut(&self) -> bool {
        let mut entries = Vec::new();
        self.function.linear.iter().enumerate().all(|(variable, linear)| {
            let weights = self.function.row(variable, &mut entries).iter().map(|entry| entry.1);
            weights.clone().all(|weight| weight % 2 == 0) && weights.sum::<i64>() == -2 * linear
        })
    }

    /// The edges of its graph if it [is a cut](Self::is_cut), and otherwise its terms, the linear ones first.
    pub(crate) fn entries(&self) -> Vec<(usize, usize, i64)> {
        let (is_cut, linear) = (self.is_cut(), self.function.linear.iter().enumerate());
        let mut entries =
            Vec::from_iter(linear.filter(|_| !is_cut).map(|(variable, &weight)| (variable, variable, weight)));
        self.function.for_each_coupling(|first, second, weight| {
            entries.push((first as usize, second as usize, if is_cut { -weight / 2 } else { weight }));
        });
        entries
    }

    /// Writes a cut as a Gset file, and any other as a qbsolv file that asks to be maximised. The latter keeps the comment.
    ///
    /// # Errors
    /// If the file cannot be written.
    pub fn write(&self, path: impl AsRef<Path>, comment: &str) -> Result<()> {
        let (variables, couplings, is_cut) = (self.variables(), self.function.couplings, self.is_cut());
        files::write_with(path.as_ref(), |out: &mut dyn Write| -> io::Result<()> {
            if is_cut {
                writeln!(out, "{variables} {couplings}")?;
            } else {
                comment.split(['\n', '\r']).try_for_each(|line| writeln!(out, "c {line}"))?;
                writeln!(out, "{MAXIMISE}\np qubo 0 {variables} {variables} {couplings}")?;
            }
            let first_number = usize::from(is_cut);
            (self.entries().into_iter()).try_for_each(|(first, second, weight)| {
                writeln!(out, "{} {} {weight}", first + first_number, second + first_number)
            })
        })
    }
}
