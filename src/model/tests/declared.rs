//! What a file declares, beside its weights.

use super::reading::{assert_refused, cells, optimum, quietly, warning};

/// The least is -7 for bits, at (1, 1, 0), and -11 for spins, at (1, 1, -1).
const TERMS: &str = "0 0 -3\n1 1 1\n0 1 -5\n1 2 4\n";

#[test]
fn comments_give_the_variables_the_sense_the_offset_and_the_scale() {
    for (comments, flags, expected) in [
        ("# vartype=BINARY", "", -7.0),
        ("# vartype=SPIN", "", -11.0),
        ("# n=3, vartype=SPIN,offset: np.float64(4.0)", "", -7.0),
        ("# Objective offset 4 (add to the energy)", "qubo pairs=once", -3.0),
        ("# ObjectiveOffset 4", "pairs=once", -3.0),
        ("# vartype=SPIN\n# offset: 1.5", "format=coo", -9.5),
        ("# vartype = binary\r\n% Offset 2\r\n# scale=0.1", "qubo", -0.5),
        ("# vartype=BINARY\n# sense: maximize", "", 5.0),
        ("# vartype=BINARY\n# sense: maximize", "minimize", -7.0),
        ("# the offset of each term is 3\n# scale is unknown\n# index offset = 1", "qubo pairs=once", -7.0),
        ("c scale : 2\nc offset : 10\np qubo 0 3 2 2", "", 6.0),
    ] {
        assert_eq!(optimum(&quietly(format!("{comments}\n{TERMS}"), flags), 3), expected, "{comments}");
    }
    assert_eq!(optimum(&quietly(format!("{TERMS}# offset 4\n"), "ising"), 3), -7.0);
    assert_refused(format!("# vartype=SPIN\n{TERMS}"), "qubo pairs=once", "spins");
    assert_refused(format!("# vartype=INTEGER\n{TERMS}"), "", "line 1: unknown kind of variable");
    warning(&format!("# offset 4\n# scale 2\n{TERMS}"), "max-cut", "an offset of 4 and a scale of 2");
    warning(&format!("# maximize\n{TERMS}"), "ising", "maximised");
}

#[test]
fn both_halves_of_a_symmetric_matrix_count_once_each() {
    assert_eq!(optimum(&quietly("2 3\n1 1 1\n1 2 -5\n2 1 -5\n", "qubo"), 2), -9.0);
    assert_eq!(optimum(&warning("2 3\n1 1 1\n1 2 -5\n2 1 -4\n", "qubo", "--pairs"), 2), -17.0);
    let market = |symmetry: &str, image: i32| {
        format!("%%MatrixMarket matrix coordinate integer {symmetry}\n2 2 2\n2 1 7\n1 2 {image}\n")
    };
    assert_eq!(cells(&warning(&market("symmetric", 7), "", "taken as they are")), [[0, 7], [7, 0]]);
    assert_eq!(cells(&warning(&market("skew-symmetric", -7), "", "taken as they are")), [[0, -7], [7, 0]]);
    assert_eq!(cells(&warning(&market("symmetric", 1), "", "added up")), [[0, 8], [8, 0]]);
    assert_refused("2 2\n0 0 1\n0 1 -5\n", "qubo", "--pairs");
}

#[test]
fn the_keyword_of_konect_says_what_its_lines_weigh() {
    assert_eq!(cells(&quietly("% bip unweighted\n1 1\n1 1\n1 2 1 1700000000\n", "")), [[1, 1]]);
    assert_eq!(cells(&warning("% bip unweighted\n1 1 1999\n1 2 2001\n", "", "third column")), [[1, 1]]);
    assert_eq!(cells(&quietly("% bip positive\n1 1\n1 1\n1 2\n", "")), [[2, 1]]);
    assert_eq!(cells(&quietly("% bip positive\n1 1\n1 1 3\n1 2\n", "")), [[4, 1]]);
    assert_eq!(optimum(&quietly("% sym positive\n1 2\n2 1\n1 2\n", "max-cut"), 2), 3.0);
}

#[test]
fn an_or_library_file_is_minimised_with_a_warning() {
    const FILE: &str = "1\n2 2\n1 1 -4\n1 2 5\n";
    assert_eq!(optimum(&warning(FILE, "", "maxima"), 2), -4.0);
    assert_eq!(optimum(&quietly(FILE, "minimize"), 2), -4.0);
    assert_eq!(optimum(&quietly(FILE, "maximize"), 2), 6.0);
}
