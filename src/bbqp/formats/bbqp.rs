//! The `.bbqp` format: `m n`, the m values of c, the n values of d, then Q row by row.

use std::io::{self, Read, Write};
use std::path::Path;

use super::tokens::Tokens;
use crate::bbqp::Instance;
use crate::bbqp::instance::check_shape;
use crate::bbqp::matrix::MatrixBuilder;
use crate::error::{Error, Result};
use crate::files;

const LAYOUT: &str = "a .bbqp file holds `m n`, the m values of c, the n values of d, then Q row by row";

pub fn load(path: &Path) -> Result<Instance> {
    read(files::open_text(path)?).map_err(|error| error.at(path.display()))
}

/// Memory grows with what the text holds, never with what its header claims.
pub fn read(text: impl Read) -> Result<Instance> {
    let mut tokens = Tokens::new(text);
    let mut size = |name: &str| match tokens.next()? {
        None => Err(Error::input(format!("the file ends before {name}"), LAYOUT)),
        Some(size) => {
            usize::try_from(size).map_err(|_| Error::input(format!("{name} is {size}"), LAYOUT).at(tokens.place()))
        }
    };
    let (rows, columns) = (size("the number of rows")?, size("the number of columns")?);
    check_shape(rows, columns).map_err(|error| error.at(tokens.place()))?;

    let mut fill = |numbers: &mut Vec<i64>, count: usize, part: &dyn Fn() -> String| {
        numbers.clear();
        tokens.read(count, numbers)?;
        if numbers.len() == count {
            return Ok(());
        }
        let problem = format!("the file ends after {} of the {count} values of {}", numbers.len(), part());
        Err(Error::input(problem, format!("check the size, {rows}×{columns}, and that the file is complete: {LAYOUT}")))
    };
    let (mut c, mut d, mut line) = (Vec::new(), Vec::new(), Vec::new());
    fill(&mut c, rows, &|| "c".into())?;
    fill(&mut d, columns, &|| "d".into())?;
    let mut matrix = MatrixBuilder::new(columns);
    for row in 1..=rows {
        fill(&mut line, columns, &|| format!("row {row} of Q"))?;
        matrix.push_row(&line);
    }
    if tokens.next()?.is_some() {
        let problem = format!("there are more numbers than a {rows}×{columns} instance has");
        return Err(Error::input(problem, format!("check the size: {LAYOUT}")).at(tokens.place()));
    }
    Instance::assemble(c, d, matrix)
}

pub fn write(instance: &Instance, comment: &str, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "# {comment}")?;
    let (mut text, mut digits) = (Vec::new(), itoa::Buffer::new());
    for line in instance.lines() {
        text.clear();
        for number in line {
            text.extend_from_slice(digits.format(number).as_bytes());
            text.push(b' ');
        }
        text.pop();
        text.push(b'\n');
        out.write_all(&text)?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::engine::testing::seeded;

    fn numbers(text: &str) -> Vec<i64> {
        read(text.as_bytes()).unwrap().lines().flatten().collect()
    }

    #[test]
    fn layout_comments_and_spelling_do_not_matter() {
        for text in [
            "1 2\n5\n-3 0\n700 -8\n",
            "1 2 5 -3 0 700 -8",
            "# title\r\n1\t2#size\r\n\r\n +5 \r\n-3 -0\r\n 0700   -8 # 9\r\n",
            "#a\r1 2\r5\r-3 0\r700\u{a0}\u{2212}8",
            "1 2\n5.0\n-3.000e+00 0.0\n7E2 -80e-1\n",
        ] {
            assert_eq!(numbers(text), [1, 2, 5, -3, 0, 700, -8], "{text}");
        }
    }

    #[test]
    fn each_mistake_is_named_with_its_place() {
        for (text, expected) in [
            ("", "ends before the number of rows"),
            ("0 3", "line 1, value 2: the size 0×3 has an empty side"),
            ("2 -3", "line 1, value 2: the number of columns is -3"),
            ("1000000000 1000000000", "beyond the limit"),
            ("40000 40000 1 2", "ends after 2 of the 40000 values of c"),
            ("1 2\n5\n3 4\n7", "ends after 1 of the 2 values of row 1 of Q"),
            ("1 2\r\n5\r\n3 4\r\n7 8\r\n9", "line 5, value 1: there are more numbers"),
            ("1 4\n5\n3 4 5 6x\n7 8 9 10 11", "line 3, value 4: `6x` is not a number"),
            ("1 1 0 0 NaN", "`NaN` is not a number"),
            ("1 1 0 0 1,5", "`1,5` is not a number"),
            ("1 1 0 0 --1", "`--1` is not a number"),
            ("1 1 0 0 1.5", "`1.5` is not a whole number"),
            ("1 1 0 0 9223372036854775808", "too large"),
            ("1 1 0 0 -9223372036854775808", "exact arithmetic needs"),
            ("1 1 0 4e18 4e18", "exact arithmetic needs"),
        ] {
            let error = read(text.as_bytes()).unwrap_err().to_string();
            assert!(error.contains(expected), "{text}: {error}");
        }
    }

    proptest! {
        #![proptest_config(seeded(40))]

        /// Long enough to cross the reader's buffer, with numbers of every length.
        #[test]
        fn instances_round_trip(rows in 1usize..150, columns in 1usize..150, seed: u64) {
            let mut random = crate::engine::Random::new(seed);
            let mut draw = |count| (0..count).map(|_| random.bits() as i64 >> (20 + random.below(44))).collect::<Vec<_>>();
            let (c, d, q) = (draw(rows), draw(columns), draw(rows * columns));
            let mut text = Vec::new();
            write(&Instance::new(&c, &d, &q).unwrap(), "a comment", &mut text).unwrap();
            prop_assert_eq!(numbers(std::str::from_utf8(&text).unwrap()), [vec![rows as i64, columns as i64], c, d, q].concat());
        }
    }

    proptest! {
        #![proptest_config(seeded(2000))]

        #[test]
        fn any_text_is_refused_or_read_as_the_standard_library_reads_it(words in prop::collection::vec("-?[0-9]{1,9}|[-+0-9.e:/é]{1,4}", 5)) {
            let expected: Option<Vec<f64>> = words.iter().map(|word| word.parse().ok().filter(|n: &f64| n.fract() == 0.0 && n.abs() < 1e17)).collect();
            let found = read(format!("1 2 {}          ", words.join(" ")).as_bytes()).ok();
            let found: Option<Vec<f64>> = found.map(|instance| instance.lines().skip(1).flatten().map(|n| n as f64).collect());
            prop_assert_eq!(found.filter(|numbers| numbers.iter().all(|n| n.abs() < 1e17)), expected);
        }
    }
}
