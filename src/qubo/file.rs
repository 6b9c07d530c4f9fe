//! An instance as a file.

use std::io::{self, Write};
use std::path::Path;

use super::instance::Instance;
use crate::error::Result;
use crate::files;
use crate::formats::MAXIMISE;

impl Instance {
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
