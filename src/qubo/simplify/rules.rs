//! How the values that a simplification left out follow from the others.

use crate::kernels::bits::Bits;
use crate::qubo::function::{Function, add_up};
use crate::qubo::storage::Entry;

/// Each rule makes a variable 1 if a linear expression is positive, and otherwise 0.
pub struct Rules {
    variables: usize,
    /// The original number of each variable that is left. Rules are kept by those.
    originals: Vec<u32>,
    /// A variable, the constant of its expression, and where its terms start.
    rules: Vec<(u32, i64, usize)>,
    terms: Vec<Entry>,
}

impl Rules {
    pub fn new(variables: usize) -> Self {
        Self { variables, originals: (0..variables as u32).collect(), rules: Vec::new(), terms: Vec::new() }
    }

    pub fn add(&mut self, variable: usize, constant: i64, terms: impl IntoIterator<Item = Entry>) {
        self.rules.push((self.originals[variable], constant, self.terms.len()));
        self.terms.extend(terms.into_iter().map(|(other, weight)| (self.originals[other as usize], weight)));
    }

    /// The function without the variables that are gone, whose rules have been added, and with the `changes` made.
    pub fn without(&mut self, is_gone: &[bool], function: &Function, changes: Changes) -> Function {
        let Changes { constant, linear, mut couplings } = changes;
        add_up(&mut couplings);
        let kept = Vec::from_iter((0..function.len()).filter(|&variable| !is_gone[variable]));
        let mut numbers = vec![0; function.len()];
        kept.iter().zip(0..).for_each(|(&variable, number)| numbers[variable] = number);
        self.originals = kept.iter().map(|&variable| self.originals[variable]).collect();
        Function::new(constant, kept.iter().map(|&variable| linear[variable]).collect(), &|visit| {
            let (mut added, mut entries) = (&couplings[..], Vec::new());
            for &variable in &kept {
                function.row(variable, &mut entries);
                entries.retain(|&(other, _)| other as usize > variable && !is_gone[other as usize]);
                let own;
                (own, added) = added.split_at(added.iter().take_while(|term| term.0[0] as usize == variable).count());
                if !own.is_empty() {
                    entries.extend(own.iter().map(|&([_, other], weight)| (other, weight)));
                    add_up(&mut entries);
                }
                entries.iter().for_each(|&(other, weight)| visit(numbers[variable], numbers[other as usize], weight));
            }
        })
    }

    /// The values of the variables that are left.
    pub fn restrict(&self, values: &[bool]) -> Bits {
        Vec::from_iter(self.originals.iter().map(|&original| values[original as usize]))[..].into()
    }

    /// The values of all the original variables.
    pub fn expand(&self, solution: &Bits) -> Bits {
        let mut values = Bits::zeros(self.variables);
        solution.ones().for_each(|variable| values.toggle(self.originals[variable] as usize));
        let mut end = self.terms.len();
        for &(variable, constant, start) in self.rules.iter().rev() {
            let terms = self.terms[start..end].iter().filter(|term| values.get(term.0 as usize));
            let value = constant + terms.map(|term| term.1).sum::<i64>() > 0;
            values.toggle_if(variable as usize, value != values.get(variable as usize));
            end = start;
        }
        values
    }
}

/// A function's constant and linear terms as they are to be, and what is added to its couplings.
pub struct Changes {
    pub constant: i64,
    pub linear: Vec<i64>,
    couplings: Vec<([u32; 2], i64)>,
}

impl Changes {
    pub fn none(function: &Function) -> Self {
        Self { constant: function.constant, linear: function.linear.clone(), couplings: Vec::new() }
    }

    /// Adds the weight times the product of these variables. There are two at most, and they may be the same.
    pub fn add(&mut self, variables: &[u32], weight: i64) {
        match *variables {
            [] => self.constant += weight,
            [first, second] if first != second => self.couplings.push(([first.min(second), first.max(second)], weight)),
            [variable, ..] => self.linear[variable as usize] += weight,
        }
    }
}
