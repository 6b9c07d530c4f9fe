use std::io::Write;
use std::path::Path;

use flate2::Compression;
use flate2::write::GzEncoder;
use lzma_rust2::{XzOptions, XzWriter};

use crate::bbqp::Instance;
use crate::engine::Random;
use crate::formats::{Format, Options, Question};
use crate::model::{Assignment, Reduction};
use crate::{ErrorKind, Result, fuzzing};

const PLAIN: &str = "15,-20,0,5\n-10,30,25,0\n0,-5,10,40\n";

/// The same matrix, as people and programs save it.
const SPELLINGS: [&str; 22] = [
    PLAIN,
    ",10,5,7,2\n3,15,-20,0,5\n1,-10,30,25,0\n2,0,-5,10,40\n",
    "Unnamed: 0,a,b,c,d\n0,15,-20,0,5\n1,-10,30,25,0\n2,0,-5,10,40\n",
    "\"a\" \"b\" \"c\" \"d\"\n\"7\" 15 -20 0 5\n\"2\" -10 30 25 False\n\"5\" 0 -5 10 40\n",
    ",row,col,note,weight\n0,1,1,x,15\n1,1,2,,-20\n2,1,4,,5\n3,2,1,,-10\n4,2,2,,30\n5,2,3,,25\n6,3,2,,-5\n7,3,3,,10\n8,3,4,,40\n",
    "userId,movieId,rating,time\n1,1,15,9\n1,2,-20,9\n1,4,5,9\n2,1,-10,9\n2,2,30,9\n2,3,25,9\n3,2,-5,9\n3,3,10,9\n3,4,40,9\n",
    "% bip weighted\r% 9 3 4\r1 1 15\r1 2 -20\r1 4 5\r2 1 -10\r2 2 30\r2 3 25\r3 2 -5\r3 3 10\r3 4 40\r",
    "\u{feff}15,-20,0,5\r\n-10,30,25,0\r\n0,-5,10,40",
    "15\t-20\t0\t5\r-10\t30\t25\t0\r0\t-5\t10\t40\r",
    "  15  -20 0  5\n-10 30   25 0\n\n0 -5 10 +40\n\n",
    "15,0;-20,0;0;5,0\n-10,0;30,0;25,0;0\n0;-5,0;10,0;40,0\n",
    "1.5e1,-2E+1,0.0,5.\n-1e1,30,250e-1,-0\n0,-5,10,4e1\n",
    "15,-20,,5,\n-10,30,25,,\n,,,,\n,-5,10,40,\n",
    "Yields by plot\n\nplot,a,b,c,d\nnorth,15,-20,0,5\nsouth,-10,30,25,0\nwest,0,-5,10,40\n",
    "\"\",\"a, b\",\"c\"\"\",d,e\n\"r\",\"15\",-20,0,5\ns,-10,30,25,0\nt,0,-5,10,40\n",
    "a b c d\nr 15 -20 0 5\ns -10 30 25 0\nt 0 -5 10 40\n",
    "# c and d are zero\n3 4\n0 0 0\n0 0 0 0\n15 -20 0 5\n-10 30 25 0\n0 -5 10 40\n",
    "%%MatrixMarket matrix array integer general\n% by columns\n3 4\n15\n-10\n0\n-20\n30\n-5\n0\n25\n10\n5\n0\n40\n",
    "%%MatrixMarket matrix coordinate real general\n3 4 9\n1 1 15\n1 2 -20\n1 4 5\n2 1 -10\n2 2 30\n2 3 25\n3 2 -5\n3 3 10\n3 4 40\n",
    "i,j,v\n0,0,10\n0,1,-20\n0,3,5\n1,0,-10\n1,1,30\n1,2,25\n2,1,-5\n2,2,10\n2,3,40\n0,0,5\n",
    "who,what,weight\nr,a,15\nr,b,-20\ns,c,25\nr,d,5\ns,a,-10\ns,b,30\nt,b,-5\nt,c,10\nt,d,40\n",
    "% bip weighted\n% 9 3 4\n1 1 15\n1 2 -20\n1 4 5\n2 1 -10\n2 2 30\n2 3 25\n3 2 -5\n3 3 10\n3 4 40\n",
];

const GRAPHS: [&str; 4] = [
    "3 3\n1 2 4\n2 3 -1\n1 3 2\n",
    "2\n2 1\n1 2 3\n3 2\n1 1 -4\n2 3 5\n",
    "c a comment\np qubo 0 3 2 1\n0 0 1.5\n2 2 -2\n0 2 3\n",
    "%%MatrixMarket matrix coordinate pattern symmetric\n3 3 2\n2 1\n3 2\n",
];

fn read(contents: impl Into<Vec<u8>>, options: &Options) -> Result<Reduction> {
    Reduction::read(contents.into(), Path::new("-"), options)
}

fn rows(contents: impl Into<Vec<u8>>, options: &Options) -> Vec<Vec<i64>> {
    let reduction = read(contents, options).unwrap();
    let instance: &Instance = &reduction.bbqp().unwrap().instances[0];
    (0..instance.rows()).map(|row| instance.line(crate::sides::Side::X, row)).collect()
}

fn gzip(contents: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::best());
    encoder.write_all(contents).unwrap();
    encoder.finish().unwrap()
}

fn xz(contents: &[u8]) -> Vec<u8> {
    let mut encoder = XzWriter::new(Vec::new(), XzOptions::with_preset(1)).unwrap();
    encoder.write_all(contents).unwrap();
    encoder.finish().unwrap()
}

fn bzip2(contents: &[u8]) -> Vec<u8> {
    let mut encoder = bzip2::write::BzEncoder::new(Vec::new(), bzip2::Compression::fast());
    encoder.write_all(contents).unwrap();
    encoder.finish().unwrap()
}

fn zstd(contents: &[u8]) -> Vec<u8> {
    ruzstd::encoding::compress_to_vec(contents, ruzstd::encoding::CompressionLevel::Fastest)
}

fn npy(kind: &str, is_by_columns: bool, cells: impl Iterator<Item = u8>) -> Vec<u8> {
    let order = if is_by_columns { "True" } else { "False" };
    npy_with_header(&format!("{{'descr': '{kind}', 'fortran_order': {order}, 'shape': (3, 4), }}\n"), cells)
}

fn npy_with_header(header: &str, cells: impl Iterator<Item = u8>) -> Vec<u8> {
    b"\x93NUMPY\x01\x00"
        .iter()
        .copied()
        .chain((header.len() as u16).to_le_bytes())
        .chain(header.bytes())
        .chain(cells)
        .collect()
}

fn binary_spellings() -> Vec<Vec<u8>> {
    let by_rows = [15i16, -20, 0, 5, -10, 30, 25, 0, 0, -5, 10, 40];
    let by_columns = (0..12).map(|cell| f64::from(by_rows[cell % 3 * 4 + cell / 3]));
    let utf16 = || "\u{feff}".encode_utf16().chain(PLAIN.encode_utf16());
    vec![
        gzip(PLAIN.as_bytes()),
        utf16().flat_map(u16::to_le_bytes).collect(),
        utf16().flat_map(u16::to_be_bytes).collect(),
        b",a,b,c,d\ncaf\xe9,15,-20,0,5\ns,-10,30,25,0\nt,0,-5,10,40\n".to_vec(),
        npy(">i2", false, by_rows.into_iter().flat_map(i16::to_be_bytes)),
        npy_with_header(
            "{'descr': '|i1', 'fortran_order': False, 'shape': (3L, 4L)}\n",
            by_rows.into_iter().map(|cell| cell as u8),
        ),
        npy_with_header(
            r#"{"shape":(3,4,),"descr" : "=i2","fortran_order":False}"#,
            by_rows.into_iter().flat_map(i16::to_le_bytes),
        ),
        npy("<f8", true, by_columns.flat_map(f64::to_le_bytes)),
        xz(PLAIN.as_bytes()),
        [xz(&PLAIN.as_bytes()[..9]), xz(&PLAIN.as_bytes()[9..])].concat(),
        [bzip2(&PLAIN.as_bytes()[..9]), bzip2(&PLAIN.as_bytes()[9..])].concat(),
        [b"P*M\x18\x02\0\0\0ab".to_vec(), zstd(&PLAIN.as_bytes()[..9]), zstd(&PLAIN.as_bytes()[9..])].concat(),
    ]
}

#[test]
fn every_spelling_gives_the_same_matrix() {
    for contents in SPELLINGS.map(Vec::from).into_iter().chain(binary_spellings()) {
        let shown = String::from_utf8_lossy(&contents).into_owned();
        assert_eq!(
            rows(contents, &Options::default()),
            [[15, -20, 0, 5], [-10, 30, 25, 0], [0, -5, 10, 40]],
            "{shown}"
        );
    }
}

#[test]
fn labels_keep_their_letters() {
    let reduction = read(binary_spellings().remove(3), &Options::default()).unwrap();
    assert_eq!(reduction.labels.0.map(|labels| labels.text(0)), ["café", "a"]);
}

#[test]
fn matrix_market_halves_are_mirrored() {
    let file = |symmetry| format!("%%MatrixMarket matrix coordinate integer {symmetry}\n2 2 1\n2 1 7\n");
    let options = Options { bipartite: true, ..Options::default() };
    assert_eq!(rows(file("symmetric"), &options), [[0, 7], [7, 0]]);
    assert_eq!(rows(file("skew-symmetric"), &options), [[0, -7], [7, 0]]);
}

#[test]
fn mistakes_are_named_with_their_place() {
    const BANNER: &str = "%%MatrixMarket matrix coordinate real general";
    for (contents, expected) in [
        ("5,2,3,4\n5,6,7\n1,2,3,4\n".to_owned(), "line 2"),
        ("5,2,3,4\n5,NaN,7,8\n".to_owned(), "line 2, column 2"),
        ("5,2,3,4\n5,6,seven,8\n".to_owned(), "line 2, column 3"),
        ("5,2,3,4\n5,6,7,1e200\n".to_owned(), "line 2, column 4"),
        (format!("{BANNER}\n2 2 1\n3 1 1\n"), "line 3, column 1"),
        (format!("{BANNER}\n2 2 2\n1 1 1\n"), "calls for 2"),
        (format!("{BANNER}\n1000000000 1000000000 1\n1 1 1\n"), "limit"),
        ("1 2 5\n2 3 4\n3 1 7\n2 2 1\n".to_owned(), "--format"),
        (GRAPHS[0].to_owned(), "--problem"),
        ("source,target\n0,1\n1,2\n2,3\n3,0\n".to_owned(), "--unipartite"),
        ("site,2019,2020\nA,1900,-2\nB,400,5000\nC,1,1\n".to_owned(), "--header"),
        ("0,1\n1.5,-2.5\n4.5,5.5\n".to_owned(), "--header"),
        ("user,a,b,c,d\n101,1,0,1,1\n57,0,1,1,0\n".to_owned(), "--row-labels"),
        ("person,event\nAnn,1\nBob,1\nCy,2\n".to_owned(), "--format"),
        ("from,to,when,why\n1,2,3,4\n".to_owned(), "--columns"),
        ("from,to,when,weight\na,b,3,4\nb,c,3,x\n".to_owned(), "line 3, column 4"),
        ("Ann,Bob,5,oops\nBob,Cy,3\nCy,Di,2\n".to_owned(), "line 1, column 4"),
        ("a,b,3x\nb,c,4\nc,d,1\n".to_owned(), "line 1, column 3"),
        ("name,a,b,c\n# of visits,1,2,3\nz,1,1,1\n".to_owned(), "could be a comment"),
        ("n;a;b;c\nx;1.200;3;4\ny;5;2.500;-1\n".to_owned(), "between thousands"),
        ("n,a,b,c\n\"x,1,2,3\ny,1,1,1\n\"z,1,1,1\n".to_owned(), "never closed"),
        ("from,to,weight\na,b,3\nb,c,4\nc,d,2\nSource: me\n".to_owned(), "line 5"),
        (String::new(), "help:"),
    ] {
        let error = read(contents.clone(), &Options::default()).err().expect(&contents);
        assert!(error.kind() == ErrorKind::Input && error.to_string().contains(expected), "{contents}: {error}");
    }
}

#[test]
fn flags_settle_a_doubtful_table() {
    let read_as = |format| rows("1 2 5\n2 3 4\n3 1 7\n", &Options { format: Some(format), ..Options::default() });
    assert_eq!(read_as(Format::Matrix), [[1, 2, 5], [2, 3, 4], [3, 1, 7]]);
    assert_eq!(read_as(Format::Triples), [[0, 5, 0], [0, 0, 4], [7, 0, 0]]);
}

#[test]
fn a_graph_is_the_same_however_it_is_listed() {
    let options = Options { problem: Some(Question::Biclique), unipartite: true, ..Options::default() };
    for square in [
        "source,target\n0,1\n1,2\n2,3\n3,0\n",
        "4 8\n1 2 1\n2 1 1\n2 3 1\n3 2 1\n3 4 1\n4 3 1\n4 1 1\n1 4 1\n",
        "c a square\rp qubo 0 4 0 4\r0 1 1\r1 2 1\r2 3 1\r0 3 1\r",
    ] {
        assert_eq!(rows(square, &options), [[1, 1], [1, 1]], "{square}");
    }
}

#[test]
fn the_offset_of_a_qs_file_counts_in_objectives_targets_and_formulas() {
    let with = |comments: &str, options: &Options| read(format!("{comments}\n2 2\n1 1 -3\n1 2 -2\n"), options);
    for comments in
        ["# ObjectiveOffset 0.25", "# ObjectiveOffsets count\r\n#objectiveoffset: 25e-2 \r\n# Vars Non-zeros"]
    {
        let reduction = with(comments, &Options::default()).unwrap();
        assert_eq!(reduction.value(&Assignment::OneSet(vec![true; 2])).unwrap(), (-6.75).into());
        let scale = &reduction.qubo.as_ref().unwrap().scale;
        assert_eq!((scale.to_user(7), scale.formula()), ((-6.75).into(), "-1 * v + 0.25".to_owned()));
        assert_eq!([-6.75, -6.76].map(|target| scale.to_search(target.into())), [7, 8]);
    }
    for (comments, options, words) in [
        ("# ObjectiveOffset forty", Options::default(), "line 1: `forty` is not a number"),
        ("# ObjectiveOffset 1\n# ObjectiveOffset 2", Options::default(), "line 2: this is a second offset"),
    ] {
        let error = with(comments, &options).err().unwrap().to_string();
        assert!(error.contains(words), "{error}");
    }
}

#[test]
fn a_bomb_or_a_file_that_is_cut_short_is_refused() {
    let refusal = |bytes: Vec<u8>| read(bytes, &Question::Bbqp.into()).err().unwrap().to_string();
    for pack in [gzip, xz, bzip2, zstd] {
        assert!(refusal(pack(&vec![b'0'; 1 << 22]).repeat(100)).contains("expands more than"));
        let whole = pack(PLAIN.as_bytes());
        assert!(refusal(whole[..whole.len() - 3].to_vec()).contains("is a damaged"));
    }
    let mut altered = zstd(PLAIN.as_bytes());
    *altered.last_mut().unwrap() ^= 1;
    assert!(refusal(altered).contains("its checksum is wrong"));
    assert!(refusal(b"\x28\xb5\x2f\xfd\0\xa8".to_vec()).contains("needs over 256 MiB"));
}

/// A few small edits to a valid file.
fn damaged(sample: &[u8], random: &mut Random) -> Vec<u8> {
    const PIECES: [&str; 16] =
        [",", ";", " ", "\n", "\"", "-", ".", "0", "1", "e99", "9223372036854775807", "é", "%", ": ", "[", "*"];
    let mut bytes = sample.to_vec();
    for _ in 0..=random.below(3) {
        let from = random.below(bytes.len() + 1);
        let to = (from + random.below(4)).min(bytes.len());
        bytes.splice(from..to, PIECES.get(random.below(20)).unwrap_or(&"").bytes());
    }
    bytes
}

#[test]
fn damaged_files_are_read_or_refused() {
    let samples: Vec<Vec<u8>> = SPELLINGS
        .into_iter()
        .chain(GRAPHS)
        .map(Vec::from)
        .chain(binary_spellings())
        .chain(super::other_formats::samples())
        .collect();
    let mut random = Random::new(4);
    for sample in samples.iter().cycle().take(20_000) {
        let options = [random.bits() as u8, (random.bits() & random.bits() & random.bits()) as u8];
        let formats =
            ["", "", "", "", "", "", "", "bbqp", "matrix", "triples", "edges", "gset", "orlib", "konect", "baskets"];
        fuzzing::file(&[&options[..], &damaged(sample, &mut random)].concat(), &formats);
    }
}

#[test]
fn damaged_configurations_are_read_or_refused() {
    let samples = <Instance as crate::engine::Problem>::presets()
        .configs
        .into_iter()
        .map(|config| config.1)
        .chain(["algorithm: ils\nbeta: 25%\n"]);
    let mut random = Random::new(5);
    for sample in samples.cycle().take(3_000) {
        fuzzing::yaml(&damaged(sample.as_bytes(), &mut random));
    }
}

#[test]
fn a_bad_array_is_refused_with_its_place() {
    let refusal = |bytes| Reduction::read(bytes, Path::new("-"), &Options::default()).err().unwrap().to_string();
    let cells = || (0..12).map(|cell| if cell == 5 { f32::NAN } else { 1.0 }).flat_map(f32::to_le_bytes);
    assert!(refusal(npy("<f4", false, cells())).starts_with("row 2, column 2: is not a finite number"));
    assert!(refusal(npy("<f4", true, cells())).starts_with("row 3, column 2: is not a finite number"));
    assert!(refusal(npy("<f8", true, cells())).contains("but 48 bytes follow"));
    assert!(refusal(npy("<c8", true, cells())).contains("type is `<c8`"));
    for shape in
        ["(99999999999, 99999999999)", "(0xffffffffff, 0xffffffffff)", "(3, 4), 'shape': (4, 3)", &"(".repeat(200)]
    {
        let header = format!("{{'descr': '<f4', 'fortran_order': False, 'shape': {shape}}}\n");
        assert!(refusal(npy_with_header(&header, cells())).contains("no whole .npy header"));
    }
}
