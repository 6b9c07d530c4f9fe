//! qbsolv's `.qubo` format.

use super::data::{Data, Entries, Labels, Origin};
use super::records::{Records, without_c_comments};
use super::sized::{Promise, header, side};
use crate::error::Result;

pub fn read(text: &str) -> Result<Data> {
    let text = without_c_comments(text);
    let mut records = Records::spaced(&text);
    header(&mut records, 6, "`p qubo topology maxNodes nNodes nCouplers`")?;
    let (size, nodes, couplers) = (side(&records, 3)?, Promise::read(&records, 4)?, Promise::read(&records, 5)?);
    let mut entries = Entries::default();
    while records.advance()? {
        records.require(3..=3, "`i j w` on every line")?;
        entries.push(records.index(0, 0, size)?, records.index(1, 0, size)?, records.value(2)?);
    }
    let on_diagonal = entries.places.iter().filter(|(row, column)| row == column).count();
    nodes.check(on_diagonal, "nodes")?;
    couplers.check(entries.places.len() - on_diagonal, "couplers")?;
    records.check_marks()?;
    Ok(entries.finish(size, size, Origin::Terms, false, "a qbsolv file")?.with_labels(Labels::Numbered(0)))
}
