//! An instance as a `.bbqp` file.

use std::hash::Hasher;
use std::path::Path;

use super::instance::Instance;
use super::weights::Storage;
use crate::error::{Error, Result};
use crate::files::{self, bytes, compression};
use crate::formats;
use crate::sides::{Side, Sides};

impl Instance {
    /// Reads a `.bbqp` file of whole numbers, which may be compressed with gzip or xz.
    ///
    /// # Errors
    /// If the file cannot be read or is malformed. The error names the line and the cure.
    pub fn load(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        let text = bytes::load(path).and_then(compression::unpack).map(bytes::into_text);
        text.and_then(|text| Self::from_text(&text)).map_err(|error| error.at(path.display()))
    }

    /// From a `.bbqp` file of whole numbers.
    pub(super) fn from_text(text: &str) -> Result<Self> {
        let data = formats::bbqp::read(text)?;
        let Some(weight) = data.values.whole_numbers() else {
            return Err(Error::input(
                "not every number is a whole one of 64 bits",
                "multiply all weights by a power of ten, or read the file as a `model::Model`, which takes decimals",
            ));
        };
        let cells = data.cells().map(|(row, column, index)| (row, column, weight(index)));
        Self::from_entries(Sides::new(|side| data.linear(side).map(&weight).collect()), 0, data.cells().count(), cells)
    }

    /// Writes a `.bbqp` file that begins with a comment.
    ///
    /// # Errors
    /// If the file cannot be written.
    pub fn write(&self, path: impl AsRef<Path>, comment: &str) -> Result<()> {
        let lines = self.lines().skip(1).map(|line| line.into_iter().map(|weight| (weight, 0)));
        files::write_with(path.as_ref(), |out| formats::bbqp::write([self.rows(), self.columns()], lines, comment, out))
    }

    /// The numbers of the `.bbqp` format: the size, c, d, then each row of Q.
    fn lines(&self) -> impl Iterator<Item = Vec<i64>> {
        let head = [
            vec![self.rows() as i64, self.columns() as i64],
            self.linear[Side::X].clone(),
            self.linear[Side::Y].clone(),
        ];
        head.into_iter().chain((0..self.rows()).map(|index| self.line(Side::X, index)))
    }

    /// XXH64, with seed 0, of the `.bbqp` numbers as little-endian 64-bit integers.
    ///
    /// A sparse Q gives its background and each row's stored positions and weights instead.
    pub fn checksum(&self) -> String {
        let mut hasher = twox_hash::XxHash64::with_seed(0);
        let mut add =
            |line: Vec<i64>| hasher.write(line.into_iter().map(i64::to_le_bytes).collect::<Vec<_>>().as_flattened());
        self.lines().take(if self.is_sparse() { 3 } else { usize::MAX }).for_each(&mut add);
        if let Storage::Sparse(matrix) = &self.storage {
            for row in 0..self.rows() {
                add(matrix
                    .line(Side::X, row)
                    .flat_map(|(column, weight)| [column as i64, weight])
                    .chain([matrix.background])
                    .collect());
            }
        }
        format!("{:016x}", hasher.finish())
    }
}
