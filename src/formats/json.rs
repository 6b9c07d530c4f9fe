//! Quadratic models in JSON: dimod's, in its three schemas, and bqpjson.

use std::collections::HashMap;

use serde::Deserialize;
use serde::de::IgnoredAny;
use serde_json::value::RawValue;

use super::data::{Data, Entries, Labels, Origin};
use super::declarations::{Declarations, question_of};
use super::foreign;
use super::options::Format;
use super::records::not_a_number;
use super::value::Value;
use crate::error::{Error, Result, quoted};

const CURE: &str = "give a bqpjson file, or write a dimod model with `json.dump(bqm.to_serializable(), file)`";

/// Numbers and labels stay text, so that no digit is lost.
#[derive(Default, Deserialize)]
#[serde(default)]
struct File<'a> {
    variable_type: Option<String>,
    variable_domain: Option<String>,
    #[serde(borrow, alias = "variable_ids")]
    variable_labels: Vec<&'a RawValue>,
    offset: Option<&'a RawValue>,
    scale: Option<&'a RawValue>,
    linear_biases: Option<Vec<&'a RawValue>>,
    quadratic_biases: Vec<&'a RawValue>,
    quadratic_head: Vec<usize>,
    quadratic_tail: Vec<usize>,
    linear_terms: Option<Vec<Linear<'a>>>,
    quadratic_terms: Option<Vec<Quadratic<'a>>>,
    num_variables: Option<usize>,
    num_interactions: Option<usize>,
    nodes: Option<IgnoredAny>,
}

#[derive(Deserialize)]
struct Linear<'a> {
    #[serde(borrow, alias = "label")]
    id: &'a RawValue,
    #[serde(alias = "bias")]
    coeff: &'a RawValue,
}

#[derive(Deserialize)]
struct Quadratic<'a> {
    #[serde(borrow, alias = "label_tail")]
    id_tail: &'a RawValue,
    #[serde(alias = "label_head")]
    id_head: &'a RawValue,
    #[serde(alias = "bias")]
    coeff: &'a RawValue,
}

/// Whether it begins as a JSON object does.
pub fn is_object(text: &str) -> bool {
    text.trim_start().strip_prefix('{').is_some_and(|rest| rest.trim_start().starts_with(['"', '}']))
}

pub fn read(text: &str) -> Result<(Data, Format, Declarations)> {
    let file: File<'_> = serde_json::from_str(text).map_err(|cause| {
        Error::input(format!("is no quadratic model in JSON: {}", crate::error::printable(&cause.to_string())), CURE)
    })?;
    let (format, variables) = match (&file.variable_type, &file.variable_domain) {
        (Some(variables), _) => (Format::Dimod, variables),
        (_, Some(variables)) => (Format::Bqpjson, variables),
        _ if file.nodes.is_some() => return Err(foreign::NODE_LINK.error()),
        _ => return Err(Error::input("is JSON, but neither a dimod model nor bqpjson", CURE)),
    };
    let field = |name: &str, raw: Option<&RawValue>| raw.map(|raw| value(raw, || format!("`{name}`"))).transpose();
    let declarations = Declarations {
        question: Some(question_of(variables)?),
        offset: field("offset", file.offset)?,
        scale: field("scale", file.scale)?,
        ..Declarations::default()
    };
    let entries = match (&file.linear_biases, &file.linear_terms, &file.quadratic_terms) {
        (Some(linear), ..) => of_vectors(&file, linear)?,
        (None, Some(linear), Some(quadratic)) => of_terms(&file.variable_labels, linear, quadratic)?,
        _ => return Err(Error::input("has neither `linear_biases`, nor `linear_terms` and `quadratic_terms`", CURE)),
    };
    let size = file.variable_labels.len();
    let is_numbered = file.variable_labels.iter().enumerate().all(|(index, label)| label.get().parse() == Ok(index));
    let name = |label: &&RawValue| serde_json::from_str(label.get()).unwrap_or_else(|_| key(label));
    let labels =
        if is_numbered { Labels::Numbered(0) } else { Labels::Named(file.variable_labels.iter().map(name).collect()) };
    let note = if format == Format::Dimod { "a dimod model" } else { "a bqpjson model" };
    Ok((entries.finish(size, size, Origin::Terms, false, note)?.with_labels(labels), format, declarations))
}

fn value(raw: &RawValue, place: impl Fn() -> String) -> Result<Value> {
    Value::parse(raw.get()).ok_or_else(|| not_a_number(raw.get()).at(place()))
}

/// A label's text, whatever the indentation of the lists in it.
fn key(label: &RawValue) -> String {
    serde_json::from_str::<serde_json::Value>(label.get())
        .map_or_else(|_| label.get().to_owned(), |label| label.to_string())
}

/// A term that joins a variable to itself is a constant for spins, which neither format allows.
fn require_two(first: usize, second: usize, term: usize) -> Result<()> {
    let problem = || format!("quadratic term {} joins a variable to itself", term + 1);
    if first == second {
        Err(Error::input(problem(), "make it a linear term, or add it to the offset"))
    } else {
        Ok(())
    }
}

fn of_vectors(file: &File<'_>, linear: &[&RawValue]) -> Result<Entries> {
    let (size, pairs) = (file.variable_labels.len(), file.quadratic_biases.len());
    for (name, found, wanted) in [
        ("linear_biases", linear.len(), size),
        ("variable_labels", size, file.num_variables.unwrap_or(size)),
        ("quadratic_biases", pairs, file.num_interactions.unwrap_or(pairs)),
        ("quadratic_head", file.quadratic_head.len(), pairs),
        ("quadratic_tail", file.quadratic_tail.len(), pairs),
    ] {
        if found != wanted {
            return Err(Error::input(format!("`{name}` has {found} items, and should have {wanted}"), CURE));
        }
    }
    let mut entries = Entries::default();
    for (index, bias) in linear.iter().enumerate() {
        entries.push(index, index, value(bias, || format!("linear bias {}", index + 1))?);
    }
    for (term, bias) in file.quadratic_biases.iter().enumerate() {
        let (head, tail) = (file.quadratic_head[term], file.quadratic_tail[term]);
        if head.max(tail) >= size {
            let problem =
                format!("quadratic term {} has the index {}, among {size} variables", term + 1, head.max(tail));
            return Err(Error::input(problem, CURE));
        }
        require_two(head, tail, term)?;
        entries.push(head, tail, value(bias, || format!("quadratic bias {}", term + 1))?);
    }
    Ok(entries)
}

fn of_terms(labels: &[&RawValue], linear: &[Linear<'_>], quadratic: &[Quadratic<'_>]) -> Result<Entries> {
    let indices: HashMap<String, usize> = labels.iter().map(|label| key(label)).zip(0..).collect();
    if indices.len() < labels.len() {
        return Err(Error::input("lists a variable twice", "give each variable once"));
    }
    let index = |label: &RawValue| {
        let found = indices.get(label.get()).or_else(|| indices.get(&key(label)));
        let problem = || format!("a term has the variable {}, which is not listed", quoted(&key(label)));
        found.copied().ok_or_else(|| Error::input(problem(), "add it to the list of variables"))
    };
    let mut entries = Entries::default();
    for (term, Linear { id, coeff }) in linear.iter().enumerate() {
        entries.push(index(id)?, index(id)?, value(coeff, || format!("linear term {}", term + 1))?);
    }
    for (term, Quadratic { id_tail, id_head, coeff }) in quadratic.iter().enumerate() {
        let (tail, head) = (index(id_tail)?, index(id_head)?);
        require_two(tail, head, term)?;
        entries.push(tail, head, value(coeff, || format!("quadratic term {}", term + 1))?);
    }
    Ok(entries)
}
