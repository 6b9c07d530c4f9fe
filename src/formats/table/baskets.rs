//! Transactions: each line is a row, and lists the columns in which it has a 1.

use super::profile::as_name;
use super::reading::Top;
use crate::error::Result;
use crate::formats::data::Entries;
use crate::formats::names::Names;
use crate::formats::records::Records;
use crate::formats::{Data, Labels, Options, Origin, Value};
use crate::sides::Sides;

pub fn read(mut records: Records<'_>, top: Top, options: &Options) -> Result<Data> {
    if top == Top::Header {
        records.advance()?;
    }
    let has_labels = options.row_labels == Some(true);
    let (mut entries, mut items, mut labels, mut baskets) = (Entries::default(), Names::default(), Vec::new(), 0);
    while records.advance()? {
        labels.extend(has_labels.then(|| records.cells[0].to_string()));
        for item in records.cells.iter().skip(has_labels.into()).filter(|item| !item.is_empty()) {
            entries.push(baskets, items.number(as_name(item)), Value::ONE);
        }
        baskets += 1;
    }
    let data = entries.finish(baskets, items.len(), Origin::TwoSided, true, "baskets of items")?;
    let labels = if has_labels { Labels::Named(labels) } else { Labels::Numbered(1) };
    Ok(Data { labels: Sides([labels, items.into_labels()]), ..data })
}
