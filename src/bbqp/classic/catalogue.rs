//! The algorithms' names, and their parameters with the papers' defaults where they give one.

use crate::config::Algorithm;
use crate::engine::Parameter;

const STARTS: [&str; 5] = ["trivial", "random", "greedy", "c1", "c2"];
const LOCAL_SEARCHES: [&str; 10] = [
    "alternating",
    "flip",
    "exhaustive-portions",
    "vnd",
    "vnd-exhaustive",
    "tabu",
    "flip-float",
    "hybrid",
    "ls",
    "ids",
];

fn whole(name: &str, default: u32, least: u32, most: u32, summary: &str) -> Parameter {
    Parameter::new(name, default.into(), least.into()..=most.into(), summary).whole()
}

fn share(name: &str, default: f64, summary: &str) -> Parameter {
    Parameter::new(name, default, 0.0..=1.0, summary)
}

/// Every heuristic builds a start, improves it, and may then begin again.
fn heuristic(name: &'static str, summary: &'static str, start: &str, repeats: bool, own: Vec<Parameter>) -> Algorithm {
    let mut parameters = vec![
        Parameter::choice("start", &STARTS, "the first solution").defaulting_to(start),
        Parameter::choice("multi_start", &["false", "true"], "whether to begin again until the time is up")
            .defaulting_to(&repeats.to_string()),
    ];
    parameters.extend(own);
    Algorithm { name, summary, parameters, is_threaded: false }
}

/// One whose start is its own affair.
fn construction(name: &'static str, summary: &'static str, repeats: bool, own: Vec<Parameter>) -> Algorithm {
    let mut algorithm = heuristic(name, summary, "trivial", repeats, own);
    algorithm.parameters.remove(0);
    algorithm
}

pub fn algorithms() -> Vec<Algorithm> {
    let size = |default, most| vec![whole("k", default, 1, most, "the most rows that change together")];
    let merged = |default| vec![whole("cluster_size", default, 1, 1000, "rows in a cluster, on average")];
    let tabu = || {
        let depth = Parameter::new(
            "depth",
            10.0,
            0.001..=1e6,
            "iterations without a new best before it stops, for each variable",
        );
        vec![share("tenure", 0.05, "the fixed part of a ban, as a share of the side"), depth]
    };
    let c1 = || {
        vec![
            share("alpha", 0.75, "how far below the best potential C1 may choose"),
            whole("tries", 10, 1, 1_000_000, "constructions of which C1 keeps the best"),
        ]
    };
    let ids = || {
        vec![
            share("beta", 0.25, "how many variables a diversification flips"),
            whole("max_iter", 30, 1, 1_000_000, "diversifications without a new best before IDS stops"),
        ]
    };
    let ils = || {
        let own = vec![
            share("pi", 0.1, "how many variables a perturbation flips"),
            whole("iterations", 100, 1, 1_000_000_000, "perturbations from one start"),
        ];
        [own, ids(), c1()].concat()
    };
    let clustering = vec![
        whole("k", 20, 1, 40, "the number of clusters"),
        whole("p", 100, 1, 1000, "local optima that the clusters are learnt from"),
    ];
    let search = vec![
        Parameter::choice("search", &LOCAL_SEARCHES, "the local search, with its default parameters")
            .defaulting_to("vnd-exhaustive"),
    ];
    let exact = |name, summary| Algorithm { name, summary, parameters: Vec::new(), is_threaded: true };
    vec![
        construction("trivial", "The all-zero solution (2013)", false, vec![]),
        construction("random", "A random solution (2013)", false, vec![]),
        construction("greedy", "Takes each row that helps, in order of potential (2013)", false, vec![]),
        heuristic("alternating", "Optimises y and x in turn (2013)", "greedy", false, vec![]),
        heuristic("flip", "Flips single rows with y optimised (2013)", "greedy", false, vec![]),
        heuristic(
            "exhaustive-portions",
            "Flips every set of up to k rows with y optimised (2013)",
            "greedy",
            false,
            size(2, 20),
        ),
        heuristic(
            "random-portions",
            "Solves random sets of k rows exactly until the time is up (2013)",
            "greedy",
            false,
            size(4, 40),
        ),
        heuristic("vnd", "Alternating, Flip, then random portions of 2 to k rows (2013)", "greedy", false, size(6, 40)),
        heuristic("vnd-exhaustive", "Alternating and Exhaustive Portions in turn (2013)", "greedy", false, size(1, 20)),
        heuristic(
            "multi-start",
            "Any local search, from one random solution after another (2013)",
            "random",
            true,
            search,
        ),
        construction(
            "clustering-row-merge",
            "Merges rows that agree in good solutions, and solves the rest exactly (2013)",
            false,
            clustering,
        ),
        construction(
            "multi-start-row-merge",
            "Solves random mergings of the rows, and improves each result (2013)",
            true,
            merged(3),
        ),
        heuristic(
            "row-merge-local-search",
            "Solves mergings of rows that have equal values, until the time is up (2013)",
            "greedy",
            false,
            merged(2),
        ),
        heuristic("tabu", "One-flip tabu search (2015)", "random", true, tabu()),
        heuristic("flip-float", "The flip-float coordinate method (2015)", "random", true, vec![]),
        heuristic("hybrid", "Tabu search and flip-float in turn (2015)", "random", true, tabu()),
        construction("c1", "The semi-greedy construction (2014)", false, c1()),
        construction("c2", "The greedy construction in two phases (2014)", false, vec![]),
        heuristic("ls", "Adds and deletes single variables (2014)", "c2", false, vec![]),
        heuristic("ids", "Intensification-diversification search (2014)", "c2", false, ids()),
        heuristic("ils", "Iterated local search from C2 (2014)", "c2", true, ils()),
        heuristic("ils-c1", "Iterated local search from C1 (2014)", "c1", true, ils()),
        exact("enumerate", "Exact: tries every assignment of the smaller side"),
        exact("branch-and-bound", "Exact: branches on the smaller side, with Russian-doll bounds"),
    ]
}
