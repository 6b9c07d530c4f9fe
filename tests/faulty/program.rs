//! A program for the tests in `tests/cli`. One of its components panics while a file named `fault` exists.

use cmcs::engine::{ComponentInfo, ComponentKind, Context, Problem};

/// Maximise a number, up to this ceiling.
struct Ladder(i64);

impl Problem for Ladder {
    /// Whether it is the one that can panic.
    type Component = bool;
    type Solution = i64;
    type Value = i64;
    type State<'a> = i64;

    fn parse(text: &str) -> cmcs::Result<Self> {
        Ok(Self(text.len() as i64 * 1000))
    }

    fn components() -> Vec<(ComponentInfo, bool)> {
        let entry = |name, kind, is_faulty| (ComponentInfo::new(name, kind, ""), is_faulty);
        vec![entry("Sound", ComponentKind::RandomClimber, false), entry("Rickety", ComponentKind::Mutation, true)]
    }

    fn start(&self, _: &mut Context) -> i64 {
        0
    }

    fn apply(&self, height: &mut i64, &is_faulty: &bool, context: &mut Context) {
        assert!(!is_faulty || !std::path::Path::new("fault").exists(), "a rung broke");
        context.charge(10_000);
        *height = self.0.min(*height + context.random.below(if is_faulty { 50 } else { 10 }) as i64);
    }

    fn value(&self, height: &i64) -> i64 {
        *height
    }

    fn save(&self, height: &i64, solution: &mut i64) {
        *solution = *height;
    }

    fn restore(&self, height: &mut i64, solution: &i64) {
        *height = *solution;
    }

    fn objective(&self, solution: &i64) -> i64 {
        *solution
    }
}

fn main() -> std::process::ExitCode {
    cmcs::cli::main_for::<Ladder>()
}
