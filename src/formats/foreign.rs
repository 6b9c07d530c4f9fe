//! Formats that are known but not read. Each is named, with a command that converts it.
//!
//! `scripts/conversions.py` runs every command as the error gives it.

use super::records::numbered_lines;
use crate::error::{Error, Result};

pub struct Foreign {
    name: &'static str,
    /// A Python program that writes the converted file, which its last argument names.
    program: &'static str,
    arguments: &'static str,
    caveat: &'static str,
}

impl Foreign {
    const fn new(name: &'static str, program: &'static str) -> Self {
        Self { name, program, arguments: "FILE", caveat: "" }
    }

    pub fn error(&self) -> Error {
        let Self { name, program, arguments, caveat } = self;
        let help = format!("{caveat}convert it with: python3 -c \"import sys, {program}\" {arguments} converted.txt");
        Error::input(format!("is {name}, which cmcs does not read"), help)
    }
}

macro_rules! by_networkx {
    ($graph:literal) => {
        concat!("networkx as nx; nx.write_edgelist(nx.", $graph, ", sys.argv[-1], delimiter='\\t')")
    };
}

const GML: Foreign = Foreign::new("a graph in GML", by_networkx!("read_gml(sys.argv[1], label='id')"));
const GRAPHML: Foreign = Foreign::new("a graph in GraphML", by_networkx!("read_graphml(sys.argv[1])"));
const GEXF: Foreign = Foreign::new("a graph in GEXF", by_networkx!("read_gexf(sys.argv[1])"));
const ADJACENCY_LIST: Foreign = Foreign::new("a NetworkX adjacency list", by_networkx!("read_adjlist(sys.argv[1])"));
const PAJEK: Foreign = Foreign::new("a Pajek network", by_networkx!("read_pajek(sys.argv[1])"));
pub const NODE_LINK: Foreign = Foreign::new(
    "a graph in node-link JSON",
    by_networkx!(
        "node_link_graph(d := __import__('json').load(open(sys.argv[1])), edges='links' if 'links' in d else 'edges')"
    ),
);
const LP: Foreign = Foreign {
    caveat: "if it has no constraints and only binary variables, and with a maximum negated, ",
    ..Foreign::new(
        "a model in the LP format",
        "json, dimod; m = dimod.lp.load(sys.argv[1]); assert not m.constraints; \
         json.dump(dimod.cqm_to_bqm(m)[0].to_serializable(), open(sys.argv[-1], 'w'))",
    )
};
const QPLIB: Foreign = Foreign {
    caveat: "if it has no constraints and only binary variables (the kind QBN), ",
    ..Foreign::new(
        "a QPLIB instance",
        "pyqplib; p = pyqplib.read_problem(sys.argv[1]); assert not p.num_cons; o = p.obj; q = o.mat; \
         print('# vartype=BINARY', f'# offset {o.offset}', f'# {o.sense.name}', \
         *(f'{i} {i} {v}' for i, v in enumerate(o.lin)), \
         *(f'{i} {j} {v / 2}' for i, j, v in [*zip(q.subdiag_rows, q.subdiag_cols, q.subdiag_vals), \
         *zip(q.diag_rows, q.diag_rows, q.diag_vals)]), sep='\\n', file=open(sys.argv[-1], 'w'))",
    )
};
const MATLAB: Foreign = Foreign {
    arguments: "FILE VARIABLE",
    ..Foreign::new(
        "a MATLAB file",
        "scipy.io as io; io.mmwrite(open(sys.argv[-1], 'wb'), io.loadmat(sys.argv[1])[sys.argv[2]], precision=17)",
    )
};
const HDF5: Foreign = Foreign {
    arguments: "FILE VARIABLE",
    caveat: "for a full matrix, which MATLAB stores transposed, ",
    ..Foreign::new(
        "an HDF5 or MATLAB 7.3 file",
        "h5py, numpy; numpy.savetxt(sys.argv[-1], h5py.File(sys.argv[1])[sys.argv[2]][()], '%.17g')",
    )
};
pub const EXCEL: Foreign = Foreign {
    caveat: "save the sheet as CSV, or ",
    ..Foreign::new(
        "an Excel or OpenDocument workbook",
        "pandas; pandas.read_excel(sys.argv[1], header=None).to_csv(sys.argv[-1], header=False, index=False)",
    )
};
const PARQUET: Foreign =
    Foreign::new("a Parquet table", "pandas; pandas.read_parquet(sys.argv[1]).to_csv(sys.argv[-1], index=False)");
const DIMOD: Foreign = Foreign::new(
    "a dimod model in binary form",
    "json, dimod; json.dump(dimod.BQM.from_file(open(sys.argv[1], 'rb')).to_serializable(), open(sys.argv[-1], 'w'))",
);

pub fn archive() -> Error {
    Error::input("is an archive, or is compressed twice", "unpack it, and give one of the files in it")
}

/// Refuses the binary formats that are known by their first bytes.
pub fn check_bytes(bytes: &[u8]) -> Result<()> {
    let marks: [(&[u8], Foreign); 6] = [
        (b"MATLAB 7.3 MAT-file", HDF5),
        (b"MATLAB 5.0 MAT-file", MATLAB),
        (b"\x89HDF\r\n", HDF5),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", EXCEL),
        (b"PAR1\x15", PARQUET),
        (b"DIMODBQM", DIMOD),
    ];
    match marks.into_iter().find(|(mark, _)| bytes.starts_with(mark)) {
        Some((_, foreign)) => Err(foreign.error()),
        None if bytes.get(257..263).is_some_and(|mark| mark == b"ustar\0" || mark == b"ustar ") => Err(archive()),
        None => Ok(()),
    }
}

/// Refuses binary data that was decoded as text.
pub fn check_is_text(text: &str) -> Result<()> {
    const SAMPLE: usize = 4096;
    let is_control = |c: &char| c.is_control() && !c.is_whitespace() && *c != '\x1b';
    let controls = text.chars().take(SAMPLE).filter(is_control).count();
    let refusal = || Error::input("holds binary data of an unknown kind", "give a text file, or a .npy or .npz array");
    if controls > 1 && 50 * controls > text.len().min(SAMPLE) {
        return Err(refusal());
    }
    text.find('\0').map_or(Ok(()), |at| Err(refusal().at(format!("line {}", numbered_lines(&text[..=at]).count()))))
}

/// Refuses the text formats that are known by their first lines, or by a file's name alone.
pub fn check_text(text: &str, name: &str) -> Result<()> {
    let head: String = text.chars().take(1 << 16).collect::<String>().to_lowercase();
    let lines = numbered_lines(&head).map(|(_, line)| line.trim());
    let lines =
        Vec::from_iter(lines.filter(|line| !line.is_empty() && !line.starts_with(['#', '%', '\\', '!'])).take(5));
    let word =
        |line: usize, at: usize| lines.get(line).and_then(|line| line.split_whitespace().nth(at)).unwrap_or_default();
    let is_sense = |line: usize| {
        ["min", "max", "minimize", "maximize", "minimise", "maximise", "minimum", "maximum"]
            .contains(&word(line, 0).trim_end_matches(':'))
    };
    let opens_graph = |line: usize| {
        word(line, 0) == "graph[" || word(line, 0) == "graph" && (word(line, 1) == "[" || word(line + 1, 0) == "[")
    };
    let has_section =
        || ["\nsubject to", "\ns.t.", "\nst", "\nbinar", "\nbounds", "\nend"].iter().any(|name| head.contains(name));
    let foreign = match () {
        _ if word(0, 0).starts_with('<') && head.contains("<graphml") => GRAPHML,
        _ if word(0, 0).starts_with('<') && head.contains("<gexf") => GEXF,
        _ if ["*vertices", "*network"].contains(&word(0, 0)) => PAJEK,
        _ if (0..3).any(opens_graph) => GML,
        _ if name.ends_with(".adjlist") => ADJACENCY_LIST,
        _ if name.ends_with(".lgl") => {
            return Err(Error::input(
                "is a graph in LGL, which cmcs does not read",
                "save it as a list of edges, such as NCOL",
            ));
        }
        _ if word(0, 0) == "[,1]" => return Err(Error::input("is a matrix as R prints it", "save it with write.csv")),
        _ if word(1, 0).len() == 3
            && word(1, 0).bytes().all(|byte| byte.is_ascii_alphabetic())
            && is_sense(2)
            && word(2, 0).len() > 3 =>
        {
            QPLIB
        }
        _ if is_sense(0) && word(0, 0).ends_with(':') && lines[0].ends_with(';') => LP,
        _ if is_sense(0) && has_section() && (word(0, 1).is_empty() || head.contains([':', '+', '*'])) => LP,
        _ => return Ok(()),
    };
    Err(foreign.error())
}
