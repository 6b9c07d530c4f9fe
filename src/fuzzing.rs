//! What the fuzzers in `fuzz/` and the seeded tests feed arbitrary bytes to. It exists only in their builds.

use std::io::Write;
use std::path::Path;

use rawzip::ZipArchiveWriter;

use crate::ErrorKind;
use crate::bbqp::Solution;
use crate::config::Solver;
use crate::formats::{Format, Options, Pairs, Question};
use crate::instances::Domain;
use crate::model::Reduction;

/// Two bytes choose the options, and the rest is the file. A format is chosen among `formats`, where an empty name is detection.
///
/// It must be refused as bad input, or give an instance whose values are the problem's own.
pub fn file(bytes: &[u8], formats: &[&str]) {
    let [choice, flags, contents @ ..] = bytes else { return };
    let bit = |position: u8| flags >> position & 1 == 1;
    let options = Options {
        problem: Question::ALL.get(usize::from(choice % 10)).copied(),
        format: formats[usize::from(choice / 10) % formats.len()].parse::<Format>().ok(),
        header: bit(0).then_some(bit(1)),
        row_labels: bit(2).then_some(bit(3)),
        pairs: bit(4).then_some(if bit(5) { Pairs::Once } else { Pairs::Twice }),
        bipartite: bit(6),
        binary: bit(7),
        totals: (*flags == 2).then_some(true),
        columns: (*flags == 8).then(|| "3,1,2".to_owned()),
        ..Options::default()
    };
    match Reduction::read(contents.to_vec(), Path::new("-"), &options) {
        Err(error) => assert_eq!(error.kind(), ErrorKind::Input),
        Ok(reduction) => {
            let form = reduction.bbqp().unwrap();
            let instance = &form.instances[0];
            let ones = Solution::new(&vec![true; instance.rows()], &vec![true; instance.columns()]);
            let (claimed, found) = (
                form.scale.to_user(instance.value_of(&ones).unwrap()),
                reduction.with_offset(reduction.decode(&ones).unwrap().1),
            );
            assert!(
                !form.scale.is_exact || !reduction.sense().improves(claimed, found),
                "{claimed} is better than {found}"
            );
        }
    }
}

/// The parts between the bytes `|||` are the arrays of a sparse matrix. No mutation of an archive would pass its checksums.
pub fn npz(bytes: &[u8]) {
    let mut zip = ZipArchiveWriter::new(Vec::new());
    let mut rest = bytes;
    for name in ["format", "shape", "data", "indptr", "indices", "row", "col", "offsets"] {
        let end = rest.windows(3).position(|mark| mark == b"|||").unwrap_or(rest.len());
        let (mut entry, settings) = zip.new_file(format!("{name}.npy").as_str()).start().unwrap();
        let mut writer = settings.wrap(&mut entry);
        writer.write_all(&rest[..end]).unwrap();
        let checksums = writer.finish().unwrap().1;
        entry.finish(checksums).unwrap();
        rest = rest.get(end + 3..).unwrap_or_default();
    }
    file(&[&[0, 0], &zip.finish().unwrap()[..]].concat(), &["npz"]);
}

/// A table of best-known values must be refused as bad input, or give finite numbers.
pub fn best_known(bytes: &[u8]) {
    match crate::formats::named_values::read(&crate::files::bytes::into_text(bytes.to_vec())) {
        Err(error) => assert_eq!(error.kind(), ErrorKind::Input),
        Ok(rows) => assert!(rows.iter().all(|(_, value)| value.to_f64().is_finite())),
    }
}

/// A configuration must be refused as bad input, or survive being written and read again.
pub fn yaml(bytes: &[u8]) {
    let vocabulary = Domain::default().vocabulary;
    match Solver::parse(&crate::files::bytes::into_text(bytes.to_vec()), "name", &vocabulary) {
        Err(error) => assert_eq!(error.kind(), ErrorKind::Input),
        Ok(solver) => assert_eq!(Solver::parse(&solver.to_yaml(), "name", &vocabulary).unwrap(), solver),
    }
}
