//! What a file says of its objective, beside its weights: the kind of variables, the sense, an offset and a scale.

use super::data::Data;
use super::options::{Options, Question};
use super::records::{LINE_ENDS, not_a_number, numbered_lines};
use super::value::Value;
use super::values::Values;
use crate::error::{Error, Result};

/// The comment by which `convert` marks a QUBO that is to be maximised.
pub const MAXIMISE: &str = "c sense: maximize";

/// The objective is `scale × (offset + the terms)`, as in bqpjson.
#[derive(Default)]
pub struct Declarations {
    /// QUBO for bits, and Ising for spins.
    pub question: Option<Question>,
    pub maximises: Option<bool>,
    pub offset: Option<Value>,
    pub scale: Option<Value>,
    /// Whether the offset has the keyword of ZIB's `.qs` files.
    pub is_qs: bool,
}

/// The question that goes with a name for the values of variables.
pub fn question_of(variables: &str) -> Result<Question> {
    match variables.to_lowercase().trim_start_matches("vartype.") {
        "spin" | "ising" => Ok(Question::Ising),
        "binary" | "boolean" => Ok(Question::Qubo),
        _ => Err(Error::unknown("kind of variable", variables, &["SPIN", "BINARY"])),
    }
}

/// The text of each comment before the data and after it.
fn comments(text: &str, has_c_comments: bool) -> impl Iterator<Item = &str> {
    /// How far from either end of a file they are looked for.
    const REACH: usize = 1 << 16;
    let marks: &[char] = if has_c_comments { &['#', '%', 'c', 'C'] } else { &['#', '%'] };
    let line_end = |from: usize| {
        text.as_bytes().iter().skip(from).position(|byte| matches!(byte, b'\n' | b'\r')).map(|at| from + at)
    };
    let head = line_end(REACH).unwrap_or(text.len());
    let tail = line_end(text.len().saturating_sub(REACH).max(head)).unwrap_or(text.len());
    [&text[..head], &text[tail..]].into_iter().flat_map(|part| part.split(LINE_ENDS)).filter_map(move |line| {
        // A spreadsheet quotes the line, or fills it up with separators.
        let comment = line.trim_matches([' ', '\t', ',', ';', '"']).strip_prefix(marks)?;
        Some(comment.trim_start_matches(['#', '%']).trim())
    })
}

impl Declarations {
    pub fn in_comments(text: &str, has_c_comments: bool) -> Result<Self> {
        let mut declarations = Self::default();
        for comment in comments(text, has_c_comments) {
            let line = || numbered_lines(&text[..comment.as_ptr().addr() - text.as_ptr().addr()]).count();
            declarations.note(comment).map_err(|error| error.at(format!("line {}", line())))?;
        }
        Ok(declarations)
    }

    /// A key begins the comment, or is joined to its value by `=` or `:`. Other words are prose.
    fn note(&mut self, comment: &str) -> Result<()> {
        let comment = comment
            .to_lowercase()
            .replace("np.float64(", "")
            .replace("constant term", "constant")
            .replace(" is ", " = ")
            .replace(", ", " ")
            .replace(':', "=");
        let spaced = comment.replace('=', " = ").replace(['(', ')', ';', '"', '\''], " ").replace('_', "");
        // A comma after a digit may be a decimal one.
        let words = Vec::from_iter(
            spaced
                .split_whitespace()
                .flat_map(|word| word.split(if word.starts_with(char::is_alphabetic) { ',' } else { ' ' })),
        );
        if let [sense] = words[..] {
            return self.set("sense", if sense.len() > 3 { sense } else { "" });
        }
        for (at, &key) in words.iter().enumerate() {
            let before = at.checked_sub(1).map(|before| words[before]);
            let is_leading =
                before.is_none_or(|word| ["objective", "energy", "constant", "qubo", "ising"].contains(&word));
            // `index offset = 1` is about something else.
            let is_unqualified = before.is_some_and(|word| word == "the" || !word.ends_with(char::is_alphabetic))
                || (at > 1 && words[at - 2] == "=");
            match words[at + 1..] {
                ["=", value, ..] if is_leading || is_unqualified => self.set(key, value)?,
                [value, ..] if is_leading && at < 2 => self.set(key, value)?,
                _ => {}
            }
        }
        Ok(())
    }

    fn set(&mut self, key: &str, word: &str) -> Result<()> {
        let word = word.trim_end_matches([',', '.']);
        let once = |slot: &mut Option<Value>, what: &str| {
            let value = Value::parse(word).filter(|_| !word.contains(',')).ok_or_else(|| not_a_number(word))?;
            slot.replace(value)
                .map_or(Ok(()), |_| Err(Error::input(format!("this is a second {what}"), "give one only")))
        };
        let is_number = word.contains(|c: char| c.is_ascii_digit()) && Value::parse(word).is_some();
        match (key, word) {
            ("objectiveoffset", _) => {
                self.is_qs = true;
                once(&mut self.offset, "offset")?;
            }
            ("offset" | "constant" | "const" | "energyoffset", _) if is_number => once(&mut self.offset, "offset")?,
            ("scale", _) if is_number => once(&mut self.scale, "scale")?,
            ("vartype", _) => self.question = Some(question_of(word)?),
            ("variabledomain" | "variabletype", _) => self.question = question_of(word).ok().or(self.question),
            ("sense" | "objective", "maximize" | "maximise" | "max") => self.maximises = Some(true),
            ("sense" | "objective", "minimize" | "minimise" | "min") => self.maximises = Some(false),
            _ => {}
        }
        Ok(())
    }

    /// Sets the question, unless the user has.
    pub fn settle(&self, options: &mut Options) -> Result<()> {
        let Some(declared) = self.question else {
            options.problem = options.problem.or(self.is_qs.then_some(Question::Qubo));
            return Ok(());
        };
        match *options.problem.get_or_insert(declared) {
            asked @ (Question::Qubo | Question::Ising) if asked != declared => {
                let [has, needs] = [declared, asked].map(variables_of);
                let problem = format!("declares its variables to be {has}, and {asked} is about {needs}");
                Err(Error::input(problem, "leave out --problem, or correct the file"))
            }
            _ => Ok(()),
        }
    }

    /// What the question has no place for gets a warning.
    pub fn apply(&self, data: &mut Data, options: &mut Options) {
        let question = options.problem.unwrap_or(Question::Bbqp);
        let (offset, scale) =
            (self.offset.filter(|&offset| offset != Value::ZERO), self.scale.filter(|&scale| scale != Value::ONE));
        let mut ignored = Vec::from_iter(offset.map(|offset| format!("an offset of {}", offset.to_number())));
        ignored.extend(scale.map(|scale| format!("a scale of {}", scale.to_number())));
        if matches!(question, Question::Qubo | Question::Ising) {
            data.notes.append(&mut ignored);
            data.offset = offset.unwrap_or(Value::ZERO).times(scale.unwrap_or(Value::ONE));
            if let Some(scale) = scale {
                let mut scaled = Values::default();
                (0..data.values.len()).for_each(|index| scaled.push(data.values.get(index).times(scale)));
                (data.values, data.is_pattern) = (scaled, false);
            }
        } else {
            ignored.extend(self.question.map(|declared| format!("its variables to be {}", variables_of(declared))));
        }
        match (self.maximises, question) {
            (Some(maximises), Question::Qubo) => options.maximize |= maximises && !options.minimize,
            (Some(true), Question::Ising) => ignored.push("that it is to be maximised".to_owned()),
            (Some(false), _) if question != Question::Ising => ignored.push("that it is to be minimised".to_owned()),
            _ => {}
        }
        if !ignored.is_empty() {
            let help = format!(
                "give --problem {}, or delete that line",
                self.question.filter(|&declared| declared != question).unwrap_or(Question::Qubo)
            );
            data.warn(format!("declares {}, which {question} has no place for", ignored.join(" and ")), help);
        }
    }
}

fn variables_of(question: Question) -> &'static str {
    if question == Question::Ising { "spins of ±1" } else { "bits of 0 or 1" }
}
