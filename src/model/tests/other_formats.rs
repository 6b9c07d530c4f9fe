//! DIMACS, JSON models and `.npz`, and the formats that are only named.

use std::io::{Cursor, Write};

use zip::write::{SimpleFileOptions, ZipWriter};

use super::reading::{assert_refused, cells, optimum, quietly, warning};
use crate::model::Assignment;

const DIMOD: &str = r#"{"type": "BinaryQuadraticModel", "num_variables": 3, "num_interactions": 2, "info": {},
    "variable_labels": ["a", [1, 2], 7], "variable_type": "SPIN", "offset": 0.5, "linear_biases": [-3.0, 1.0, 0.0],
    "quadratic_biases": [-5.0, 4.0], "quadratic_head": [0, 1], "quadratic_tail": [1, 2]}"#;
const BQPJSON: &str = r#"{"variable_ids": [4, 9, 2], "variable_domain": "boolean", "scale": 2.0, "offset": 10,
    "linear_terms": [{"id": 4, "coeff": -3}, {"id": 9, "coeff": 1}], "metadata": {},
    "quadratic_terms": [{"id_tail": 4, "id_head": 9, "coeff": -5}, {"id_tail": 9, "id_head": 2, "coeff": 4}]}"#;
const DIMACS: &str = "c a triangle's \"edges\np edge 3 3\ne 1 2\ne 2 3\ne 1 3\n";

fn array(kind: &str, shape: &str, bytes: &[u8]) -> Vec<u8> {
    let header = format!("{{'descr': '{kind}', 'fortran_order': False, 'shape': ({shape}), }}\n");
    [&b"\x93NUMPY\x01\x00"[..], &(header.len() as u16).to_le_bytes(), header.as_bytes(), bytes].concat()
}

fn integers(shape: &str, items: &[i64]) -> Vec<u8> {
    array("<i8", shape, &Vec::from_iter(items.iter().flat_map(|item| item.to_le_bytes())))
}

fn zipped(members: impl IntoIterator<Item = (String, Vec<u8>)>) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, contents) in members {
        zip.start_file(name, SimpleFileOptions::default()).unwrap();
        zip.write_all(&contents).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

fn scipy(layout: &str, shape: [i64; 2], data: (&str, &[i64]), indices: &[(&str, &[i64])]) -> Vec<u8> {
    let members = [
        ("format", array("|S3", "", layout.as_bytes())),
        ("shape", integers("2,", &shape)),
        ("data", integers(data.0, data.1)),
    ];
    let indices = indices.iter().map(|(name, items)| (*name, integers(&format!("{},", items.len()), items)));
    zipped(members.into_iter().chain(indices).map(|(name, contents)| (format!("{name}.npy"), contents)))
}

fn sparse_spellings() -> [Vec<u8>; 5] {
    [
        scipy("csr", [2, 4], ("3,", &[5, -2, 7]), &[("indptr", &[0, 2, 3]), ("indices", &[0, 3, 1])]),
        scipy("csc", [2, 4], ("3,", &[5, 7, -2]), &[("indptr", &[0, 1, 2, 2, 3]), ("indices", &[0, 1, 0])]),
        scipy("coo", [2, 4], ("4,", &[7, 4, -2, 1]), &[("row", &[1, 0, 0, 0]), ("col", &[1, 0, 3, 0])]),
        scipy("bsr", [2, 4], ("2, 2, 2", &[5, 0, 0, 7, 0, -2, 0, 0]), &[("indptr", &[0, 2]), ("indices", &[0, 1])]),
        scipy("dia", [2, 4], ("2, 4", &[5, 7, 9, 9, 9, 9, 9, -2]), &[("offsets", &[0, 3])]),
    ]
}

pub fn samples() -> impl Iterator<Item = Vec<u8>> {
    let others =
        ["0 1 {'weight': 4}\n0 2 {}\n", "[[1, 2, 0, 4], [3, -4, 1, 1]]", "# vartype=SPIN\n# offset 2\n0 1 3\n"];
    [DIMOD, BQPJSON, DIMACS].into_iter().chain(others).map(Vec::from).chain(sparse_spellings())
}

#[test]
fn a_json_model_has_its_variables_its_offset_and_its_scale() {
    let dimod = quietly(DIMOD, "");
    assert_eq!(optimum(&dimod, 3), -10.5);
    assert_eq!([0, 1, 2].map(|variable| dimod.labels.0[0].text(variable)), ["a", "[1,2]", "7"]);
    let bqpjson = quietly(BQPJSON, "");
    assert_eq!(bqpjson.value(&Assignment::OneSet(vec![false, true, true])).unwrap(), 30.into());
    for (text, words) in [
        (DIMOD.replace("\"num_variables\": 3", "\"num_variables\": 1000000000000"), "should have 1000000000000"),
        (DIMOD.replace("[1, 2]}", "[1, 3]}"), "quadratic term 2 has the index 3"),
        (DIMOD.replace("[1, 2]}", "[1, 1]}"), "to itself"),
        (DIMOD.replace("-5.0", "null"), "quadratic bias 1: `null` is not a number"),
        (DIMOD[..150].to_owned(), "line 2"),
        (BQPJSON.replace("\"id\": 9", "\"id\": 8"), "`8`, which is not listed"),
        (r#"{"matrix": [[1]]}"#.to_owned(), "neither a dimod model nor bqpjson"),
    ] {
        assert_refused(text, "", words);
    }
}

#[test]
fn a_dimacs_graph_counts_each_edge_once() {
    for text in [
        DIMACS,
        "p col 3 3\ne 1 2\ne 2 1\ne 2 3\ne 3 2\ne 1 3\ne 3 1\n",
        "p sp 3 2\na 1 2 2\na 2 1 2\n",
        "p tw 3 2\n1 2\n2 3\n",
    ] {
        assert_eq!(optimum(&quietly(text, "max-cut"), 3), 2.0, "{text}");
    }
    warning(&format!("{DIMACS}n 1 5\n"), "max-cut", "weights of vertices");
    assert_refused(DIMACS.replace("3 3", "3 4"), "", "calls for 4 edges");
    assert_refused(DIMACS.replace("3 3", "150000000 3"), "", "beyond the limit");
    assert_refused("p cnf 2 1\n1 -2 0\n", "", "`cnf`");
}

#[test]
fn every_layout_of_scipy_gives_the_same_matrix() {
    let dense = zipped([("arr_0.npy".to_owned(), integers("2, 4", &[5, 0, 0, -2, 0, 7, 0, 0]))]);
    for contents in sparse_spellings().into_iter().chain([dense]) {
        assert_eq!(cells(&quietly(contents, "")), [[5, 0, 0, -2], [0, 7, 0, 0]]);
    }
    let one_entry = |shape| scipy("coo", shape, ("1,", &[7]), &[("row", &[1]), ("col", &[1])]);
    assert_refused(one_entry([2, 1]), "", "do not fit");
    assert_refused(one_entry([2, 100_000_000]), "", "beyond the limit");
    assert_refused(one_entry([1 << 40, 2]), "", "within the limit");
    assert_refused(zipped([("arr_0.npy".to_owned(), vec![0; 200 << 20])]), "", "expands more than");
}

#[test]
fn floats_of_16_bits_keep_their_exact_values() {
    // 200.25, -1, 65504 and the least subnormal number.
    let bits = [0x5a42u16, 0xbc00, 0x7bff, 0x0001];
    for (kind, bytes) in [("<f2", bits.map(u16::to_le_bytes)), (">f2", bits.map(u16::to_be_bytes))] {
        let reduction = quietly(array(kind, "1, 4", bytes.as_flattened()), "");
        let value =
            |column| reduction.value(&Assignment::Sides(vec![true], (0..4).map(|other| other == column).collect()));
        assert_eq!(
            [0, 1, 2, 3].map(|column| value(column).unwrap().to_f64()),
            [200.25, -1.0, 65504.0, 0.5f64.powi(24)]
        );
    }
    assert_refused(array("<f2", "1, 1", &[0, 0x7c]), "", "row 1, column 1: is not a finite number");
}

#[test]
fn a_format_that_is_not_read_is_named() {
    let member = |name: &str| zipped([(name.to_owned(), b"1,2".to_vec())]);
    for (contents, name) in [
        (b"\\ a model\nMinimize\n obj: -3 x + 2 y\nBinary\n x y\nEnd\n".to_vec(), "LP format"),
        (b"TOY\nQBN\nminimize\n5 # variables\n".to_vec(), "QPLIB"),
        (b"MATLAB 5.0 MAT-file, Platform: posix\0\x01IM".to_vec(), "MATLAB"),
        (b"Creator \"me\"\ngraph\n[\n  node\n  [\n".to_vec(), "GML"),
        (b"<?xml version='1.0'?>\n<graphml>".to_vec(), "GraphML"),
        (b"*Vertices 2\n1 \"a\"\n".to_vec(), "Pajek"),
        (br#"{"directed": false, "nodes": [], "links": []}"#.to_vec(), "node-link"),
        (member("xl/workbook.xml"), "Excel"),
        (member("matrix.csv"), "archive"),
        (b"PK\x03\x04".to_vec(), "damaged zip"),
        (b"\x80\x04\x95a b\n\0\0c d\n".to_vec(), "binary data"),
        (b"\x01\x02 \x03\n\x04 \x05\x06\n".to_vec(), "binary data"),
    ] {
        assert_refused(contents, "max-cut", name);
    }
    for labelled in [
        "Maximum\n4,-2,3,1\n0,1,5,2\n",
        "min max 3\nmax mid 4\n",
        "graph,a,b,c\nx,1,2,3\ny,0,1,5\n",
        "max a 1\nend a 2\n",
    ] {
        quietly(labelled, "");
    }
}
