//! A BBQP instance as the evaluator sees it.

use crate::bbqp::Instance;
use crate::config::Method;
use crate::engine::{Search, Sense};
use crate::error::Result;
use crate::evaluate::{Answer, Request, Subject, Trial};
use crate::number::Number;

impl Subject for Instance {
    fn sense(&self) -> Sense {
        Sense::Maximise
    }

    fn checksum(&self) -> String {
        self.checksum()
    }

    fn circumstances(&self) -> Vec<(&'static str, String)> {
        vec![("simd", self.simd().to_string())]
    }

    fn solve(&self, method: &Method, request: &Request) -> Result<Trial> {
        let Method::Chain(chain) = method;
        let target = request.target.map(|target| match target {
            Number::Whole(value) => value,
            Number::Real(value) => value.ceil() as i64,
        });
        let run = Search { problem: self, chain, limits: request.limits.clone(), target }.run()?;
        let answer = request.in_full.then(|| {
            let mut answer = Answer::default();
            for (key, values) in [("x", run.solution.x().collect::<Vec<_>>()), ("y", run.solution.y().collect())] {
                answer.fields.insert(key.to_owned(), values.iter().map(|&value| u8::from(value)).collect());
                answer
                    .lines
                    .push((key.to_owned(), values.iter().map(|&value| if value { '1' } else { '0' }).collect()));
            }
            answer
        });
        Ok(Trial { answer, ..Trial::of(&run, request, Number::of) })
    }
}
