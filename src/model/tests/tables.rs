//! Tables whose numbers are not all weights, and the layouts that people save.

use super::reading::{assert_refused, cells, optimum, quietly, warning};
use crate::engine::Random;

const MATRIX: [[i64; 4]; 5] = [[15, -20, 0, 5], [-10, 30, 25, 0], [0, -5, 10, 40], [7, 2, -3, 1], [-1, 9, 4, -6]];
const EDGES: [[i64; 3]; 7] = [[1, 2, 5], [2, 3, 4], [3, 1, 3], [3, 4, 6], [4, 5, 2], [5, 1, 7], [2, 5, -2]];

fn matrix(top: &str, row: impl Fn(usize, String) -> String) -> String {
    let lines =
        MATRIX.iter().enumerate().map(|(at, cells)| row(at, cells.map(|cell| cell.to_string()).join(",")) + "\n");
    top.to_owned() + &lines.collect::<String>()
}

fn list(top: &str, line: impl Fn(usize, [i64; 3]) -> String) -> String {
    top.to_owned() + &EDGES.iter().enumerate().map(|(at, &edge)| line(at, edge) + "\n").collect::<String>()
}

fn heaviest_cut() -> f64 {
    let cut =
        |code: i64| EDGES.iter().filter(|[u, v, _]| (code >> u ^ code >> v) & 1 == 1).map(|edge| edge[2]).sum::<i64>();
    (0..64).map(cut).max().unwrap() as f64
}

#[test]
fn what_surrounds_a_matrix_is_no_weight() {
    let plain = |_, cells| cells;
    for text in [
        matrix("", |at, cells| format!("{at},{cells}")),
        matrix(",Unnamed: 0,a,b,c,d\n", |at, cells| format!("{at},{at},{cells}")),
        matrix("customer_id,a,b,c,d\n", |at, cells| format!("{},{cells}", 9173 * at % 101)),
        matrix("a,b,c,d,year\n", |at, cells| format!("{cells},{}", 2001 + at % 2)),
        matrix("a,b,c,d,customer\n", |at, cells| format!("{cells},c{at}")),
        matrix("site,2019,2020,2021,2022\n", |at, cells| format!("s{at},{cells}")),
        matrix(",0,1,2,3\n", |at, cells| format!("{at},{cells}")),
        matrix("c,a,b,c,d\n", |at, cells| format!("r{at},{cells}")) + "Total,11,16,36,40\n",
        matrix("c,a,b,c,d,Sum\n", |at, cells| format!("r{at},{cells},{}", MATRIX[at].iter().sum::<i64>())),
        matrix("# id,a,b,c,d\n", |at, cells| format!("{},{cells}", 7 * at % 5)),
        matrix("0,1,2,3\n", |_, cells| cells.replace(',', ".0,") + ".0"),
        matrix("5,4\n", plain),
        matrix("5,4,,\n", plain),
        matrix("", |at, cells| if at < 2 { cells.replace(',', " ") } else { cells }),
        format!("{MATRIX:?}"),
        format!("Q = np.array({MATRIX:#?}, dtype=int)"),
        matrix("[", |_, cells| format!(" [{}]", cells.replace(',', " "))) + "]",
        matrix("A = [", |_, cells| cells + ";") + "];",
    ] {
        assert_eq!(cells(&quietly(&*text, "")), MATRIX, "{text}");
    }
}

#[test]
fn the_ends_and_the_weight_of_an_edge_are_found() {
    let id = |vertex: i64| 9_900_000_000 + 731 * vertex;
    for text in [
        list(",u,v,w\n", |at, [u, v, w]| format!("{at},{u},{v},{w}")),
        list("source,weight,target\n", |_, [u, v, w]| format!("{u},{w},{v}")),
        list("id,from,to,cost\n", |at, [u, v, w]| format!("{at},{u},{v},{w}")),
        list("source,target,year,km\n", |at, [u, v, w]| format!("{u},{v},{},{w}", 2000 + at)),
        list("Source,Target,Type,Id,Label,Weight\n", |at, [u, v, w]| format!("{u},{v},Undirected,{at},,{w}")),
        list("from,to,0\n", |_, [u, v, w]| format!("v{u},v{v},{w}")),
        list(",,0\n", |_, [u, v, w]| format!("v{u},v{v},{w}")),
        list("from,to\n", |_, [u, v, w]| format!("v{u},v{v},{w}")),
        list("gene1,score,gene2\n", |_, [u, v, w]| format!("{u},{w},{v}")),
        list("# weight source target\n", |_, [u, v, w]| format!("{w} {u} {v}")),
        list("", |_, [u, v, w]| format!("{u}::{v}::{w}")),
        list("0,1,2\n", |_, [u, v, w]| format!("v{u},v{v},{w}")),
        list("", |at, [u, v, w]| if at < 2 { format!("{u} {v} {w}") } else { format!("{u}\t{v}\t{w}") }),
        list("", |_, [u, v, w]| format!("{} {} {w}", id(u), id(v))),
        list("", |_, [u, v, w]| format!("{}0000000000000 {}0000000000000 {w}", id(u), id(v))),
        list("5 7\n", |_, [u, v, w]| format!("{} {} {w}", u - 1, v - 1)),
        list("5 7\n", |_, [u, v, w]| format!("v{u} v{v} {w}")),
        list("5 5 7\n", |_, [u, v, w]| format!("{u} {v} {w}")),
        list("5\n", |_, [u, v, w]| format!("{u} {v} {w}")),
        list("", |_, [u, v, w]| format!("{u} {v} {{'kind': 'a, b: c', 'weight': np.float64({w})}}")),
        list("", |_, [u, v, w]| format!("(0, {u}) (0, {v}) {{'weight': {w}}}")),
        list("{", |_, [u, v, w]| format!("({u}, {v}): {w},")) + "}",
        format!("{EDGES:?}"),
        list("", |at, [u, v, w]| format!("{}{u},é{v},{w}", if at % 2 == 0 { "é" } else { "e\u{301}" })),
    ] {
        assert_eq!(optimum(&quietly(&*text, "max-cut"), 5), heaviest_cut(), "{text}");
    }
}

#[test]
fn an_index_or_a_date_is_not_the_weight_of_an_edge() {
    for text in [
        "id,source,target\n1,1,2\n2,2,3\n",
        "source,target,year\na,b,2001\nb,c,1999\n",
        "from,to,on\na,b,2024-01-31\nb,c,2024-02-01\n",
    ] {
        assert_eq!(optimum(&quietly(text, "max-cut"), 3), 2.0, "{text}");
    }
    let ratings = list("", |at, [u, v, w]| format!("{u}\t{v}\t{w}\t{}", 1_700_000_000 + 977 * at));
    assert_eq!(optimum(&warning(&ratings, "max-cut", "--columns"), 5), heaviest_cut());
    assert_eq!(optimum(&quietly(&*ratings, "max-cut columns=1-3"), 5), heaviest_cut());
}

#[test]
fn a_doubtful_table_keeps_its_answer_and_its_flag_settles_it() {
    for (text, flags, cure, as_it_stands, as_cured) in [
        ("1,5,-2,7\n2,0,4,1\n3,8,1,1\n", "", "row-labels=yes", [3, 4], [3, 3]),
        ("a,b,c,d\n0,0,0,0\n18,-9,0,0\n", "", "row-labels=yes", [2, 4], [2, 3]),
        ("7,4,5\n-4,2,3\n-3,2,5\n7,3,2\n8,7,3\n4,5,7\n9,5,3\n", "", "format=matrix", [7, 3], [7, 3]),
        ("1,2,3,4\n5,0,-4,1\n3,8,1,1\n", "", "header=yes", [3, 4], [2, 4]),
        ("c,a,b,c\nx,1,2,1\ny,3,4,1\nTotal,4,6,3\n", "", "totals=yes", [3, 3], [2, 3]),
        ("7,-2,1,5\n3,4,1,1\n10,2,2,6\n", "", "totals=yes", [3, 4], [2, 4]),
        ("1 3 5 7\n1 3 6 7\n2 3 5 8\n", "biclique", "format=baskets", [3, 4], [3, 7]),
    ] {
        let size = |cells: Vec<Vec<i64>>| [cells.len(), cells[0].len()];
        assert_eq!(
            size(cells(&warning(text, flags, &format!("--{}", cure.replace('=', " "))))),
            as_it_stands,
            "{text}"
        );
        assert_eq!(size(cells(&quietly(text, &format!("{flags} {cure}")))), as_cured, "{text}");
    }
    let whole = |_, [u, v, w]: [i64; 3]| format!("{u},{v},{}", w.abs());
    assert_eq!(
        optimum(&warning(&list("from,to,jaccard_index\n", whole), "max-cut", "--columns"), 5),
        optimum(&quietly(list("", whole), "max-cut"), 5)
    );
    warning(&list("5,5,9\n", whole), "max-cut", "a line of sizes");
    warning(&(list("", |_, [u, v, w]| format!("v{u},v{v},{w}")) + "Total,-,25\n"), "max-cut", "named as a total");
    warning("a,b,2001\nb,c,2005\n", "max-cut", "--columns 1,2");
    warning("a b 5\nb\tc\t4\nc\td\t1\nd\ta\t1\n", "max-cut", "`a b 5` was skipped as a title");
}

#[test]
fn the_flag_for_row_labels_outweighs_what_the_first_column_looks_like() {
    assert_eq!(cells(&quietly("id,a,b\n1,3,4\n2,5,2\n3,1,1\n4,2,7\n", "format=matrix row-labels=no"))[3], [4, 2, 7]);
    assert_eq!(cells(&quietly("9,6,2\n-8,6,6\n1,4,3\n2,5,6\n", "row-labels=yes"))[3], [5, 6]);
}

#[test]
fn baskets_list_the_ones_of_each_row() {
    let ones = [[1, 1, 1, 0, 0], [1, 1, 0, 1, 1], [0, 1, 0, 0, 0], [1, 0, 0, 0, 1]];
    assert_eq!(cells(&quietly("1 3 5\n1 3 6 7\n3\n1 7\n", "format=baskets")), ones);
    assert_eq!(
        cells(&quietly("x,tea,jam,oil\ny,tea,jam,egg,rye\nz,jam,jam\nw,tea,rye\n", "format=baskets row-labels=yes")),
        ones
    );
    for header in ["0,1,2,3", "Item1,Item2,Item3,Item4"] {
        let padded = format!("{header}\n1,3.0,5.0,\n1,3.0,6.0,7.0\n3,,,\n1,7.0,,\n");
        assert_eq!(cells(&quietly(padded, "format=baskets")), ones);
    }
    assert!(quietly("1 3 5\n1 3 6 7\n3\n1 7\n", "biclique").remark.contains("baskets"));
    for text in ["9\n1 2 3 4\n1 2 3 4\n", "tea,jam\ntea,jam,oil\nrye\njam,oil\n"] {
        assert_refused(text, "", "--format baskets");
    }
    assert_refused("1 3 5\n1 3 6 7\n3 2\n1 7 9\n", "biclique format=matrix", "--format baskets");
}

#[test]
fn columns_are_chosen_by_name_or_number() {
    let text = "a,b,c,d\n9,1,2,4\n8,2,1,3\n";
    assert_eq!(cells(&quietly(text, "format=edges columns=c,b,a")), [[0, 8], [9, 0]]);
    assert_eq!(cells(&quietly(text, "format=matrix columns=2-4")), [[1, 2, 4], [2, 1, 3]]);
    for (list, words) in [("a,e", "unknown column `e`"), ("0-2", "from 1"), ("1,5", "4 columns"), ("1,a", "twice")] {
        assert_refused(text, &format!("columns={list}"), words);
    }
}

#[test]
fn a_number_in_a_wrong_form_is_never_a_label() {
    for (text, words) in [
        ("c,a,b\nx,\"1,250.25\",2\ny,\"3,000.5\",1\n", "between thousands"),
        ("c;a;b\nx;1;1 250,5\ny;2;3 000\n", "between thousands"),
        ("1,-2,4,5%\n3,4,1,6%\n", "`5%` is not a number"),
        ("from,to,cost\na,b,$5\nb,c,$7\n", "`$5` is not a number"),
        ("source,target,weight\n", "only a header"),
        ("4 5\n0 1 1\n1 4 1\n2 3 1\n1 2 1\n0 3 1\n", "line 3, column 2: the index 4 is out of range"),
        ("4 5\n1 2 1\n2 3 1\n3 4 1\n4 1 1\n", "calls for 5 entries"),
        ("[[1, 2], [3, [4]]]", "two deep"),
        ("[[1, 2, 3, 4], [3, 4, ..., 5]]", "line 2, column 3"),
        ("[[1, 2], [3, 4]", "never closed"),
    ] {
        assert_refused(text, "", words);
    }
}

#[test]
fn a_flag_without_effect_gets_a_warning() {
    for flag in ["pairs=once", "header=yes", "row-labels=no", "columns=1", "totals=no", "unipartite"] {
        let name = flag.split('=').next().unwrap();
        warning("1 2\n0\n0 0\n3 4\n", &format!("format=bbqp {flag}"), &format!("--{name} has no effect"));
    }
}

#[test]
fn plain_random_matrices_are_read_as_they_are_and_seldom_doubted() {
    let (mut random, mut doubted) = (Random::new(13), 0);
    for round in 0..3000 {
        let (rows, columns, range) = (2 + random.below(9), 4 + random.below(6), [2, 10, 1000][round % 3]);
        let least = if round % 2 == 0 { 0 } else { range as i64 / 2 };
        let matrix =
            Vec::from_iter((0..rows).map(|_| Vec::from_iter((0..columns).map(|_| random.below(range) as i64 - least))));
        let text: String = matrix.iter().map(|row| format!("{row:?}\n").replace(['[', ']'], "")).collect();
        match super::reading::read(&*text, "") {
            Ok(reduction) if reduction.warnings.is_empty() => assert_eq!(cells(&reduction), matrix),
            _ => doubted += 1,
        }
    }
    assert!(doubted < 30, "{doubted}");
}
